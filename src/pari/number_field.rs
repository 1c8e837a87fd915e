//! PARI's number-field structures. Elements are columns on the integral basis.

mod classes;
mod kummer;
mod local;
mod product;
mod quotient;
mod ray;
mod zeta;

pub(crate) use product::PowerProduct;
pub(crate) use quotient::RayQuotient;
pub(crate) use ray::RayClassGroup;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::routines::{arithmetic, number_field as raw};
use super::{Bits, Gen, KnownPrimes, PariError, Result, Variable, Vector};

const PRECISION: Bits = Bits(128);

/// An order in a number field Q\[y\]/(T), from `nfinit`.
#[derive(Clone, Debug)]
pub(crate) struct Nf(pub(super) Gen);

/// A prime ideal, to be used only with the [`Nf`] that made it, or that of its cyclotomic field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PrimeIdeal {
    /// PARI's structure, or a [factor](Self::factor) of the field's polynomial.
    ideal: Gen,
    /// The rational prime below.
    pub(crate) p: BigInt,
    /// The ideal is (p, generator). If there is a factor, this is on the powers of y.
    pub(crate) generator: Vector,
    /// The ramification index over Q.
    pub(crate) e: usize,
    /// The residue degree over Q.
    pub(crate) f: usize,
}

/// A number field with its class group and units, from `bnfinit`. It assumes GRH.
#[derive(Clone, Debug)]
pub(crate) struct Bnf(Gen);

/// A polynomial with the numbers at which its order is to be maximal. PARI wants at least one.
fn description(polynomial: &Gen, numbers: &[BigInt]) -> Gen {
    let numbers = match numbers {
        [] => Gen::vector([2.into()]),
        _ => Gen::vector(numbers.iter().map(Gen::from)),
    };
    Gen::vector([polynomial.clone(), numbers])
}

/// The coefficients in y of each element of a basis.
fn coefficients(basis: &Gen) -> Vec<Vector> {
    let column = |x: Gen| Vector::new(x.coefficients(Variable::Y)).resized(basis.len());
    basis.entries().map(column).collect()
}

impl Nf {
    pub(crate) const GOOD_BITS: u64 = PRECISION.0 - 16;

    /// For a monic integral irreducible polynomial in y, an order that is maximal at each prime
    /// in `numbers`. Composite entries are not factored, and may cause an error or, rarely, a loop.
    pub(crate) fn new(polynomial: &Gen, numbers: &[BigInt]) -> Result<Self> {
        raw::nfinit(&description(polynomial, numbers), 0, PRECISION).map(Self)
    }

    /// The same, but its reduction starts from the basis that `change` makes of the Hermite basis.
    /// Both are columns on the powers of y, and start with 1.
    pub(crate) fn with_change(
        polynomial: &Gen,
        numbers: &[BigInt],
        change: impl FnOnce(&Gen) -> Result<Gen>,
    ) -> Result<Self> {
        let found = raw::nfbasis(&description(polynomial, numbers))?;
        let (hermite, discriminant) = (found.get(0)?, found.get(1)?.to_integer()?);
        let basis = change(&Vector::pari_matrix(&coefficients(&hermite))?)?;
        let in_y = |x: Gen| Gen::polynomial(Variable::Y, &Vec::from_iter(x.entries()));
        let ramified = numbers
            .iter()
            .filter(|&p| &discriminant % p == BigInt::ZERO);
        let description = Gen::vector([
            polynomial.clone(),
            Gen::vector(basis.entries().map(in_y)),
            Gen::vector(ramified.map(Gen::from)),
        ]);
        raw::nfinit(&description, 0, PRECISION).map(Self)
    }

    /// What GP's `nfinit` makes of the monic integral irreducible polynomial with these
    /// coefficients. It factors the discriminant.
    pub(crate) fn as_in_gp(coefficients: &Vector) -> Result<Self> {
        let coefficients = Vec::from_iter(coefficients.as_pari().entries());
        raw::nfinit(&Gen::polynomial(Variable::Y, &coefficients), 0, Bits(128)).map(Self)
    }

    pub(crate) fn degree(&self) -> Result<usize> {
        Ok(self.0.get(0)?.len() - 1)
    }

    pub(crate) fn discriminant(&self) -> Result<BigInt> {
        self.0.get(2)?.to_integer()
    }

    /// The integral basis, LLL-reduced and starting with 1, each as its coefficients in y.
    pub(crate) fn integral_basis(&self) -> Result<Vec<Vector>> {
        Ok(coefficients(&raw::integral_basis(&self.0)?))
    }

