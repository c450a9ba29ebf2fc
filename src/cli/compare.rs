//! `whylog compare`: what the occurs check changes.

use whylog::{Agreement, Comparison, Ending};

use super::arguments::{Question, Settings};
use super::screen::{self, Screen};
use super::session::{self, ERROR, FAILED};

pub fn run(question: &Question, settings: &Settings) -> u8 {
    let mut engine = session::start(settings.options(&[]), settings);
    let compared = session::load(&mut engine, &question.files)
        .and_then(|()| engine.compare(&question.query, &settings.request()));
    if !settings.json {
        screen::check(engine.end_line());
    }
    let status = match compared {
        Ok(comparison) => {
            let layout = session::layout(Screen::Output, settings);
            Screen::Output.print(&if settings.json {
                comparison.json()
            } else {
                comparison.text(&layout)
            });
            status(&comparison)
        }
        Err(error) if settings.json => {
            Screen::Output.print(&Comparison::of_error(engine.report_error(error)).json());
            ERROR
        }
        Err(error) => session::report_error(&error, settings),
    };
    session::finish(engine, status)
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
