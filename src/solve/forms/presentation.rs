//! Cyclic presentations of algebras in other forms.

use std::sync::{Mutex, PoisonError};

use super::{bicyclic, ideal, split, subfield, table};
use crate::algebra::{Algebra, CyclicAlgebra, Element, Map, QuaternionAlgebra};
use crate::field::{CyclicExtension, Field, FieldElement, Polynomial};
use crate::solve::{Context, Solver, local};
use crate::{Error, Result};

/// The presentations of tables that one question has needed so far.
#[derive(Default)]
pub(crate) struct KnownPresentations(Mutex<Vec<(Algebra, Presentation)>>);

/// A cyclic algebra with its isomorphism onto a given algebra.
#[derive(Clone)]
pub(super) struct Presentation {
    pub(super) cyclic: CyclicAlgebra,
    /// `None` if the given algebra is the cyclic one.
    map: Option<Map>,
}

impl Presentation {
    /// The presentation in which `theta` generates the extension and `v` acts on it as σ.
    pub(super) fn new(extension: &CyclicExtension, theta: Element, v: Element) -> Result<Self> {
        let a = v.pow(extension.degree() as i64)?.to_scalar()?;
        let a = a.ok_or_else(|| Error::internal("v^n is not in the centre"))?;
        let cyclic = CyclicAlgebra::new(extension, a)?;
        let map = Some(Map::new(&cyclic, vec![theta, v])?);
        Ok(Self { cyclic, map })
    }

    /// The presentation for a `theta` that generates a maximal subfield, and a `v` whose
    /// conjugation generates its Galois group.
    pub(super) fn from_generators(theta: Element, v: Element) -> Result<Self> {
        let f = theta.minimal_polynomial()?;
        let field = Field::quotient(&f.field().unused_name("theta"), &f)?;
        let moved = Element::matrix_of(&[v.mul(&theta)?.mul(&v.inverse()?)?]);
        let sigma = Element::matrix_of(&theta.powers(f.degree())?).solve(&moved)?;
        let sigma = sigma.ok_or_else(|| Error::internal("v does not normalize the subfield"))?;
        let extension = CyclicExtension::new(&field, &field.element(&sigma.columns()[0])?)?;
        Self::new(&extension, theta, v)
    }

    /// Turns a map into the cyclic algebra into one into the given algebra.
    pub(super) fn follow(&self, map: Map) -> Result<Map> {
        match &self.map {
            Some(own) => map.then(own),
            None => Ok(map),
        }
    }

    /// Turns a map from the cyclic algebra into one from the given algebra.
    pub(super) fn precede(&self, map: Map) -> Result<Map> {
        match &self.map {
            Some(own) => own.inverse()?.then(&map),
            None => Ok(map),
        }
    }

    fn into_map(self) -> Result<Map> {
        self.map.map_or_else(|| Map::identity(&self.cyclic), Ok)
    }
}

/// What can be seen of an algebra without solving a norm equation.
pub(super) enum Form {
    Cyclic(Presentation),
    /// An element of rank one turned up.
    Split(Element),
    Unknown,
}

impl Form {
    pub(super) fn of(cx: &Context, algebra: &Algebra) -> Result<Self> {
        if let Some(h) = algebra.as_quaternion() {
            return Self::of_quaternions(&h);
        }
        if let Some(presentation) = given(cx, algebra)? {
            return Ok(Self::Cyclic(presentation));
        }
        if algebra.degree() == 1 || algebra.as_matrix_algebra().is_some() {
            return Ok(Self::Split(algebra.basis_element(0)));
        }
        if algebra.centre().is_finite() {
            return ideal::random_rank_one(cx, algebra).map(Self::Split);
        }
        table::search(cx, algebra)
    }

    /// A square root of a or of b gives a zero divisor.
    fn of_quaternions(h: &QuaternionAlgebra) -> Result<Self> {
        for (square, x) in [(h.a(), h.i()), (h.b(), h.j())] {
            if let Some(root) = square_root(square)? {
                return Ok(Self::Split(x.add(&h.scalar(&root)?)?));
            }
        }
        let found = from_quaternions(h)?.map(Self::Cyclic);
        found.ok_or_else(|| Error::internal("a non-square generates no field"))
    }

    pub(super) fn extension(&self) -> Option<&CyclicExtension> {
        match self {
            Self::Cyclic(presentation) => Some(presentation.cyclic.extension()),
            _ => None,
        }
    }

    /// The cyclic presentation, or else one that takes norm equations to find. `hint` is a
    /// field that is known to split the algebra.
    pub(super) fn or_search(
        self,
        cx: &Context,
        algebra: &Algebra,
        hint: Option<&CyclicExtension>,
    ) -> Result<Presentation> {
        match (self, algebra.as_bicyclic()) {
            (Self::Cyclic(presentation), _) => Ok(presentation),
            (Self::Split(e), _) => split::presentation(cx, &ideal::splitting(cx, &e)?),
            (Self::Unknown, Some(algebra)) => bicyclic::search(cx, &algebra, hint),
            (Self::Unknown, None) => Err(table::needs_subfield(algebra)),
        }
    }
}

