//! The command line.

mod unify;

use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use whylog::unify::Mode;

#[derive(Debug, Parser)]
#[command(version, about)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    files: Vec<String>,
    #[arg(short)]
    goal: Vec<String>,
    #[arg(short)]
    toplevel: Option<String>,
    #[arg(short)]
    quiet: bool,
    #[arg(long)]
    iso: bool,
    #[arg(long)]
    no_explain: bool,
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
        Some(Command::Unify(args)) => unify::run(args, mode, cli.json),
        None => {
            let mut engine = whylog::Engine::new(!cli.no_explain);
            engine.set_iso(cli.iso);
            for file in &cli.files {
                engine.load(file, std::fs::read_to_string(file).unwrap_or_default());
            }
            cli.goal
                .iter()
                .map(|goal| engine.run(goal))
                .find(|&status| status != 0)
                .unwrap_or(0)
                .into()
        }
    }
}
