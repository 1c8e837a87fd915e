//! Quaternion orders with their conjugates, principal ideals and roots, definite or not. Other
//! questions about them have no planted answer, and test `verify`'s second route against the solver.

use std::f64::consts::TAU;

use cycalg::arithmetic::{Ideal, Order};
use cycalg::{Algebra, Element, FieldElement, Map, QuaternionAlgebra, Result, Solver};
use num_traits::ToPrimitive;
use serde_json::{Value, json};

use crate::disguise::Writer;
use crate::draw::Draw;
use crate::plant::{Scalars, centre_of_degree};
use crate::question::{EITHER, Question};

struct Plant<'a> {
    scalars: &'a Scalars,
    writer: Writer<'a>,
    algebra: QuaternionAlgebra,
    order: Order,
}

pub fn question(draw: &mut Draw) -> Result<Question> {
    let largest = (draw.maps_up_to / 2).clamp(1, 4);
    let centre = centre_of_degree(draw, 1..=largest);
    let scalars = Scalars::with_odds(draw, centre, 0);
    let plant = Plant::new(draw, &scalars)?;
    let (line, answer) = match draw.random.u8(..10) {
        0..=2 => plant.principal(draw)?,
        3..=5 => plant.isomorphism(draw)?,
        6..=8 => plant.root(draw)?,
        _ => return plant.classes(draw),
    };
    Ok(Question {
        line,
        keys: json!({"answer": answer}),
        invariants: None,
    })
}

fn answer(is_planted: bool) -> Value {
    if is_planted {
        json!(true)
    } else {
        json!(EITHER)
    }
}

impl<'a> Plant<'a> {
    fn new(draw: &mut Draw, scalars: &'a Scalars) -> Result<Self> {
        let is_negative = draw.uses("order: negative parameters", 50);
        let mut parameter = || match is_negative {
            true => Ok(scalars.field().integer(-draw.random.i64(1..12))),
            false => scalars.nonzero(draw, 4),
        };
        let algebra = QuaternionAlgebra::new(parameter()?, parameter()?)?;
        // Any order serves, so the answers do not depend on this one's being maximal.
        let mut order = Order::new(
            &algebra,
            Solver::new().maximal_order(&algebra, &[])?.basis(),
        )?;
        let writer = Writer::new(draw, scalars)?;
        if draw.uses("order: not maximal", 60) {
            let m = algebra.scalar(&scalars.field().integer(*draw.pick(&[2, 2, 3, 4, 5, 6])))?;
            let mut generators = order.left_multiple(&m)?.basis();
            for _ in 0..draw.random.u8(..3).min(1) {
                generators.push(element(draw, &order, 3)?);
            }
            order = Order::new(&algebra, &generators)?;
        }
        Ok(Self {
            scalars,
            writer,
            algebra,
            order,
        })
    }

    fn generators(&self, lattice: &Ideal) -> Result<Value> {
        let written = |x: &Element| {
            x.coordinates()
                .iter()
                .map(|c| self.writer.scalar(c))
                .collect()
        };
        let all: Result<Vec<Vec<String>>> = lattice.basis().iter().map(written).collect();
        Ok(json!({"generators": all?}))
    }

    fn input(&self, draw: &mut Draw, h: &QuaternionAlgebra, order: &Order) -> Result<Value> {
        let keys = json!({"a": self.writer.scalar(h.a())?, "b": self.writer.scalar(h.b())?});
        let mut input = self.writer.input(draw, "form: quaternion", keys)?;
        input["order"] = self.generators(order)?;
        Ok(input)
    }

    /// An element whose norm is large, and seldom easy to factor.
    fn large(&self, draw: &mut Draw) -> Result<Element> {
        let bound = *draw.pick(&[3, 1000, 1 << 40]);
        element(draw, &self.order, bound)
    }

    /// A right ideal of small norm, which need not be principal, even locally.
    fn small_ideal(&self, draw: &mut Draw) -> Result<Ideal> {
        let p = self.scalars.field().integer(*draw.pick(&[2, 3, 5, 7]));
        let (p, mut ideal) = (self.algebra.scalar(&p)?, Ideal::clone(&self.order));
        for _ in 0..8 {
            if ideal == *self.order {
                ideal = self
                    .order
                    .right_ideal(&[p.clone(), element(draw, &self.order, 3)?])?;
            }
        }
        Ok(ideal)
    }

