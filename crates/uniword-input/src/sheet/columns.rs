//! The usual columns of a sheet. Their names are compared bare, so `Sample_ID` is `sample-id`.

use anyhow::{Result, bail};

use super::settings::bears_on_collisions;
use crate::table::{Heading, bare_name, listed};

/// The names of the first and the second index, in sheets for a converter and in other lists of barcodes.
const INDEXES: [&str; 2] = [
    "index index1 i7 i7index indexi7 index1i7 i7sequence indexsequence index1sequence",
    "index2 i5 i5index indexi5 index2i5 i5sequence index2sequence",
];
const BARCODES: [&str; 2] = ["barcode barcodes barcode1 barcodesequence", "barcode2"];

/// The names of the samples' column. The first that a table has is taken.
const SAMPLES: [&str; 5] = ["sampleid", "samplename", "sample", "id", "name"];

const LANES: &str = "lane lanes";

fn is_among(name: &str, usual: &str) -> bool {
    let name = bare_name(name);
    usual.split(' ').any(|usual| usual == name)
}

fn is_index(name: &str, number: usize) -> bool {
    is_among(name, INDEXES[number]) || is_among(name, BARCODES[number])
}

/// The row that has the most of the usual names.
pub fn find_heading(head: &[u8]) -> Option<Heading> {
    let is_usual = |name: &str| is_index(name, 0) || is_index(name, 1) || SAMPLES.contains(&bare_name(name).as_str());
    Heading::find_by(head, |heading| heading.names.iter().filter(|name| is_usual(name)).count(), 2)
}

/// Whether a file without sections has a heading with a column of barcodes.
pub fn has_indexes(head: &[u8]) -> bool {
    find_heading(head).is_some_and(|heading| heading.names.iter().any(|name| is_index(name, 0)))
}

pub struct SheetColumns<'a>(pub &'a Heading);

impl SheetColumns<'_> {
    fn places(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<usize> {
        self.0.columns(is_wanted)
    }

    fn only(&self, places: &[usize], meaning: &str, advice: &str) -> Result<Option<usize>> {
        if places.len() > 1 {
            let names: Vec<&str> = places.iter().map(|&place| self.0.names[place].as_str()).collect();
            bail!("the columns {} may each hold {meaning}; {advice}", listed(&names));
        }
        Ok(places.first().copied())
    }

    /// The column of an index, from 0. Beside sections, a converter reads the one with its own name for it.
    pub fn index(&self, number: usize, has_sections: bool) -> Result<Option<usize>> {
        let mut places = self.places(|name| has_sections && is_among(name, ["index index1", "index2"][number]));
        if places.is_empty() {
            places = self.places(|name| is_index(name, number));
        }
        self.only(&places, "the barcodes", "name the right one with --column")
    }

    /// Which index a column holds, if its name tells.
    pub fn index_in(&self, place: usize) -> Option<usize> {
        (0..INDEXES.len()).find(|&number| is_index(&self.0.names[place], number))
    }

    pub fn sample(&self) -> Option<usize> {
        SAMPLES.iter().find_map(|usual| self.places(|name| is_among(name, usual)).first().copied())
    }

    pub fn lane(&self) -> Result<Option<usize>> {
        self.only(&self.places(|name| is_among(name, LANES)), "the lanes", "name the right one with --pool")
    }

    pub fn is_lane(&self, place: usize) -> bool {
        is_among(&self.0.names[place], LANES)
    }

    pub fn settings(&self) -> Vec<usize> {
        self.places(bears_on_collisions)
    }

    /// Whether the table is meant for a converter: it has indexes, and their samples or lanes.
    pub fn are_of_sheet(&self) -> bool {
        let has = |usual: &str| !self.places(|name| is_among(name, usual)).is_empty();
        has(INDEXES[0]) && (has(LANES) || has("sampleid samplename sample"))
    }
}
