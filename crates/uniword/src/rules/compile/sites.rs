//! Restriction sites as catalogues write them, with the places where an enzyme cuts.

/// Marks of a cut within a site, on either strand.
const CUT_MARKS: [char; 7] = ['^', '_', '\'', '↓', '↑', '▼', '▲'];

/// Whether `text` is the distances of a cut outside the site, such as `1/5` or `-5/-1`.
fn is_cut_outside(text: &str) -> bool {
    text.split_once('/').is_some_and(|(top, bottom)| [top, bottom].iter().all(|end| end.parse::<i32>().is_ok()))
}

/// The text without `5'-` and `-3'` around it.
fn without_ends(text: &str) -> &str {
    let within = |prime: &str| text.strip_prefix(&format!("5{prime}"))?.strip_suffix(&format!("3{prime}"));
    ["'", "′", "’"].into_iter().find_map(within).map_or(text, |site| site.trim_matches('-'))
}

/// Whether `text` shows where an enzyme cuts.
pub fn has_cut(text: &str) -> bool {
    bare_site(text) != without_ends(text)
}

/// The reverse complement of some bases and codes. `None` if that is the site itself, or if it has other characters.
pub fn other_strand(site: &str) -> Option<String> {
    let site = site.to_ascii_uppercase();
    let (own, complements) =
        ("ACGTURYSWKMBDHVN", if site.contains('U') { b"UGCAAYRSWMKVHDBN" } else { b"TGCAAYRSWMKVHDBN" });
    let mut other = String::new();
    for code in site.chars().rev() {
        other.push(complements[own.find(code)?].into());
    }
    (other != site).then_some(other)
}

/// The bases that an enzyme recognises: `GAATTC` for `5'-G^AATTC-3'`, and `GGTCTC` for `GGTCTC(1/5)` or `GGTCTCN^NNNN`.
/// A text without such marks comes back as it is.
pub fn bare_site(text: &str) -> String {
    let mut site = without_ends(text);
    if let Some((cut, rest)) = site.strip_prefix('(').and_then(|rest| rest.split_once(')'))
        && is_cut_outside(cut)
    {
        site = rest;
    }
    if let Some((rest, cut)) = site.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
        && is_cut_outside(cut)
    {
        site = rest;
    }
    // One cut on each strand may lie on each side. The Ns that lead to a cut are not recognised.
    let cuts = site.matches(CUT_MARKS).count();
    let bare =
        if cuts == 0 { site.to_owned() } else { site.replace(CUT_MARKS, "").trim_matches(['N', 'n']).to_owned() };
    if bare.is_empty() || cuts > 4 { text.to_owned() } else { bare }
}
