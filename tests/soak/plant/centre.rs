//! A centre with what is known of it, and random elements in it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use cycalg::{CyclicExtension, Field, FieldElement, NumberField, Result};
use num_traits::ToPrimitive;
use serde_json::Value;

use super::Character;
use super::catalogue::{list, number, text};
use crate::draw::Draw;

/// The primes whose local degrees are listed.
pub const SMALL_PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

pub struct Centre {
    pub field: Field,
    /// The images of the generator, other than itself. Listed only if just small primes ramify.
    pub automorphisms: Vec<FieldElement>,
    /// The field itself, then its proper subfields other than Q.
    subfields: Vec<Subfield>,
    /// The real and imaginary parts of the generator's conjugates, the real ones first.
    roots: Vec<[f64; 2]>,
    local_degrees: Vec<Vec<u64>>,
    lacks_power_basis: bool,
    extensions: RefCell<HashMap<String, CyclicExtension>>,
}

#[derive(Clone)]
struct Subfield {
    /// An algebraic integer.
    generator: FieldElement,
    units: Vec<FieldElement>,
}

impl Centre {
    /// A centre of which nothing is listed.
    pub fn bare(field: Field) -> Self {
        Self {
            subfields: vec![Subfield {
                generator: field.generator(),
                units: Vec::new(),
            }],
            field,
            automorphisms: Vec::new(),
            roots: Vec::new(),
            local_degrees: Vec::new(),
            lacks_power_basis: false,
            extensions: RefCell::default(),
        }
    }

    /// The field of a root of unity whose order is a prime power.
    pub fn cyclotomic(order: usize) -> Result<Rc<Self>> {
        let step = order / (2..).find(|&p| order.is_multiple_of(p)).unwrap();
        let terms = Vec::from_iter((0..order).step_by(step).map(|e| format!("a^{e}")));
        Ok(Rc::new(Self::bare(
            NumberField::parse(&terms.join(" + "))?.into(),
        )))
    }

    pub(super) fn read(entry: &Value) -> Self {
        let field: Field = match text(&entry["centre"]) {
            "a" => NumberField::rationals().into(),
            polynomial => NumberField::parse(polynomial).unwrap().into(),
        };
        let element = |value: &Value| field.parse_element(text(value)).unwrap();
        let subfield = |generator, entry: &Value| Subfield {
            generator,
            units: list(&entry["units"], element),
        };
        let proper = list(&entry["subfields"], |s| {
            subfield(element(&s["generator"]), s)
        });
        Self {
            automorphisms: list(&entry["automorphisms"], element),
            subfields: [vec![subfield(field.generator(), entry)], proper].concat(),
            roots: list(&entry["roots"], |z| {
                [0, 1].map(|i| text(&z[i]).parse().unwrap())
            }),
            local_degrees: list(&entry["local_degrees"], |degrees| list(degrees, number)),
            lacks_power_basis: entry["may_have_power_basis"] == false,
            ..Self::bare(field)
        }
    }

    pub fn degree(&self) -> usize {
        self.field.absolute_degree()
    }

    /// The degree of each place above p, if p is small.
    pub fn local_degrees(&self, p: u64) -> Option<&[u64]> {
        let position = SMALL_PRIMES.iter().position(|&small| small == p)?;
        Some(&self.local_degrees[position])
    }

    fn conjugates(&self, x: &FieldElement) -> Vec<[f64; 2]> {
        let float = |c: &FieldElement| c.to_rational().unwrap().to_f64().unwrap();
        let coefficients: Vec<_> = x.coefficients().iter().rev().map(float).collect();
        let at = |&[s, t]: &[f64; 2]| {
            let step = |[u, v]: [f64; 2], c: &f64| [u * s - v * t + c, u * t + v * s];
            coefficients.iter().fold([0.0; 2], step)
        };
        self.roots.iter().map(at).collect()
    }

    pub fn real_places(&self) -> usize {
        self.roots.iter().filter(|z| z[1] == 0.0).count()
    }

    /// The values of a small element at the real places.
    pub fn real_values(&self, x: &FieldElement) -> Vec<f64> {
        self.conjugates(x)[..self.real_places()]
            .iter()
            .map(|z| z[0])
            .collect()
    }

