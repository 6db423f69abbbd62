//! BGZF, which bgzip writes, is gzip in blocks. A file that was cut between two of them is valid gzip. So the format ends
//! with an empty block (the SAM specification, 4.1.2), and this checks that it is there.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

const END_BLOCK: &[u8] = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

/// Whether a file must end with that block.
pub struct EndCheck(Rc<Cell<bool>>);

struct Watching<R> {
    reader: R,
    is_needed: Rc<Cell<bool>>,
    last_bytes: Vec<u8>,
}

impl EndCheck {
    /// For the file that starts with `head`.
    pub fn for_head(head: &[u8]) -> Self {
        let is_bgzf = head.starts_with(&END_BLOCK[..4]) && head.get(12..14) == Some(b"BC");
        Self(Rc::new(Cell::new(is_bgzf)))
    }

    /// Sequencers write FASTQ without the block. There a cut shows in the last record.
    pub fn see_content(&self, start: &[u8]) {
        if start.starts_with(b"@") {
            self.0.set(false);
        }
    }

    pub fn watching<R: Read>(&self, reader: R) -> impl Read + use<R> {
        Watching { reader, is_needed: Rc::clone(&self.0), last_bytes: Vec::new() }
    }
}

impl<R: Read> Read for Watching<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.last_bytes.extend(&buffer[count.saturating_sub(END_BLOCK.len())..count]);
        self.last_bytes.drain(..self.last_bytes.len().saturating_sub(END_BLOCK.len()));
        if count == 0 && !buffer.is_empty() && self.is_needed.get() && self.last_bytes != END_BLOCK {
            return Err(io::Error::other("it is BGZF without its end block; if it is whole, pipe it through gzip -dc"));
        }
        Ok(count)
    }
}
