//! Reads the lines of a batch, one at a time.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use crate::ask::MAX_JSON_BYTES;
use crate::failure::Failure;
use crate::output::cannot_read;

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
        let source: Box<dyn Read + Send> = match path == Path::new("-") {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(path).map_err(|error| cannot_read(path, error))?),
        };
        let mut reader = BufReader::new(source);
        let start = reader
            .fill_buf()
            .map_err(|error| cannot_read(path, error))?;
        if matches!(
            start,
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, _, ..] | [_, 0, ..]
        ) {
            let advice = "JSON Lines are UTF-8, and this looks like UTF-16: convert it with `iconv -f utf-16 -t utf-8`";
            return Err(cannot_read(path, advice));
        }
        Ok(Self {
            path: path.to_owned(),
            ended: start.is_empty(),
            reader,
            number: 0,
        })
    }

    /// The next line that is not blank, with its number.
    pub fn next_line(&mut self) -> Result<Option<(u64, Line)>, Failure> {
        while !self.ended {
            self.number += 1;
            match self
                .read()
                .map_err(|error| cannot_read(&self.path, error))?
            {
                Ok(text) if text.is_empty() => {}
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