    /// The absolute norm of an algebraic integer, if it is small enough for floating point.
    pub fn norm(&self, x: &FieldElement) -> Option<u64> {
        let norm: f64 = self
            .conjugates(x)
            .iter()
            .map(|[u, v]| u.hypot(*v))
            .product();
        let is_exact = (0.5..1e8).contains(&norm) && (norm - norm.round()).abs() < 1e-4;
        is_exact.then_some(norm.round() as u64)
    }

    /// The compositum with the field of a character, if the two are known to be disjoint.
    pub fn extension(&self, chi: &Character) -> Result<Option<CyclicExtension>> {
        if !chi.keeps_its_order_over(self) {
            return Ok(None);
        }
        let mut known = self.extensions.borrow_mut();
        if !known.contains_key(&chi.polynomial) {
            let extension = CyclicExtension::parse(&self.field, &chi.polynomial, &chi.sigma)?;
            known.insert(chi.polynomial.clone(), extension);
        }
        Ok(known.get(&chi.polynomial).cloned())
    }
}

/// The subfield of a centre, often all of it, from which one question takes its elements.
pub struct Scalars {
    pub centre: Rc<Centre>,
    subfield: Subfield,
}

impl Scalars {
    pub fn new(draw: &mut Draw, centre: Rc<Centre>) -> Self {
        Self::with_odds(draw, centre, 60)
    }

    /// Takes a proper subfield, if there is one, in so many cases of a hundred.
    pub fn with_odds(draw: &mut Draw, centre: Rc<Centre>, percent: u32) -> Self {
        if centre.lacks_power_basis {
            draw.note("disguise: no power basis");
        }
        let subfield = match centre.subfields.split_at(1) {
            (_, proper @ [_, ..]) if draw.uses("disguise: elements of a subfield", percent) => {
                draw.pick(proper)
            }
            (whole, _) => &whole[0],
        };
        Self {
            subfield: subfield.clone(),
            centre,
        }
    }

    pub fn field(&self) -> &Field {
        &self.centre.field
    }

    pub fn has_units(&self) -> bool {
        !self.subfield.units.is_empty()
    }

    /// A product of a sign and at most two fundamental units.
    pub fn unit(&self, draw: &mut Draw) -> Result<FieldElement> {
        let mut unit = self.field().integer(draw.nonzero(1));
        if self.has_units() {
            for _ in 0..draw.random.usize(1..=2) {
                unit = unit.mul(draw.pick(&self.subfield.units))?;
            }
        }
        Ok(unit)
    }

    /// An algebraic integer with few terms, which may be 0.
    pub fn small(&self, draw: &mut Draw, bound: i64) -> Result<FieldElement> {
        let k = self.field();
        let mut x = k.integer(draw.random.i64(-bound..=bound));
        let powers = match self.subfield.generator == k.generator() {
            true => self.centre.degree() - 1,
            false => 1,
        };
        for _ in 0..powers.min(2) {
            let power = self.subfield.generator.pow(draw.random.usize(1..=powers))?;
            x = x.add(&power.mul(&k.integer(draw.random.i64(-bound..=bound)))?)?;
        }
        Ok(x)
    }

    pub fn nonzero(&self, draw: &mut Draw, bound: i64) -> Result<FieldElement> {
        let x = self.small(draw, bound)?;
        Ok(if x.is_zero() { self.field().one() } else { x })
    }

    /// An element c + c′·θⁱ of an extension, with c′ ≠ 0. It lies outside the centre.
    pub fn above(&self, draw: &mut Draw, l: &CyclicExtension) -> Result<FieldElement> {
        let mut coefficients = vec![self.field().zero(); l.degree()];
        coefficients[0] = self.small(draw, 2)?;
        coefficients[draw.random.usize(1..l.degree())] = self.nonzero(draw, 1)?;
        l.field().element(&coefficients)
    }
}

/// The image of x under the automorphism that sends the generator to `image`.
pub fn evaluate(x: &FieldElement, image: &FieldElement) -> Result<FieldElement> {
    let field = image.field();
    let step = |sum: FieldElement, c| sum.mul(image)?.add(&field.embed(c)?);
    x.coefficients().iter().rev().try_fold(field.zero(), step)
}

#[test]
fn the_listed_facts_are_consistent() {
    super::with_catalogue(|all| {
        for centre in &all.centres {
            for degrees in &centre.local_degrees {
                assert_eq!(degrees.iter().sum::<u64>(), centre.degree() as u64);
            }
            for unit in centre.subfields.iter().flat_map(|s| &s.units) {
                assert_eq!(centre.norm(unit), Some(1), "{unit}");
            }
        }
    });
}
