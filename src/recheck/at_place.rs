//! What decides whether an algebra or an order is a ring of matrices at one place.

use super::check::fault;
use super::class::Class;
use super::places::{Name, PlaceId, Places};
use super::trace_form;
use crate::{Algebra, BigInt, Element, FinitePlace, Matrix, Place, Result};

impl Places<'_> {
    /// The place that has the name of this prime.
    pub(crate) fn of_prime(&self, prime: &FinitePlace) -> Result<PlaceId> {
        let name = Name::of(&Place::Finite(prime.clone()), prime.generator().field());
        let above = self.above([prime.prime()])?;
        let found = self.find(&name, above.iter().map(|(place, _)| place))?;
        found.cloned().ok_or_else(|| fault("a prime is not one"))
    }

    /// The invariants at the real places alone, for which nothing is factored.
    pub(crate) fn real_class(&self, algebra: &Algebra) -> Result<Class> {
        let (gram, n) = (trace_form::gram(algebra)?, algebra.degree() as i64);
        trace_form::real_invariants(self, &gram, n).map(Class::sum)
    }

    /// Whether the trace form of the order that these elements span is degenerate modulo the prime.
    /// That of a ring of matrices is not.
    pub(crate) fn divides_discriminant(
        &self,
        prime: &FinitePlace,
        span: &[Element],
    ) -> Result<bool> {
        let (algebra, own) = (span[0].algebra(), self.of_prime(prime)?);
        let mut above = self.above([prime.prime()])?.into_iter();
        let found = above.find(|(place, _)| *place == own);
        let (_, prime) = found.ok_or_else(|| fault("a prime is not one"))?;
        let gram = trace_form::gram(algebra)?.gram(&Element::matrix_of(span))?;
        let row = |row: &Vec<_>| row.iter().map(|x| prime.residue(x)).collect();
        let rows = gram
            .rows()
            .iter()
            .map(row)
            .collect::<Result<Vec<Vec<_>>>>()?;
        Ok(Matrix::from_rows(rows[0][0].field(), &rows)?.rank()? < algebra.dimension())
    }

    /// The norm of the discriminant of a maximal order in an algebra of this class and of degree n.
    pub(crate) fn least_discriminant(&self, class: &Class, n: usize) -> Result<BigInt> {
        let power = |place: &PlaceId| {
            let exponent = n * (n - n / *class.at(place).denom() as usize);
            Ok(self.norm(place)?.pow(exponent as u32))
        };
        class.ramified().map(power).product()
    }
}
