//! Norms from Shanks's cubic extensions of random centres, where both discriminants are large.

use std::rc::Rc;

use cycalg::{CyclicExtension, Field, NumberField, Result};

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
    // With fewer factors, the planted solution would be among the short elements of a maximal order.
    let (z, mut a) = (l.field().generator().add(&k.generator())?, k.one());
    for _ in 0..4 {
        a = a.mul(&l.norm(&z.add(&k.integer(draw.random.i64(-50..50)))?)?)?;
    }
    Ok(Some(Plant {
        scalars: Scalars::new(draw, Rc::new(Centre::bare(k))),
        algebra: vec![Symbol::new(&l, &a)],
        claim: Claim::Split(true),
    }))
}
