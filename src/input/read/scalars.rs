//! The elements of the field that a section holds, and the names in them.

use std::collections::HashSet;

use super::lattices::Lattices;
use super::{Description, Section};
use crate::source::Text;
use crate::syntax::expression::parse;

/// In `[order]` and `[ideal]`, these names belong to the algebra.
const OF_ALGEBRAS: [&str; 4] = ["i", "j", "k", "v"];

impl Description {
    /// The first of the `usual` names that an element of the field is written in; otherwise one that
    /// the main section leaves free.
    pub(super) fn name_among(&self, usual: &[&str]) -> String {
        let names = |texts: Vec<&Text>| -> HashSet<String> {
            let has_name = |x: &&str| x.contains(|c: char| c.is_alphabetic() || c == '√');
            let lettered: HashSet<_> = texts.iter().map(|x| x.as_str()).filter(has_name).collect();
            let trees = lettered.iter().flat_map(|x| parse(&x.replace('=', "-")));
            trees.flat_map(|tree| tree.owned_names()).collect()
        };
        let (scalars, others, variables) = self.section.texts();
        let (scalars, others) = (names(scalars), names(others));
        let among =
            |names: &HashSet<String>| usual.iter().copied().find(|name| names.contains(*name));
        let mut candidates = usual.iter().copied().chain(["alpha", "gamma", "generator"]);
        let free = candidates.find(|name| !others.contains(*name));
        let shown = among(&scalars).or(among(&others).filter(|_| others.len() > variables));
        let mut beside = names(self.lattices.iter().flat_map(Lattices::texts).collect());
        beside.retain(|name| !others.contains(name) && !OF_ALGEBRAS.contains(&name.as_str()));
        let name = shown.or(among(&beside)).or(free);
        name.unwrap_or_default().to_owned()
    }
}

impl Section {
    /// The elements of the field, the other expressions, and how many new names those bring.
    fn texts(&self) -> (Vec<&Text>, Vec<&Text>, usize) {
        let only = |scalars| (scalars, Vec::new(), 0);
        match self {
            Self::Formulas(keys) => {
                let (scalars, (others, names)) = (keys.kind.scalars, keys.kind.others);
                (keys.among(scalars), keys.among(others), names)
            }
            Self::Table(table) => only(table.constants.iter().map(|(_, c)| c).collect()),
            Self::Matrices(matrices) => only(matrices.texts().collect()),
            Self::Conic { form, .. } => (Vec::new(), vec![form], 3),
            Self::Matrix { .. } | Self::Group { .. } => only(Vec::new()),
        }
    }

    /// Whether an element of the field is written with GAP's `E(n)`.
    pub(crate) fn has_roots_of_unity(&self) -> bool {
        let (scalars, ..) = self.texts();
        scalars.iter().any(|text| text.as_str().contains("E("))
    }

    /// The distinct `Z(q)` in the elements of the field, in order.
    pub(super) fn gap_roots(&self) -> Vec<String> {
        let (mut roots, (scalars, ..)) = (Vec::<String>::new(), self.texts());
        for text in scalars
            .iter()
            .map(|x| x.as_str())
            .filter(|x| x.contains('Z'))
        {
            for (start, _) in text.match_indices("Z(") {
                let (before, rest) = text.split_at(start);
                if !before.ends_with(char::is_alphanumeric)
                    && let Some(root) = rest.find(')').map(|end| &rest[..=end])
                    && roots.len() < 64
                    && roots.iter().all(|own| own != root)
                {
                    roots.push(root.to_owned());
                }
            }
        }
        roots
    }

    /// Replaces words in the elements of the field.
    pub(super) fn replace(&mut self, words: &[(String, String)]) {
        let texts: Vec<&mut Text> = match self {
            Self::Formulas(keys) => keys.scalars_mut(),
            Self::Table(table) => table.constants.iter_mut().map(|(_, c)| c).collect(),
            Self::Matrices(m) => m.generators.iter_mut().flatten().map(|(_, c)| c).collect(),
            Self::Conic { .. } | Self::Matrix { .. } | Self::Group { .. } => Vec::new(),
        };
        for text in texts {
            for (word, value) in words {
                if text.as_str().contains(word) {
                    *text = text.replaced(text.as_str().replace(word, value));
                }
            }
        }
    }
}
