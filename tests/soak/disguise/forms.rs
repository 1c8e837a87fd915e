//! Writes an algebra as an input, in a random form and on random generators of its fields.

use cycalg::{
    Algebra, CyclicAlgebra, CyclicExtension, Element, FieldElement, QuaternionAlgebra, Result,
};
use serde_json::{Value, json};

use super::generator::Generator;
use super::symbol::{disguised, quaternion_pair};
use super::table::Scrambled;
use crate::draw::Draw;
use crate::plant::{Scalars, Symbol, evaluate};

/// The name of the centre's generator.
const NAME: &str = "alpha";

#[derive(Clone)]
pub struct Writer<'a> {
    scalars: &'a Scalars,
    pub centre: Generator,
}

impl<'a> Writer<'a> {
    pub fn new(draw: &mut Draw, scalars: &'a Scalars) -> Result<Self> {
        let (k, degree) = (scalars.field(), scalars.centre.degree());
        let mut beta = k.generator();
        // In a high degree, a random generator brings an index that is too hard to factor.
        if (2..=12).contains(&degree) && draw.chance(25) {
            beta = beta
                .mul(&k.integer(draw.nonzero(2)))?
                .add(&scalars.small(draw, 1)?)?;
        }
        let denominator = k.integer(draw.random.u8(2..=6));
        let is_monic = degree == 1 || denominator.is_zero() || draw.chance(85);
        if !is_monic {
            beta = beta.div(&denominator)?;
        }
        let mut centre = generator(draw, beta, "disguise: another polynomial for K")?;
        if !is_monic {
            draw.note("disguise: non-monic polynomial for K");
            centre.scale_polynomial(&denominator.coefficients()[0].pow(degree)?)?;
        }
        Ok(Self { scalars, centre })
    }

    pub fn scalar(&self, x: &FieldElement) -> Result<String> {
        polynomial(&self.centre.express(x)?, NAME, |c| Ok(c.to_string()))
    }

    pub fn norm_equation(&self, draw: &mut Draw, symbol: &Symbol) -> Result<Value> {
        let symbol = disguised(draw, self.scalars, symbol)?;
        let [polynomial, sigma] = self.extension(draw, &symbol.extension, "theta")?;
        let mut keys = json!({"polynomial": polynomial, "value": self.scalar(&symbol.a)?});
        if draw.chance(50) {
            keys["sigma"] = sigma.into();
        }
        self.input(draw, "form: norm", keys)
    }

    pub fn algebra(&self, draw: &mut Draw, factors: &[Symbol]) -> Result<Value> {
        let [plain] = factors else {
            return self.bicyclic(draw, factors);
        };
        let (k, n) = (self.scalars.field(), plain.extension.degree());
        let as_table = draw.chance(match n * k.absolute_degree() {
            2 => draw.by_load(12, 30),
            3 | 4 => draw.by_load(6, 30) / n as u32,
            5..=8 if n < 5 => draw.by_load(0, 3),
            _ => 0,
        });
        // A table needs a maximal order, whose cost grows quickly with the constants.
        let symbol = match as_table && (n * k.absolute_degree() > 4 || n > 2 || draw.chance(50)) {
            true => plain.clone(),
            false => disguised(draw, self.scalars, plain)?,
        };
        if n == 2 && *k.characteristic() != 2.into() && draw.chance(60) {
            let [a, b] = quaternion_pair(draw, self.scalars, &symbol)?;
            if as_table {
                return self.table(draw, &*QuaternionAlgebra::new(a, b)?, None);
            }
            return self.input(
                draw,
                "form: quaternion",
                json!({"a": self.scalar(&a)?, "b": self.scalar(&b)?}),
            );
        }
        if as_table {
            let algebra = CyclicAlgebra::new(&symbol.extension, symbol.a)?;
            let theta = draw.chance(50).then(|| algebra.generators().swap_remove(0));
            return self.table(draw, &algebra, theta);
        }
        let [polynomial, sigma] = self.extension(draw, &symbol.extension, "theta")?;
        let keys = json!({"polynomial": polynomial, "sigma": sigma, "a": self.scalar(&symbol.a)?});
        self.input(draw, "form: cyclic", keys)
    }

    fn table(
        &self,
        draw: &mut Draw,
        algebra: &Algebra,
        subfield: Option<Element>,
    ) -> Result<Value> {
        let scrambled = Scrambled::new(draw, self.scalars, algebra)?;
        let write = |x: &Element| -> Result<Value> {
            scrambled
                .coordinates(x)?
                .iter()
                .map(|c| self.scalar(c))
                .collect()
        };
        if subfield.is_none() && draw.chance(40) {
            // The generators act on the scrambled basis from the left.
            let matrix = |g: &Element| -> Result<Value> {
                let columns = scrambled.basis.iter().map(|y| write(&g.mul(y)?));
                let columns: Vec<Value> = columns.collect::<Result<_>>()?;
                let row = |i| {
                    columns
                        .iter()
                        .map(|column| column[i].clone())
                        .collect::<Value>()
                };
                Ok((0..columns.len()).map(row).collect())
            };
            let generators: Value = algebra
                .generators()
                .iter()
                .map(matrix)
                .collect::<Result<_>>()?;
            return self.input(draw, "form: matrices", json!({"generators": generators}));
        }
        let row = |x: &Element| -> Result<Value> {
            scrambled.basis.iter().map(|y| write(&x.mul(y)?)).collect()
        };
        let mut keys =
            json!({"products": scrambled.basis.iter().map(row).collect::<Result<Value>>()?});
        draw.note("disguise: scrambled table");
        if let Some(theta) = subfield {
            keys["subfield"] = write(&theta)?;
        } else {
            draw.note("disguise: no subfield");
        }
        self.input(draw, "form: table", keys)
    }

