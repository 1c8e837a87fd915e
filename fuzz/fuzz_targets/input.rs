//! Any bytes are refused as bad input, or give an input that survives the trip through JSON and
//! is then an algebra or again bad input.

#![no_main]

use cycalg::format::{Input, Question};
use cycalg::{Error, Result};

fn read(bytes: &[u8]) -> Result<()> {
    let input = Input::from_reader("fuzz.toml", bytes)?;
    let json = Question::new("info", vec![input.clone()], &[])?.to_json();
    assert_eq!(Question::from_json(&json).unwrap().to_json(), json);
    input.algebra().map(drop)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = read(bytes) {
        let message = error.to_string();
        assert!(
            error.is_bad_input() || matches!(error, Error::Unsupported(_)),
            "{message}"
        );
    }
});
