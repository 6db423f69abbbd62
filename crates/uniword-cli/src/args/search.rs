//! The options of the commands that search for words.

use anyhow::Result;
use clap::Args;
use uniword::running::Tuning;

use uniword_args::number;

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct SearchArgs {
    /// A number below 2^64 that fixes the search, within one release
    #[arg(long, value_name = "S", default_value = "0", allow_negative_numbers = true, value_parser = number::small)]
    seed: u64,

    /// Multiplies the steps of the search, which at 1 take up to about ten seconds; 0 skips it
    #[arg(long, value_name = "E", default_value = "1", allow_negative_numbers = true)]
    effort: f64,
}

impl SearchArgs {
    pub fn tuning(&self) -> Result<Tuning> {
        Ok(Tuning::new(self.seed, self.effort)?)
    }
}
