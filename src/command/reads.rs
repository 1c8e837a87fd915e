//! Which of the sections `[order]` and `[ideal]` a command reads.

/// An input with a section that its command does not read is refused.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reads {
    /// Neither.
    Algebra,
    Order,
    /// `[order]`, but only if the argument of this name is given.
    OrderWith(&'static str),
    OrderAndIdeal,
    /// Neither, but they may be there, since no answer about an element could depend on them.
    Elements,
}
