//! Norms from Shanks's cubic extensions of random centres, where both discriminants are large.

use std::rc::Rc;

use cycalg::{CyclicExtension, Field, Matrix, NumberField, Result};

use crate::disguise::pose;
use crate::draw::Draw;
use crate::plant::{Centre, Claim, Command, Plant, Scalars, Symbol};
use crate::question::Question;

pub fn question(draw: &mut Draw) -> Result<Question> {
    Ok(pose(draw, &[Command::Norm], |draw, _| plant(draw))?.with_map(true))
}

fn plant(draw: &mut Draw) -> Result<Option<Plant>> {
    let [b, c, r, s] = [200, 3000, 30, 3000].map(|bound| draw.random.i64(bound / 2..bound));
    let sign = draw.pick(&["+", "-"]);
    // A polynomial that is reducible is drawn again.
    let Ok(k) = NumberField::parse(&format!("y^3 {sign} {b}*y + {c}")).map(Field::from) else {
        return Ok(None);
    };
    let t = format!("({r}*y^2 + {s})");
    let l = CyclicExtension::parse(
        &k,
        &format!("x^3 - {t}*x^2 - ({t} + 3)*x - 1"),
        "-1/(x + 1)",
    )?;
    // By reciprocity, an element that generates a prime and is 1 modulo the conductor is a norm.
    let mut c = 0;
    let a = loop {
        let a = k.parse_element(&format!("1 + 9*(y + {c})*({t}^2 + 3*{t} + 9)"))?;
        let column = |i: i32| Ok(a.mul(&k.generator().pow(i)?)?.coefficients());
        let columns = (0..3).map(column).collect::<Result<Vec<_>>>()?;
        let norm = Matrix::from_columns(&NumberField::rationals(), 3, &columns)?.determinant()?;
        let norm = norm.to_rational().unwrap();
        let (p, two) = (norm.numer().magnitude().clone(), 2u8.into());
        if p.bit(0) && num_bigint::BigUint::modpow(&two, &p, &p) == two {
            break a;
        }
        c += 1;
    };
    Ok(Some(Plant {
        scalars: Scalars::new(draw, Rc::new(Centre::bare(k))),
        algebra: vec![Symbol::new(&l, &a)],
        claim: Claim::Split(true),
    }))
}
