//! The paper's family as a class sees it.

use std::sync::Arc;

use super::count::count_bits;
use super::drawer::ArchDrawer;
use super::engines::Universal;
use super::shape::Shape;
use super::table;
use super::workload::Workload;
use crate::error::Result;
use crate::family::{Drawer, Family, Members, TimeBudget};
use crate::job::Options;
use crate::job::planner::{Demand, Engines, Forecast};
use crate::sizes::Letter;

/// The members are `None` if no length has room for the arches.
pub(crate) struct PaperFamily(Option<Universal>);

impl PaperFamily {
    pub fn new(shape: Option<Shape>) -> Self {
        Self(shape.map(Universal::new))
    }

    fn shape(&self) -> Option<Shape> {
        self.0.as_ref().map(|members| members.shape)
    }
}

impl Family for PaperFamily {
    fn admits(&self, _: &[Letter]) -> bool {
        true
    }

    fn members(&self, _: &Options) -> Result<Option<&dyn Members>> {
        Ok(self.0.as_ref().map(|members| members as _))
    }

    fn has_members(&self) -> Option<bool> {
        Some(self.0.is_some())
    }

    /// Over one letter there is nothing to draw.
    fn tilts(&self) -> &'static [bool] {
        if self.shape().is_some_and(|shape| shape.sigma > 1) { &[false] } else { &[] }
    }

    fn drawer(&self, _: bool, _: &mut TimeBudget, _: &Options) -> Result<Option<Arc<dyn Drawer>>> {
        Ok(self.shape().map(|shape| Arc::new(ArchDrawer::new(shape)) as _))
    }

    /// Only the table can be faster than tries, and its estimate is the same on every machine.
    fn forecast(&self, demand: Demand, _: Engines, _: f64, _: &Options) -> Result<Forecast> {
        let by_table = |shape| table::estimate(&Workload { shape, bits: count_bits(&shape) }).cost.alone_ns(demand);
        Ok(Forecast::settled(self.shape().map_or(0.0, by_table)))
    }
}
