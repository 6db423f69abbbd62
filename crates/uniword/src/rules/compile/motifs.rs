//! The words within rules: their letters, and the automaton that finds them.

use hashbrown::HashMap;

use super::sites::bare_site;
use crate::automata::{Effort, Label, Nfa, SetId, Sets};
use crate::error::{Error, Result};
use crate::letters::{Alphabet, BASE_CODES, Bases};
use crate::rules::word::Word;
use crate::sizes::Letter;

/// What the words of `avoid` may be written in: `alphabet`, and for bases their codes in both cases.
///
/// # Errors
/// Never, for an alphabet that is written as text.
pub fn motif_alphabet(alphabet: &Alphabet) -> Result<Alphabet> {
    if Bases::of(alphabet).is_none() {
        return Ok(alphabet.clone());
    }
    let mut letters = alphabet.letters().to_vec();
    if alphabet.ignores_case() {
        letters.extend(alphabet.letters().iter().map(|base| base.to_lowercase()));
    }
    letters.extend(BASE_CODES.iter().flat_map(|(code, _)| [code.to_uppercase(), code.to_lowercase()]));
    match alphabet.separator() {
        "" => Alphabet::chars(&letters.concat()),
        separator => Alphabet::tokens(letters, separator),
    }
}

/// Calls `read` on the name of each letter of `word`. It gives `None` for what is no letter.
fn read_names<T>(word: &Word, alphabet: &Alphabet, mut read: impl FnMut(&str) -> Option<T>) -> Result<Vec<T>> {
    let names: Box<dyn Iterator<Item = &str>> = match word {
        Word::Text(text) => alphabet.split_names(text),
        Word::Names(names) => Box::new(names.iter().map(String::as_str)),
        Word::Letters(letters) => {
            alphabet.check(letters)?;
            Box::new(letters.iter().map(|&letter| alphabet.names()[usize::from(letter)].as_str()))
        }
    };
    let foreign = |name: &str, position| Error::ForeignLetter {
        letter: name.to_owned(),
        position,
        alphabet: alphabet.show_names(),
    };
    names.zip(1..).map(|(name, position)| read(name).ok_or_else(|| foreign(name, position))).collect()
}

pub(super) fn letters(word: &Word, alphabet: &Alphabet) -> Result<Vec<Letter>> {
    read_names(word, alphabet, |name| alphabet.named(name))
}

/// The letters that each position of a motif stands for.
pub(super) fn motif(word: &Word, alphabet: &Alphabet, sets: &mut Sets) -> Result<Vec<SetId>> {
    let bases = Bases::of(alphabet);
    read_names(word, alphabet, |name| match alphabet.named(name) {
        Some(letter) => Some(sets.add(&[letter])),
        None => Some(sets.add(&bases.as_ref()?.of_code(name)?)),
    })
}

fn reverse_complement(motif: &[SetId], bases: &Bases, sets: &mut Sets) -> Vec<SetId> {
    let complement = |&set: &SetId| {
        let mut letters: Vec<Letter> = sets.letters(set).iter().map(|&letter| bases.complement(letter)).collect();
        letters.sort_unstable();
        sets.add(&letters)
    };
    motif.iter().rev().map(complement).collect()
}

/// A tree of motifs. Its subsets are the states of Aho and Corasick's automaton.
struct MotifTrie {
    nfa: Nfa,
    children: HashMap<(u32, SetId), u32>,
}

impl MotifTrie {
    fn insert(&mut self, motif: &[SetId], effort: &mut Effort<'_>) -> Result<()> {
        let Some((&last, start)) = motif.split_last() else {
            return self.nfa.add_edge(Nfa::START, Label::Free, Nfa::ACCEPT, effort);
        };
        let mut node = Nfa::START;
        for &set in start {
            node = match self.children.get(&(node, set)) {
                Some(&child) => child,
                None => {
                    let child = self.nfa.add_node();
                    self.children.insert((node, set), child);
                    self.nfa.add_edge(node, Label::Letters(set), child, effort)?;
                    child
                }
            };
        }
        self.nfa.add_edge(node, Label::Letters(last), Nfa::ACCEPT, effort)
    }
}

/// One of the words of `avoid`, or its reverse complement.
pub(in crate::rules) struct Motif {
    /// The letters that each position stands for.
    pub sets: Vec<SetId>,
    /// The place of the word in the rule.
    pub word: usize,
    pub is_reversed: bool,
}

pub(in crate::rules) fn read_motifs(
    words: &[Word],
    both_strands: bool,
    alphabet: &Alphabet,
    sets: &mut Sets,
) -> Result<Vec<Motif>> {
    let bases = Bases::of(alphabet);
    if both_strands && bases.is_none() {
        return Err(Error::bad_rule(format!("only ACGT and ACGU have two strands, not {}", alphabet.show_names())));
    }
    let mut motifs = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let place = |error: Error| if words.len() > 1 { error.in_batch(index) } else { error };
        let site = match word {
            Word::Text(text) if bases.is_some() && !alphabet.has_tokens() => &bare_site(text).into(),
            other => other,
        };
        motifs.push(Motif { sets: motif(site, alphabet, sets).map_err(place)?, word: index, is_reversed: false });
        if both_strands && let Some(bases) = &bases {
            let reversed = reverse_complement(&motifs[motifs.len() - 1].sets, bases, sets);
            motifs.push(Motif { sets: reversed, word: index, is_reversed: true });
        }
    }
    Ok(motifs)
}

/// The automaton of the words that have one of `words` as a factor.
pub(super) fn finder(
    words: &[Word],
    both_strands: bool,
    alphabet: &Alphabet,
    sets: &mut Sets,
    effort: &mut Effort<'_>,
) -> Result<Nfa> {
    let mut trie = MotifTrie { nfa: Nfa::new(), children: HashMap::new() };
    for motif in read_motifs(words, both_strands, alphabet, sets)? {
        trie.insert(&motif.sets, effort)?;
    }
    trie.nfa.match_anywhere(sets.add(&alphabet.all_letters()));
    Ok(trie.nfa)
}
