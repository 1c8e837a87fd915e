//! Reads the lines of a batch, one at a time.

use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::input::{self, MAX_JSON_BYTES, cannot_read};

/// The text of a line, or why it has none.
pub type Line = Result<String, Failure>;

pub struct Lines {
    path: PathBuf,
    reader: BufReader<Box<dyn Read + Send>>,
    number: u64,
    /// A terminal can be read again after its end, and each job would wait for another end.
    ended: bool,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        Ok(Self {
            path: path.to_owned(),
            reader: BufReader::new(Box::new(input::open(path)?)),
            number: 0,
            ended: false,
        })
    }

    /// The next line that is neither blank nor a comment, with its number.
    pub fn next_line(&mut self) -> Result<Option<(u64, Line)>, Failure> {
        while !self.ended {
            self.number += 1;
            match self
                .read()
                .map_err(|error| cannot_read(&self.path, error))?
            {
                Ok(text) if text.is_empty() || text.starts_with('#') => {}
                line => return Ok(Some((self.number, line))),
            }
        }
        Ok(None)
    }

    fn read(&mut self) -> io::Result<Line> {
        let mut bytes = Vec::new();
        let mut limited = self.reader.by_ref().take(MAX_JSON_BYTES + 1);
        self.ended = limited.read_until(b'\n', &mut bytes)? == 0;
        if limited.limit() == 0 && !bytes.ends_with(b"\n") {
            self.reader.skip_until(b'\n')?;
            let limit = MAX_JSON_BYTES >> 20;
            let message = format!("the line is longer than the limit of {limit} MiB");
            return Ok(Err(Failure::bad_input(message)));
        }
        Ok(match str::from_utf8(&bytes) {
            Ok(text) => Ok(text.trim_start_matches('\u{feff}').trim().to_owned()),
            Err(_) => Err(Failure::bad_input("the line is not UTF-8 text")),
        })
    }
}
