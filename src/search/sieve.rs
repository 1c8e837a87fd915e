//! Quick tests of a characteristic polynomial, in matrices modulo small primes of degree one.

use super::eigenvalues::{Evidence, SmallField};
use super::screen::{self, Screen};
use super::space::EuclideanSpace;
use crate::context::Context;
use crate::field::prime_powers::prime_powers;
use crate::lattice::Reduced;
use crate::linear::modp::{ModMatrix, Prime};
use crate::linear::{IntegerMatrix, Matrix};
use crate::{Algebra, BigInt, Element, Error, Result};

/// The primes lie between these. Small ones are quick, and large ones seldom merge eigenvalues.
const PRIMES: std::ops::Range<u32> = 20..1 << 14;
/// An exact test costs about as much as so many new places.
const FURTHER_PLACES: usize = 5;
/// After so many places without a representation, other elements are drawn.
const PATIENCE: usize = 12;
/// A polynomial that has only multiple roots at so many places is taken for a power.
const POWER_PLACES: usize = 3;
/// The observer hears from a search after so much work.
const STEP_WORK: u64 = 1 << 24;

/// A homomorphism onto Mₙ(F_p) from the integer flat vectors.
#[derive(Clone)]
struct Representation {
    field: SmallField,
    matrix: ModMatrix,
    /// The matrices of the basis that is searched.
    images: Vec<i32>,
}

/// What the sieve lets pass.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// An element of at most this rank that has an eigenvalue in the centre on its image.
    Eigenvalue { rank: usize },
    /// An element that generates a Galois extension.
    Galois,
}

/// Each representation rules out about half of the elements that are not wanted.
#[derive(Clone)]
pub(super) struct Sieve<'a> {
    space: &'a EuclideanSpace,
    representations: Vec<Representation>,
    /// The places still to try above the last prime, by their values on the basis of the centre.
    places: Vec<ModMatrix>,
    last_prime: u32,
    /// Integer multiples of the flat eᵢ·x and eᵢ·y for random x and y, and of 1.
    generic: [IntegerMatrix; 3],
    random: fastrand::Rng,
    /// An integer multiple of the flat basis that is searched.
    basis: Matrix,
    /// That multiple. Modulo its primes, the basis looks like one of scalars or nilpotent elements.
    multiple: BigInt,
    wanted: Wanted,
    sum: Vec<i32>,
}

impl<'a> Sieve<'a> {
    /// A sieve that lets everything pass.
    pub(super) fn new(space: &'a EuclideanSpace) -> Result<Self> {
        let mut random = fastrand::Rng::with_seed(0);
        Ok(Self {
            space,
            representations: Vec::new(),
            places: Vec::new(),
            last_prime: PRIMES.start.max(2 * space.algebra.degree() as u32),
            generic: generic(&space.algebra, &mut random)?,
            random,
            basis: Matrix::rational_identity(1),
            multiple: 1.into(),
            wanted: Wanted::Galois,
            sum: vec![0; space.algebra.dimension()],
        })
    }

    /// A prime near the largest that does not divide `avoided`, a place above it, and the matrix of a
    /// homomorphism there from the flat vectors to Mₙ(F_p).
    pub(super) fn one_representation(
        space: &'a EuclideanSpace,
        avoided: BigInt,
    ) -> Result<Option<(u32, ModMatrix, ModMatrix)>> {
        let mut sieve = Self::new(space)?;
        let scale = space.algebra.one().flat().denominator()?;
        (sieve.last_prime, sieve.multiple) = (PRIMES.end / 2, avoided * &scale);
        while let Some(place) = sieve.next_place()? {
            if let Some(matrix) = sieve.representation(&place)? {
                let matrix = IntegerMatrix::lift(&matrix)
                    .times(scale)?
                    .reduction(place.prime())?;
                return Ok(Some((sieve.last_prime, place, matrix)));
            }
            sieve.generic = generic(&space.algebra, &mut sieve.random)?;
        }
        Ok(None)
    }

