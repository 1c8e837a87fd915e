//! The file of results from which a batch resumes.
//!
//! While the batch runs, the file only grows, by whole lines. Earlier results are matched with
//! questions by fingerprint, so questions may be added, changed or moved between runs. At the end,
//! if need be, the file is rewritten to hold one result for each question, under its present line.

use std::collections::BTreeSet;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Seek, Write};
use std::path::PathBuf;

use super::question::Task;
use super::record::{START, Stored};
use crate::arguments::Shard;
use crate::failure::{Failure, Outcome};
use crate::input::cannot_read;
use crate::output::{self, cannot_write};

/// A result from an earlier run.
struct Earlier {
    line: u64,
    outcome: Outcome,
    /// The line of the question that has claimed it.
    claimed_by: Option<u64>,
}

pub struct Journal {
    path: PathBuf,
    file: File,
    /// In the order of the file.
    earlier: Vec<Earlier>,
    /// Fingerprint, whether the answer is missing, line, and index into `earlier`.
    unclaimed: BTreeSet<(u128, bool, u64, usize)>,
}

impl Journal {
    pub fn open(path: PathBuf, shard: Shard) -> Result<Self, Failure> {
        let refuse =
            |reason: &dyn std::fmt::Display| Failure::bad_input(cannot_write(&path, reason));
        let mut options = File::options();
        let file = options.read(true).append(true).create(true).open(&path);
        let file = file.map_err(|error| refuse(&error))?;
        // Other errors mean a file system without locks, as on some clusters.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(refuse(
                &"another batch is writing to it; give each its own --output",
            ));
        }
        let mut journal = Self {
            path,
            file,
            earlier: Vec::new(),
            unclaimed: BTreeSet::new(),
        };
        match journal.read_earlier(shard) {
            Ok(()) => Ok(journal),
            Err(error) => Err(cannot_read(&journal.path, error)),
        }
    }

    /// Cuts off a torn last line. Anything else that is not a result leaves the file untouched.
    fn read_earlier(&mut self, shard: Shard) -> io::Result<()> {
        let (mut reader, mut bytes, mut length) = (BufReader::new(&self.file), Vec::new(), 0);
        while reader.read_until(b'\n', &mut bytes)? > 0 {
            let (index, whole) = (self.earlier.len(), bytes.ends_with(b"\n"));
            let Some(Stored {
                line,
                outcome,
                fingerprint,
                ..
            }) = Stored::parse(&bytes)
            else {
                if !whole && bytes.iter().zip(START.bytes()).all(|(a, b)| *a == b) {
                    return self.file.set_len(length);
                }
                return Err(io::Error::other(format!(
                    "its line {} is not a result of a batch: delete that line, or choose another --output",
                    index + 1
                )));
            };
            // The results of other shards stay as they are.
            let claimed_by = (!shard.contains(line)).then_some(line);
            if claimed_by.is_none() {
                self.unclaimed
                    .insert((fingerprint, !outcome.is_answer(), line, index));
            }
            self.earlier.push(Earlier {
                line,
                outcome,
                claimed_by,
            });
            if !whole {
                return (&self.file).write_all(b"\n");
            }
            length += bytes.len() as u64;
            bytes.clear();
        }
        Ok(())
    }

    /// Gives a question the best earlier result for it, provided that this `stands`.
    pub fn claim(&mut self, task: &Task, stands: impl Fn(Outcome) -> bool) -> Option<Outcome> {
        // Among equal questions, each line takes back its own result first.
        let (fingerprint, line) = (task.fingerprint, task.line);
        let between = |missing, from, to| {
            let range = (fingerprint, missing, from, 0)..=(fingerprint, missing, to, usize::MAX);
            self.unclaimed.range(range).copied()
        };
        let key = between(false, line, line)
            .chain(between(false, 0, line))
            .chain(between(true, line, line).rev())
            .chain(between(false, line, u64::MAX))
            .chain(between(true, 0, u64::MAX))
            .next()?;
        self.unclaimed.remove(&key);
        let earlier = &mut self.earlier[key.3];
        earlier.claimed_by = stands(earlier.outcome).then_some(line);
        earlier.claimed_by.map(|_| earlier.outcome)
    }

    pub fn append(&mut self, line: &str) -> Result<(), Failure> {
        let written = self.file.write_all(line.as_bytes());
        written.map_err(|error| Failure::failed(cannot_write(&self.path, error)))
    }

    /// Puts the file in order, and tells where the answers went whose questions are gone.
    pub fn finish(&mut self) -> Result<Option<String>, Failure> {
        let mut old = self.path.clone().into_os_string();
        old.push(".old");
        let old = PathBuf::from(old);
        let in_place = |earlier: &Earlier| earlier.claimed_by == Some(earlier.line);
        let written = match self.earlier.iter().all(in_place) {
            true => self.file.sync_all(),
            false => output::replace(&self.path, |new| self.sort_out(new, &old)),
        };
        written.map_err(|error| Failure::failed(cannot_write(&self.path, error)))?;
        let orphans = self
            .earlier
            .iter()
            .filter(|earlier| earlier.is_orphan())
            .count();
        Ok((orphans > 0).then(|| {
            format!(
                "answers to questions that changed or are gone: {orphans}, moved to {}",
                old.display()
            )
        }))
    }

    fn sort_out(&self, new: &mut dyn Write, old: &std::path::Path) -> io::Result<()> {
        let mut reader = BufReader::new(&self.file);
        reader.rewind()?;
        for earlier in &self.earlier {
            let mut bytes = Vec::new();
            reader.read_until(b'\n', &mut bytes)?;
            if let Some(line) = earlier.claimed_by {
                let stored = Stored::parse(&bytes).ok_or(io::ErrorKind::InvalidData)?;
                new.write_all(stored.moved_to(line).as_bytes())?;
            } else if earlier.is_orphan() {
                File::options()
                    .append(true)
                    .create(true)
                    .open(old)?
                    .write_all(&bytes)?;
            }
        }
        io::copy(&mut reader, new).map(drop)
    }
}

impl Earlier {
    /// An answer that no question claimed. It may have cost hours, so it is never deleted.
    fn is_orphan(&self) -> bool {
        self.claimed_by.is_none() && self.outcome.is_answer()
    }
}
