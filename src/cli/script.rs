//! `whylog [-g GOAL]... [-t GOAL] [FILE...]`: loads programs and runs goals, as `swipl` does.

use whylog::{Branch, Engine, printable};

use super::arguments::{Script, Settings};
use super::screen::{self, Screen};
use super::session::{self, ERROR, FAILED};

pub fn run(script: &Script, settings: &Settings) -> u8 {
    if settings.json {
        Screen::Error.print("error: --json needs a command, as in: whylog ask --json QUERY FILE\n");
        return ERROR;
    }
    let mut engine = session::start(settings.options(&script.arguments), settings);
    let last_goal = script.toplevel.as_ref().filter(|&goal| goal != "prolog");
    let files = script.load.iter().filter(|&file| file != "none").chain(&script.files);
    for file in files {
        if let Err(error) = engine.load_file(file) {
            screen::check(engine.flush());
            let status = session::report_error(&error, settings);
            return session::finish(engine, status);
        }
    }
    for goal in script.goal.iter().chain(last_goal) {
        if let Some(status) = run_goal(&mut engine, goal, settings) {
            return session::finish(engine, status);
        }
    }
    session::finish(engine, 0)
}

/// Gives the status to end with, unless the goal succeeds.
fn run_goal(engine: &mut Engine, goal: &str, settings: &Settings) -> Option<u8> {
    let (request, layout) = (settings.request(), session::layout(Screen::Error, settings));
    let failure = engine.query(goal).and_then(|mut query| {
        Ok((!query.advance()?).then(|| {
            let tree =
                request.failure_tree.then(|| Branch::tree_text(&query.failure_tree(), &layout));
            let why = query.is_recorded().then(|| query.explain(request.causes).text(&layout));
            why.into_iter()
                .chain(tree)
                .filter(|text| !text.is_empty())
                .map(|text| format!("\n{text}"))
                .collect::<String>()
        }))
    });
    screen::check(engine.flush());
    match failure {
        Ok(None) => None,
        Ok(Some(why)) => {
            Screen::Error.print(&format!("The goal `{}` failed.\n{why}", printable(goal)));
            Some(FAILED)
        }
        Err(error) => Some(session::report_error(&error, settings)),
    }
}
