//! From the bytes of a file to UTF-8: gzip, byte-order marks and other encodings.

use std::io::{self, Cursor, Read};

use anyhow::{Result, bail};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::gzip::{self, Gzip};
use super::text::PAGE_BYTES;
use super::zeros::WithoutLastZeros;
use crate::remarks::Remarks;

/// Enough for every mark below, and for the field that tells BGZF from other gzip.
const HEAD_BYTES: usize = 14;

const UNREADABLE: [(&[u8], &str); 8] = [
    (b"\x28\xb5\x2f\xfd", "is compressed with zstd; unpack it, or use gzip"),
    (b"\xfd7zXZ", "is compressed with xz; unpack it, or use gzip"),
    (b"BZh91AY&SY", "is compressed with bzip2; unpack it, or use gzip"),
    (b"PK\x03\x04", "is a zip archive or a spreadsheet; save its content as text"),
    (b"\xd0\xcf\x11\xe0", "is a spreadsheet or another office file; save its content as text"),
    (b"PAR1\x15", "is a Parquet table; save it as CSV"),
    (b"\xff\xfe\0\0", "is in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "is in UTF-32; save it as UTF-8"),
];

type Page = &'static encoding_rs::Encoding;

/// Names that Python has and the web has not, without their hyphens and underscores.
const ALIASES: [(&str, &str); 10] = [
    ("utf8sig", "utf-8"),
    ("utf16", "utf-16"),
    ("utf16le", "utf-16le"),
    ("utf16be", "utf-16be"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
];

fn page_named(label: &str) -> Option<Page> {
    let bare = label.trim().to_ascii_lowercase().replace(['-', '_', ' '], "");
    let alias = ALIASES.iter().find(|(name, _)| *name == bare).map_or(&*bare, |(_, label)| label);
    let spellings = [label, &label.replace('_', "-"), alias];
    spellings.iter().find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
}

/// The encoding that the user has named.
#[derive(Clone, Copy)]
pub enum Encoding {
    Fixed(Page),
    /// UTF-16, in whichever order of bytes the text shows.
    Wide,
}

impl Encoding {
    pub fn named(label: &str) -> Option<Self> {
        let page = page_named(label)?;
        let has_order = label.trim().to_ascii_lowercase().ends_with("le");
        Some(if page == UTF_16LE && !has_order { Self::Wide } else { Self::Fixed(page) })
    }
}

/// The first bytes, and a reader that gives them again. It does not wait past a first short line.
/// Asking for a whole page keeps the later reads of a file aligned.
fn peek(mut reader: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut head = vec![0; PAGE_BYTES];
    let mut filled = 0;
    let is_whole_line = |start: &[u8]| start.len() > 1 && start.is_ascii() && start.ends_with(b"\n");
    while filled < HEAD_BYTES && !is_whole_line(&head[..filled]) {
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

/// Text in UTF-16 without a mark shows itself by the zero halves of its first characters.
fn by_first_characters(head: &[u8]) -> Option<Page> {
    match head {
        [1..=255, 0, 1..=255, 0, ..] | [1..=255, 0] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] | [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    }
}

/// In other scripts, a line break or a space tells the order.
fn by_first_break(head: &[u8]) -> Option<Page> {
    head.as_chunks().0.iter().find_map(|unit| match unit {
        [b'\n' | b'\r' | b' ', 0] => Some(UTF_16LE),
        [0, b'\n' | b'\r' | b' '] => Some(UTF_16BE),
        _ => None,
    })
}

/// The code page that an XML declaration names.
fn declared(head: &[u8]) -> Option<Page> {
    if !head.starts_with(b"<?xml") {
        return None;
    }
    let mut reader = quick_xml::Reader::from_reader(head);
    let quick_xml::events::Event::Decl(declaration) = reader.read_event().ok()? else { return None };
    let page = page_named(&declaration.encoding()?.ok()?)?;
    page.is_ascii_compatible().then_some(page)
}

/// Unpacks and transcodes the file `name`. Damaged UTF-8 is passed on, to be refused with its place.
pub fn decode(reader: Box<dyn Read>, given: Option<Encoding>, name: &str, remarks: &Remarks) -> Result<Box<dyn Read>> {
    let (mut head, mut reader) = peek(reader)?;
    if head.starts_with(gzip::MARK) {
        (head, reader) = peek(Box::new(Gzip::new(reader, &head, name, remarks)))?;
    }
    if let Some((_, what)) = UNREADABLE.iter().find(|(mark, _)| head.starts_with(mark)) {
        bail!("it {what}");
    }
    let unmarked = match given {
        Some(Encoding::Fixed(page)) => page,
        Some(Encoding::Wide) => by_first_characters(&head).or_else(|| by_first_break(&head)).unwrap_or(UTF_16LE),
        None => by_first_characters(&head).or_else(|| declared(&head)).unwrap_or(UTF_8),
    };
    let (encoding, mark) = encoding_rs::Encoding::for_bom(&head).unwrap_or((unmarked, 0));
    reader.read_exact(&mut head[..mark])?;
    if encoding != UTF_8 {
        reader = Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).bom_sniffing(false).build(reader));
    }
    Ok(Box::new(WithoutLastZeros::new(reader, name, remarks)))
}
