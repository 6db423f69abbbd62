//! The options on how results are checked and written.

use anyhow::{Result, ensure};
use clap::Args;
use uniword::Alphabet;

use crate::context::Context;
use crate::output::Fasta;

const FASTA_ENDINGS: [&str; 5] = ["fa", "fas", "fasta", "fna", "faa"];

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

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct StrictArgs {
    /// Give a word that is no member the number of members before it, as the paper does, instead of refusing it
    #[arg(long, overrides_with_all = ["strict", "no_strict"])]
    no_strict: bool,

    /// Refuse such a word, which is the default. If this is written out, an input without words is refused too
    #[arg(long, overrides_with_all = ["strict", "no_strict"])]
    pub strict: bool,
}

impl StrictArgs {
    pub fn is_on(&self) -> bool {
        !self.no_strict
    }
}

impl FastaArgs {
    pub fn apply(&self, alphabet: &Alphabet, context: &mut Context) -> Result<()> {
        ensure!(!(self.fasta && context.out.json), "--fasta and --json are two formats; give one of them");
        if let Some(ending) = context.out.ending(&FASTA_ENDINGS) {
            ensure!(self.fasta, "a name that ends in .{ending} promises FASTA; add --fasta, or choose another name");
        }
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
