//! A pasted program, as the input file that it comes to.

use std::rc::Rc;
use std::sync::Arc;

use super::{Description, Purpose, Section, Stated, printed};
use crate::error::SyntaxError;
use crate::form::{Matrices, Table, cyclic, quaternion};
use crate::program::{One, Program, Reading, Subject, System, without_output, without_prompts};
use crate::source::{Document, Place, Text, wrappers};
use crate::{Error, Result};

impl Description {
    /// Reads what another system prints, or else runs the text as a program.
    pub(super) fn from_pasted(document: &Arc<Document>, purpose: Purpose) -> Result<Self> {
        let document = match wrappers::unwrapped(&document.text) {
            Some(text) => &Document::new(&document.name, text),
            None => document,
        };
        if let Some(read) = printed::read(&document.name, &document.text) {
            return Ok(read?);
        }
        let located = |error: SyntaxError| {
            let fault = document.error(error.offset, error.message);
            Error::from(fault.past_limit(error.too_large))
        };
        let (text, prompted) = without_prompts(&without_output(&document.text).map_err(located)?);
        let (text, printer) = printed::as_program(text);
        let program = Program {
            text: &text,
            system: System::of_file(&document.name).or(prompted).or(printer),
            is_plain_python: document.name.ends_with(".py"),
            wants_module: purpose == Purpose::Module,
        };
        let reading = program.read().map_err(|error| match error {
            Error::Syntax(error) => located(error),
            other => other,
        })?;
        let is_unsettled =
            matches!(reading.subject, Subject::Matrices { one, .. } if one == One::Unsettled);
        let description = Self::of_reading(document, reading)?;
        if is_unsettled && purpose != Purpose::Module {
            description.require_identity()?;
        }
        Ok(description)
    }

    fn of_reading(document: &Arc<Document>, reading: Reading) -> Result<Self> {
        let header = Place::computed(document, reading.offset);
        let whole = |text: String| Text::new(text, header.clone());
        let element = |(text, offset): &(Rc<str>, usize)| {
            Ok(Text::new(&**text, Place::computed(document, *offset)))
        };
        let section = match reading.subject.map(element)? {
            Subject::Quaternion(keys) => Section::Formulas(quaternion::SECTION.with(keys)),
            Subject::Cyclic(keys) => Section::Formulas(cyclic::SECTION.with(keys.map(whole))),
            Subject::Table {
                dimension,
                constants,
                is_sparse,
            } => Section::Table(Table {
                dimension,
                constants,
                subfield: None,
                is_sparse,
            }),
            Subject::Matrices {
                size,
                generators,
                one,
            } => Section::Matrices(Matrices {
                size,
                generators,
                with_one: one != One::Absent,
            }),
            Subject::Matrix(degree) => Section::Matrix { degree },
            Subject::Group(generators) => Section::Group {
                generators: generators.into_iter().map(whole).collect(),
            },
            Subject::Conic {
                form, variables, ..
            } => Section::Conic { form, variables },
        };
        Ok(Self {
            tower: reading.field.polynomials.into_iter().map(whole).collect(),
            characteristic: reading.field.characteristic.map(whole),
            embedding: reading.field.embedding.into_iter().map(whole).collect(),
            stated: match reading.is_stated {
                true => Stated::Yes,
                false => Stated::No,
            },
            unread_lattice: (reading.unread_lattice).map(|at| Place::computed(document, at)),
            ..Self::new(section, header)
        })
    }
}
