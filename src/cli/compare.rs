//! `whylog compare`: what the occurs check changes.

use whylog::{Agreement, Comparison, Ending};

use super::arguments::{Question, Settings};
use super::page::{self, Transcript};
use super::screen::{self, Screen};
use super::session::{self, ERROR, FAILED};

pub fn run(question: &Question, settings: &Settings) -> u8 {
    let mut engine = session::start(settings.options(&[]), settings);
    let transcript = Transcript::start(&mut engine, settings);
    let compared = session::load(&mut engine, &question.files)
        .and_then(|()| engine.compare(&question.query, &settings.request()));
    if !settings.json {
        screen::check(engine.end_line());
    }
    let (mut comparison, status) = match compared {
        Ok(comparison) => {
            if !settings.json {
                Screen::Output.print(&comparison.text(&session::layout(Screen::Output, settings)));
            }
            let status = status(&comparison);
            (comparison, status)
        }
        Err(error) => {
            let status =
                if settings.json { ERROR } else { session::report_error(&error, settings) };
            (Comparison::of_error(engine.report_error(error)), status)
        }
    };
    if settings.json {
        Screen::Output.print(&json(comparison.clone(), settings));
    }
    let status = page::write(settings, status, || {
        transcript.add_to(&mut comparison.output, &mut comparison.diagnostics);
        comparison.html(&question.query)
    });
    session::finish(engine, status)
}

/// Only the page has the failure trees unasked.
fn json(mut comparison: Comparison, settings: &Settings) -> String {
    for run in [&mut comparison.rational, &mut comparison.occurs_check] {
        run.failure_tree.take_if(|_| !settings.tree);
    }
    comparison.json()
}

/// Runs that agree only in ending with an error have shown nothing.
fn status(comparison: &Comparison) -> u8 {
    match comparison.agreement() {
        Agreement::Different => FAILED,
        Agreement::Undecided => ERROR,
        _ if matches!(comparison.rational.ending, Ending::Error { .. }) => ERROR,
        _ => 0,
    }
}