    /// The values of the integral basis, with a row for each complex embedding. They have about
    /// [`Self::GOOD_BITS`] significant bits.
    pub(crate) fn embeddings(&self) -> Result<Gen> {
        let real = self.0.get(1)?.get(0)?.to_i64()? as usize;
        let values = self.0.get(4)?.get(0)?;
        let conjugates = arithmetic::conjugate(&values)?;
        let whole = |(x, y): (Gen, Gen)| Gen::column(x.entries().chain(y.entries().skip(real)));
        Gen::matrix(values.entries().zip(conjugates.entries()).map(whole))
    }

    /// The values of the integral basis to any precision, with a row for each place, the real ones first.
    pub(crate) fn values_at_places(&self, precision: Bits) -> Result<Gen> {
        raw::nfnewprec(&self.0, precision)?.get(4)?.get(0)
    }

    /// An integer τ for which τ/p has a simple pole at the prime, and no other pole.
    pub(crate) fn anti_uniformizer(&self, prime: &PrimeIdeal) -> Result<Vector> {
        match self.own(prime)?.get(4)? {
            table if table.is_matrix() => self.column(&table.get(0)?),
            tau => self.column(&tau),
        }
    }

    /// The primes above `p`, in a fixed order. The order must be maximal at `p`.
    pub(crate) fn primes_above(&self, p: &BigInt) -> Result<Vec<PrimeIdeal>> {
        let read = |ideal: Gen| {
            Ok(PrimeIdeal {
                p: p.clone(),
                generator: self.column(&ideal.get(1)?)?,
                e: ideal.get(2)?.to_i64()? as usize,
                f: ideal.get(3)?.to_i64()? as usize,
                ideal,
            })
        };
        let ideals = raw::idealprimedec(&self.0, &p.into())?;
        let primes: Vec<PrimeIdeal> = ideals.entries().map(read).collect::<Result<_>>()?;
        self.check_decomposition(p, &primes)?;
        Ok(primes)
    }

    /// The degrees must add up, and the discriminant must hold p as often as Dedekind's theorem on
    /// the different says. Where p is tame, that fails for an order that is not maximal.
    pub(super) fn check_decomposition(&self, p: &BigInt, primes: &[PrimeIdeal]) -> Result<()> {
        let exponent = |n: BigInt| {
            let divided = |m: &BigInt| (m % p == BigInt::ZERO).then(|| m / p);
            std::iter::successors(divided(&n), divided).count()
        };
        let (mut degree, mut least, mut most) = (0, 0, 0);
        for &PrimeIdeal { e, f, .. } in primes {
            let wildness = exponent(e.into());
            degree += f * e;
            least += f * (e - 1 + wildness.min(1));
            most += f * (e - 1 + wildness * e);
        }
        match degree == self.degree()? && (least..=most).contains(&exponent(self.discriminant()?)) {
            true => Ok(()),
            false => Err(PariError::Other {
                name: "e_BUG".into(),
                message: format!("the primes above {p} do not fit the degree and the discriminant"),
            }),
        }
    }

    /// The valuation of a nonzero element.
    pub(crate) fn valuation(&self, x: &Vector, prime: &PrimeIdeal) -> Result<i64> {
        raw::nfeltval(&self.0, x.as_pari(), &self.own(prime)?)
    }

    /// v and x·τᵛ, where v is the valuation of x, and τ has valuation −1 and no other pole.
    pub(crate) fn valuation_and_unit(
        &self,
        x: &Vector,
        prime: &PrimeIdeal,
    ) -> Result<(i64, Vector)> {
        let pair = raw::valuation_and_unit(&self.0, x.as_pari(), &self.own(prime)?)?;
        Ok((pair.get(0)?.to_i64()?, self.column(&pair.get(1)?)?))
    }

    pub(crate) fn mul(&self, x: &Vector, y: &Vector) -> Result<Vector> {
        self.column(&raw::nfeltmul(&self.0, x.as_pari(), y.as_pari())?)
    }

    /// The norm down to Q.
    pub(crate) fn norm(&self, x: &Vector) -> Result<BigRational> {
        raw::nfeltnorm(&self.0, x.as_pari())?.to_rational()
    }

    /// An element in any of PARI's forms, as a column on the integral basis.
    pub(crate) fn column(&self, x: &Gen) -> Result<Vector> {
        match x.is_column() {
            true => Ok(Vector::from_pari(x.clone())),
            false if x.is_rational() => Ok(Vector::new([x.clone()]).resized(self.degree()?)),
            false => raw::nfalgtobasis(&self.0, x).map(Vector::from_pari),
        }
    }

    /// PARI trusts the size of a prime ideal, so a stranger must not get through.
    pub(super) fn own(&self, prime: &PrimeIdeal) -> Result<Gen> {
        match prime.generator.len() == self.degree()? {
            true if prime.factor().is_some() => {
                kummer::raw::prime(&self.0, &prime.ideal, prime.e as i64, &(&prime.p).into())
            }
            true => Ok(prime.ideal.clone()),
            false => Err(PariError::expected("a prime ideal of this field")),
        }
    }
}

