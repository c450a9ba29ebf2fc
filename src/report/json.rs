//! The JSON documents, whose shape is fixed by `docs/commands.md`.

use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};

use super::style::is_unprintable;
use super::{Ending, Reply, Report};
use crate::explain::{Branch, Cause, CauseKind, Completeness, Equation, Origin};
use crate::syntax::diagnostic::{Diagnostic, Edit, Mark, Region, Repair, Severity};

pub(super) const SCHEMA: u32 = 1;

impl Report {
    /// The document that `whylog ask --json` prints.
    pub fn json(&self) -> String {
        document_text(&report(self))
    }
}

/// The document, indented.
pub(super) fn document_text(document: &Value) -> String {
    for_terminal(&format!("{document:#}\n"))
}

/// The document on one line.
pub(super) fn document_line(document: &Value) -> String {
    for_terminal(&format!("{document}\n"))
}

/// JSON lets some control characters stand raw in a string, but a terminal would obey them.
fn for_terminal(json: &str) -> String {
    let mut text = String::new();
    for c in json.chars() {
        match c != '\n' && is_unprintable(c) {
            true => text.push_str(&format!("\\u{:04x}", u32::from(c))),
            false => text.push(c),
        }
    }
    text
}

pub(super) fn report(report: &Report) -> Value {
    let result = match report.ending {
        Ending::Error { .. } | Ending::Halted(_) => "error",
        _ if report.has_failed() => "false",
        _ => "true",
    };
    let recording = match report.explanation.recording {
        Completeness::Complete => "complete",
        Completeness::Partial => "partial",
        Completeness::Off => "off",
    };
    let replies = &report.replies;
    let mut document = json!({
        "schema": SCHEMA,
        "result": result,
        "answers": list(replies, answer),
        "output": report.output,
        "recording": recording,
        "causes": list(&report.explanation.causes, cause),
        "omitted": report.explanation.omitted,
    });
    match &report.ending {
        Ending::Exhausted => {}
        Ending::Enough => document["more"] = true.into(),
        Ending::Error { term, diagnostic: details } => {
            document["error"] = term.as_str().into();
            document["error_details"] = diagnostic(details);
        }
        Ending::Halted(status) => {
            document["error"] = format!("halt({status})").into();
            document["halted"] = (*status).into();
        }
    }
    if replies.iter().any(|reply| !reply.residual_goals.is_empty()) {
        document["residual_goals"] = list(replies, |reply| json!(reply.residual_goals));
    }
    if replies.iter().any(|reply| reply.cut_short_at.is_some()) {
        document["cut_short"] = true.into();
    }
    if replies.iter().any(|reply| reply.proof.is_some()) {
        document["proof"] = list(replies, |reply| reply.proof.as_deref().map(tree).into());
    }
    if replies.iter().any(|reply| reply.origin.is_some()) {
        document["origin"] = list(replies, |reply| reply.origin.as_ref().map(origin).into());
    }
    if let Some(branches) = &report.failure_tree {
        document["tree"] = tree(branches);
    }
    document["diagnostics"] = list(&report.diagnostics, diagnostic);
    document
}

pub(super) fn list<T>(items: &[T], item: impl Fn(&T) -> Value) -> Value {
    items.iter().map(item).collect()
}

fn answer(reply: &Reply) -> Value {
    let entry = |(name, text): &(String, String)| (name.clone(), Value::from(text.as_str()));
    reply.values.iter().map(entry).collect::<Map<_, _>>().into()
}

pub(super) fn cause(cause: &Cause) -> Value {
    let kind = match cause.kind {
        CauseKind::Clash => "clash",
        CauseKind::Cycle => "cycle",
        CauseKind::Test => "test",
        CauseKind::Negation => "negation",
        CauseKind::NoClauses => "no_clauses",
        CauseKind::Cut => "cut",
        CauseKind::Loop => "loop",
        CauseKind::Conflict => "conflict",
        CauseKind::Fail => "fail",
    };
    let mut object = json!({
        "kind": kind,
        "message": cause.message,
        "count": cause.count,
        "minimal": cause.slice.minimal,
        "equations": list(&cause.slice.equations, equation),
        "spans": spans(&cause.marks),
        "hints": cause.hints,
        "notes": cause.notes,
        "repairs": list(&cause.repairs, repair),
    });
    match cause.kind {
        CauseKind::Loop => object["proved"] = cause.proved.into(),
        CauseKind::Conflict => {
            object["constraints"] = list(
                &cause.constraints,
                |constraint| json!({"goal": constraint.goal, "span": span(&constraint.region)}),
            )
        }
        _ => {}
    }
    object
}

pub(super) fn repair(repair: &Repair) -> Value {
    let edit = |edit: &Edit| {
        let mut object = span(&edit.region);
        object["text"] = edit.text.as_str().into();
        object
    };
    json!({"message": repair.message, "edits": list(&repair.edits, edit)})
}

fn origin(origin: &Origin) -> Value {
    json!({
        "message": origin.message,
        "minimal": origin.slice.minimal,
        "equations": list(&origin.slice.equations, equation),
        "spans": spans(&origin.marks),
        "notes": origin.notes,
    })
}

pub(super) fn diagnostic(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "spans": spans(&diagnostic.marks),
        "hints": diagnostic.hints,
        "notes": diagnostic.notes,
        "repairs": list(&diagnostic.repairs, repair),
    })
}

fn equation(equation: &Equation) -> Value {
    let mut object = json!({"left": equation.left, "right": equation.right});
    if let Some(via) = &equation.via {
        object["via"] = via.as_str().into();
    }
    object
}

/// Flat, because a deep tree would overflow the stack of many a JSON reader.
fn tree(branches: &[Branch]) -> Value {
    list(branches, |branch| {
        json!({
            "depth": branch.depth,
            "subject": branch.subject,
            "outcome": branch.outcome,
            "failure": branch.is_failure,
            "span": branch.region.as_ref().map(span),
        })
    })
}

fn spans(marks: &[Mark]) -> Value {
    let mut seen = FxHashSet::default();
    let regions = marks.iter().map(|mark| &mark.region);
    regions.filter(|region| seen.insert((region.file(), region.span))).map(span).collect()
}

pub(super) fn span(region: &Region) -> Value {
    let ((line, column), (end_line, end_column)) = (region.start(), region.end());
    json!({
        "file": region.file(),
        "line": line,
        "column": column,
        "end_line": end_line,
        "end_column": end_column,
    })
}
