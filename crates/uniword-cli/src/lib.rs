//! The `uniword` command: arguments, files and output around the library.
//!
//! It is a library itself only so that the Python package can hold it too, and may change in any release.

mod args;
mod commands;
mod context;
mod escape;
mod global;
mod output;
mod progress;
mod swallowed;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::FromArgMatches;
use uniword::{Error, Options};

use crate::commands::Cli;
use crate::context::Context;
use crate::output::is_closed_pipe;

const SUCCEEDED: u8 = 0;
const FOUND_COUNTEREXAMPLE: u8 = 1;
const FAILED: u8 = 2;

/// In the example of a range of lengths, the upper end is the shortest length plus this.
const SOME_MORE: usize = 20;

fn parse(arguments: Vec<OsString>) -> anyhow::Result<Cli> {
    let command = Cli::laid_out();

    swallowed::refuse_flags_as_values(&command, &arguments)?;
    Ok(Cli::from_arg_matches(&command.get_matches_from(arguments))?)
}

fn run(cli: Cli) -> anyhow::Result<u8> {
    let mut context = Context::new(&cli.global)?;
    if let Err(error) = cli.command.run(&mut context) {
        context.abandon();
        return Err(error);
    }
    let status = if context.found_counterexample { FOUND_COUNTEREXAMPLE } else { SUCCEEDED };
    context.finish()?;
    Ok(status)
}

/// What lifts a refusal of the library.
fn way_out(error: &anyhow::Error) -> String {
    match (cause(error), Options::new().memory_budget().capped_by) {
        (Some(Error::OverBudget { .. }), Some(cap)) => format!("; --max-memory raises it, within this process's {cap}"),
        (Some(Error::OverBudget { .. }), None) => "; --max-memory raises it".to_owned(),
        (Some(Error::NoLongestWord { shortest }), _) => format!("; give one, as in -n ..{}", shortest + SOME_MORE),
        (Some(Error::TooLargeToSearch { .. }), _) => "; say how many barcodes you need, as in -c 96".to_owned(),
        (Some(Error::NotInClass { .. }), _) => "; --no-strict gives the number of members before it".to_owned(),
        _ => String::new(),
    }
}

fn cause(error: &anyhow::Error) -> Option<&Error> {
    error.downcast_ref().map(Error::cause)
}

/// Only the message for a pattern has line breaks of its own.
fn message(error: &anyhow::Error) -> String {
    let text = format!("{error:#}");
    let lines = if matches!(cause(error), Some(Error::BadPattern { .. })) { 3 } else { 1 };
    let mut lines: Vec<_> = text.rsplitn(lines, '\n').map(escape::visible).collect();
    lines.reverse();
    lines.join("\n") + &way_out(error)
}

/// Runs the command, and gives its exit status. The first of the `arguments` is its name.
///
/// For `--help`, `--version` and a mistake in the arguments, it ends the process itself.
pub fn main(arguments: Vec<OsString>) -> u8 {
    match parse(arguments).and_then(run) {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => SUCCEEDED,
        Err(error) => {
            // With standard error gone too, the status is all that can be said.
            _ = writeln!(io::stderr(), "error: {}", message(&error));
            FAILED
        }
    }
}
