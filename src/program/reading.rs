//! The subject of a run as the text of an input file.

use std::collections::HashMap;
use std::rc::Rc;

use num_complex::Complex64;

use super::numbers::{Context, Domain, Scalar, Standard, Terms};
use super::refusal::refuse;
use super::subject::{Object, Plan, Subject};
use super::system::System;
use crate::field::{power_name, write_sum};
use crate::syntax::notation::complex_text;
use crate::{CyclicAlgebra, Field, FieldElement, Invariant, Place, Polynomial, Result, Solver};

/// A field as the keys of an input file give it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FieldKeys {
    /// From the bottom.
    pub polynomials: Vec<String>,
    pub characteristic: Option<String>,
    /// The values in C of as many generators as have one, from the bottom.
    pub embedding: Vec<String>,
}

/// What a program comes to.
#[derive(Debug)]
pub(crate) struct Reading {
    pub field: FieldKeys,
    /// Whether the program states that field. If not, it is only the field of the numbers in it.
    pub is_stated: bool,
    /// Each element with the place in the program that a fault in it points to.
    pub subject: Subject<(Rc<str>, usize)>,
    pub offset: usize,
    /// Where to point if the program also makes an order or an ideal, which it may be about.
    pub unread_lattice: Option<usize>,
}

impl Reading {
    /// Whether two systems read one question. One of them may know more of the field's embedding.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let (own, its) = (&self.field, &other.field);
        let is_one_field = own.polynomials == its.polynomials
            && own.characteristic == its.characteristic
            && (own.embedding == its.embedding
                || own.embedding.is_empty()
                || its.embedding.is_empty());
        let texts = |reading: &Self| reading.subject.map(|(text, _)| Ok(Rc::clone(text))).ok();
        self.is_stated == other.is_stated
            && (is_one_field || !self.is_stated)
            && texts(self) == texts(other)
    }
}

/// An element of one tower in another that differs in its names and in steps of degree 1.
fn renamed(x: &FieldElement, named: &Field) -> FieldElement {
    named.padded(x.flat())
}

/// The keys of a domain whose generators have the names of `named`. Each polynomial is the one that
/// the program gave, monic or not.
pub(super) fn field_keys(domain: &Rc<Domain>, named: &Field) -> Result<FieldKeys> {
    let mut steps = domain.steps();
    steps.retain(|step| step.field.degree() > 1);
    let mut polynomials = Vec::new();
    for (step, (name, monic)) in steps.iter().zip(named.steps()) {
        let given = step.step.as_ref().map_or(monic, |(_, f)| f);
        let base = monic.field();
        polynomials.push(given.map(base, |c| Ok(renamed(c, base)))?.text(name));
    }
    // Twelve digits of the larger part.
    let text = |z: Complex64| complex_text(z, (12.0 - z.norm().log10()).clamp(0.0, 300.0) as usize);
    let values = steps.iter().map_while(|step| step.value.map(text));
    Ok(FieldKeys {
        polynomials,
        characteristic: named
            .has_positive_characteristic()
            .then(|| named.characteristic().to_string()),
        embedding: values.collect(),
    })
}

fn cyclic_keys(l: &Field, sigma: &FieldElement, a: &FieldElement) -> Subject<(Rc<str>, usize)> {
    let polynomial = l.polynomial().zip(l.name()).map(|(f, name)| f.text(name));
    Subject::Cyclic([
        polynomial.unwrap_or_default(),
        renamed(sigma, l).to_string(),
        renamed(a, l.base()).to_string(),
    ])
}

fn constructed(
    k: &Field,
    degree: usize,
    finite: &[(crate::BigInt, FieldElement, Invariant)],
    real: &[Invariant],
) -> Result<CyclicAlgebra> {
    let mut local = Vec::new();
    for (p, generator, invariant) in finite {
        let place = k.finite_place(p.clone(), Some(&renamed(generator, k)))?;
        local.push((place, *invariant));
    }
    // PARI lists the real roots in increasing order too.
    let places = k.real_places()?.into_iter().map(Place::Real);
    local.extend(places.zip(real.iter().copied()));
    Solver::new().construct(k, degree, &local)
}

