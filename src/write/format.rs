//! The formats of a result.

/// A way to write a [`Report`](crate::format::Report).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For reading.
    Text,
    /// Indented JSON, which [`verify`](crate::format::verify()) can recheck.
    Json,
    /// The same JSON on one line.
    JsonLine,
    /// A script that checks the result in PARI/GP.
    Gp,
    /// A fragment for a paper that uses `amsmath` and `amssymb`.
    Latex,
    /// An input file with the algebra or module that `construct`, `convert` or `descend` made.
    Toml,
    /// A file that defines and checks the result of `module`, `descend` or `representations` in GAP.
    Gap,
    /// The graph of neighbours that `classes` found, for Graphviz.
    Dot,
}
