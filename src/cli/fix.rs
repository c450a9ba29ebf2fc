//! `whylog fix`: looks for small edits after which given goals and the unit tests do as they should.

use std::cell::Cell;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use clap::ValueHint;
use whylog::{Engine, FixReport, FixRequest, FixResult};

use super::arguments::Settings;
use super::screen::{self, Screen};
use super::session::{self, ERROR, FAILED};

const EXAMPLES: &str = "\
Ends with 0 if there is a repair or nothing to repair, 1 if none was found, and 2 on an error.
Goals and tests run in a scratch engine, without files, input or output. Tests are never edited.

Examples:
  whylog fix leap.pl leap_tests.plt
  whylog fix pantry.pl --expect 'shelf_for(saffron, top)' --write
  whylog fix sort.pl --expect 'sorted([1, 2, 2])' --reject 'sorted([2, 1])' --effort 20";

/// A search that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);

/// Look for small edits after which the tests pass and given goals succeed or fail
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Programs and tests to load; NAME.pl brings NAME.plt with it
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<String>,
    /// A goal that is to succeed; may be repeated
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true)]
    expect: Vec<String>,
    /// A goal that is to fail; may be repeated
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true)]
    reject: Vec<String>,
    /// Apply the first repair to the file
    #[arg(long)]
    write: bool,
    /// Arguments for the program, in the flag argv
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<String>,
}

pub fn run(args: &Args, settings: &Settings) -> u8 {
    let mut engine = session::start(settings.options(&args.arguments), settings);
    let mut request = FixRequest::default();
    (request.expect, request.reject) = (args.expect.clone(), args.reject.clone());
    request.effort = settings.units_of_effort().unwrap_or(request.effort);
    let mut report = match session::load(&mut engine, &super::test::with_companions(&args.files)) {
        Ok(()) => search(&mut engine, &request),
        Err(error) => engine.report_unfixed(&error),
    };
    let chosen = report.repairs.first().filter(|_| args.write);
    let written = chosen.map(|repair| {
        engine.write_repair(repair).map(|()| repair.edits[0].region.file().to_owned())
    });
    if settings.json {
        Screen::Output.print(&report.json());
    } else if screen::check(engine.end_line()) {
        report.repairs.truncate(if args.write { 1 } else { usize::MAX });
        let screen = if report.error.is_some() { Screen::Error } else { Screen::Output };
        screen.print(&report.text(&session::layout(screen, settings)));
    }
    let status = match (written, report.result) {
        (Some(Err(error)), _) => {
            Screen::Error.print(&format!("error: {}\n", whylog::printable(&error.to_string())));
            ERROR
        }
        (Some(Ok(file)), _) if !settings.json => {
            Screen::Output.print(&format!("\nWritten to {}.\n", whylog::printable(&file)));
            0
        }
        (_, FixResult::Repaired | FixResult::Passing) => 0,
        (_, FixResult::None) => FAILED,
        _ => ERROR,
    };
    session::finish(engine, status)
}

/// Searches, with a line on the terminal that says how much of the effort is spent.
fn search(engine: &mut Engine, request: &FixRequest) -> FixReport {
    let (start, shown, is_terminal) =
        (Instant::now(), Cell::new(None), screen::can_show_progress());
    let report = engine.fix(request, |share| {
        let percent = (100.0 * share.min(1.0)) as u32;
        if is_terminal && shown.get() != Some(percent) && start.elapsed() > PATIENCE {
            shown.set(Some(percent));
            // A progress line that cannot be shown is no reason to stop.
            let _ = write!(io::stderr(), "\r% Trying edits: {percent}% of the effort");
        }
    });
    if shown.get().is_some() {
        let _ = write!(io::stderr(), "\r\x1b[K");
    }
    report
}
