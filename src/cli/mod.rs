//! The command line. It uses the library's public API and nothing else.

mod arguments;
mod ask;
mod compare;
mod debug;
mod fix;
mod invocation;
mod keyboard;
mod page;
mod reduce;
mod screen;
mod script;
mod session;
mod test;
mod toplevel;
mod unify;
mod warnings;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use whylog::OccursCheck;
use whylog::unify::Mode;

use arguments::{Cli, Command};
use screen::Screen;

pub fn run() -> ExitCode {
    let Cli { command, script, settings } = Cli::parse_from(invocation::arguments());
    let has_page = matches!(
        command,
        Some(Command::Ask(_) | Command::Compare(_) | Command::Unify(_) | Command::Test(_))
    );
    if settings.html.is_some() && !has_page {
        let message = "--html goes with ask, compare, unify and test";
        Cli::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit()
    }
    let status = match &command {
        None => script::run(&script, &settings),
        Some(_) if !script.is_empty() => {
            let message = "files follow the command, and -g and -t do not go with one";
            Cli::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit()
        }
        Some(Command::Ask(question)) => ask::run(question, &settings),
        Some(Command::Debug(args)) => debug::run(args, &settings),
        Some(Command::Slice(args)) => reduce::run(args, &settings),
        Some(Command::Fix(args)) => fix::run(args, &settings),
        Some(Command::Test(args)) => test::run(args, &settings),
        Some(Command::Compare(question)) => compare::run(question, &settings),
        Some(Command::Unify(args)) => {
            let is_rational = settings.options(&[]).occurs_check == OccursCheck::False;
            let mode = if is_rational { Mode::Rational } else { Mode::Finite };
            return unify::run(args, mode, &settings);
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "whylog", &mut script);
            Screen::Output.print(&String::from_utf8_lossy(&script));
            0
        }
    };
    ExitCode::from(if screen::has_failed() { session::ERROR } else { status })
}
