//! From the bytes of a file to UTF-8. Libraries do the work: niffler unpacks, and encoding_rs_io transcodes.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, bail};
use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::bgzf::EndCheck;
use super::text::PAGE_BYTES;

/// niffler waits for this many bytes.
const MAGIC_BYTES: usize = 5;

pub type Bytes = BufReader<Box<dyn Read>>;

/// Asking for a whole page keeps the later reads of a file aligned.
pub fn buffered(reader: impl Read + 'static) -> Bytes {
    BufReader::with_capacity(PAGE_BYTES, Box::new(reader))
}

/// The first ten bytes of bzip2 are ASCII, and end with these.
const BZIP2_BLOCK_START: &[u8] = b"1AY&SY";

/// Unpacks gzip and bzip2. Text is kept from niffler, which would take the word `BZ…` for bzip2, and keep a pipe waiting.
pub fn unpacked(mut bytes: Bytes) -> Result<Bytes> {
    let head = bytes.fill_buf()?;
    let is_text = str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
    let has_bzip2_block = head.get(4..).is_some_and(|rest| rest.starts_with(BZIP2_BLOCK_START));
    if (is_text && !has_bzip2_block) || head.len() < MAGIC_BYTES {
        return Ok(bytes);
    }
    let end_check = EndCheck::for_head(head);
    let mut content = match niffler::get_reader(Box::new(end_check.watching(bytes))) {
        Ok((reader, _)) => buffered(reader),
        Err(niffler::Error::FeatureDisabled) => {
            bail!("it is packed with xz or zstd; pipe it through xz -dc or zstd -dc")
        }
        Err(error) => return Err(error.into()),
    };
    end_check.see_content(content.fill_buf()?);
    Ok(content)
}

/// The text in the encoding of its byte-order mark, or else in the `given` one. Damaged UTF-8 is passed on, to be refused with its place.
pub fn transcoded(reader: impl Read + 'static, given: Option<&'static Encoding>) -> Box<dyn Read> {
    let given = given.filter(|&encoding| encoding != encoding_rs::UTF_8);
    Box::new(
        DecodeReaderBytesBuilder::new()
            .encoding(given)
            .bom_override(true)
            .strip_bom(true)
            .utf8_passthru(true)
            .build(reader),
    )
}

/// As [`transcoded`]. ASCII is kept from the decoder, which would keep a pipe waiting for the length of a byte-order mark.
pub fn decoded(mut bytes: Bytes, given: Option<&'static Encoding>) -> Result<Box<dyn Read>> {
    if given.is_none() && bytes.fill_buf()?.is_ascii() {
        return Ok(Box::new(bytes));
    }
    Ok(transcoded(bytes, given))
}
