//! The families of questions. A new one is a file here and a row of [`FAMILIES`].

mod abelian;
mod bicyclic;
mod cyclotomic;
mod finite;
mod kummer;
mod large_centres;
mod large_conductors;
mod large_fields;
mod lattices;
mod modules;
mod orders;
mod products;
mod signs;
mod subfields;
mod symbols;
mod two_fields;

use cycalg::Result;

use crate::draw::Draw;
use crate::question::Question;

pub struct Family {
    pub name: &'static str,
    /// Its shares of the light questions and of the heavy ones.
    light: u32,
    heavy: u32,
    pub question: fn(&mut Draw) -> Result<Question>,
}

#[rustfmt::skip]
pub const FAMILIES: &[Family] = &[
    Family { name: "abelian",       light: 52, heavy: 38, question: abelian::question },
    Family { name: "signs",         light: 0,  heavy: 20, question: signs::question },
    Family { name: "two-fields",    light: 20, heavy: 8,  question: two_fields::question },
    Family { name: "kummer",        light: 3,  heavy: 16, question: kummer::question },
    Family { name: "bicyclic",      light: 1,  heavy: 3,  question: bicyclic::question },
    Family { name: "finite",        light: 24, heavy: 9,  question: finite::question },
    Family { name: "large-centres", light: 0,  heavy: 6,  question: large_centres::question },
    Family { name: "products",      light: 4,  heavy: 5,  question: products::question },
    Family { name: "modules",       light: 4,  heavy: 4,  question: modules::question },
    Family { name: "symbols",       light: 0,  heavy: 4,  question: symbols::question },
    Family { name: "subfields",     light: 0,  heavy: 4,  question: subfields::question },
    Family { name: "cyclotomic",    light: 0,  heavy: 3,  question: cyclotomic::question },
    Family { name: "orders",        light: 0,  heavy: 2,  question: orders::question },
    Family { name: "lattices",      light: 0,  heavy: 8,  question: lattices::question },
    Family { name: "large-fields",  light: 0,  heavy: 3,  question: large_fields::question },
    Family { name: "large-conductors", light: 0, heavy: 1, question: large_conductors::question },
];

pub fn choose(draw: &mut Draw) -> &'static Family {
    let share: fn(&Family) -> u32 = if draw.is_heavy {
        |family| family.heavy
    } else {
        |family| family.light
    };
    draw.weighted(FAMILIES, share)
}
