//! Gzip of any number of members, with any zeros that a tape or an archive has padded it with.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

use super::text::READ_BYTES;
use crate::remarks::Remarks;

pub const MARK: &[u8] = b"\x1f\x8b";

/// No medium pads with more zeros than this, and an endless run of them must not hang.
const MAX_PADDING: usize = 1 << 26;

type Packed = BufReader<Box<dyn Read>>;

pub struct Gzip {
    /// `None` after the last member.
    member: Option<GzDecoder<Packed>>,
    member_is_empty: bool,
    /// What to say if the last member is not empty. BGZF should end with an empty one (the SAM
    /// specification, 4.1.2), so that a file which was cut between two members does not pass for a whole one.
    unclosed: Option<String>,
    remarks: Remarks,
}

/// Passes zeros, and tells whether anything follows them.
fn skip_padding(packed: &mut Packed) -> io::Result<bool> {
    let mut padding = 0;
    while padding <= MAX_PADDING {
        let bytes = packed.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        packed.consume(zeros);
        padding += zeros;
    }
    Err(io::Error::other(format!("more than the limit of {MAX_PADDING} zeros follow it")))
}

impl Gzip {
    /// `head` is the start of what `reader` gives.
    pub fn new(reader: Box<dyn Read>, head: &[u8], name: &str, remarks: &Remarks) -> Self {
        let is_bgzf = head.get(12..14) == Some(b"BC") && head[3] & 4 != 0;
        let unclosed = is_bgzf.then(|| {
            format!("{name} is BGZF without an end block; some sequencers write it so, but it may also be cut off")
        });
        let member = Some(GzDecoder::new(BufReader::with_capacity(READ_BYTES, reader)));
        Self { member, member_is_empty: true, unclosed, remarks: remarks.clone() }
    }

    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        while let Some(member) = &mut self.member {
            let count = member.read(buffer)?;
            if count > 0 {
                self.member_is_empty = false;
                return Ok(count);
            }
            if skip_padding(member.get_mut())? {
                self.member = self.member.take().map(|done| GzDecoder::new(done.into_inner()));
                self.member_is_empty = true;
            } else {
                self.member = None;
                if !self.member_is_empty
                    && let Some(text) = self.unclosed.take()
                {
                    self.remarks.add("BGZF", || text);
                }
            }
        }
        Ok(0)
    }
}

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.unpack(buffer).map_err(|error| match error.raw_os_error() {
            None => io::Error::other(format!("its gzip data is cut off or damaged ({error})")),
            Some(_) => error,
        })
    }
}
