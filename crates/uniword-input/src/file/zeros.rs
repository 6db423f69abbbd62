//! Drops the zero bytes at the end of a text, which programs in C and storage in whole blocks leave there.

use std::io::{self, Read};

use crate::remarks::Remarks;

/// A longer run is passed on, to be refused, since it may never end.
const MAX_ZEROS: usize = 1 << 20;

pub struct WithoutLastZeros {
    reader: Box<dyn Read>,
    name: String,
    remarks: Remarks,
    /// The zeros at the end of what has been read.
    held: usize,
    /// What has been read and is still to be passed on.
    waiting: io::Cursor<Vec<u8>>,
}

impl WithoutLastZeros {
    pub fn new(reader: Box<dyn Read>, name: &str, remarks: &Remarks) -> Self {
        Self { reader, name: name.to_owned(), remarks: remarks.clone(), held: 0, waiting: io::Cursor::default() }
    }
}

impl Read for WithoutLastZeros {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let waited = self.waiting.read(buffer)?;
            if waited > 0 || buffer.is_empty() {
                return Ok(waited);
            }
            let count = self.reader.read(buffer)?;
            if count == 0 {
                // A crash can leave zeros in place of a file's last blocks.
                let (name, held) = (&self.name, std::mem::take(&mut self.held));
                if held > 1 {
                    self.remarks.add("zeros", || format!("{name} ends in {held} zero bytes, so it may be cut off"));
                }
                return Ok(0);
            }
            let zeros = buffer[..count].iter().rev().take_while(|&&byte| byte == 0).count();
            let kept = if self.held + zeros > MAX_ZEROS { count } else { count - zeros };
            if kept == 0 {
                self.held += count;
                continue;
            }
            let earlier = std::mem::replace(&mut self.held, count - kept);
            if earlier == 0 {
                return Ok(kept);
            }
            self.waiting = io::Cursor::new([&vec![0; earlier], &buffer[..kept]].concat());
        }
    }
}
