//! The `matint` command: files in, results out. No algorithm lives here.
//!
//! `args` parses the command line, `read` turns files into an `instance`, `commands` hands that to
//! the library, and `write` presents the answer.

mod args;
mod commands;
mod failure;
mod instance;
mod limits;
mod number;
mod read;
mod write;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::failure::{Context, Failure, Result};

/// As much as a main thread has, since the whole command runs inside the pool.
const STACK_BYTES: usize = 8 << 20;

fn main() -> ExitCode {
    let Err(failure) = run(&Cli::parse()) else { return ExitCode::SUCCESS };
    let (status, kind) = match failure {
        Failure::Negative(_) => (1, "matint"),
        Failure::Input(_) => (2, "error"),
    };
    write::tell(kind, &failure.to_string());
    ExitCode::from(status)
}

fn run(cli: &Cli) -> Result<()> {
    let command = || match &cli.command {
        Command::Solve(args) => commands::solve(args),
        Command::Verify(args) => commands::verify(args),
        Command::Pack(args) => commands::pack(args),
    };
    let Some(threads) = cli.threads else { return command() };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    pool.at(|| format!("cannot start {threads} threads"))?.install(command)
}