impl Context {
    pub(super) fn reading(&mut self, object: &Object) -> Result<Reading> {
        let q = Rc::clone(&self.rationals);
        let (k, offset) = (object.field.as_ref().unwrap_or(&q), object.offset);
        let subject = match &object.plan {
            Plan::Given(subject) => return self.written(subject, object),
            Plan::Cyclic { l, sigma, a } => cyclic_keys(&l.named()?, sigma, a),
            Plan::Invariants {
                degree,
                finite,
                real,
            } => {
                let algebra = constructed(&k.named()?, *degree, finite, real)?;
                let l = algebra.extension();
                cyclic_keys(l.field(), l.sigma().image(), algebra.a())
            }
        };
        Ok(Reading {
            unread_lattice: None,
            field: field_keys(k, &k.named()?)?,
            is_stated: true,
            subject,
            offset,
        })
    }

    /// The field of some elements where nothing else states one.
    fn own_field(&mut self, elements: &[&Scalar]) -> Result<Rc<Domain>> {
        let domain = self.common_of(elements.iter().copied())?;
        match self.system {
            _ if !domain.is_ambient => Ok(domain),
            System::Sage if domain.step.is_some() => Ok(domain),
            _ if elements.iter().all(|x| x.to_rational().is_some()) => {
                Ok(Rc::clone(&self.fractions))
            }
            _ if domain.standard == Standard::Integers => Ok(Rc::clone(&self.fractions)),
            _ => self.least(&domain, elements),
        }
    }

    fn written(&mut self, subject: &Subject<Scalar>, object: &Object) -> Result<Reading> {
        let domain = object
            .field
            .clone()
            .map_or_else(|| self.own_field(&subject.elements()), Ok)?;
        let is_stated = !domain.is_ambient || domain.field.has_positive_characteristic();
        let is_conic = matches!(subject, Subject::Conic { .. });
        // Every name must be claimed before the generators are named.
        let mut known: HashMap<*const (), Scalar> = HashMap::new();
        let subject = subject.map(|x| {
            let address = match x {
                Scalar::Word(_) => return Ok(x.clone()),
                Scalar::Element(own) => Rc::as_ptr(own).cast(),
                Scalar::Form(own) => Rc::as_ptr(own).cast(),
            };
            if let Some(value) = known.get(&address) {
                return Ok(value.clone());
            }
            let value = match x {
                Scalar::Form(_) if is_conic || domain.is_ambient || !is_stated => {
                    let kept: Vec<usize> = x.variables().into_iter().collect();
                    self.explain(x);
                    self.with_generators(x, &domain, &kept)?
                }
                _ => self.scalar_in(x, &domain)?,
            };
            known.insert(address, value.clone());
            Ok(value)
        })?;
        // Matrices keep GAP's `E(n)`, so that two inputs can meet in one cyclotomic field.
        let (named, field) = match (domain.standard, domain.field.polynomial(), &subject) {
            (Standard::Roots(n), Some(f), Subject::Matrices { .. }) if domain.is_ambient => (
                Field::quotient(&format!("E({n})"), f)?,
                FieldKeys::default(),
            ),
            _ => {
                let named = domain.named()?;
                (named.clone(), field_keys(&domain, &named)?)
            }
        };
        let is_affine = matches!(subject, Subject::Conic { is_affine, .. } if is_affine);
        let mut texts: HashMap<_, Rc<str>> = HashMap::new();
        let subject = subject.map(|x| {
            Ok(match x {
                Scalar::Word(n) => {
                    let known = texts.entry((std::ptr::null(), *n));
                    let text = known.or_insert_with(|| n.to_string().into());
                    (text.clone(), object.offset)
                }
                Scalar::Element(own) => {
                    let bits = own.1.flat().size_in_bits();
                    self.spend(bits / 64)?;
                    let text = texts
                        .entry((Rc::as_ptr(own), 0))
                        .or_insert_with(|| renamed(&own.1, &named).to_string().into());
                    (text.clone(), object.offset)
                }
                Scalar::Form(form) => {
                    let text = match (self.sum(&form.numerator, &named)?, &form.denominator) {
                        (top, Some(bottom)) => format!("({top})/({})", self.sum(bottom, &named)?),
                        (top, None) if is_affine => top + " = 0",
                        (top, None) => top,
                    };
                    let mut variables = x.variables().into_iter().filter(|_| !is_conic);
                    let first = variables.find_map(|i| self.variables[i].offset);
                    (text.into(), first.unwrap_or(object.offset))
                }
            })
        })?;
        // A matrix of GP has no ring: its entries only show a field.
        let is_shown = self.system == System::Gp
            && matches!(subject, Subject::Matrices { .. })
            && domain.field.has_characteristic_zero();
        Ok(Reading {
            unread_lattice: None,
            field,
            is_stated: is_stated && !is_shown,
            subject,
            offset: object.offset,
        })
    }

