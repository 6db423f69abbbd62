//! Under a rule: counts the members that start with some prefixes, from the start of a word to its end.

use std::ops::RangeInclusive;

use hashbrown::HashMap;

use super::prime::Prime;
use crate::error::Result;
use crate::family::{Node, Paths};
use crate::job::Meter;
use crate::sizes::Letter;

/// Prefixes, each with a weight. Those of one stage that end in one node go on together, with the sum of their weights.
pub(super) struct WeightedPrefixes<'a> {
    p: Prime,
    paths: &'a dyn Paths,
    stages: HashMap<usize, HashMap<Node, u64>>,
}

impl<'a> WeightedPrefixes<'a> {
    pub fn new(p: Prime, paths: &'a dyn Paths) -> Self {
        Self { p, paths, stages: HashMap::new() }
    }

    /// Adds a prefix of `len` letters that ends in `node`.
    pub fn add(&mut self, len: usize, node: Node, weight: u64) {
        let stage = self.stages.entry(self.paths.stage(node, len)).or_default();
        let sum = stage.entry(node).or_default();
        *sum = self.p.add(*sum, weight);
    }

    /// Adds `prefix` with the weight 1.
    pub fn add_word(&mut self, prefix: &[Letter]) {
        if let Some(node) = self.paths.follow(prefix, &mut |_, _, _| ()) {
            self.add(prefix.len(), node, 1);
        }
    }

    /// The members of some lengths that start with the prefixes, each times the weight of its prefix and that of its length.
    pub fn members(
        mut self,
        lengths: &RangeInclusive<usize>,
        weight_of_length: impl Fn(usize) -> u64,
        meter: Meter<'_>,
    ) -> Result<u64> {
        let (p, paths) = (self.p, self.paths);
        let mut members = 0;
        for stage in 0..=*lengths.end() {
            for (node, weight) in self.stages.remove(&stage).unwrap_or_default() {
                if lengths.contains(&stage) && paths.accepts(node, stage) {
                    members = p.mul_add(weight, weight_of_length(stage), members);
                }
                paths.moves(node, &mut |next, letters| self.add(stage + 1, next, p.mul(weight, letters.into())));
            }
            meter.check_cancelled()?;
        }
        Ok(members)
    }
}
