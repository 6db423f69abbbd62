//! A list of restriction sites or other motifs: one a line, perhaps after its name, and with comments.

use std::fmt::Display;

use anyhow::{Result, bail, ensure};
use uniword::Alphabet;
use uniword::front_end::{bare_site, has_cut, other_strand};

use crate::file::{Piece, Text};
use uniword_args::quoting::{quoted, unquoted};

/// What a first line may call the column of the sites.
const HEADINGS: [&str; 6] = ["site", "sites", "sequence", "seq", "motif", "pattern"];

/// `#` starts a comment anywhere. So does `;`, unless it follows a cell directly.
fn before_comment(line: &[u8]) -> usize {
    let is_comment =
        |&at: &usize| line[at] == b'#' || (line[at] == b';' && !line[..at].last().is_some_and(u8::is_ascii_graphic));
    (0..line.len()).find(is_comment).unwrap_or(line.len())
}

/// Whether `name` is spelled as an enzyme's is, as `BsaI`, `HindIII` and `BsaI-HF` are.
pub fn is_enzyme(name: &str) -> bool {
    let name = name.split('-').next().unwrap_or(name);
    let stem = name.trim_end_matches(['I', 'V', 'X']);
    stem.len() < name.len() && stem.starts_with(char::is_uppercase) && stem.contains(char::is_lowercase)
}

/// Refuses a restriction site that is not its own reverse complement, where nothing says which strands are meant.
pub fn refuse_one_sided(site: &str, place: impl Display) -> Result<()> {
    if let Some(other) = other_strand(site) {
        bail!(
            "{place}: the site {site} stands on the other strand wherever {other} stands on this one; \
             --both-strands avoids both, and --one-strand only the site as it is written"
        );
    }
    Ok(())
}

/// The site of a line, if it has one. `alphabet` has the bases and their codes.
fn site(
    piece: &Piece<'_>,
    alphabet: &Alphabet,
    may_be_heading: bool,
    strands_are_stated: bool,
) -> Result<Option<String>> {
    let is_border = |c: char| c.is_whitespace() || ",;:=\u{feff}".contains(c);
    let line = Piece { bytes: &piece.bytes[..before_comment(piece.bytes)], ..*piece }.text(false)?;
    let cells: Vec<&str> = line.split(is_border).map(unquoted).filter(|cell| !cell.is_empty()).collect();
    let Some((&last, names)) = cells.split_last() else { return Ok(None) };
    let foreign = |site: &str| site.chars().find(|c| alphabet.letter(&c.to_string()).is_none());

    if let Some(name) = names.iter().find(|name| foreign(&bare_site(name)).is_none()) {
        bail!(
            "{}: {} may be a name or a site; give one site a line, last, and a name after #",
            piece.place_of(name),
            quoted(name)
        );
    }
    let site = bare_site(last);
    match foreign(&site) {
        None => {
            let comment = String::from_utf8_lossy(&piece.bytes[line.len()..]);
            let has_name = !names.is_empty() || comment.split(|c| is_border(c) || c == '#').any(is_enzyme);
            if !strands_are_stated && (has_name || has_cut(last)) {
                refuse_one_sided(&site, piece.place_of(last))?;
            }
            Ok(Some(site))
        }
        Some(_) if may_be_heading && HEADINGS.iter().any(|name| name.eq_ignore_ascii_case(last)) => Ok(None),
        Some(c) => {
            let advice = if c == '/' { "; write a cut as ^, and a choice of bases as its IUPAC code" } else { "" };
            let place = piece.place_of(&last[last.find(c).unwrap_or(0)..]);
            bail!("{place}: {} is not a letter of the alphabet {alphabet}{advice}", quoted(&c.to_string()))
        }
    }
}

/// Reads all of `text`, whose sites may have `most` letters together.
pub fn read_sites(text: &mut Text, alphabet: &Alphabet, most: usize, strands_are_stated: bool) -> Result<Vec<String>> {
    let (mut sites, mut letters) = (Vec::new(), 0);
    while text.first_mark()?.is_some() {
        let (length, ends) = text.line_part(most)?;
        if let Some(site) = site(&text.piece(length), alphabet, sites.is_empty(), strands_are_stated)? {
            letters += site.len();
            sites.push(site);
        }
        ensure!(ends && letters <= most, "{}: the words have more than the limit of {most} letters", text.place());
        text.consume_line(length);
    }
    Ok(sites)
}
