//! Algebras (χ, ζʲ) over Q(ζ), for a root of unity ζ of prime-power order m. They can ramify only above
//! the conductor p of χ, where the invariant has the order of the power residue symbol of ζʲ.

use cycalg::{BigInt, CyclicExtension, Result};
use num_integer::Integer;

use crate::disguise::pose;
use crate::draw::Draw;
use crate::plant::Command::{self, *};
use crate::plant::{Centre, Character, Claim, Plant, Scalars, Symbol};
use crate::question::Question;

/// Each m with its weight.
const LEVELS: [(usize, u32); 6] = [(16, 8), (27, 4), (32, 8), (64, 2), (81, 1), (128, 1)];
/// Each degree n with some conductors.
const CONDUCTORS: [(usize, &[u64]); 4] = [
    (2, &[3, 5, 7, 17]),
    (3, &[7, 13, 19, 37]),
    (4, &[5, 13, 17, 41]),
    (8, &[17, 41]),
];

pub fn question(draw: &mut Draw) -> Result<Question> {
    Ok(pose(draw, &[Info, Info, Split, Iso], plant)?.with_map(false))
}

fn plant(draw: &mut Draw, command: Command) -> Result<Option<Plant>> {
    let &(m, _) = draw.weighted(&LEVELS, |row| row.1);
    let &(n, conductors) = draw.weighted(&CONDUCTORS, |row| u32::from(m % row.0 == 0));
    let p = *draw.pick(conductors);
    let (chi, scalars) = (
        Character::of_conductor(p, n)?,
        Scalars::new(draw, Centre::cyclotomic(m)?),
    );
    let l = CyclicExtension::parse(scalars.field(), &chi.polynomial, &chi.sigma)?;
    let mut units = (1..).map(|f| BigInt::from(p).pow(f) - 1u8);
    let exponent = units.find(|order| order.is_multiple_of(&m.into())).unwrap() / n;
    let index = |j: usize| m / usize::try_from((&exponent * j).gcd(&m.into())).unwrap();
    let symbol = |j: usize| {
        scalars
            .field()
            .generator()
            .pow(j)
            .map(|a| Symbol::new(&l, &a))
    };
    let [i, j] = [(); 2].map(|()| draw.random.usize(..m));
    let claim = match command {
        Info => Claim::Index(index(j)),
        Iso => Claim::Isomorphic(vec![symbol(i + j)?], index(i) == 1),
        _ => Claim::Split(index(j) == 1),
    };
    let algebra = vec![symbol(j)?];
    Ok(Some(Plant {
        scalars,
        algebra,
        claim,
    }))
}
