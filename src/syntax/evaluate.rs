//! The value of an expression in a field, a polynomial ring or an algebra.

use num_bigint::BigInt;

use super::expression::{Expression, Factor, Node, Sign, abbreviate, root_order};
use super::limits::{
    MAX_CYCLOTOMIC_DEGREE, MAX_DEGREE, MAX_VALUE_BITS, require_polynomial_degree, require_within,
};
use super::notation::third_unit;
use crate::algebra::{Algebra, Element};
use crate::error::SyntaxError;
use crate::field::{Field, FieldElement, Polynomial};
use crate::{Error, Result};

/// A ring in which expressions have values.
pub(crate) trait Ring {
    type Value: Clone;
    /// The generators that an expression may name.
    fn names(&self) -> Vec<String>;
    /// The value of the name at this position in [`names`](Self::names).
    fn named(&self, position: usize) -> Result<Self::Value>;
    /// A power of a name, if it can be written down with no product.
    fn monomial(&self, _name: &str, _exponent: usize) -> Result<Option<Self::Value>> {
        Ok(None)
    }
    fn integer(&self, n: &BigInt) -> Result<Self::Value>;
    fn add(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value>;
    fn sub(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value>;
    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value>;
    fn inverse(&self, x: &Self::Value) -> Result<Self::Value>;
    fn is_zero(&self, x: &Self::Value) -> bool;
    /// The memory that a value takes, in bits.
    fn size(&self, x: &Self::Value) -> u64;
}

/// The operations of a [`Ring`] whose values have them as methods.
macro_rules! own_arithmetic {
    () => {
        own_arithmetic!(add, sub, mul);
        fn inverse(&self, x: &Self::Value) -> Result<Self::Value> {
            x.inverse()
        }
        fn is_zero(&self, x: &Self::Value) -> bool {
            x.is_zero()
        }
    };
    ($($name:ident),+) => {
        $(fn $name(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value> {
            x.$name(y)
        })+
    };
}
pub(crate) use own_arithmetic;

/// Gives a fault of the input its place, unless it has one.
pub(crate) fn placed<T>(offset: usize, result: Result<T>) -> Result<T> {
    result.map_err(|error| match error {
        Error::Syntax(_) => error,
        Error::TooLarge(message) => SyntaxError::too_large(offset, message).into(),
        _ if error.is_bad_input() => SyntaxError::new(offset, error.to_string()).into(),
        _ => error,
    })
}

/// Evaluates an expression. A fault of the input is an [`Error::Syntax`] with its offset.
pub(crate) fn evaluate<R: Ring>(ring: &R, expression: &Expression) -> Result<R::Value> {
    let value = match &expression.node {
        Node::Integer(n) => ring.integer(n),
        Node::Name(name) => look_up(ring, name),
        Node::Sum(terms) => terms.iter().try_fold(ring.integer(&BigInt::ZERO)?, |sum, (sign, term)| {
            let term = evaluate(ring, term)?;
            let sum = match sign {
                Sign::Plus => ring.add(&sum, &term)?,
                Sign::Minus => ring.sub(&sum, &term)?,
            };
            within_limit(ring.size(&sum)).map(|()| sum)
        }),
        Node::Product(factors) => factors.iter().try_fold(ring.integer(&1.into())?, |product, (kind, factor)| {
            let value = match kind {
                Factor::Times => evaluate(ring, factor)?,
                Factor::Over => placed(factor.offset, ring.inverse(&evaluate(ring, factor)?))?,
            };
            multiply(ring, &product, &value)
        }),
        Node::Power(base, exponent) => {
            if let (Node::Name(name), Ok(k)) = (&base.node, usize::try_from(exponent))
                && let Some(value) = ring.monomial(name, k)?
            {
                return Ok(value);
            }
            power(ring, evaluate(ring, base)?, exponent)
        }
        Node::Mod(value, modulus) => match ring.is_zero(&evaluate(ring, modulus)?) {
            true => evaluate(ring, value),
            false => Err(SyntaxError::new(modulus.offset, "this modulus is neither the characteristic nor the polynomial of a field here; correct it, declare it as `characteristic` or `field`, or leave out Mod").into()),
        },
    };
    placed(expression.offset, value)
}

fn look_up<R: Ring>(ring: &R, name: &str) -> Result<R::Value> {
    let names = ring.names();
    if let Some(position) = names.iter().position(|known| known == name) {
        return ring.named(position);
    }
    let close = |known: &&String| {
        known.eq_ignore_ascii_case(name)
            || strsim::damerau_levenshtein(known, name) <= name.len() / 3
    };
    let product = as_product(name, &names);
    let advice = match names.iter().find(close) {
        _ if root_order(name).is_some() => {
            "a root of unity can stand only in `[matrices]`; elsewhere name it in `field`".into()
        }
        _ if product.is_some() => format!("write a product with `*`, as `{}`", product.unwrap_or_default()),
        _ if name.starts_with("sqrt") => {
            "a root must generate the field, such as `field = \"Q(sqrt(2))\"`, or be written in its generator".into()
        }
        Some(known) => format!("did you mean {known}?"),
        None if names.is_empty() => {
            "only numbers can stand here; a generator of the centre is declared in `field`".into()
        }
        None => format!(
            "the names that can stand here are {}",
            abbreviate(&names.join(", "))
        ),
    };
    let name = abbreviate(name);
    Err(Error::Invalid(format!("unknown name {name}: {advice}")))
}

/// `x*y` for the name `xy`, if both its parts are known.
pub(super) fn as_product(name: &str, known: &[impl AsRef<str>]) -> Option<String> {
    let is_known = |part: &str| known.iter().any(|own| own.as_ref() == part);
    let mut halves = known
        .iter()
        .filter_map(|own| Some((own.as_ref(), name.strip_prefix(own.as_ref())?)));
    let (first, second) = halves.find(|(_, second)| is_known(second))?;
    Some(format!("{first}*{second}"))
}

fn within_limit(bits: u64) -> Result<()> {
    require_within(bits, MAX_VALUE_BITS, || {
        format!(
            "this value is too large: the limit is {MAX_VALUE_BITS} bits, for a value and for two factors together"
        )
    })
}

fn multiply<R: Ring>(ring: &R, x: &R::Value, y: &R::Value) -> Result<R::Value> {
    within_limit(ring.size(x) + ring.size(y))?;
    let product = ring.mul(x, y)?;
    within_limit(ring.size(&product)).map(|()| product)
}

fn power<R: Ring>(ring: &R, base: R::Value, exponent: &BigInt) -> Result<R::Value> {
    let base = match exponent.sign() {
        num_bigint::Sign::NoSign => return ring.integer(&1.into()),
        num_bigint::Sign::Plus => base,
        num_bigint::Sign::Minus => ring.inverse(&base)?,
    };
    let (mut value, exponent) = (base.clone(), exponent.magnitude());
    for bit in (0..exponent.bits() - 1).rev() {
        let before = ring.size(&value);
        value = multiply(ring, &value, &value)?;
        if exponent.bit(bit) {
            value = multiply(ring, &value, &base)?;
        }
        // Once a long value doubles with each squaring, the size of the result can be foreseen.
        if before > 1 << 16 && ring.size(&value) > before * 19 / 10 && bit > 3 {
            within_limit(ring.size(&value).saturating_mul(1 << (bit - 3).min(63)))?;
        }
    }
    Ok(value)
}

impl Ring for Field {
    type Value = FieldElement;
    fn names(&self) -> Vec<String> {
        Self::names(self).into_iter().map(String::from).collect()
    }
    fn named(&self, position: usize) -> Result<FieldElement> {
        self.named_generator(position)
    }
    fn monomial(&self, name: &str, k: usize) -> Result<Option<FieldElement>> {
        let is_in_basis = self.name() == Some(name) && !self.is_flattened() && k < self.degree();
        Ok(is_in_basis.then(|| self.basis_element(k * self.base().absolute_degree())))
    }
    fn integer(&self, n: &BigInt) -> Result<FieldElement> {
        Ok(Self::integer(self, n.clone()))
    }
    own_arithmetic!();
    fn size(&self, x: &FieldElement) -> u64 {
        x.flat().size_in_bits()
    }
}

/// The polynomials over `field` in the variable `name`.
pub(crate) struct Polynomials<'a> {
    pub(crate) field: &'a Field,
    pub(crate) name: &'a str,
}

impl Polynomials<'_> {
    /// Whether a polynomial over Q is cyclotomic shows only at the end.
    fn max_degree(&self) -> usize {
        match self.field.is_rationals() {
            true => MAX_CYCLOTOMIC_DEGREE,
            false => MAX_DEGREE,
        }
    }
}

impl Ring for Polynomials<'_> {
    type Value = Polynomial;
    fn names(&self) -> Vec<String> {
        [vec![self.name.to_owned()], Ring::names(self.field)].concat()
    }
    fn named(&self, position: usize) -> Result<Polynomial> {
        match position {
            0 => Polynomial::new(self.field, &[self.field.zero(), self.field.one()]),
            _ => Polynomial::new(self.field, &[self.field.named(position - 1)?]),
        }
    }
    fn monomial(&self, name: &str, k: usize) -> Result<Option<Polynomial>> {
        let coefficients = match name == self.name {
            true if k > self.max_degree() => None,
            true => Some([vec![self.field.zero(); k], vec![self.field.one()]].concat()),
            false => self.field.monomial(name, k)?.map(|c| vec![c]),
        };
        coefficients
            .map(|all| Polynomial::new(self.field, &all))
            .transpose()
    }
    fn integer(&self, n: &BigInt) -> Result<Polynomial> {
        Polynomial::new(self.field, &[self.field.integer(n.clone())])
    }
    own_arithmetic!(add, sub);
    fn mul(&self, x: &Polynomial, y: &Polynomial) -> Result<Polynomial> {
        require_polynomial_degree(x.degree() + y.degree(), self.max_degree())?;
        x.mul(y)
    }
    fn inverse(&self, x: &Polynomial) -> Result<Polynomial> {
        match x.degree() {
            0 => Polynomial::new(self.field, &[x.coefficient(0).inverse()?]),
            _ => Err(Error::Invalid(format!(
                "a polynomial cannot have {} in a denominator; clear it",
                self.name
            ))),
        }
    }
    fn is_zero(&self, x: &Polynomial) -> bool {
        x.coefficients().is_empty()
    }
    fn size(&self, x: &Polynomial) -> u64 {
        x.coefficients().iter().map(|c| self.field.size(c)).sum()
    }
}

/// Names are those of the centre, of the generators, and `k` in a quaternion algebra.
impl Ring for Algebra {
    type Value = Element;
    fn names(&self) -> Vec<String> {
        let mut names = [Ring::names(self.centre()), self.written_names()].concat();
        names.extend(third_unit(self));
        names
    }
    fn named(&self, position: usize) -> Result<Element> {
        let Some(i) = position.checked_sub(self.centre().names().len()) else {
            return self.scalar(&self.centre().named(position)?);
        };
        let generator = self.written_generators().into_iter().nth(i);
        Ok(generator.unwrap_or_else(|| self.basis_element(3)))
    }
    fn integer(&self, n: &BigInt) -> Result<Element> {
        self.scalar(&self.centre().integer(n.clone()))
    }
    own_arithmetic!();
    fn size(&self, x: &Element) -> u64 {
        x.flat().size_in_bits()
    }
}
