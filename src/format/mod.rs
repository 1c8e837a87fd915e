//! Reading expressions and files; writing results.
