//! The command line.

mod unify;

use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use whylog::unify::Mode;

#[derive(Debug, Parser)]
#[command(version, about)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Whether a term may contain itself
    #[arg(long, global = true, default_value = "false", value_name = "WHEN")]
    occurs_check: OccursCheck,
    /// Print one JSON document
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Debug, Subcommand)]
enum Command {
    Unify(unify::Args),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum OccursCheck {
    False,
    True,
    Error,
}

pub fn run() -> ExitCode {
    let cli = Cli::parse();
    let mode = if cli.occurs_check == OccursCheck::False { Mode::Rational } else { Mode::Finite };
    match &cli.command {
        Command::Unify(args) => unify::run(args, mode, cli.json),
    }
}
