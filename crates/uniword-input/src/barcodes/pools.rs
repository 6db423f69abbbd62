//! Puts each barcode into its pools, as the settings for each have it read.

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use foldhash::HashMap;
use uniword::Letter;

use super::{Barcode, Part};
use crate::record::{Pool, Sample};
use crate::sheet::IndexRules;

/// A barcode in one of its pools.
pub struct Entry {
    /// Its place in the list of barcodes.
    pub barcode: usize,
    pub pool: u64,
    /// Each part as it is compared, and the mismatches that it is stated to allow.
    pub parts: Vec<Option<Vec<Letter>>>,
    pub mismatches: Vec<Option<u8>>,
    pub judges_parts_alone: bool,
}

/// A pool is a lane, or has a name. One without either stands for all lanes, where none is named.
type PoolKey<'a> = (Option<u8>, &'a str);

/// All pools that the input names.
fn named_pools(list: &[Barcode]) -> Result<Vec<PoolKey<'_>>> {
    let mut pools = BTreeSet::new();
    let mut unnamed = None;
    for barcode in list {
        let Some(sample) = barcode.sample() else { continue };
        match &sample.pool {
            Pool::Lanes(lanes) if lanes.named().is_empty() => {
                pools
                    .extend(sample.of_sheet.named_lanes().chain(sample.own.named_lanes()).map(|lane| (Some(lane), "")));
            }
            Pool::Lanes(lanes) => pools.extend(lanes.named().iter().map(|&lane| (Some(lane), ""))),
            Pool::Named(name) if name.is_empty() => unnamed = unnamed.or(Some(&barcode.label)),
            Pool::Named(name) => pools.extend([(None, name.as_str())]),
        }
    }
    if let Some(word) = unnamed
        && !pools.is_empty()
    {
        bail!("{}: {} has no pool, though others have one; name its pool, or write * for all", word.place(), word.id());
    }
    let are_all_everywhere = list.iter().filter_map(Barcode::sample).all(|sample| is_in(sample, (None, "")));
    if are_all_everywhere {
        pools.insert((None, ""));
    }
    Ok(pools.into_iter().collect())
}

fn is_in(sample: &Sample, (lane, name): PoolKey<'_>) -> bool {
    match &sample.pool {
        Pool::Lanes(lanes) => lanes.has(lane),
        Pool::Named(own) => lane.is_none() && own == name,
    }
}

/// The letters of an index at their cycles, with `unknown` at those that hold none. `None` if none of them is read.
fn at_cycles(letters: &[Letter], rules: &IndexRules, unknown: Option<Letter>) -> Option<Vec<Letter>> {
    let (Some(cycles), Some(unknown)) = (&rules.cycles, unknown) else { return Some(letters.to_vec()) };
    let mut placed = Vec::new();
    let mut rest = letters;
    for &holds_index in cycles.iter() {
        let Some((&next, later)) = rest.split_first() else { break };
        placed.push(if holds_index { next } else { unknown });
        rest = if holds_index { later } else { rest };
    }
    (!placed.is_empty()).then_some(placed)
}

fn entry(place: usize, barcode: &Barcode, pool: usize, lane: Option<u8>, unknown: Option<Letter>) -> Entry {
    let settings: Vec<_> = barcode.sample().into_iter().flat_map(|sample| [&*sample.of_sheet, &sample.own]).collect();
    let (mut parts, mut mismatches) = (Vec::new(), Vec::new());
    for Part { letters, index } in &barcode.parts {
        let mut rules = IndexRules::default();
        for settings in &settings {
            settings.apply(&mut rules, *index, lane);
        }
        parts.push(letters.as_ref().and_then(|letters| at_cycles(letters, &rules, unknown)));
        mismatches.push(rules.mismatches);
    }
    let judges_parts_alone = settings.iter().any(|settings| settings.judges_indexes_alone(lane));
    Entry { barcode: place, pool: pool as u64, parts, mismatches, judges_parts_alone }
}

/// One entry for each barcode and pool, in the order of the barcodes. Words outside tables are in every pool.
pub fn entries(list: &[Barcode], unknown: Option<Letter>) -> Result<Vec<Entry>> {
    let pools = named_pools(list)?;
    let mut entries = Vec::new();
    for (place, barcode) in list.iter().enumerate() {
        let own_pools = match barcode.sample().map(|sample| &sample.pool) {
            Some(Pool::Named(name)) => {
                let pool = pools.partition_point(|&other| other < (None, name.as_str()));
                pool..pool + 1
            }
            _ => 0..pools.len(),
        };
        for pool in own_pools.filter(|&pool| barcode.sample().is_none_or(|sample| is_in(sample, pools[pool]))) {
            entries.push(entry(place, barcode, pool, pools[pool].0, unknown));
        }
    }
    refuse_empty(&entries, list)?;
    Ok(entries)
}

/// Refuses a row without any barcode in a pool with others.
fn refuse_empty(entries: &[Entry], list: &[Barcode]) -> Result<()> {
    let mut sizes: HashMap<u64, usize> = HashMap::default();
    for entry in entries {
        *sizes.entry(entry.pool).or_default() += 1;
    }
    for entry in entries {
        if sizes[&entry.pool] > 1 && entry.parts.iter().all(Option::is_none) {
            let Barcode { label, parts } = &list[entry.barcode];
            let fault =
                if parts.iter().any(|part| part.letters.is_some()) { "in no cycle that is read" } else { "empty" };
            bail!(
                "{}: the barcode of {} is {fault}, so nothing tells it from the others of its pool",
                label.place(),
                label.id()
            );
        }
    }
    Ok(())
}