    /// Turns to the combinations of some columns.
    pub(super) fn aim(&mut self, basis: &Matrix, wanted: Wanted) -> Result<()> {
        (self.basis, self.multiple) = self.space.flat(basis)?.cleared()?;
        self.wanted = wanted;
        for representation in &mut self.representations {
            representation.images = images(&representation.matrix, &self.basis)?;
        }
        Ok(())
    }

    /// The first of the short vectors within `work` nodes that passes, and that `confirm` accepts.
    pub(super) fn search<T>(
        &mut self,
        cx: &Context,
        (basis, wanted): (&Reduced, Wanted),
        mut work: u64,
        mut confirm: impl FnMut(Element) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        self.aim(&basis.basis()?, wanted)?;
        let step = match wanted {
            Wanted::Eigenvalue { .. } => "search for a zero divisor",
            Wanted::Galois => "search for a cyclic subfield",
        };
        let mut vectors = basis.short_vectors(0);
        while work > 0 {
            cx.step(step, self.space.algebra.centre())?;
            vectors.allow(work.min(STEP_WORK));
            work = work.saturating_sub(STEP_WORK);
            while let Some(x) = vectors.next_vector() {
                if self.admits(x)?
                    && let Some(found) = confirm(self.space.element(&basis.vector(x)?)?)?
                {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// Hands the first places over to a screen, which is made for any combinations of the basis.
    pub(super) fn take_screen(&mut self) -> Result<impl Fn(&[Vec<i64>]) -> Screen + use<>> {
        // Some remain, so that each clone need not find them again.
        self.tighten((4 * screen::PRIMES).saturating_sub(self.representations.len()))?;
        if self.representations.len() < screen::PRIMES {
            return Err(Error::Inconclusive(
                "the centre has too few small primes of degree one".into(),
            ));
        }
        let taken = Vec::from_iter(self.representations.drain(..screen::PRIMES));
        let n = self.space.algebra.degree();
        Ok(move |basis: &[Vec<i64>]| {
            let place = |k: usize| (taken[k].field.p, &taken[k].images[..]);
            Screen::new(n, &std::array::from_fn(place), basis)
        })
    }

    /// Whether this combination is worth an exact test.
    pub(super) fn admits(&mut self, coordinates: &[i32]) -> Result<bool> {
        Ok(self.passes(coordinates) && self.passes_more(coordinates)?)
    }

    /// Whether this combination may be wanted.
    fn passes(&mut self, coordinates: &[i32]) -> bool {
        let (sum, n) = (&mut self.sum, self.space.algebra.degree());
        let mut like_powers = 0;
        self.representations.iter_mut().all(|representation| {
            sum.fill(0);
            let images = representation.images.chunks_exact(sum.len());
            for (&c, image) in coordinates.iter().zip(images) {
                if c != 0 {
                    sum.iter_mut()
                        .zip(image)
                        .for_each(|(s, x)| *s = s.wrapping_add(c.wrapping_mul(*x)));
                }
            }
            match self.wanted {
                Wanted::Eigenvalue { rank } => representation.field.has_eigenvalue(sum, n - rank),
                Wanted::Galois => {
                    let evidence = representation.field.evidence(sum);
                    like_powers += usize::from(evidence == Evidence::MayBePower);
                    evidence != Evidence::NotGalois && like_powers < POWER_PLACES
                }
            }
        })
    }

    /// Whether a combination that passes does so at a few more places, which the sieve then keeps.
    fn passes_more(&mut self, coordinates: &[i32]) -> Result<bool> {
        for _ in 0..FURTHER_PLACES {
            self.tighten(1)?;
            if !self.passes(coordinates) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Adds representations, for as long as there are small primes.
    fn tighten(&mut self, count: usize) -> Result<()> {
        let (wanted, mut failures) = (self.representations.len() + count, 0);
        while self.representations.len() < wanted {
            let Some(place) = self.next_place()? else {
                break;
            };
            if let Some(matrix) = self.representation(&place)? {
                let field = SmallField::new(self.last_prime, self.space.algebra.degree());
                let images = images(&matrix, &self.basis)?;
                self.representations.push(Representation {
                    field,
                    matrix,
                    images,
                });
                failures = 0;
            } else if failures == PATIENCE {
                (self.generic, failures) = (generic(&self.space.algebra, &mut self.random)?, 0);
            } else {
                failures += 1;
            }
        }
        Ok(())
    }

    fn next_place(&mut self) -> Result<Option<ModMatrix>> {
        while self.places.is_empty() && self.last_prime < PRIMES.end {
            self.last_prime += 1;
            let p = u64::from(self.last_prime);
            if prime_powers(p) == [(p, p)] && &self.multiple % p != BigInt::ZERO {
                let (centre, prime) = (self.space.algebra.centre(), Prime::Word(self.last_prime));
                let row = |values: Vec<u32>| ModMatrix::from_words(&prime, 1, values.len(), values);
                self.places =
                    Vec::from_iter(centre.reductions(self.last_prime)?.into_iter().map(row));
            }
        }
        Ok(self.places.pop())
    }

    /// The action on A/A·(x − λ), if x has a simple eigenvalue λ at the place and y is generic there.
    fn representation(&self, place: &ModMatrix) -> Result<Option<ModMatrix>> {
        let (p, algebra) = (place.prime(), &self.space.algebra);
        let (n, size) = (algebra.degree(), algebra.dimension());
        let reduction = IntegerMatrix::lift(place).repeated(size).reduction(p)?;
        let at_place = |i: usize| reduction.mul(&self.generic[i].reduction(p)?);
        let (times_x, times_y, one) = (at_place(0)?, at_place(1)?, at_place(2)?);
        let mut powers = one.clone();
        for k in 0..n {
            powers = powers.beside(&times_x.mul(&powers.select(&[k]))?);
        }
        let relations = powers.kernel()?;
        let root = (relations.width() == 1)
            .then(|| SmallField::new(self.last_prime, n).simple_root(relations.column(0)));
        let Some(Some(root)) = root else {
            return Ok(None);
        };
        let mut shifted = times_x.transpose();
        (0..size).for_each(|i| shifted.set(i, i, &(shifted.get(i, i) - root)));
        // Block j sends a to the image of a·yʲ, so the blocks side by side give a times those of 1.
        let mut blocks = vec![shifted.kernel()?.transpose()];
        let mut of_one = blocks[0].mul(&one)?;
        for j in 1..n {
            blocks.push(blocks[j - 1].mul(&times_y)?);
            of_one = of_one.beside(&blocks[j].mul(&one)?);
        }
        let inverse = (of_one.height() == n).then(|| of_one.solve(&ModMatrix::identity(p, n)));
        let Some(inverse) = inverse.transpose()?.flatten() else {
            return Ok(None);
        };
        let mut columns = ModMatrix::zero(p, size, 0);
        for block in blocks {
            columns = columns.beside(&inverse.mul(&block)?.transpose());
        }
        columns.transpose().mul(&reduction).map(Some)
    }
}

fn generic(algebra: &Algebra, random: &mut fastrand::Rng) -> Result<[IntegerMatrix; 3]> {
    let mut right = || algebra.random(random, 3).right_matrix()?.numerator();
    let one = Matrix::rational([algebra.one().flat()]);
    Ok([right()?, right()?, one.numerator()?])
}

fn images(matrix: &ModMatrix, basis: &Matrix) -> Result<Vec<i32>> {
    let images = matrix.mul(&basis.reduction(matrix.prime())?)?;
    let entries = (0..images.width()).flat_map(|j| images.column(j));
    Ok(entries.map(|&x| x as i32).collect())
}