/// The presentation on a cyclic maximal subfield that comes with the algebra, if one does.
fn given(cx: &Context, algebra: &Algebra) -> Result<Option<Presentation>> {
    if let Some(cyclic) = algebra.as_cyclic() {
        return Ok(Some(Presentation { cyclic, map: None }));
    }
    if let Some(h) = algebra.as_quaternion() {
        return from_quaternions(&h);
    }
    if let Some(bicyclic) = algebra.as_bicyclic() {
        return bicyclic::of_coprime_degrees(&bicyclic);
    }
    let table = algebra.as_table();
    let Some((theta, extension)) = table.as_ref().and_then(|table| table.subfield()) else {
        return Ok(None);
    };
    let known = || {
        cx.presentations
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    };
    let fits = |(other, found): &&(Algebra, Presentation)| {
        other == algebra && found.cyclic.extension() == extension
    };
    if let Some((_, found)) = known().iter().find(fits) {
        return Ok(Some(found.clone()));
    }
    let found = subfield::presentation(cx, extension, theta)?;
    known().push((algebra.clone(), found.clone()));
    Ok(Some(found))
}

/// On K(i) or K(j), whichever is a field and the shorter to write.
fn from_quaternions(h: &QuaternionAlgebra) -> Result<Option<Presentation>> {
    let mut choices = [(h.a(), h.i(), h.j()), (h.b(), h.j(), h.i())];
    choices.sort_by_key(|(square, ..)| square.height());
    for (square, theta, v) in choices {
        if square_root(square)?.is_none() {
            let name = h.centre().unused_name("theta");
            let field = Field::quotient(&name, &pure_quadratic(square)?)?;
            let extension = CyclicExtension::new(&field, &field.generator().neg())?;
            return Presentation::new(&extension, theta, v).map(Some);
        }
    }
    Ok(None)
}

/// X² − c.
fn pure_quadratic(c: &FieldElement) -> Result<Polynomial> {
    let field = c.field();
    Polynomial::new(field, &[c.neg(), field.zero(), field.one()])
}

pub(super) fn square_root(c: &FieldElement) -> Result<Option<FieldElement>> {
    let factors = pure_quadratic(c)?.factors()?;
    let linear = factors.iter().find(|(f, _)| f.degree() == 1);
    linear
        .map(|(f, _)| f.coefficient(0).div(&f.coefficient(1)))
        .transpose()
}

/// A map from a cyclic algebra onto `algebra`, if one can be found without a norm equation.
pub(crate) fn cyclic_form(cx: &Context, algebra: &Algebra) -> Result<Option<Map>> {
    if let Some(presentation) = given(cx, algebra)? {
        return presentation.into_map().map(Some);
    }
    match Form::of(cx, algebra)? {
        Form::Unknown => Ok(None),
        form => form.or_search(cx, algebra, None)?.into_map().map(Some),
    }
}

/// Exchanges a field that a search has found for the first small one that splits the algebra.
fn simplified(cx: &Context, map: Map) -> Result<Map> {
    let (found, algebra) = (map.source(), map.target());
    if !cx.reduces()
        || !split::is_bare(algebra)
        || found.centre().is_finite()
        || found.degree() != 3
    {
        return Ok(map);
    }
    let class = local::invariants(cx, algebra)?;
    let small = local::presentations(cx, found.centre(), &class)
        .next()
        .transpose()?;
    let length = |algebra: &Algebra| algebra.to_string().len();
    let Some(small) = small.filter(|small| length(small) < length(found)) else {
        return Ok(map);
    };
    match super::isomorphism(cx, &small, found)?.yes() {
        Some(first) => super::conjugate::smallest(cx, first.then(&map)?),
        None => Err(Error::internal(
            "algebras with equal invariants are not isomorphic",
        )),
    }
}

impl Solver {
    /// An isomorphism from a [`CyclicAlgebra`], which is the map's source, onto `algebra`.
    ///
    /// A table of degree above 3 over a number field needs a
    /// [subfield](crate::TableAlgebra::with_subfield) unless it is split; without one the error
    /// is [`Error::Unsupported`].
    ///
    /// ```
    /// use cycalg::{NumberField, QuaternionAlgebra, Solver};
    /// let q = NumberField::rationals();
    /// let h = QuaternionAlgebra::new(q.integer(-1), q.integer(-3))?;
    /// let map = Solver::new().cyclic_presentation(&h)?;
    /// assert_eq!(map.source().as_cyclic().unwrap().a(), &q.integer(-3));
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    pub fn cyclic_presentation(&self, algebra: &Algebra) -> Result<Map> {
        self.run(|cx| {
            if let Some(map) = cyclic_form(cx, algebra)? {
                return simplified(cx, map);
            }
            if !local::invariants(cx, algebra)?.is_split() {
                return Form::Unknown.or_search(cx, algebra, None)?.into_map();
            }
            let map = split::splitting_of(cx, algebra, Form::Unknown)?.yes();
            let map = map.ok_or_else(|| Error::internal("a split algebra has no splitting"))?;
            split::presentation(cx, &map)?.into_map()
        })
    }
}
