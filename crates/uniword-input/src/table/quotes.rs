//! Finds the quotes in a row that may not be meant as CSV means them.
//!
//! A quote at the start of a cell runs to the next single quote, across delimiters and lines. The csv crate never
//! objects to what follows that one, so a quote that is plain text can swallow rows without a trace.

pub const QUOTE_ADVICE: &str = r#"write a quote within a quoted cell as "", or remove all quotes, as with tr -d '"'"#;

/// A cell that opens with a quote and goes on after the closing one.
pub struct Stray<'a> {
    /// Its place in the row.
    pub place: usize,
    /// The cell as it is written.
    pub text: &'a [u8],
    /// Whether a backslash stands before the closing quote.
    is_escaped: bool,
}

/// The offset of the quote that closes a cell which opens with one.
fn closing_quote(cell: &[u8]) -> Option<usize> {
    let mut offset = 1;
    loop {
        offset += memchr::memchr(b'"', &cell[offset..])?;
        if cell.get(offset + 1) != Some(&b'"') {
            return Some(offset);
        }
        offset += 2;
    }
}

/// The stray cells of a `row`, given as it is written. One that closes with `\"` is among them, since it may go on.
pub fn strays(mut row: &[u8], delimiter: u8) -> Vec<Stray<'_>> {
    let mut strays = Vec::new();
    for place in 0.. {
        let closing = if row.starts_with(b"\"") { closing_quote(row) } else { None };
        let after = closing.map_or(0, |closing| closing + 1);
        let end = after + row[after..].iter().take_while(|&&byte| byte != delimiter).count();
        if let Some(closing) = closing {
            let is_escaped = row[closing - 1] == b'\\';
            if is_escaped || !row[after..end].trim_ascii().is_empty() {
                strays.push(Stray { place, text: &row[..end], is_escaped });
            }
        }
        let Some(rest) = row.get(end + 1..) else { break };
        row = rest;
    }
    strays
}

impl Stray<'_> {
    /// Whether it is a proper cell that ends in a backslash, such as `"C:\logs\"`.
    pub fn may_be_proper(&self) -> bool {
        closing_quote(self.text) == Some(self.text.trim_ascii_end().len() - 1)
    }

    /// Whether it may have moved the borders of cells or rows, in a row that has `cells` cells under `width` headings.
    pub fn moves_borders(&self, delimiter: u8, cells: usize, width: usize) -> bool {
        if self.may_be_proper() {
            return cells > width;
        }
        let is_closed = self.text.ends_with(b"\"") && !self.text.ends_with(b"\\\"");
        self.text.contains(&b'\n')
            || cells > width
            || (cells < width && self.text.contains(&delimiter))
            || (self.is_escaped && !is_closed)
    }
}
