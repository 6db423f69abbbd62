//! The parts of a graph whose counts can oscillate.
//!
//! The *period* of a strongly connected component is the greatest common divisor of the lengths of its cycles. By the theorem
//! of Perron and Frobenius, its eigenvalues of the largest size are its growth times the roots of unity of that order.

use std::collections::BTreeMap;

use super::lumps::Lumps;
use crate::automata::{Adjacency, Lump};
use crate::numbers::Gcd;

/// The growth of a component is bounded by paths that are this many times longer than it has lumps.
const PATH_SHARE: usize = 4;

/// Covers the rounding of floats.
const ROUNDING: f64 = 1e-6;

/// A component with a period above 1.
pub(crate) struct Cyclic {
    pub period: u64,
    pub growth_bound: f64,
}

/// Some lumps with the edges among them, each of which is its end and its letters.
type Component = Adjacency<(u32, u32)>;

fn period(component: &Component) -> u64 {
    let depths = component.distances([0].into_iter(), |(to, _)| to);
    let mut period = 0;
    for from in 0..component.nodes() as u32 {
        for &(to, _) in component.of(from) {
            period = period.gcd(u64::from(depths[from as usize] + 1 - depths[to as usize]));
        }
    }
    period
}

/// The most paths of some length from any lump grow at least as fast as the component's counts.
fn growth_bound(component: &Component, length: usize) -> f64 {
    let mut paths = vec![1.0; component.nodes()];
    let mut bits = 0.0;
    for _ in 0..length {
        let paths_from =
            |from| component.of(from).iter().map(|&(to, letters)| f64::from(letters) * paths[to as usize]).sum();
        let longer: Vec<f64> = (0..component.nodes() as u32).map(paths_from).collect();
        let most = longer.iter().copied().fold(0.0, f64::max);
        paths = longer.into_iter().map(|paths| (paths / most).max(1e-200)).collect();
        bits += libm::log2(most);
    }
    libm::exp2(bits / length as f64 + ROUNDING)
}

pub(crate) fn cyclic_components(lumps: &Lumps) -> Vec<Cyclic> {
    let components = lumps.forwards().components();
    let mut members: BTreeMap<u32, Vec<Lump>> = BTreeMap::new();
    let mut places = Vec::new();
    for lump in lumps.all() {
        let others = members.entry(components[lump.index()]).or_default();
        places.push(others.len() as u32);
        others.push(lump);
    }

    let mut found = Vec::new();
    for (own, members) in members {
        let mut component = Component::empty();
        for &lump in &members {
            let within = lumps.edges(lump).iter().filter(|edge| components[edge.to.index()] == own);
            component.push(&within.map(|edge| (places[edge.to.index()], edge.letters)).collect::<Vec<_>>());
        }
        let period = period(&component);
        if period > 1 {
            let length = (PATH_SHARE * members.len()).next_multiple_of(period as usize);
            found.push(Cyclic { period, growth_bound: growth_bound(&component, length) });
        }
    }
    found
}
