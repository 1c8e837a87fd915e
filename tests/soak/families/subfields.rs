//! Polynomials for `embed`, most of them not Galois. The algebra is (χ, q) for an inert prime q, so it
//! has index n at q and at the conductor, and ramifies nowhere else.

use cycalg::{CyclicAlgebra, FieldElement, Result};
use num_integer::Integer;
use serde_json::json;

use crate::disguise::Writer;
use crate::draw::Draw;
use crate::plant::{Character, Scalars, Symbol, centre_of_degree};
use crate::question::Question;

pub fn question(draw: &mut Draw) -> Result<Question> {
    let n = *draw.pick(&[3, 3, 3, 4, 4, 5]);
    let chi = Character::of_order(draw, n);
    // A centre whose degree is prime to n keeps the index.
    let centre = centre_of_degree(draw, 1..=if n == 3 { 2 } else { 1 });
    let (l, p) = (centre.extension(&chi)?.unwrap(), chi.ramified_prime());
    let mut primes = [2, 3, 5, 7, 11].into_iter();
    let q = primes.find(|&q| q != p && chi.at(q).gcd(&n) == 1).unwrap();
    let (scalars, n) = (Scalars::new(draw, centre), n as usize);
    let k = scalars.field();
    let trinomial = |constant: i64, linear: i64| -> Vec<FieldElement> {
        let all = [vec![constant, linear], vec![0; n - 2], vec![1]].concat();
        all.into_iter().map(|c| k.integer(c)).collect()
    };

    let (answer, sign, ramified) = (draw.chance(70), draw.nonzero(1), (p * q) as i64);
    let f = if !answer {
        // It is an Eisenstein polynomial at 17, and has the simple root 0 modulo q.
        trinomial(17 * q as i64 * sign, 17 * draw.nonzero(1))
    } else if n == 3 && k.absolute_degree() == 1 && draw.uses("disguise: no root is planted", 50) {
        // An Eisenstein polynomial at both primes has the local degree n there.
        trinomial(ramified * sign, ramified * draw.random.i64(-2..=2))
    } else {
        let algebra = CyclicAlgebra::new(&l, k.integer(q))?;
        let mut coefficients = vec![l.field().zero(); n];
        coefficients[0] = l.field().generator();
        coefficients[draw.random.usize(1..n)] =
            l.field().generator().add(&scalars.small(draw, 1)?)?;
        algebra
            .sum(&coefficients)?
            .characteristic_polynomial()?
            .coefficients()
            .to_vec()
    };

    let writer = Writer::new(draw, &scalars)?;
    // In a higher degree, a disguise would put the root beyond the short elements.
    let input = match n {
        3 => writer.algebra(draw, &[Symbol::new(&l, &k.integer(q))])?,
        _ => {
            let keys = json!({"polynomial": chi.polynomial, "sigma": chi.sigma, "a": q});
            writer.input(draw, "form: cyclic", keys)?
        }
    };
    Ok(Question {
        line: json!({"command": "embed", "inputs": [input], "polynomial": writer.over_centre(&f, "w")?}),
        keys: json!({"answer": answer}),
        invariants: None,
    })
}
