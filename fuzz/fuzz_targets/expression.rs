//! Any text is refused as bad input, or has a value that reads back from its printed form.

#![no_main]

use std::sync::LazyLock;

use cycalg::{Field, FiniteField};

/// A finite field keeps values small, so the time goes into the parser.
static FIELD: LazyLock<Field> = LazyLock::new(|| {
    let centre = FiniteField::parse(7, "alpha^2 + 1").unwrap();
    centre.parse_extension("theta^3 - 2").unwrap()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    match FIELD.parse_element(text) {
        Ok(value) => assert_eq!(FIELD.parse_element(&value.to_string()).unwrap(), value),
        Err(error) => assert!(error.is_bad_input(), "{error}"),
    }
});
