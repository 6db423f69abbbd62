//! The options that every command takes.

use std::path::PathBuf;

use uniword::running::Method;

use uniword_args::number;

#[derive(clap::Args)]
#[command(next_help_heading = "General")]
pub struct Global {
    /// Print JSON Lines; counts and ranks are strings
    #[arg(long, global = true)]
    pub json: bool,

    /// Write to FILE, which is replaced only once the output is complete
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Force an engine: auto, table, walk or blocks; under a rule, table, sweep or halves
    #[arg(long, global = true, default_value = "auto")]
    pub method: Method,

    /// Use this many threads [default: one for each core]
    #[arg(short = 'j', long, global = true, value_name = "N", value_parser = number::size)]
    pub threads: Option<usize>,

    /// Refuse jobs estimated to need more memory, as in 500M or 16G [default: 4GiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = number::bytes)]
    pub max_memory: Option<u64>,

    /// Say on standard error which engine runs, and why
    #[arg(short, long, global = true)]
    pub verbose: bool,
}