    fn sum(&mut self, terms: &Terms, named: &Field) -> Result<String> {
        let cost = |c: &FieldElement| 20 + c.flat().size_in_bits() / 64;
        self.spend(terms.0.values().map(cost).sum())?;
        let mut all = Vec::new();
        for (monomial, c) in terms.0.iter().rev() {
            let mut factors = Vec::new();
            for (variable, &exponent) in self.variables.iter().zip(monomial).filter(|x| *x.1 > 0) {
                if named.names().contains(&variable.name.as_str()) {
                    return refuse(format!(
                        "`{}` names both a variable and the generator of the field: rename one",
                        variable.name
                    ));
                }
                factors.push(power_name(&variable.name, exponent as usize));
            }
            all.push((renamed(c, named), factors.join("*")));
        }
        Ok(write_sum(all))
    }
}

/// A field that a program names, whose generator may still be given a name.
pub(crate) struct NamedField {
    pub(super) source: Source,
    /// The names that stand for its top generator; one if the program gave it.
    pub names: Vec<String>,
}

pub(super) enum Source {
    Field(Rc<Domain>),
    /// A polynomial over Q, which may be taken in any characteristic.
    Polynomial(Polynomial),
}

impl NamedField {
    /// The keys, where the top generator has this one of the [`names`](Self::names).
    pub(crate) fn keys(&self, name: &str) -> Result<FieldKeys> {
        match &self.source {
            Source::Field(domain) => {
                domain.naming.own.get_or_init(|| name.to_owned());
                field_keys(domain, &domain.named()?)
            }
            Source::Polynomial(f) => Ok(FieldKeys {
                polynomials: vec![f.text(name)],
                ..FieldKeys::default()
            }),
        }
    }

    /// Whether it is a number field, and not a finite field or a bare polynomial.
    pub(crate) fn is_number_field(&self) -> bool {
        matches!(&self.source, Source::Field(domain) if domain.field.has_characteristic_zero())
    }

    /// The n for which the generator is `E(n)`.
    pub(crate) fn level(&self) -> Option<usize> {
        match &self.source {
            Source::Field(domain) if matches!(domain.standard, Standard::Roots(3..)) => {
                domain.level()
            }
            _ => None,
        }
    }

    /// The p and d of a finite field whose generator is a root of the Conway polynomial.
    pub(crate) fn conway(&self) -> Option<(crate::BigInt, usize)> {
        match &self.source {
            Source::Field(domain) if domain.standard == Standard::Conway => Some((
                domain.field.characteristic().clone(),
                domain.field.absolute_degree(),
            )),
            _ => None,
        }
    }
}
