//! What a distance does not promise, though a user may count on it.

use std::collections::{BTreeSet, HashSet};

use crate::class::UniversalWords;
use crate::error::{Result, quoted};
use crate::letters::Batch;
use crate::sizes::Letter;

pub(super) fn note_strands(class: &UniversalWords) {
    if class.rule().is_some_and(|rule| rule.looks_at_both_strands()) {
        class.options.note(
            "only the words to avoid are looked for on both strands; barcodes keep no distance from reverse complements",
        );
    }
}

/// The first of the `new` words, which have one length, that starts with a `given` word or is the start of one; and that start.
fn shared_start<'a>(new: &'a Batch, given: &Batch) -> Option<(&'a [Letter], &'a [Letter])> {
    let length = new.get(0)?.len();
    let of_other_lengths = given.iter().filter(|word| word.len() != length);
    let starts: HashSet<&[Letter]> = of_other_lengths.map(|word| &word[..word.len().min(length)]).collect();
    let start_lengths: BTreeSet<usize> = starts.iter().map(|start| start.len()).collect();

    for word in new {
        for &start_length in &start_lengths {
            if starts.contains(&word[..start_length]) {
                return Some((word, &word[..start_length]));
            }
        }
    }
    None
}

/// The edit distance counts the letters by which one word is longer, which a read of the shorter one has too.
pub(super) fn note_shared_start(class: &UniversalWords, new: &Batch, given: &Batch) -> Result<()> {
    let Some((word, start)) = shared_start(new, given) else { return Ok(()) };
    let barcode = quoted(&class.alphabet().format(word)?);
    let clash = if start.len() < word.len() {
        format!("begins with the given word {}", quoted(&class.alphabet().format(start)?))
    } else {
        "is the beginning of a longer given word".to_owned()
    };
    class.options.note(&format!(
        "the new barcode {barcode} {clash}, so a read that goes on cannot tell them apart; the metric sequence prevents that"
    ));
    Ok(())
}
