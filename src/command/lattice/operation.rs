//! The operations, and what each takes beside the first lattice.

use crate::Result;
use crate::source::{Text, suggestion};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Basis,
    Sum,
    Product,
    Intersection,
    Conjugate,
    Inverse,
    LeftOrder,
    RightOrder,
    LeftMultiple,
    RightMultiple,
    Image,
    Norm,
    ReducedNorm,
    Discriminant,
    Index,
    Contains,
    Includes,
    Equal,
    Invertible,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    Nothing,
    Lattice,
    Element,
    Map,
}

/// An operation with its name, and its value or its claim in words, for the lattices I and J and
/// the element x.
pub(super) struct Entry {
    pub operation: Operation,
    pub name: &'static str,
    pub takes: Takes,
    pub words: &'static str,
}

macro_rules! entries {
    ($($operation:ident $name:literal $takes:ident $words:literal,)+) => {
        const ENTRIES: &[Entry] = &[$(Entry {
            operation: Operation::$operation,
            name: $name,
            takes: Takes::$takes,
            words: $words,
        }),+];
        pub(super) const NAMES: [&str; ENTRIES.len()] = [$($name),+];
    };
}

entries! {
    Basis "basis" Nothing "The lattice $I$",
    Sum "sum" Lattice "The sum $I + J$",
    Product "product" Lattice "The product $I*J$",
    Intersection "intersection" Lattice "The intersection of $I$ and $J$",
    Conjugate "conjugate" Nothing "The conjugate of $I$",
    Inverse "inverse" Nothing "The inverse of $I$",
    LeftOrder "left-order" Nothing "The left order of $I$",
    RightOrder "right-order" Nothing "The right order of $I$",
    LeftMultiple "left-multiple" Element "The product of the element and $I$",
    RightMultiple "right-multiple" Element "The product of $I$ and the element",
    Image "image" Map "The image of $I$ under the stored map",
    Norm "norm" Nothing "The index of $I$ in its right order",
    ReducedNorm "reduced-norm" Nothing "The reduced norm of $I$",
    Discriminant "discriminant" Nothing "The discriminant of $I$",
    Index "index" Lattice "The index of $J$ in $I$",
    Contains "contains" Element "the element lies in $I$",
    Includes "includes" Lattice "$J$ lies in $I$",
    Equal "equal" Lattice "$I$ and $J$ are equal",
    Invertible "invertible" Nothing "$I$ is invertible",
}

impl Entry {
    pub(super) fn named(text: &Text) -> Result<&'static Self> {
        let found = ENTRIES.iter().find(|own| own.name == text.as_str());
        let advice = || suggestion(text.as_str(), &NAMES);
        found.map_or_else(
            || text.refuse(format!("unknown operation: {}", advice())),
            Ok,
        )
    }
}
