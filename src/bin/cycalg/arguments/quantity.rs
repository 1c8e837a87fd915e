//! Times, sizes and integers as values of options.

use std::time::Duration;

use cycalg::BigInt;

/// The program and PARI need nearly this much to start.
const LEAST_MEMORY: f64 = (16 << 20) as f64;

/// A value with its spelling for messages.
#[derive(Clone)]
pub struct Quantity<T> {
    pub value: T,
    pub text: String,
}

/// A positive number, and the unit after it in lower case.
fn number_and_unit(text: &str) -> Option<(f64, String)> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let unit = text.trim()[number.len()..].to_lowercase();
    let number: f64 = number.trim().parse().ok()?;
    (number > 0.0).then_some((number, unit))
}

pub fn time(text: &str) -> Result<Quantity<Duration>, &'static str> {
    const USAGE: &str = "write a positive time such as 30, 0.5s, 10m or 2h";
    let (number, unit) = number_and_unit(text).ok_or(USAGE)?;
    let (seconds, unit) = match unit.as_str() {
        "ms" => (0.001, "ms"),
        "" | "s" | "sec" => (1.0, "s"),
        "m" | "min" => (60.0, "min"),
        "h" => (3600.0, "h"),
        "d" => (86400.0, "d"),
        _ => return Err(USAGE),
    };
    Ok(Quantity {
        value: Duration::try_from_secs_f64(number * seconds).unwrap_or(Duration::MAX),
        text: format!("{number} {unit}"),
    })
}

/// A bare number counts bytes, as in GP. One that was meant as megabytes is too small to pass.
pub fn memory(text: &str) -> Result<Quantity<usize>, &'static str> {
    const USAGE: &str = "write a size of at least 16M with its unit, such as 500M or 4G";
    let (number, unit) = number_and_unit(text).ok_or(USAGE)?;
    let (power, unit) = match unit.as_str() {
        "" | "b" => (0, "bytes"),
        "k" | "kb" | "kib" => (1, "KiB"),
        "m" | "mb" | "mib" => (2, "MiB"),
        "g" | "gb" | "gib" => (3, "GiB"),
        "t" | "tb" | "tib" => (4, "TiB"),
        _ => return Err(USAGE),
    };
    let bytes = number * 1024f64.powi(power);
    let quantity = Quantity {
        value: bytes as usize,
        text: format!("{number} {unit}"),
    };
    (bytes >= LEAST_MEMORY).then_some(quantity).ok_or(USAGE)
}

/// An entry of a list of primes, which may be pasted with its brackets.
pub fn factor(text: &str) -> Result<BigInt, &'static str> {
    let factor = text.trim_matches([' ', '[', ']']).parse().ok();
    factor
        .filter(|factor| *factor > BigInt::from(1))
        .ok_or("write integers above 1 with commas between them, such as 101,65537")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_units() {
        for (text, milliseconds) in [
            ("30", 30_000),
            ("0.5s", 500),
            ("2 MIN", 120_000),
            ("7ms", 7),
        ] {
            assert_eq!(time(text).unwrap().value.as_millis(), milliseconds);
        }
        for text in ["", "0", "-1", "NaN", "inf", "1 year", "1:30"] {
            assert!(time(text).is_err(), "{text}");
        }
    }

    #[test]
    fn sizes_have_units() {
        for (text, bytes) in [
            ("500M", 500 << 20),
            ("1.5 GiB", 3 << 29),
            ("100000000", 100_000_000),
        ] {
            assert_eq!(memory(text).unwrap().value, bytes);
        }
        for text in ["", "500", "1M", "-4G", "4 gallons"] {
            assert!(memory(text).is_err(), "{text}");
        }
    }
}
