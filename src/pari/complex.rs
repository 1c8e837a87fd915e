//! Real and complex numbers in floating point.

use num_bigint::BigInt;
use num_complex::Complex64;

use super::routines::{arithmetic, lattice, polynomial};
use super::{Bits, Gen, Result, Variable, Vector};

/// A complex number that carries its own precision. One made from a rational number is exact.
#[derive(Clone, Debug)]
pub(crate) struct Complex(Gen);

/// The functions that act on a number, and on a matrix entry by entry. The type wraps a `Gen`.
macro_rules! entrywise_functions {
    () => {
        pub(crate) fn over(&self, divisor: &Complex) -> Result<Self> {
            Ok(Self(arithmetic::div(&self.0, divisor.as_pari())?))
        }

        /// The product with 2^`bits`.
        pub(crate) fn shift(&self, bits: i64) -> Result<Self> {
            Ok(Self(arithmetic::shift(&self.0, bits)?))
        }

        pub(crate) fn real_part(&self) -> Result<Self> {
            Ok(Self(arithmetic::real_part(&self.0)?))
        }

        pub(crate) fn imaginary_part(&self) -> Result<Self> {
            Ok(Self(arithmetic::imaginary_part(&self.0)?))
        }

        /// The square of the absolute value.
        pub(crate) fn norm(&self) -> Result<Self> {
            Ok(Self(arithmetic::norm(&self.0)?))
        }

        pub(crate) fn log(&self, precision: Bits) -> Result<Self> {
            Ok(Self(arithmetic::log(&self.0, precision)?))
        }

        pub(crate) fn exp(&self, precision: Bits) -> Result<Self> {
            Ok(Self(arithmetic::exp(&self.0, precision)?))
        }

        /// Rounds to a lower precision.
        pub(crate) fn to_precision(&self, precision: Bits) -> Result<Self> {
            Ok(Self(arithmetic::to_precision(&self.0, precision)?))
        }
    };
}
pub(crate) use entrywise_functions;

impl Complex {
    pub(crate) fn from_pari(number: Gen) -> Self {
        Self(number)
    }

    pub(crate) fn as_pari(&self) -> &Gen {
        &self.0
    }

    /// An `i64`, a `&BigInt` or a `&BigRational`.
    pub(crate) fn exact(number: impl Into<Gen>) -> Self {
        Self(number.into())
    }

    /// The entries of a vector, which stay exact.
    pub(crate) fn entries_of(vector: &Vector) -> Vec<Self> {
        vector.as_pari().entries().map(Self).collect()
    }

    /// The roots of the polynomial with these coefficients, constant first. The real ones come
    /// first, in increasing order.
    pub(crate) fn roots(coefficients: &[Self], precision: Bits) -> Result<Vec<Self>> {
        let roots = polynomial::polroots(&Self::polynomial(coefficients), precision)?;
        Ok(roots.entries().map(Self).collect())
    }

    /// The value here of the polynomial with these coefficients, constant first.
    pub(crate) fn evaluate(&self, coefficients: &[Self]) -> Result<Self> {
        polynomial::poleval(&Self::polynomial(coefficients), &self.0).map(Self)
    }

    fn polynomial(coefficients: &[Self]) -> Gen {
        let coefficients: Vec<Gen> = coefficients.iter().map(|c| c.0.clone()).collect();
        Gen::polynomial(Variable::X, &coefficients)
    }

    entrywise_functions!();

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        arithmetic::mul(&self.0, &other.0).map(Self)
    }

    pub(crate) fn conjugate(&self) -> Result<Self> {
        arithmetic::conjugate(&self.0).map(Self)
    }

    pub(crate) fn square_root(&self, precision: Bits) -> Result<Self> {
        lattice::square_root(&self.0, precision).map(Self)
    }

    /// Pads it with zeros to a higher precision.
    pub(crate) fn extend_precision(&self, precision: Bits) -> Result<Self> {
        arithmetic::extend_precision(&self.0, precision).map(Self)
    }

    /// The sign of a real number.
    pub(crate) fn sign(&self) -> i64 {
        self.0.sign()
    }

    /// The integer nearest to a real number.
    pub(crate) fn round(&self) -> Result<BigInt> {
        arithmetic::round(&self.0)?.to_integer()
    }

    /// The double nearest to a real number; infinite or 0 outside a double's range.
    pub(crate) fn to_f64(&self) -> Result<f64> {
        self.0.to_f64()
    }

    pub(crate) fn to_complex64(&self) -> Result<Complex64> {
        let (re, im) = (self.real_part()?, self.imaginary_part()?);
        Ok(Complex64::new(re.to_f64()?, im.to_f64()?))
    }
}
