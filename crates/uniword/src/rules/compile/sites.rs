//! Restriction sites as catalogues write them, with the places where an enzyme cuts.

/// Marks of a cut within a site, on either strand.
const CUT_MARKS: [char; 7] = ['^', '_', '\'', '↓', '↑', '▼', '▲'];

/// Whether `text` is the distances of a cut outside the site, such as `1/5` or `-5/-1`.
fn is_cut_outside(text: &str) -> bool {
    text.split_once('/').is_some_and(|(top, bottom)| [top, bottom].iter().all(|end| end.parse::<i32>().is_ok()))
}

/// The bases that an enzyme recognises: `GAATTC` for `5'-G^AATTC-3'`, and `GGTCTC` for `GGTCTC(1/5)` or `GGTCTCN^NNNN`.
/// A text without such marks comes back as it is.
pub fn bare_site(text: &str) -> String {
    let with_ends = |prime: &str| text.strip_prefix(&format!("5{prime}"))?.strip_suffix(&format!("3{prime}"));
    let mut site = ["'", "′", "’"].into_iter().find_map(with_ends).map_or(text, |site| site.trim_matches('-'));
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
