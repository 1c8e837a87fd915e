//! The writers. Text and LaTeX both render a [`Page`]; GP has its own [`Script`].

mod describe;
pub(super) mod gp;
pub(super) mod json;
pub(super) mod latex;
mod page;
pub(super) mod text;
pub(super) mod toml;

pub(super) use describe::{field_symbol, place_phrase, unused_name};
pub(super) use gp::Script;
pub(super) use page::{Line, Page};