    fn principal(&self, draw: &mut Draw) -> Result<(Value, Value)> {
        let is_planted = !draw.uses("order: no answer is planted", 40);
        let small = if is_planted {
            Ideal::clone(&self.order)
        } else {
            self.small_ideal(draw)?
        };
        let mut ideal = small.left_multiple(&self.large(draw)?)?;
        let is_left = draw.uses("order: a left ideal", 30);
        if is_left {
            ideal = ideal.conjugate()?;
        }
        let mut input = self.input(draw, &self.algebra, &self.order)?;
        input["ideal"] = self.generators(&ideal)?;
        input["ideal"]["side"] = json!(if is_left { "left" } else { "right" });
        Ok((
            json!({"command": "principal", "inputs": [input]}),
            answer(is_planted),
        ))
    }

    /// The second algebra has j replaced by (c + i)·j.
    fn isomorphism(&self, draw: &mut Draw) -> Result<(Value, Value)> {
        let is_planted = !draw.uses("order: no answer is planted", 40);
        let other = if is_planted {
            self.order.clone()
        } else {
            self.small_ideal(draw)?.left_order()?
        };
        let (h, mut c) = (&self.algebra, self.scalars.small(draw, 3)?);
        if c.pow(2)? == *h.a() {
            c = self.scalars.field().zero();
        }
        let target = QuaternionAlgebra::new(h.a().clone(), h.b().mul(&c.pow(2)?.sub(h.a())?)?)?;
        let factor = target.scalar(&c)?.add(&target.i())?.inverse()?;
        let map = Map::new(h, vec![target.i(), factor.mul(&target.j())?])?;
        let moved = other.conjugated_by(&self.large(draw)?)?.mapped(&map)?;
        let inputs = [
            self.input(draw, h, &self.order)?,
            self.input(draw, &target, &moved)?,
        ];
        Ok((
            json!({"command": "iso", "inputs": inputs}),
            answer(is_planted),
        ))
    }

    fn root(&self, draw: &mut Draw) -> Result<(Value, Value)> {
        let (k, is_planted) = (
            self.scalars.field(),
            !draw.uses("order: no answer is planted", 50),
        );
        let reduced = Solver::new().maximal_order(&self.algebra, &[])?;
        loop {
            let f: Vec<FieldElement> = match is_planted {
                true => {
                    let mut x = combination(draw, &self.algebra, reduced.basis(), 1)?;
                    let step = x.clone();
                    while !self.order.contains(&x)? {
                        x = x.add(&step)?;
                    }
                    x.characteristic_polynomial()?.coefficients().to_vec()
                }
                false => vec![
                    k.integer(draw.random.i64(-10..40)),
                    k.integer(draw.random.i64(0..2)),
                    k.one(),
                ],
            };
            if cycalg::Field::with_root("root", &cycalg::Polynomial::new(k, &f)?).is_err() {
                continue;
            }
            let order = self.order.conjugated_by(&self.large(draw)?)?;
            let line = json!({
                "command": "embed",
                "inputs": [self.input(draw, &self.algebra, &order)?],
                "polynomial": self.writer.over_centre(&f, "root")?,
                "optimal": !is_planted && draw.chance(50),
            });
            return Ok((line, answer(is_planted)));
        }
    }

    /// Where the class set could be long, the question is another.
    fn classes(&self, draw: &mut Draw) -> Result<Question> {
        let maximal = Solver::new().maximal_order(&self.algebra, &[])?;
        let of_centre = maximal.determinant() / maximal.discriminant_norm().pow(2);
        let own = self.order.reduced_discriminant()?.norm().to_integer();
        // About the mass, if the order is definite. `of_centre` is the fourth power of its discriminant.
        let n = self.scalars.field().absolute_degree() as i32;
        let [of_centre, own] = [of_centre, own].map(|x| x.to_f64().unwrap_or(f64::INFINITY));
        let mass = 3.0 * own * of_centre.powf(0.375) / TAU.powi(2 * n);
        let (line, keys) = match mass <= if n == 1 { 400.0 } else { 30.0 } {
            true => {
                let input = self.input(draw, &self.algebra, &self.order)?;
                (json!({"command": "classes", "inputs": [input]}), json!({}))
            }
            false => {
                let (line, answer) = self.principal(draw)?;
                (line, json!({"answer": answer}))
            }
        };
        Ok(Question {
            line,
            keys,
            invariants: None,
        })
    }
}

fn combination(
    draw: &mut Draw,
    algebra: &Algebra,
    basis: &[Element],
    bound: i64,
) -> Result<Element> {
    basis.iter().try_fold(algebra.zero(), |sum, x| {
        sum.add(&x.scale(&algebra.centre().integer(draw.random.i64(-bound..=bound)))?)
    })
}

/// An element of the order that is invertible in the algebra.
fn element(draw: &mut Draw, order: &Order, bound: i64) -> Result<Element> {
    loop {
        let x = combination(draw, order.algebra(), &order.basis(), bound)?;
        if !x.reduced_norm()?.is_zero() {
            return Ok(x);
        }
    }
}
