//! The facts that a "no" rests on.

use std::fmt;

use num_rational::Ratio;

use crate::{BigInt, BigRational, Field, FieldElement, FractionalIdeal, Place};

/// A Hasse invariant: a fraction from 0 up to, but not including, 1.
pub type Invariant = Ratio<i64>;

/// A fact that rules out a yes, for any question.
///
/// For a splitting or a norm equation, the right-hand algebra is the matrix algebra. For an
/// extension problem, the left-hand one is the [twist](crate::Algebra::twist).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The two algebras have different degrees.
    #[non_exhaustive]
    Degrees {
        /// The degree of the first.
        left: usize,
        /// The degree of the second.
        right: usize,
    },
    /// The two algebras have different Hasse invariants at a place.
    #[non_exhaustive]
    Place {
        /// The place of the centre.
        place: Place,
        /// The invariant of the first.
        left: Invariant,
        /// The invariant of the second.
        right: Invariant,
    },
    /// A norm equation on the paper's route has no solution, according to `rnfisnorm`. The local
    /// invariants have confirmed the verdict.
    #[non_exhaustive]
    NormEquation {
        /// The equation and the step of the paper that it belongs to.
        description: String,
    },
    /// The value is no product of norms from the completions above a place.
    #[non_exhaustive]
    NoLocalNorm {
        /// The place of the base field.
        place: Place,
    },
    /// The value is a norm at every place. If it were a norm, it would be that of a unit outside
    /// some primes, and it is not.
    #[non_exhaustive]
    NoSUnit {
        /// The rational primes, in increasing order.
        primes: Vec<BigInt>,
    },
    /// The degree of a field does not divide that of the algebra.
    #[non_exhaustive]
    SubfieldDegree {
        /// The degree of the field over the centre.
        subfield: usize,
        /// The degree of the algebra.
        algebra: usize,
    },
    /// A completion of a field of degree k leaves the algebra of degree n an index that does not
    /// divide n/k.
    #[non_exhaustive]
    LocalDegree {
        /// The place of the centre.
        place: Place,
        /// The algebra's invariant there.
        invariant: Invariant,
        /// The degree of a completion of the field above it.
        degree: usize,
    },
    /// No solution d of the equations d·x = y·d is invertible.
    #[non_exhaustive]
    NoConjugator {
        /// The dimension of the space of solutions over the centre.
        dimension: usize,
    },
    /// The two modules have different dimensions.
    #[non_exhaustive]
    Dimensions {
        /// The dimension of the first.
        left: usize,
        /// The dimension of the second.
        right: usize,
    },
    /// A product of generators has different traces on the two modules.
    #[non_exhaustive]
    Traces {
        /// The numbers of the generators, counted from 1.
        word: Vec<usize>,
        /// The trace on the first.
        left: FieldElement,
        /// The trace on the second.
        right: FieldElement,
    },
    /// The largest direct summand that the two modules share is smaller than they are.
    #[non_exhaustive]
    CommonSummand {
        /// Its dimension.
        dimension: usize,
    },
    /// The field contains no copy of the field of the module's traces.
    #[non_exhaustive]
    CharacterField {
        /// The field of the traces.
        field: Field,
    },
    /// The field splits the module's division algebra over no copy of the field of the traces.
    #[non_exhaustive]
    RamifiedCopies {
        /// The field of the traces.
        field: Field,
        /// For each copy: the image of the generator, a place that stays ramified, and the
        /// invariant there.
        copies: Vec<(FieldElement, Place, Invariant)>,
    },
    /// The algebra splits at a prime, but the order is not maximal there.
    #[non_exhaustive]
    NotMaximal {
        /// The prime of the centre, which divides the discriminant of the order.
        place: Place,
    },
    /// The ideal has no generator even in the completion at a prime.
    #[non_exhaustive]
    LocalIdeal {
        /// The prime of the centre.
        place: Place,
    },
    /// The two right ideals have different right orders, or the two left ideals different left
    /// orders. A multiple from the other side keeps that order.
    #[non_exhaustive]
    OtherOrder {},
    /// The completions of the two orders at a prime are not conjugate.
    #[non_exhaustive]
    LocalOrders {
        /// The prime of the centre.
        place: Place,
    },
    /// The completion of the order at a prime holds no root of the kind that is asked for.
    #[non_exhaustive]
    LocalRoot {
        /// The prime of the centre.
        place: Place,
    },
    /// By Eichler's theorem a class of ideals of the centre decides the question, and this ideal
    /// represents a class that is not trivial.
    #[non_exhaustive]
    RayClass {
        /// An ideal that is prime to the finite places of the modulus.
        ideal: FractionalIdeal,
        /// The places at which a generator would have to meet a condition.
        modulus: Vec<Place>,
    },
    /// In a totally definite algebra, a generator of the ideal would have the length \[K:Q\] for
    /// one of the forms Tr(nrd(x)/c), where c is a totally positive generator of the ideal's norm.
    #[non_exhaustive]
    Minimum {
        /// The least value of any of those forms on the ideal, which is larger.
        minimum: BigRational,
    },
    /// In a totally definite algebra, only finitely many elements could serve, and none does.
    #[non_exhaustive]
    Exhausted {},
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degrees { left, right } => write!(f, "the degrees {left} and {right} differ"),
            Self::Place { place, left, right } => write!(
                f,
                "at the place {place} the invariants {left} and {right} differ"
            ),
            Self::NormEquation { description } => f.write_str(description),
            Self::NoLocalNorm { place } => {
                write!(f, "the value is no norm at the place {place}")
            }
            Self::SubfieldDegree { subfield, algebra } => {
                write!(f, "the degree {subfield} does not divide {algebra}")
            }
            Self::LocalDegree {
                place,
                invariant,
                degree,
            } => write!(
                f,
                "at the place {place} the invariant {invariant} allows no local degree {degree}"
            ),
            Self::NoSUnit { primes } => write!(
                f,
                "the value is not the norm of a unit outside the primes {primes:?}, which suffice"
            ),
            Self::NoConjugator { dimension } => write!(
                f,
                "the solutions of d*x = y*d have dimension {dimension}, and none is invertible"
            ),
            Self::Dimensions { left, right } => write!(f, "the dimensions are {left} and {right}"),
            Self::Traces { word, left, right } => {
                let word: Vec<String> = word.iter().map(|i| format!("g{i}")).collect();
                write!(f, "{} has the traces {left} and {right}", word.join("*"))
            }
            Self::CommonSummand { dimension: 0 } => {
                f.write_str("they have no direct summand in common")
            }
            Self::CommonSummand { dimension } => write!(
                f,
                "their largest common direct summand has dimension {dimension}"
            ),
            Self::CharacterField { field } => write!(
                f,
                "it contains no copy of the field of the traces, {field:?}"
            ),
            Self::RamifiedCopies { copies, .. } => {
                let at = |(_, place, invariant): &(_, Place, Invariant)| {
                    format!("{invariant} at the place {place}")
                };
                let all: Vec<String> = copies.iter().map(at).collect();
                write!(
                    f,
                    "the division algebra keeps the invariant {}",
                    all.join(", or ")
                )
            }
            Self::NotMaximal { place } => {
                write!(f, "the order is not maximal at the place {place}")
            }
            Self::LocalIdeal { place } => {
                write!(f, "the ideal has no generator at the place {place}")
            }
            Self::OtherOrder {} => f.write_str("the two ideals belong to different orders"),
            Self::LocalOrders { place } => {
                write!(f, "the orders are not conjugate at the place {place}")
            }
            Self::LocalRoot { place } => {
                write!(f, "the order has no such root at the place {place}")
            }
            Self::RayClass { ideal, .. } => {
                write!(f, "the ray class of the ideal {ideal} is not trivial")
            }
            Self::Minimum { minimum } => write!(
                f,
                "the minimum {minimum} of the ideal exceeds the length of a generator"
            ),
            Self::Exhausted {} => f.write_str("none of the elements of the right length serves"),
        }
    }
}
