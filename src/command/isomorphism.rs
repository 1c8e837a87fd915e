//! `iso`, `split` and `extend`: three ways to ask for a map.

use super::comparison::{self, Verdict};
use super::parameter::{AUTOMORPHISM, DECIDE, optional, repeated};
use super::stored::Stored;
use super::{Command, Outcome, Reads, Request, Status, local_splitting};
use crate::field::Embedding;
use crate::input::identify::identification;
use crate::syntax::json::{Value, json};
use crate::write::{Line, Page, Script, field_symbol, json};
use crate::{
    Algebra, Assumptions, Automorphism, Element, FieldElement, Map, MatrixAlgebra, Result, Solver,
    form,
};

pub(super) const SPLIT: Command = Command {
    about: "Decide whether A is a matrix algebra over K, and give the matrices",
    parameters: &[
        optional("at", "PLACE").help(
            "Split at one place only: 7, (7,alpha-2), real, \"real -1.41\" or \"complex 0.66+0.56*I\"",
        ),
        optional("precision", "K").help(
            "With --at: the power of the prime [default: 1], or the decimal places [default: 20]",
        ),
        repeated("element", "EXPR").help("With --at: one for each element whose image is wanted"),
        DECIDE,
    ],
    examples: &[
        r#"split "(3,-2)""#,
        "split a.toml --format=gp",
        r#"split "(-1,-11)" --at=2 --precision=10"#,
        r#"split "(3,-1)" --at=real --element="2 + i""#,
    ],
    has_verdict: true,
    reads: Reads::OrderWith("at"),
    ..Command::new("split", split, verify_split)
};

pub(super) const EXTEND: Command = Command {
    about: "Decide whether an automorphism of K extends to A, and give an extension",
    parameters: &[AUTOMORPHISM, DECIDE],
    examples: &[r#"extend paper.toml --automorphism="-alpha^2 - alpha + 1""#],
    has_verdict: true,
    ..Command::new("extend", answer, verify)
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Isomorphism,
    Splitting,
    Extension,
}

/// The question whether there is a map from `given` to `target`.
pub(super) struct Problem {
    kind: Kind,
    /// The first algebra, as its file has it.
    pub given: Algebra,
    /// From the centre of `given` to that of `target`, if `--identify` or the files call for one.
    pub identification: Option<Embedding>,
    /// `given`, over the centre of `target`.
    pub source: Algebra,
    /// The action of the map on that centre.
    pub phi: Automorphism,
    pub target: Algebra,
}

impl Problem {
    pub fn new(question: &Request) -> Result<Self> {
        let (given, ground) = question.algebra_and_ground()?;
        let k = given.centre();
        if let Some(image) = question.arguments.optional("automorphism") {
            return Ok(Self::extension(&given, image.automorphism(k)?));
        }
        let (kind, target, identification) = match question.inputs.get(1) {
            Some(second) => {
                let (its, image) = (second.0.ground()?, question.arguments.optional("identify"));
                let target = second.0.algebra_over(&its)?;
                let iota = identification([&ground, &its], &second.0, image.as_ref())?;
                (Kind::Isomorphism, target, iota)
            }
            None => {
                let matrices = MatrixAlgebra::new(k, given.degree())?;
                (Kind::Splitting, matrices.into(), None)
            }
        };
        let source = match &identification {
            Some(iota) => form::writer(&given)?.transported(iota)?,
            None => given.clone(),
        };
        let phi = Automorphism::identity(source.centre());
        Ok(Self {
            kind,
            given,
            identification,
            source,
            phi,
            target,
        })
    }

    /// For two algebras over one centre.
    pub fn isomorphism(source: Algebra, target: Algebra) -> Self {
        let identity = Automorphism::identity(source.centre());
        Self {
            kind: Kind::Isomorphism,
            target,
            ..Self::extension(&source, identity)
        }
    }

    pub fn extension(algebra: &Algebra, phi: Automorphism) -> Self {
        let [given, source, target] = std::array::from_fn(|_| algebra.clone());
        Self {
            kind: Kind::Extension,
            given,
            identification: None,
            source,
            phi,
            target,
        }
    }

    /// The map under the key `map`, checked by its relations.
    pub fn stored_map(&self, stored: &Stored) -> Result<Map> {
        let (claim, names) = (stored.get("map")?, self.given.written_names());
        claim.map(&names, &self.source, &self.phi, &self.target)
    }

    /// Rechecks the keys that [`Solved::json`] wrote in `stored`, a part of the result `top`.
    pub fn recheck(
        &self,
        top: &Stored,
        stored: &Stored,
        decide: bool,
        solver: &Solver,
    ) -> Result<Assumptions> {
        if stored.get("answer")?.boolean()? && !decide {
            return self.stored_map(stored).map(|_| Assumptions::default());
        }
        let twisted = self.source.twist(&self.phi)?;
        comparison::recheck(top, stored, [&twisted, &self.target], solver)
    }

    /// The images in the target's own names: equal algebras may name their generators differently.
    fn images(&self, map: &Map) -> Vec<Element> {
        let renamed = |x: &Element| Element::new(&self.target, x.flat().clone());
        map.written_images().iter().map(renamed).collect()
    }

    /// The image of an element of `given`.
    pub fn apply(&self, map: &Map, x: &Element) -> Result<Element> {
        let flat = match &self.identification {
            Some(iota) => iota.apply_flat(x.flat())?,
            None => x.flat().clone(),
        };
        let image = map.apply(&Element::new(&self.source, flat))?;
        Ok(Element::new(&self.target, image.flat().clone()))
    }

    /// The image of the first centre's generator in the second centre.
    pub fn on_centre(&self) -> Result<FieldElement> {
        match &self.identification {
            Some(iota) => iota.apply(&self.given.centre().generator()),
            None => self.target.centre().embed(self.phi.image()),
        }
    }

    /// The names of its generators and their images, if a reader needs to see them.
    fn centre_lines(&self) -> Result<Vec<(&str, String)>> {
        let images = self.given.centre().named_images(&self.on_centre()?);
        let mut lines = Vec::from_iter(images.iter().map(|(name, x)| (*name, x.to_string())));
        if self.kind != Kind::Extension && lines.iter().all(|(name, image)| name == image) {
            lines.clear();
        }
        Ok(lines)
    }

    /// The same in a sentence.
    fn action(&self) -> Result<Option<String>> {
        let arrow = |(name, image): &(&str, String)| format!("${name} ↦ {image}$");
        let arrows: Vec<String> = self.centre_lines()?.iter().map(arrow).collect();
        Ok((!arrows.is_empty()).then(|| arrows.join(", ")))
    }

    /// The words, if any are needed, that say how an isomorphism identifies the centres.
    pub fn over(&self) -> Result<String> {
        Ok(self
            .action()?
            .map_or(String::new(), |phi| format!(" over {phi}")))
    }

    /// Shows the images of the generators.
    pub fn show(&self, page: &mut Page, map: &Map) -> Result<()> {
        let (names, images) = (self.given.written_names(), self.images(map));
        let lines = (names.iter().zip(&images)).map(|(name, x)| Line::maps(name, x));
        let centre = self.centre_lines()?.into_iter();
        page.show(centre.map(|(name, x)| Line::maps(name, x)).chain(lines));
        Ok(())
    }

    pub fn has_second_algebra(&self) -> bool {
        self.kind == Kind::Isomorphism
    }

    pub fn target_label(&self) -> &'static str {
        match self.kind {
            Kind::Isomorphism => "B",
            Kind::Splitting => "M",
            Kind::Extension => "A",
        }
    }

    /// Defines the algebras, and the map as `chi`.
    pub fn script(&self, script: &mut Script, map: Option<&Map>) -> Result<()> {
        script.algebra("A", &self.given)?;
        if self.kind != Kind::Extension {
            script.algebra(self.target_label(), &self.target)?;
        }
        if let Some(map) = map {
            let labels = ["A", self.target_label()];
            script.images("chi", labels, &self.on_centre()?, &self.images(map));
        }
        Ok(())
    }
}

