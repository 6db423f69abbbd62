//! A shortest subsequence of one word that is none of another.
//!
//! This is Hopcroft and Karp's test on the two subsequence automata, breadth first. A pair of
//! states that earlier pairs already link is skipped: whatever tells it apart tells apart one of
//! those, no deeper. So at most n pairs are visited.

use super::admit::admit;
use crate::error::Result;
use crate::job::Options;
use crate::letters::Alphabet;
use crate::sizes::Letter;

/// Following one letter from one pair of states.
const TRANSITION_NS: f64 = 4.0;

/// The word, its rows of transitions, a link and a visited pair.
const BYTES_PER_LETTER: usize = 28;

/// No occurrence.
const NONE: u32 = u32::MAX;

/// The subsequence automaton. A state is the length of a prefix.
struct SubsequenceAutomaton<'a> {
    word: &'a [Letter],
    sigma: usize,
    /// The transitions of every σ-th state, which keeps the memory linear.
    rows: Vec<u32>,
}

impl<'a> SubsequenceAutomaton<'a> {
    fn new(word: &'a [Letter], sigma: usize) -> Self {
        let last = word.len() / sigma + 1;
        let mut automaton = Self { word, sigma, rows: vec![NONE; (last + 1) * sigma] };
        let mut row = vec![NONE; sigma];
        for index in (0..last).rev() {
            automaton.transitions(index * sigma, &mut row);
            automaton.rows[index * sigma..][..sigma].copy_from_slice(&row);
        }
        automaton
    }

    fn transitions(&self, state: usize, row: &mut [u32]) {
        let stored = (state / self.sigma + 1) * self.sigma;
        row.copy_from_slice(&self.rows[stored..][..self.sigma]);
        for position in (state..stored.min(self.word.len())).rev() {
            row[usize::from(self.word[position])] = position as u32 + 1;
        }
    }
}

struct Pair {
    states: [u32; 2],
    parent: u32,
    letter: Letter,
}

/// The letters that lead from the first pair to the one at `place`.
fn word_of(pairs: &[Pair], mut place: usize) -> Vec<Letter> {
    let mut word = Vec::new();
    while place > 0 {
        word.push(pairs[place].letter);
        place = pairs[place].parent as usize;
    }
    word.reverse();
    word
}

fn root(links: &mut [u32], mut state: usize) -> usize {
    while links[state] as usize != state {
        links[state] = links[links[state] as usize];
        state = links[state] as usize;
    }
    state
}

/// A shortest word that is a subsequence of just one of `u` and `v`; `None` if they are equal.
/// One less than its length is the largest k for which they are Simon-congruent.
/// It takes O(σn) steps of a union–find structure, and linear memory.
///
/// ```
/// use uniword::words::distinguishing_word;
/// use uniword::{Alphabet, Options};
///
/// let alphabet = Alphabet::chars("ab")?;
/// let [u, v] = ["abab", "abba"].map(|text| alphabet.parse(text).unwrap());
/// assert_eq!(distinguishing_word(&u, &v, &alphabet, &Options::new())?.unwrap().len(), 3);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If a word has a foreign letter.
pub fn distinguishing_word(
    u: &[Letter],
    v: &[Letter],
    alphabet: &Alphabet,
    options: &Options,
) -> Result<Option<Vec<Letter>>> {
    for word in [u, v] {
        admit(word, alphabet, "the comparison", 0, options)?;
    }
    let sigma = alphabet.size();
    let states = u.len() + v.len() + 2;
    options.afford("the comparison", states as f64 * BYTES_PER_LETTER as f64)?;
    if u == v {
        return Ok(None);
    }
    options.announce(states as f64 * sigma as f64 * TRANSITION_NS);
    options.run_alone("comparing", |meter| {
        let automata = [u, v].map(|word| SubsequenceAutomaton::new(word, sigma));
        let mut rows = [vec![NONE; sigma], vec![NONE; sigma]];
        let mut links: Vec<u32> = (0..states as u32).collect();
        let mut pairs = vec![Pair { states: [0, 0], parent: 0, letter: 0 }];
        for visited in 0.. {
            for side in 0..2 {
                automata[side].transitions(pairs[visited].states[side] as usize, &mut rows[side]);
            }
            for (letter, (&a, &b)) in rows[0].iter().zip(&rows[1]).enumerate() {
                meter.tick(visited * sigma + letter, states * sigma)?;
                if a == NONE && b == NONE {
                    continue;
                }
                if a == NONE || b == NONE {
                    let mut word = word_of(&pairs, visited);
                    word.push(letter as Letter);
                    return Ok(Some(word));
                }
                let left = root(&mut links, a as usize);
                let right = root(&mut links, u.len() + 1 + b as usize);
                if left != right {
                    links[left.max(right)] = left.min(right) as u32;
                    pairs.push(Pair { states: [a, b], parent: visited as u32, letter: letter as Letter });
                }
            }
        }
        unreachable!("different words differ in a subsequence")
    })
}

/// The largest k for which `u` and `v` are Simon-congruent; `None` if they are equal, and so are
/// congruent for every k. It costs what [`distinguishing_word`] does.
///
/// # Errors
/// If a word has a foreign letter.
pub fn largest_congruent_k(u: &[Letter], v: &[Letter], alphabet: &Alphabet, options: &Options) -> Result<Option<u64>> {
    Ok(distinguishing_word(u, v, alphabet, options)?.as_deref().map(congruent_below))
}

/// The largest k for which two words are congruent, given a shortest word that tells them apart.
pub fn congruent_below(distinguishing: &[Letter]) -> u64 {
    distinguishing.len() as u64 - 1
}
