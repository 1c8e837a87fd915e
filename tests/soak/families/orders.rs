//! Tables of maximal orders in the quaternion algebra that ramifies at one large prime p and at the real
//! place. Their short elements have norms that are hard to factor.

use cycalg::{BigInt, Element, Field, Matrix, NumberField, QuaternionAlgebra, Result};
use num_traits::One;
use serde_json::{Value, json};

use crate::draw::Draw;
use crate::question::Question;

/// Primes c·2ᵉ − 1.
const PRIMES: [(u32, usize); 4] = [(1, 127), (5, 248), (65, 376), (27, 500)];

pub fn question(draw: &mut Draw) -> Result<Question> {
    let prime = |i: usize| (BigInt::from(PRIMES[i % 4].0) << PRIMES[i % 4].1) - 1;
    let (i, answer) = (draw.random.usize(..4), draw.chance(70));
    let (p, other): (BigInt, BigInt) = (prime(i), prime(i + usize::from(!answer)));
    let second = match draw.chance(50) {
        true => order(draw, &other)?,
        false => json!({"quaternion": {"a": "-1", "b": format!("-{other}")}}),
    };
    Ok(Question {
        line: json!({"command": "iso", "inputs": [order(draw, &p)?, second]}),
        keys: json!({"answer": answer}),
        invariants: None,
    })
}

/// Ibukiyama's order in (−p, −q), for a prime q = 3 mod 8 modulo which −p has a square root r. Its
/// basis is scrambled.
fn order(draw: &mut Draw, p: &BigInt) -> Result<Value> {
    draw.note("form: table");
    let (mut q, two) = (p / draw.random.u32(2..) / 8u8 * 8u8 + 3u8, BigInt::from(2));
    let r = loop {
        q += 8u8;
        if (3..200u8).any(|d| (&q % d) == BigInt::ZERO) || !two.modpow(&(&q - 1u8), &q).is_one() {
            continue;
        }
        let r = (&q - p % &q).modpow(&((&q + 1u8) / 4u8), &q);
        if (&r * &r + p) % &q == BigInt::ZERO {
            break r;
        }
    };
    let k: Field = NumberField::rationals().into();
    let algebra = QuaternionAlgebra::new(k.integer(-p), k.integer(-&q))?;
    let texts = ["1", "(1 + j)/2", "i*(1 + j)/2", &format!("({r} + i)*j/{q}")];
    let basis: Result<Vec<Element>> = texts.iter().map(|x| algebra.parse_element(x)).collect();
    let mut basis = basis?;
    for _ in 0..8 {
        let i = draw.random.usize(..4);
        let step = basis[(i + draw.random.usize(1..4)) % 4].scale(&k.integer(draw.nonzero(9)))?;
        basis[i] = basis[i].add(&step)?;
    }
    let columns = |all: &[Element]| {
        Matrix::from_columns(&k, 4, &Vec::from_iter(all.iter().map(Element::coordinates)))
    };
    let inverse = columns(&basis)?.inverse()?;
    let row = |x: &Element| -> Result<Value> {
        let products: Result<Vec<_>> = basis.iter().map(|y| x.mul(y)).collect();
        let products = inverse.mul(&columns(&products?)?)?.columns();
        let write = |product: &Vec<_>| Value::from_iter(product.iter().map(ToString::to_string));
        Ok(products.iter().map(write).collect())
    };
    Ok(json!({"table": {"products": basis.iter().map(row).collect::<Result<Value>>()?}}))
}
