//! The options on how results are checked and written.

use anyhow::{Result, ensure};
use clap::Args;
use uniword::Alphabet;

use crate::context::Context;
use crate::output::Fasta;

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct VerifyArgs {
    /// Check each answer by an independent route, modulo a random prime, before printing it
    #[arg(long)]
    pub verify: bool,
}

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct FastaArgs {
    /// Write FASTA records, named by their number from 1
    #[arg(long)]
    fasta: bool,
}

impl FastaArgs {
    pub fn apply(&self, alphabet: &Alphabet, context: &mut Context) -> Result<()> {
        ensure!(!(self.fasta && context.out.json), "--fasta and --json are two formats; give one of them");
        if self.fasta {
            context.out.fasta = Some(Fasta::new(alphabet)?);
        }
        Ok(())
    }
}

impl VerifyArgs {
    pub fn apply(&self, context: &mut Context) {
        context.options = context.options.clone().verify(self.verify);
    }
}
