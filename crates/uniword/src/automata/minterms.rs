//! A *minterm* is a set of letters that no rule tells apart: `[a-z]+[0-9]` over letters and digits has two.
//! Automata read minterms, so a large alphabet costs little.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::sizes::Letter;

pub(crate) type SetId = u32;

/// The sets of letters that a rule speaks of, each once.
#[derive(Default)]
pub(crate) struct Sets {
    sets: Vec<Vec<Letter>>,
    ids: HashMap<Vec<Letter>, SetId>,
}

impl Sets {
    pub fn add(&mut self, letters: &[Letter]) -> SetId {
        if let Some(&id) = self.ids.get(letters) {
            return id;
        }
        let mut sorted = letters.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        *self.ids.entry(sorted).or_insert_with_key(|sorted| {
            self.sets.push(sorted.clone());
            self.sets.len() as SetId - 1
        })
    }

    pub fn letters(&self, set: SetId) -> &[Letter] {
        &self.sets[set as usize]
    }

    /// The fewest minterms of `sigma` letters such that every set is a union of minterms.
    pub fn minterms(&self, sigma: usize) -> Minterms {
        let mut marks = vec![0; sigma];
        let mut used = 0usize;
        for set in &self.sets {
            // The letters of the set leave their groups, and those from one group stay together.
            let mut moved = HashMap::new();
            for &letter in set {
                let mark = &mut marks[usize::from(letter)];
                *mark = *moved.entry(*mark).or_insert_with(|| {
                    used += 1;
                    used
                });
            }
        }
        Minterms::by_marks(marks)
    }

    /// The minterms that make up each set.
    pub fn in_minterms(&self, minterms: &Minterms) -> Vec<Vec<usize>> {
        // A set holds a minterm exactly if it holds its first letter.
        let is_first = |letter: &&Letter| minterms.letters(minterms.of(**letter))[0] == **letter;
        let minterms_of = |set: &Vec<Letter>| set.iter().filter(is_first).map(|&letter| minterms.of(letter)).collect();
        self.sets.iter().map(minterms_of).collect()
    }
}

/// A partition of the alphabet. Minterms are numbered in the order of their first letters.
#[derive(Clone, Debug)]
pub(crate) struct Minterms {
    of_letter: Vec<u16>,
    letters: Vec<Vec<Letter>>,
}

impl Minterms {
    /// Letters with equal marks form a minterm.
    pub fn by_marks<M: Eq + Hash>(marks: impl IntoIterator<Item = M>) -> Self {
        let mut minterms = Self { of_letter: Vec::new(), letters: Vec::new() };
        let mut numbers = HashMap::new();
        for (letter, mark) in marks.into_iter().enumerate() {
            let minterm = *numbers.entry(mark).or_insert(minterms.letters.len());
            minterms.letters.resize(numbers.len(), Vec::new());
            minterms.letters[minterm].push(letter as Letter);
            minterms.of_letter.push(minterm as u16);
        }
        minterms
    }

    pub fn count(&self) -> usize {
        self.letters.len()
    }

    pub fn sigma(&self) -> usize {
        self.of_letter.len()
    }

    #[inline]
    pub fn of(&self, letter: Letter) -> usize {
        self.of_letter[usize::from(letter)].into()
    }

    /// The letters of a minterm, in order.
    pub fn letters(&self, minterm: usize) -> &[Letter] {
        &self.letters[minterm]
    }

    /// The minterm of each letter.
    pub fn by_letter(&self) -> impl Iterator<Item = usize> {
        self.of_letter.iter().map(|&minterm| minterm.into())
    }
}
