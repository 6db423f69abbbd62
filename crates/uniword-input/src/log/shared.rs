//! Notices a case that is in two files, of which each gives a word of its own.

use std::hash::BuildHasher;
use std::rc::Rc;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::cases::Log;
use crate::quoting::quoted;
use crate::remarks::Remarks;

/// The names of the cases so far, as hashes, each with the number of its first file.
#[derive(Default)]
pub struct SharedCases {
    first_files: HashMap<u64, usize>,
    files: Vec<Rc<str>>,
}

impl SharedCases {
    /// The memory that this takes.
    pub fn bytes(&self) -> u64 {
        2 * (self.first_files.capacity() * size_of::<(u64, usize)>()) as u64
    }

    /// `advice` says how such files are joined.
    pub fn add(&mut self, log: &Log, file: Rc<str>, advice: &str, remarks: &Remarks) {
        let number = self.files.len();
        for name in log.case_names() {
            let first = *self.first_files.entry(FixedState::default().hash_one(name)).or_insert(number);
            if let Some(other) = self.files.get(first) {
                remarks.add("shared case", || {
                    format!(
                        "the case {} is in both {other} and {file}, and gave a word in each; {advice}",
                        quoted(name)
                    )
                });
            }
        }
        self.files.push(file);
    }
}