    /// The tensor product has u = 1. Then z₁ becomes x·z₁ for x = θ₁ + θ₂ + c, which multiplies u by
    /// σ₂(x)/x and b₁ by the norm of x.
    fn bicyclic(&self, draw: &mut Draw, factors: &[Symbol]) -> Result<Value> {
        let is_twisted = draw.uses("disguise: another z1", 60);
        // Two wild places above one prime need a maximal order too.
        let is_costly = is_twisted && self.scalars.centre.degree() > 1;
        let mut factor = |i: usize| match is_costly {
            true => Ok(factors[i].clone()),
            false => disguised(draw, self.scalars, &factors[i]),
        };
        let (first, second) = (factor(0)?, factor(1)?);
        let (l, m) = (&first.extension, &second.extension);
        let write = |x: &FieldElement, name| self.over_centre(&x.coefficients(), name);
        let (mut u, mut b1) = ("1".to_owned(), self.scalar(&first.a)?);
        if is_twisted {
            let c = draw.random.u8(..3);
            u = format!(
                "(t1 + {} + {c})/(t1 + t2 + {c})",
                write(m.sigma().image(), "t2")?
            );
            for i in 0..l.degree() as i64 {
                let conjugate = write(&l.apply(i, &l.field().generator())?, "t1")?;
                b1 = format!("({b1})*({conjugate} + t2 + {c})");
            }
        }
        let keys = json!({
            "polynomial1": self.over_centre(l.polynomial().coefficients(), "t1")?,
            "sigma1": write(l.sigma().image(), "t1")?,
            "polynomial2": self.over_centre(m.polynomial().coefficients(), "t2")?,
            "sigma2": write(m.sigma().image(), "t2")?,
            "u": u,
            "b1": b1,
            "b2": self.scalar(&second.a)?,
        });
        self.input(draw, "form: bicyclic", keys)
    }

    /// A polynomial for L, and the image of its root under σ.
    fn extension(&self, draw: &mut Draw, l: &CyclicExtension, name: &str) -> Result<[String; 2]> {
        let mut beta = l.field().generator();
        // A random generator brings an index, which the product must factor.
        if l.degree().pow(2) * self.scalars.centre.degree() <= 36 && draw.chance(30) {
            beta = self.scalars.above(draw, l)?;
        }
        if self.scalars.has_units() && draw.uses("disguise: root times a power of a unit", 10) {
            beta = beta.mul(
                &l.field()
                    .embed(&self.scalars.unit(draw)?.pow(draw.nonzero(40))?)?,
            )?;
        }
        let mut root = generator(draw, beta, "disguise: another polynomial for L")?;
        if draw.uses("disguise: non-monic polynomial for L", 20) {
            let factor = self.scalars.nonzero(draw, 3)?;
            let beta = root.element.div(&l.field().embed(&factor)?)?;
            root = generator(draw, beta, "disguise: another polynomial for L")?;
            root.scale_polynomial(&factor.pow(l.degree())?)?;
        }
        let image = root.express(&evaluate(&root.element, l.sigma().image())?)?;
        Ok([
            self.over_centre(&root.polynomial, name)?,
            self.over_centre(&image, name)?,
        ])
    }

    pub fn over_centre(&self, coefficients: &[FieldElement], name: &str) -> Result<String> {
        polynomial(coefficients, name, |c| self.scalar(c))
    }

    pub fn input(&self, draw: &mut Draw, form: &'static str, keys: Value) -> Result<Value> {
        draw.note(form);
        let (k, mut input) = (self.scalars.field(), json!({}));
        if k.is_finite() {
            input["characteristic"] = k.characteristic().to_string().into();
        }
        if k.absolute_degree() > 1 {
            input["field"] =
                polynomial(&self.centre.polynomial, NAME, |c| Ok(c.to_string()))?.into();
        }
        input[form.trim_start_matches("form: ")] = keys;
        Ok(input)
    }
}

/// The element if it generates its field, and otherwise the old generator.
fn generator(draw: &mut Draw, element: FieldElement, tag: &'static str) -> Result<Generator> {
    let old = element.field().generator();
    let found = match Generator::new(element)? {
        Some(found) => found,
        None => Generator::new(old.clone())?.expect("the old generator generates"),
    };
    if found.element != old {
        draw.note(tag);
    }
    Ok(found)
}

fn polynomial(
    coefficients: &[FieldElement],
    name: &str,
    write: impl Fn(&FieldElement) -> Result<String>,
) -> Result<String> {
    let term = |(i, c)| {
        Ok(if i == 0 {
            format!("({})", write(c)?)
        } else {
            format!("({})*{name}^{i}", write(c)?)
        })
    };
    let terms = coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero());
    let terms = terms.map(term).collect::<Result<Vec<_>>>()?;
    Ok(if terms.is_empty() {
        "0".into()
    } else {
        terms.join(" + ")
    })
}
