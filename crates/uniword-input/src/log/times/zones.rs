//! Time zones: an offset, or one of the names that stand for only one.

use jiff::fmt::strtime;

/// Names of zones, and their hours east of Greenwich. CST, IST and BST each stand for several.
const ZONES: [(&str, i32); 10] = [
    ("PST", -8),
    ("PDT MST", -7),
    ("MDT", -6),
    ("EST", -5),
    ("EDT", -4),
    ("Z UT UTC GMT WET", 0),
    ("WEST CET", 1),
    ("CEST EET", 2),
    ("EEST", 3),
    ("JST KST", 9),
];

/// The most seconds between a zone and Greenwich.
pub const MAX_OFFSET: i32 = 18 * 3600;

/// The seconds east of Greenwich, if `text` is a zone and nothing else: `CET`, `+0100`, `GMT+1` or `+01:00 CET`.
pub fn offset(text: &str) -> Option<i32> {
    let text = text.trim();
    let is_named = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(text));
    if let Some((_, hours)) = ZONES.iter().find(|(names, _)| is_named(names)) {
        return Some(3600 * hours);
    }
    let signed = text.strip_prefix("GMT").or(text.strip_prefix("UTC")).unwrap_or(text);
    let (number, name) = signed.split_at(signed.find([' ', '[', '(']).unwrap_or(signed.len()));
    if name.contains(|c: char| c.is_ascii_digit()) && !name.ends_with([']', ')']) {
        return None;
    }
    let mut number = number.to_owned();
    if number.is_ascii() && number.split(':').next().is_some_and(|hours| hours.len() == 2) {
        number.insert(1, '0');
    }
    let seconds = ["%z", "%:::z"].iter().find_map(|format| strtime::parse(format, &number).ok())?.offset()?.seconds();
    (seconds.abs() <= MAX_OFFSET).then_some(seconds)
}
