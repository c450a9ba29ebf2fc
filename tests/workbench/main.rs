//! The unification workbench, through its public API and its command.

#[cfg(feature = "cli")]
mod command;
mod constraints;
mod oracle;
mod papers;
mod properties;
mod scale;
mod searches;
mod solvers;

use serde_json::Value;
use whylog::unify::{Equations, Mode, Request};

fn parse(text: &str) -> Equations {
    Equations::parse("<query>", text).unwrap()
}

/// The JSON report for a request over rational trees that `adjust` may change. Every path of a
/// cause must have passed the checker.
fn examine(text: &str, adjust: impl FnOnce(&mut Request)) -> Value {
    let mut request = Request::default();
    adjust(&mut request);
    let report: Value =
        serde_json::from_str(&parse(text).examine(&request).unwrap().json()).unwrap();
    assert!(report["causes"].as_array().unwrap().iter().all(|cause| cause["fault"].is_null()));
    report
}

fn finite(request: &mut Request) {
    request.mode = Mode::Finite;
}

/// A list of strings or of equations, on one line.
fn line(list: &Value) -> String {
    let items = list.as_array().unwrap();
    let text = |item: &Value| item.as_str().unwrap().to_owned();
    let equation =
        |e: &Value| format!("{}: {} = {}", e["index"], text(&e["left"]), text(&e["right"]));
    match items.first() {
        Some(Value::Object(_)) => items.iter().map(equation).collect::<Vec<_>>().join(", "),
        _ => items.iter().map(text).collect::<Vec<_>>().join(" "),
    }
}
