//! A rule without some of its automata. It has more words, but fewer states and minterms.

use super::parts::{Join, Parts, Test};
use crate::automata::{ALWAYS, Dfa, Effort, Minterms};
use crate::error::Result;
use crate::sizes::Letter;

/// An automaton on no more minterms than it and the bounds on content tell apart.
pub(crate) struct Relaxed {
    pub dfa: Dfa,
    pub minterms: Minterms,
}

impl Parts {
    fn on_fewest_minterms(&self, dfa: &Dfa) -> Relaxed {
        let marks: Vec<Vec<bool>> = self.bounds().map(|(marks, ..)| marks).collect();
        let of_bounds = |minterm: usize| marks.iter().map(|marks| marks[minterm]).collect::<Vec<bool>>();
        let groups = dfa.equal_columns((0..self.minterms.count()).map(of_bounds));
        let minterms = Minterms::by_marks(self.minterms.by_letter().map(|minterm| groups.of(minterm as Letter)));
        Relaxed { dfa: dfa.with_columns(&groups), minterms }
    }

    /// The product of as many automata as `fits` allows, if it allows any product.
    /// The smallest come first: a short motif excludes more words than a long one.
    pub(crate) fn relaxed(&self, fits: impl Fn(&Relaxed) -> bool, effort: &mut Effort<'_>) -> Result<Option<Relaxed>> {
        let columns = self.minterms.count();
        let mut automata = Vec::new();
        for part in &self.conjuncts {
            if let Test::Automaton(dfa) = &part.test {
                automata.push(&**dfa);
            }
        }
        automata.sort_by_key(|dfa| dfa.states());

        let mut kept = Dfa::constant(ALWAYS, columns);
        for dfa in automata {
            let product = Join::All.of(&[&kept, dfa], columns, effort)?;
            if fits(&self.on_fewest_minterms(&product)) {
                kept = product;
            }
        }
        Ok(Some(self.on_fewest_minterms(&kept)).filter(fits))
    }
}