impl Bnf {
    /// `bnfinit`, with units kept exactly. The order must be maximal.
    pub(crate) fn new(nf: &Nf) -> Result<Self> {
        raw::bnfinit(&nf.0, 1, None, PRECISION).map(Self)
    }

    fn nf(&self) -> Result<Nf> {
        self.0.get(6).map(Nf)
    }

    pub(crate) fn class_number(&self) -> Result<BigInt> {
        self.0.get(7)?.get(0)?.get(0)?.to_integer()
    }

    /// The largest logarithm, in absolute value, of a fundamental unit at an infinite place.
    pub(crate) fn largest_unit(&self) -> Result<f64> {
        let logarithms = arithmetic::real_part(&self.0.get(2)?)?;
        let mut all = logarithms.entries().flat_map(|column| column.entries());
        all.try_fold(0.0, |largest, x| Ok(x.to_f64()?.abs().max(largest)))
    }

    /// Generators of the group of S-units, for [`Nf::expand`]: as many as `primes` has entries,
    /// then the fundamental units, then a root of unity.
    pub(crate) fn s_units(&self, primes: &[PrimeIdeal]) -> Result<Vec<PowerProduct>> {
        let nf = self.nf()?;
        let ideals: Result<Vec<Gen>> = primes.iter().map(|prime| nf.own(prime)).collect();
        let set = Some(Gen::vector(ideals?)).filter(|set| set.len() > 0);
        let units = raw::bnfunits(&self.0, set.as_ref())?.get(0)?;
        units
            .entries()
            .map(|x| PowerProduct::read(&nf, &x))
            .collect()
    }

    fn all_above(&self, primes: &[BigInt]) -> Result<Gen> {
        let (nf, mut ideals) = (self.nf()?, Vec::new());
        for p in primes {
            ideals.extend(raw::idealprimedec(&nf.0, &p.into())?.entries());
        }
        Ok(Gen::vector(ideals))
    }

    /// Generators of the units outside some rational primes, as polynomials.
    pub(crate) fn expanded_s_units(&self, primes: &[BigInt]) -> Result<Vec<Gen>> {
        let s_units = raw::bnfsunit(&self.0, &self.all_above(primes)?, PRECISION)?.get(0)?;
        let (units, root) = (
            raw::fundamental_units(&self.0)?,
            raw::torsion(&self.0)?.get(1)?,
        );
        let nf = self.nf()?;
        let all = units.entries().chain([root]).chain(s_units.entries());
        all.map(|x| Ok(raw::nfbasistoalg(&nf.0, &x)?.representative()))
            .collect()
    }

    /// The exponents of elements on generators of the units outside some rational primes, and then
    /// the one relation among those generators. It is an error if an element is no such unit.
    pub(crate) fn s_unit_exponents(
        &self,
        primes: &[BigInt],
        elements: &[PowerProduct],
    ) -> Result<Vec<Vector>> {
        let set = Some(self.all_above(primes)?).filter(|set| set.len() > 0);
        let group = raw::bnfunits(&self.0, set.as_ref())?;
        let size = group.get(0)?.len();
        let elements: Result<Vec<Gen>> = elements.iter().map(PowerProduct::to_pari).collect();
        let all = raw::unit_exponents(&self.0, &Gen::vector(elements?), &group)?;
        let exponents = |found: Gen| match found.len() == size {
            true => Ok(Vector::new(found.entries().map(|k| k.representative()))),
            false => Err(PariError::expected("an S-unit")),
        };
        let order = raw::torsion(&self.0)?.get(0)?;
        let relation = Vector::new((1..size).map(|_| Gen::from(0)).chain([order]));
        all.entries().map(exponents).chain([Ok(relation)]).collect()
    }

    /// `rnfisnorm` for the extension that a monic integral polynomial in x defines.
    ///
    /// Returns x and q with `value` = N(x)·q, and q = 1 if a unit outside the primes of `value` is
    /// a solution. Under GRH, in a Galois extension, `value` is a norm only when q = 1.
    /// The third value is the extension as a field over Q.
    pub(crate) fn rnfisnorm(
        &self,
        polynomial: &Gen,
        value: &Gen,
        primes: &KnownPrimes,
    ) -> Result<(Gen, Gen, Self)> {
        let table = raw::rnfisnorminit(primes, &self.0, polynomial)?;
        let pair = raw::rnfisnorm(primes, &table, value, 0)?;
        Ok((pair.get(0)?, pair.get(1)?, Self(table.get(1)?)))
    }
}
