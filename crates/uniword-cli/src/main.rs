//! The native `uniword` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    uniword_cli::main(std::env::args_os().collect()).into()
}
