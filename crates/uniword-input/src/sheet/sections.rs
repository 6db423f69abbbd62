//! The sections of a sheet, which stand under names in brackets. One of them is the table of samples.

use anyhow::{Result, bail};

use crate::file::BOM;

/// The name of that section: in Illumina's versions 1 and 2, and in Element's manifests.
const DATA_SECTIONS: [&str; 3] = ["Data", "BCLConvert_Data", "Samples"];

/// The name of the section that a line or its first cell opens, if it opens one.
pub fn section(line: &[u8]) -> Option<&str> {
    let line = line.strip_prefix(BOM).unwrap_or(line);
    let is_padding = |c: char| c.is_whitespace() || "\",;|".contains(c);
    let name = str::from_utf8(line).ok()?.trim_matches(is_padding).strip_prefix('[')?.strip_suffix(']')?;
    let is_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || "_ -".contains(c));
    is_name.then_some(name)
}

pub fn is_data_section(name: &str) -> bool {
    DATA_SECTIONS.iter().any(|own| own.eq_ignore_ascii_case(name))
}

/// Whether the first line opens a section. Only later lines show whether it is a sample sheet's.
pub fn may_open_sheet(head: &[u8]) -> bool {
    let first_line = head.trim_ascii_start().split(|&byte| byte == b'\n').next();
    first_line.and_then(section).is_some()
}

/// Where the table of samples starts in the `head` of a file, if that is a sample sheet.
pub fn find_sheet(head: &[u8], file: &str) -> Result<Option<usize>> {
    if !head.contains(&b'[') {
        return Ok(None);
    }
    let mut offset = 0;
    let mut sections = Vec::new();
    for line in head.split_inclusive(|&byte| byte == b'\n') {
        offset += line.len();
        match section(line) {
            Some(name) if is_data_section(name) => return Ok(Some(offset)),
            name => sections.extend(name),
        }
    }
    if sections.len() > 1 && sections[0].eq_ignore_ascii_case("Header") {
        bail!(
            "{file} looks like a sample sheet, but has no section [Data], [BCLConvert_Data] or [Samples]; --plain reads its lines as words"
        );
    }
    Ok(None)
}
