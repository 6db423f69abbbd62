//! Names that differ, though Unicode has them as forms of one another, such as `1` and the wide `１`.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

/// Those of the names so far that are not in Unicode's plain form (NFKC), each under that form.
#[derive(Default)]
pub struct Lookalikes {
    by_plain_form: HashMap<String, String>,
}

impl Lookalikes {
    /// Adds a new `name`, and gives an earlier one that looks like it. `is_known` tells the earlier names.
    pub fn add(&mut self, name: &str, is_known: impl Fn(&str) -> bool) -> Option<String> {
        if name.is_ascii() {
            return self.by_plain_form.get(name).cloned();
        }
        let plain_form: String = name.nfkc().collect();
        if let Some(earlier) = self.by_plain_form.get(&plain_form) {
            return Some(earlier.clone());
        }
        if plain_form == name {
            return None;
        }
        if is_known(&plain_form) {
            return Some(plain_form);
        }
        self.by_plain_form.insert(plain_form, name.to_owned());
        None
    }
}
