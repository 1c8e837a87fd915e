//! The writers. Text and LaTeX both render a [`Page`].

mod describe;
pub(super) mod json;
pub(super) mod latex;
mod page;
pub(super) mod text;

pub(super) use describe::{field_symbol, place_phrase};
pub(super) use page::{Line, Page};
