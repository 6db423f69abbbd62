//! The table as an engine: in its unfolded form where the class is small enough to have one.

use super::lookup;
use super::rows::{Table, TableLayout};
use super::unfolded::Unfolded;
use crate::error::Result;
use crate::family::{Engine, Pace};
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::sizes::Letter;

pub(crate) struct TableEngine {
    table: Table,
    unfolded: Option<Unfolded>,
    query_ns: f64,
}

impl TableEngine {
    pub fn build(layout: TableLayout, query_ns: f64, meter: Meter<'_>) -> Result<Self> {
        let table = Table::build(layout, meter)?;
        Ok(Self { unfolded: Unfolded::new(&table), table, query_ns })
    }

    pub fn count(&self) -> &Natural {
        self.table.count()
    }
}

impl Engine for &TableEngine {
    fn pace(&self) -> Pace {
        Pace { query_ns: self.query_ns, group: lookup::GROUP, reports: false }
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, _: Meter<'_>) -> Result<()> {
        match &self.unfolded {
            Some(unfolded) => unfolded.rank(words, ranks),
            None => lookup::rank(&self.table, words, ranks),
        }
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, _: Meter<'_>) -> Result<()> {
        match &self.unfolded {
            Some(unfolded) => unfolded.unrank(ranks, words),
            None => lookup::unrank(&self.table, ranks, words),
        }
        Ok(())
    }
}
