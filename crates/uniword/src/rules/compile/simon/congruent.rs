//! The words of one class: a shortest one, with its groups in any order, and with letters inserted that change nothing.

use super::counters::{count_letter, largest_sum};
use crate::automata::{ALWAYS, Dfa, Effort, Minterms};
use crate::error::Result;
use crate::job::Meter;
use crate::letters::reduce;
use crate::sizes::Letter;

/// Neighbours in a shortest word that may come in any order, or a letter that has no such neighbour.
struct Group {
    /// All different.
    letters: Vec<usize>,
    y: u32,
    /// The counters of the suffix after the group.
    after: Vec<u32>,
}

/// The groups of a shortest word of its class, and then one without letters for its end.
fn groups(word: &[usize], columns: usize, largest_sum: u32) -> Vec<Group> {
    let mut counters = vec![1; columns];
    let mut xs = Vec::new();
    for &letter in word {
        xs.push(counters[letter]);
        count_letter(&mut counters, letter, u32::MAX);
    }

    counters.fill(1);
    let mut groups = vec![Group { letters: Vec::new(), y: u32::MAX, after: counters.clone() }];
    let mut next_coordinates = None;
    for (&letter, x) in word.iter().zip(xs).rev() {
        let y = counters[letter];
        debug_assert!(x + y <= largest_sum);
        if x + y < largest_sum || next_coordinates != Some((x, y)) {
            groups.push(Group { letters: Vec::new(), y, after: counters.clone() });
        }
        groups.last_mut().expect("the letter has a group").letters.push(letter);
        next_coordinates = Some((x, y));
        count_letter(&mut counters, letter, u32::MAX);
    }
    groups.reverse();
    groups
}

/// The words that are k-congruent to `word`. Each of its letters is a minterm of its own.
///
/// A state's key is its group, the cap on its counters, the counters, and the letters that are left in the group.
pub(in crate::rules::compile) fn congruent_to(
    word: &[Letter],
    k: u64,
    minterms: &Minterms,
    effort: &mut Effort<'_>,
) -> Result<Dfa> {
    let (columns, largest_sum) = (minterms.count(), largest_sum(k));
    let shortest: Vec<usize> =
        reduce(word, k, minterms.sigma(), Meter::SILENT)?.into_iter().map(|letter| minterms.of(letter)).collect();
    effort.hold(shortest.len(), shortest.len().saturating_mul(columns), 0)?;
    let groups = groups(&shortest, columns, largest_sum);
    let letters_of = |group: u32| groups[group as usize].letters.iter().map(|&letter| letter as u32);

    let start: Vec<u32> = [vec![0, 2], vec![1; columns], letters_of(0).collect()].concat();
    let mut next_key = Vec::new();
    Dfa::from_keys(&start, columns, effort, |key, states, row, effort| {
        let (number, cap) = (key[0], key[1]);
        let (counters, left) = key[2..].split_at(columns);
        let group = &groups[number as usize];
        for (letter, next) in row.iter_mut().enumerate() {
            let is_left = left.contains(&(letter as u32));
            let y_if_inserted = group.after[letter].min(group.y.saturating_add(1));
            if !is_left && counters[letter] + y_if_inserted <= largest_sum {
                continue;
            }

            key.clone_into(&mut next_key);
            count_letter(&mut next_key[2..][..columns], letter, cap);
            if is_left {
                // This letter's counter is now the largest. Until the next letter that advances, none matters beyond one more.
                next_key[1] = next_key[2 + letter] + 1;
                next_key.truncate(2 + columns);
                next_key.extend(left.iter().filter(|&&other| other != letter as u32));
                if left.len() == 1 {
                    next_key[0] = number + 1;
                    next_key.extend(letters_of(number + 1));
                }
            }
            *next = states.find(&next_key);
            states.account(0, effort)?;
        }
        Ok(if left.is_empty() { ALWAYS } else { 0 })
    })
}
