//! Characters that cannot be seen, but make a letter or change one.

use crate::quoting::quoted;
use crate::remarks::Remarks;

/// What `c` is, if it is among Unicode's default ignorable code points, or passes for a plain space.
fn name(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        '\u{200c}' => "a zero-width non-joiner",
        '\u{200d}' => "a zero-width joiner",
        '\u{2060}' => "a word joiner",
        '\u{feff}' => "a byte-order mark",
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a mark of writing direction"
        }
        '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}' => "a variation selector",
        '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{3164}' | '\u{ffa0}' => "a filler",
        '\u{180b}'..='\u{180f}' | '\u{2061}'..='\u{206f}' | '\u{e0000}'..='\u{e007f}' => "a format character",
        _ => return None,
    })
}

/// Whether `c` shapes the emoji or the script that it follows, and so can be seen after all.
fn shapes(before: char, c: char) -> bool {
    !before.is_ascii() && matches!(c, '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e01ef}')
}

/// Says so if `letter`, which stands at `place`, holds such a character.
pub fn remark_invisible(letter: &str, place: impl FnOnce() -> String, remarks: &Remarks) {
    let with_previous = " ".chars().chain(letter.chars()).zip(letter.chars());
    let unseen = with_previous.filter(|&(before, c)| !shapes(before, c)).find_map(|(_, c)| Some((c, name(c)?)));
    let Some((c, name)) = unseen else { return };
    remarks.add("invisible", || {
        let role =
            if letter.chars().count() == 1 { "a letter".to_owned() } else { format!("part of {}", quoted(letter)) };
        format!("{}: {name} (U+{:04X}) is invisible, but counts as {role}", place(), u32::from(c))
    });
}
