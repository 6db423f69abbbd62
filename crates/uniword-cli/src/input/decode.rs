//! From the bytes of a file to UTF-8: gzip, byte-order marks and other encodings.

use std::io::{self, Cursor, Read};

use anyhow::{Result, bail};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::text::PAGE_BYTES;

/// Enough for every mark below, and for the field that tells BGZF from other gzip.
const HEAD_BYTES: usize = 14;

const GZIP: &[u8] = b"\x1f\x8b";

const UNREADABLE: [(&[u8], &str); 6] = [
    (b"\x28\xb5\x2f\xfd", "is compressed with zstd; unpack it, or use gzip"),
    (b"\xfd7zXZ", "is compressed with xz; unpack it, or use gzip"),
    (b"BZh91AY&SY", "is compressed with bzip2; unpack it, or use gzip"),
    (b"PK\x03\x04", "is a zip archive or a spreadsheet; save its content as text"),
    (b"\xff\xfe\0\0", "is in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "is in UTF-32; save it as UTF-8"),
];

/// The empty member that ends a BGZF file, as the SAM specification fixes it. Without it, a file
/// that was cut between two members would pass for a whole one.
const BGZF_END: &[u8; 28] = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

/// The first bytes, and a reader that gives them again. It does not wait past a first short line.
/// Asking for a whole page keeps the later reads of a file aligned.
fn peek(mut reader: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut head = vec![0; PAGE_BYTES];
    let mut filled = 0;
    while filled < HEAD_BYTES && !(head[..filled].is_ascii() && filled > 1 && head[..filled].ends_with(b"\n")) {
        match reader.read(&mut head[filled..]) {
            Ok(0) => return Ok((head[..filled].to_vec(), Box::new(Cursor::new(head).take(filled as u64)))),
            Ok(count) => filled += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    head.truncate(filled);
    Ok((head.clone(), Box::new(Cursor::new(head).chain(reader))))
}

/// Remembers the last bytes that passed.
struct Tail {
    reader: Box<dyn Read>,
    last: Vec<u8>,
}

impl Read for Tail {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.last.extend(&buffer[count.saturating_sub(BGZF_END.len())..count]);
        self.last.drain(..self.last.len().saturating_sub(BGZF_END.len()));
        Ok(count)
    }
}

struct Gzip {
    members: MultiGzDecoder<Tail>,
    is_bgzf: bool,
}

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let broken =
            |why: &dyn std::fmt::Display| io::Error::other(format!("its gzip data is cut off or damaged ({why})"));
        match self.members.read(buffer) {
            Ok(0) if self.is_bgzf && !buffer.is_empty() && self.members.get_ref().last != BGZF_END => {
                Err(broken(&"no BGZF end mark"))
            }
            Err(error) if error.raw_os_error().is_none() => Err(broken(&error)),
            other => other,
        }
    }
}

/// Unpacks and transcodes `reader`. Damaged UTF-8 is passed on, to be refused with its place.
pub fn decode(reader: Box<dyn Read>, given: Option<&'static Encoding>) -> Result<Box<dyn Read>> {
    let (mut head, mut reader) = peek(reader)?;
    if head.starts_with(GZIP) {
        let is_bgzf = head.get(HEAD_BYTES - 2..HEAD_BYTES) == Some(b"BC") && head[3] & 4 != 0;
        (head, reader) =
            peek(Box::new(Gzip { members: MultiGzDecoder::new(Tail { reader, last: Vec::new() }), is_bgzf }))?;
    }
    if let Some((_, what)) = UNREADABLE.iter().find(|(mark, _)| head.starts_with(mark)) {
        bail!("it {what}");
    }
    // Text in UTF-16 without a mark shows itself by the zero halves of its first characters.
    let unmarked = match head[..] {
        [1..=255, 0, 1..=255, 0, ..] | [1..=255, 0] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] | [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    };
    let (encoding, mark) = Encoding::for_bom(&head).unwrap_or((given.or(unmarked).unwrap_or(UTF_8), 0));
    reader.read_exact(&mut head[..mark])?;
    if encoding == UTF_8 {
        return Ok(reader);
    }
    Ok(Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).bom_sniffing(false).build(reader)))
}
