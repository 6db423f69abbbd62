//! Characters that cannot be seen, but make a letter or change one.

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

/// The first such character of `text` in words, as in "a soft hyphen (U+00AD)".
pub fn first_in(text: &str) -> Option<String> {
    for (before, c) in " ".chars().chain(text.chars()).zip(text.chars()) {
        if let Some(name) = name(c)
            && !shapes(before, c)
        {
            return Some(format!("{name} (U+{:04X})", u32::from(c)));
        }
    }
    None
}

/// Whether `c` is one that takes no room.
pub fn takes_no_room(c: char) -> bool {
    name(c).is_some() && !c.is_whitespace()
}