pub(super) struct Solved {
    pub problem: Problem,
    pub verdict: Verdict<Map>,
}

pub(super) fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let problem = Problem::new(question)?;
    let (source, phi, target) = (&problem.source, &problem.phi, &problem.target);
    let verdict = match (question.arguments.flag("decide"), problem.kind) {
        (true, _) => Verdict::decided(solver.decide_isomorphism(&source.twist(phi)?, target)?),
        (false, Kind::Extension) => Verdict::found(solver.extend(source, phi)?),
        (false, _) => Verdict::found(solver.isomorphism(source, target)?),
    };
    Ok(Box::new(Solved { problem, verdict }))
}

pub(super) fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    Problem::new(question)?.recheck(stored, stored, question.arguments.flag("decide"), solver)
}

fn split(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    match local_splitting::is_asked(question)? {
        true => local_splitting::answer(question, solver),
        false => answer(question, solver),
    }
}

fn verify_split(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    match local_splitting::is_asked(question)? {
        true => local_splitting::verify(question, stored, solver),
        false => verify(question, stored, solver),
    }
}

impl Solved {
    /// The answer, with the map or the reason.
    pub fn state(&self, page: &mut Page) -> Result<()> {
        let problem = &self.problem;
        let (n, k) = (problem.given.degree(), field_symbol(problem.given.centre()));
        let matrices = format!("$M_{{{n}}}({k})$");
        let phi = problem
            .action()?
            .unwrap_or_else(|| "the identity".to_owned());
        let (yes, no, labels) = match problem.kind {
            Kind::Isomorphism => {
                let over = problem.over()?;
                (
                    format!("$A$ is isomorphic to $B${over}"),
                    format!("$A$ is not isomorphic to $B${over}"),
                    ["$A$", "$B$"],
                )
            }
            Kind::Splitting => (
                format!("$A$ is split, that is, isomorphic to {matrices}"),
                "$A$ is not split".to_owned(),
                ["$A$", &matrices],
            ),
            Kind::Extension => (
                format!("{phi} extends to an automorphism of $A$"),
                format!("{phi} does not extend to $A$"),
                ["the twist of $A$", "$A$"],
            ),
        };
        match &self.verdict {
            Verdict::Found(map) => {
                page.begin(format!("Yes: {yes}. This map was checked exactly:"));
                problem.show(page, map)?;
            }
            Verdict::Decided(_) => page.begin(format!("Yes: {yes}.")),
            Verdict::No(why) => {
                page.begin(format!("No: {no}."));
                comparison::explain(page, why, problem.source.centre(), labels);
            }
        }
        Ok(())
    }
}

impl Outcome for Solved {
    fn conclusion(&self) -> (Status, Assumptions) {
        self.verdict.conclusion()
    }

    fn json(&self) -> Result<Value> {
        let Self { problem, verdict } = self;
        let names = problem.given.written_names();
        Ok(verdict.json(
            problem.source.centre(),
            |map| json!({"map": json::images(&names, problem.images(map).iter().map(json::element))}),
        ))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        page.algebra("A", &self.problem.given)?;
        if self.problem.has_second_algebra() {
            page.algebra("B", &self.problem.target)?;
        }
        self.state(page)
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        match &self.verdict {
            Verdict::Found(map) => self.problem.script(script, Some(map)),
            _ => self.problem.script(script, None),
        }
    }
}
