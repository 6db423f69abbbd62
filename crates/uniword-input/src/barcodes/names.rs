//! The names of barcodes from several files.

use foldhash::HashMap;

use crate::place::Place;
use crate::record::Header;
use crate::word::Word;

/// Whether two files give a barcode the same name, as two plates do that are both numbered from 1.
fn files_share_a_name(words: &[Word]) -> bool {
    let mut first_files: HashMap<&str, &str> = HashMap::default();
    for label in words {
        if let (Some(name), Place::Line(file, _)) = (&label.header.name, label.place())
            && *first_files.entry(name).or_insert(file) != &**file
        {
            return true;
        }
    }
    false
}

/// Puts its file before each name, if the name alone might mean a barcode of another file.
pub fn tell_files_apart(words: &mut [Word]) {
    let are_among_files = words.iter().any(|word| word.among_files);
    if !are_among_files || !files_share_a_name(words) {
        return;
    }
    for word in words {
        if let Header { name: Some(name), place: Place::Line(file, _), .. } = &mut word.header {
            let prefix = format!("{file}:");
            // A row of a table that has no name goes by its file already.
            if !name.starts_with(&prefix) {
                name.insert_str(0, &prefix);
            }
        }
    }
}
