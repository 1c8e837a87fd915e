//! `eval`: the value of an expression in an algebra, and its image under a stored map.

use super::isomorphism::Problem;
use super::parameter::{ALGEBRA, Spelling, required, stored_result};
use super::stored::Stored;
use super::stored_map::stored_map;
use super::{Command, Outcome, Reads, Request};
use crate::syntax::expression::Expression;
use crate::syntax::json::{Value, json};
use crate::write::{Line, Page, Script, gp, json, unused_name};
use crate::{Assumptions, Element, Error, FieldElement, Map, Polynomial, Result, Solver};

pub(super) const COMMAND: Command = Command {
    about: "Calculate with elements of A, or apply a stored map",
    usage: Some(
        "cycalg eval [OPTIONS] <A> <EXPR>\n       cycalg eval [OPTIONS] --map <RESULT> [A] <EXPR>",
    ),
    inputs: &[ALGEBRA.optional()],
    parameters: &[
        required("expression", "EXPR")
            .help("The expression, given as an option")
            .spelled(Spelling::NamedOrLast(
                "An expression in the generators of A",
            )),
        stored_result().help("A JSON result whose map is applied to the value"),
    ],
    examples: &[
        r#"eval "(-1,-3)" "(1 + i + j)^-1""#,
        r#"eval --map=result.json "theta*v""#,
    ],
    reads: Reads::Elements,
    ..Command::new("eval", answer, verify)
};

struct Evaluation {
    expression: Expression,
    value: Element,
    inverse: Option<Element>,
    norm: FieldElement,
    trace: FieldElement,
    polynomial: Polynomial,
    image: Option<(Element, Problem, Map)>,
}

impl Evaluation {
    fn new(question: &Request, solver: &Solver) -> Result<Self> {
        let mut map = stored_map(question, solver)?;
        let algebra = match (question.inputs.first(), &map) {
            (Some(input), _) => input.algebra()?,
            (None, Some((problem, _))) => problem.given.clone(),
            (None, None) => {
                return Err(Error::Invalid(
                    "`eval` needs an algebra, or a stored result as `map`".into(),
                ));
            }
        };
        if let Some((problem, _)) = &mut map {
            if problem.given != algebra {
                let message = format!(
                    "the stored map starts from {}, not from this algebra {algebra}",
                    problem.given
                );
                return Err(Error::Invalid(message));
            }
            problem.given = algebra.clone();
        }
        let text = question.arguments.required("expression")?;
        let value = text.value(&algebra)?;
        let image =
            map.map(|(problem, map)| Ok::<_, Error>((problem.apply(&map, &value)?, problem, map)));
        Ok(Self {
            expression: text.parse()?,
            inverse: value.checked_inverse()?,
            norm: value.reduced_norm()?,
            trace: value.reduced_trace()?,
            polynomial: value.characteristic_polynomial()?,
            image: image.transpose()?,
            value,
        })
    }

    fn variable(&self) -> String {
        unused_name(self.value.algebra(), "X")
    }
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    Ok(Box::new(Evaluation::new(question, solver)?))
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    stored.expect(&Evaluation::new(question, solver)?.json()?)?;
    Ok(Assumptions::default())
}

impl Outcome for Evaluation {
    fn json(&self) -> Result<Value> {
        let own = json!({
            "value": json::element(&self.value),
            "inverse": self.inverse.as_ref().map(json::element),
            "reduced_norm": self.norm.to_string(),
            "reduced_trace": self.trace.to_string(),
            "characteristic_polynomial": self.polynomial.text(&self.variable()),
        });
        let image = |(image, ..): &(Element, _, _)| json!({"image": json::element(image)});
        Ok(json::merged([own, self.image.as_ref().map(image).into()]))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let x = unused_name(self.value.algebra(), "x");
        page.algebra("A", self.value.algebra())?;
        if let Some((_, problem, _)) = &self.image
            && problem.has_second_algebra()
        {
            page.algebra("B", &problem.target)?;
        }
        page.begin("The value of the expression is");
        let inverse = (self.inverse.as_ref()).map(|y| Line::equals(format!("{x}^-1"), y));
        page.show([Line::equals(&x, &self.value)].into_iter().chain(inverse));
        if self.inverse.is_none() {
            page.say("It has no inverse.");
        }
        page.say("Its reduced norm, trace and characteristic polynomial are");
        page.show([
            Line::equals(format!("Nrd({x})"), &self.norm),
            Line::equals(format!("Trd({x})"), &self.trace),
            Line::equals(format!("Prd({x})"), self.polynomial.text(&self.variable())),
        ]);
        if let Some((image, ..)) = &self.image {
            page.say("Under the stored map,");
            page.show([Line::maps(x, image)]);
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        let algebra = self.value.algebra();
        let (k, n) = (gp::centre("A", algebra.centre()), algebra.degree());
        match &self.image {
            Some((_, problem, map)) => problem.script(script, Some(map))?,
            None => script.algebra("A", algebra)?,
        }
        script.comment("The expression, its value, and the reduced characteristic polynomial.");
        let typed = gp::expression("A", &self.expression);
        script.function("typed", "A", algebra, &typed);
        script.define("value", Script::element("A", &self.value));
        script.check(
            "the value",
            format!("typed({k}, generators_A) - value == 0"),
        );
        if let Some(inverse) = &self.inverse {
            script.define("inverse", Script::element("A", inverse));
            script.check("the inverse", "value * inverse == one_A");
        }
        script.define("x3", "varhigher(\"x3\")");
        script.define(&format!("A_{}", self.variable()), "x3");
        let polynomial = self.polynomial.text(&self.variable());
        script.define("reduced", gp::scalar("A", &polynomial));
        script.check(
            "the characteristic polynomial",
            format!("charpoly(value, x3, 3) == reduced^(#value / {n})"),
        );
        let [norm, trace] = [&self.norm, &self.trace].map(|x| gp::formula("A", x));
        script.check(
            "the norm and the trace",
            format!(
                "[(-1)^{n} * polcoef(reduced, 0), -polcoef(reduced, {n} - 1)] == [{norm}, {trace}]"
            ),
        );
        if let Some((image, problem, _)) = &self.image {
            script.define("mapped", Script::element(problem.target_label(), image));
            script.check("the image", "typed(chi_centre, chi) - mapped == 0");
        }
        Ok(())
    }
}
