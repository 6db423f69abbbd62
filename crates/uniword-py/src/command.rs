//! The command, run by Python's own process.

use std::ffi::OsString;
use std::io::{self, Write};
use std::panic;

use pyo3::prelude::*;

/// The status of a Rust program that panics.
const PANICKED: u8 = 101;

/// Runs the command, and ends the process with its status.
#[pyfunction]
pub fn run_command(arguments: Vec<OsString>) {
    let status = panic::catch_unwind(|| uniword_cli::main(arguments)).unwrap_or(PANICKED);
    // The command has reported any failed write already.
    _ = io::stdout().flush();
    std::process::exit(status.into())
}
