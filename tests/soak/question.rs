//! A line for `cycalg batch`, and what its result must say.

use serde_json::{Value, json};

/// As the planted `answer`, it allows a yes and a no.
pub const EITHER: &str = "either";

pub struct Question {
    pub line: Value,
    /// Keys that the result must have, with these values. `factors` holds only their [`shapes`],
    /// and `blocks` what [`blocks`] gives.
    pub keys: Value,
    /// The ramified places, where all are known.
    pub invariants: Option<Vec<Ramified>>,
}

/// A place is told by the prime below it, or by the value there of the centre's generator.
#[derive(Debug)]
pub enum Ramified {
    Finite { prime: u64, invariant: String },
    Real(f64),
}

impl Ramified {
    fn is(&self, entry: &Value) -> bool {
        match self {
            Self::Finite { prime, invariant } => {
                entry["prime"] == *prime && entry["invariant"] == **invariant
            }
            Self::Real(value) => {
                let found = entry["real"].as_str().and_then(|x| x.parse::<f64>().ok());
                let is_near = |x: f64| (x - value).abs() <= 1e-6 * (1.0 + value.abs());
                found.is_some_and(is_near) && entry["invariant"] == "1/2"
            }
        }
    }
}

impl Question {
    /// The command, with the planted answer and whether a map is left out.
    pub fn kind(&self) -> String {
        let command = self.line["command"].as_str().unwrap_or_default();
        let decide = self.line.get("decide").map_or("", |_| " --decide");
        match self.keys["answer"].as_bool() {
            Some(true) => format!("{command}{decide}: yes"),
            Some(false) => format!("{command}{decide}: no"),
            None => command.to_owned(),
        }
    }

    /// Overrides the choice of `--decide` for a planted yes.
    pub fn with_map(mut self, is_wanted: bool) -> Self {
        if let (true, Some(line)) = (self.keys["answer"] == true, self.line.as_object_mut()) {
            match is_wanted {
                true => line.remove("decide"),
                false => line.insert("decide".into(), true.into()),
            };
        }
        self
    }

    /// Compares a result with what was planted.
    pub fn judge(&self, result: &Value) -> Result<(), String> {
        let is_open = self.keys["answer"] == EITHER;
        let answer = &if is_open { result } else { &self.keys }["answer"];
        let status = json!(if answer == false { "no" } else { "yes" });
        let keys = self
            .keys
            .as_object()
            .filter(|_| !is_open)
            .into_iter()
            .flatten();
        let (shapes, blocks) = (shapes(result), blocks(result));
        let keys = keys.map(|(key, planted)| match key.as_str() {
            "factors" => ("factors", &shapes, planted),
            "blocks" => ("blocks", &blocks, planted),
            key => (key, &result[key], planted),
        });
        for (key, found, planted) in keys.chain([("status", &result["batch"]["status"], &status)]) {
            if found != planted {
                return Err(format!("`{key}` is {found}, but {planted} was planted"));
            }
        }
        match &self.invariants {
            Some(planted) if !are_listed(planted, &result["invariants"]) => Err(format!(
                "`invariants` is {}, but {planted:?} was planted",
                result["invariants"]
            )),
            _ => Ok(()),
        }
    }
}

/// For each factor Mᵣ(D) the degree of its centre, r, the degree of D and the sorted invariants.
fn shapes(result: &Value) -> Value {
    let shape = |factor: &Value| {
        let field = factor["division"]["field"].as_str().unwrap_or_default();
        let leading = field
            .split(' ')
            .next()
            .and_then(|term| term.split('^').nth(1));
        let places = factor["invariants"].as_array().into_iter().flatten();
        let places = places.map(|x| {
            (
                x["prime"].as_u64().unwrap_or(0),
                x["invariant"].as_str().unwrap_or_default().to_owned(),
            )
        });
        let mut places: Vec<_> = places.collect();
        places.sort();
        let degree: usize = leading.map_or(1, |n| n.parse().unwrap_or(0));
        (
            degree,
            factor["size"].as_u64(),
            factor["index"].as_u64(),
            places,
        )
    };
    let mut all: Vec<_> = result["factors"]
        .as_array()
        .into_iter()
        .flatten()
        .map(shape)
        .collect();
    all.sort();
    json!(all)
}

/// For each block its dimension, the degrees of the centre and of the division algebra of its
/// endomorphisms, and how often it occurs.
fn blocks(result: &Value) -> Value {
    let shape = |block: &Value| {
        let ring = &block["endomorphisms"];
        let count = block["isomorphic"].as_array().map(|all| all.len() as u64);
        [
            block["dimension"].as_u64(),
            ring["centre_degree"].as_u64(),
            ring["index"].as_u64(),
            count,
        ]
    };
    let mut all: Vec<_> = result["blocks"]
        .as_array()
        .into_iter()
        .flatten()
        .map(shape)
        .collect();
    all.sort_unstable();
    json!(all)
}

fn are_listed(planted: &[Ramified], list: &Value) -> bool {
    let mut left: Vec<_> = list.as_array().into_iter().flatten().collect();
    let mut strike = |place: &Ramified| {
        let position = left.iter().position(|entry| place.is(entry));
        position.map(|i| left.swap_remove(i)).is_some()
    };
    planted.iter().all(&mut strike) && left.is_empty()
}

#[test]
fn a_result_must_say_exactly_what_was_planted() {
    let question = Question {
        line: json!({"command": "info"}),
        keys: json!({"index": 2}),
        invariants: Some(vec![
            Ramified::Finite {
                prime: 2,
                invariant: "1/2".into(),
            },
            Ramified::Real(-1.5),
        ]),
    };
    let right = r#"{"batch": {"status": "yes"}, "index": 2, "invariants": [
        {"real": "-1.50000000", "invariant": "1/2"}, {"prime": 2, "invariant": "1/2"}]}"#;
    let judge = |text: &str| question.judge(&serde_json::from_str(text).unwrap());
    assert_eq!(judge(right), Ok(()));
    for (old, new) in [
        ("yes", "no"),
        (r#""index": 2"#, r#""index": 1"#),
        ("-1.5", "1.5"),
        (r#""prime": 2"#, r#""prime": 3"#),
        (r#""1/2"}]"#, r#""1/4"}]"#),
        ("}]", r#"}, {"prime": 2, "invariant": "1/2"}]"#),
    ] {
        assert!(judge(&right.replace(old, new)).is_err(), "{new}");
    }
}
