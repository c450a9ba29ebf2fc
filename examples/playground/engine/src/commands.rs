//! The commands of the page. `page/protocol.ts` gives their types and those of the replies.

use std::cell::RefCell;

use serde_json::{Value, json};
use whylog::{
    Agreement, Diagnostic, Ending, Engine, Error, Options, Query, Report, Request, Severity,
    TestResult, Verdict,
};

use crate::host;

const FILE: &str = "program.pl";
/// Both are well below the module's own limit, so that the engine meets its limit first and can
/// say where.
const STACK_LIMIT: usize = 128 << 20;
const EXPLAIN_LIMIT: usize = 64 << 20;
const MOST_DIAGNOSTICS: usize = 100;

thread_local! {
    /// The query that may have more answers.
    static OPEN_QUERY: RefCell<Option<Query<'static>>> = const { RefCell::new(None) };
}

pub fn reply_to(command: &Value) -> Value {
    let [kind, program, query] =
        ["kind", "program", "query"].map(|field| command[field].as_str().unwrap_or_default());
    if kind == "next" {
        return OPEN_QUERY.with_borrow_mut(|query| next_answer(query.as_mut().expect("a query")));
    }
    // The instance is thrown away as a whole, so the engine is never dropped.
    let engine = Box::leak(Box::new(new_engine(command["explain"] != false)));
    if kind == "check" {
        return check(engine, program);
    }
    let loaded = engine.load_text(FILE, program);
    let diagnostics = engine.take_diagnostics();
    let card = |diagnostic: &Diagnostic| json!({"isError": diagnostic.severity == Severity::Error, "html": diagnostic.html_fragment()});
    let cards: Value = diagnostics.iter().take(MOST_DIAGNOSTICS).map(card).collect();
    host::send(&json!({"kind": "loaded", "diagnostics": cards}));
    let reply = loaded.and_then(|()| match kind {
        "compare" => compare(engine, query),
        "test" => test(engine),
        _ => ask(engine, query),
    });
    reply.unwrap_or_else(|error| reply_of(&Engine::default().report_error(error)))
}

fn new_engine(explain: bool) -> Engine {
    let mut options = Options::default();
    options.explain = explain;
    options.allow_files = false;
    options.stack_limit = STACK_LIMIT;
    options.explain_limit = EXPLAIN_LIMIT;
    let mut engine = Engine::new(options);
    host::connect(&mut engine);
    engine
}

fn request(answers: usize) -> Request {
    let mut request = Request::default();
    request.answers = answers;
    request.failure_tree = true;
    request
}

fn check(engine: &mut Engine, program: &str) -> Value {
    let refusal = engine.check_text(FILE, program).err().map(|error| error.diagnostic().clone());
    let diagnostics = refusal.into_iter().chain(engine.take_diagnostics());
    let problem = |diagnostic: Diagnostic| {
        let region = &diagnostic.marks.iter().find(|mark| mark.region.file() == FILE)?.region;
        let ((line, column), (end_line, end_column)) = (region.start(), region.end());
        Some(json!({
            "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
            "message": diagnostic.message,
            "hints": diagnostic.hints,
            "file": FILE, "line": line, "column": column,
            "end_line": end_line, "end_column": end_column,
        }))
    };
    let problems: Value = diagnostics.filter_map(problem).take(MOST_DIAGNOSTICS).collect();
    json!({"kind": "checked", "problems": problems})
}

fn ask(engine: &'static mut Engine, text: &str) -> Result<Value, Error> {
    let mut query = engine.query(text)?;
    let reply = next_answer(&mut query);
    OPEN_QUERY.set(Some(query));
    Ok(reply)
}

fn next_answer(query: &mut Query<'_>) -> Value {
    let report = query.report(&request(1));
    query.end_line().expect("the page takes any output");
    reply_of(&report)
}

fn reply_of(report: &Report) -> Value {
    let outcome = match report.ending {
        Ending::Halted(_) => "halted",
        _ if report.explanation.causes.first().is_some_and(|cause| cause.proved) => "endless",
        _ if report.was_stopped() => "stopped",
        _ if report.error().is_some() => "error",
        _ if report.has_failed() => "false",
        Ending::Enough => "answer",
        _ => "last_answer",
    };
    result(outcome, "", report.html_fragment(), report.json())
}

fn compare(engine: &mut Engine, query: &str) -> Result<Value, Error> {
    let comparison = engine.compare(query, &request(Request::default().answers))?;
    let outcome = match comparison.agreement() {
        Agreement::Different => "different",
        Agreement::Undecided => "undecided",
        _ => "same",
    };
    Ok(result(outcome, "", comparison.html_fragment(), comparison.json()))
}

fn test(engine: &mut Engine) -> Result<Value, Error> {
    let report = engine.run_tests(Request::default().causes)?;
    let outcome = match report.tests.iter().any(TestResult::is_bad) {
        _ if report.tests.is_empty() => "no_tests",
        true => "failed",
        false => "passed",
    };
    let passed = report.tests.iter().filter(|test| test.result == Verdict::Passed).count();
    let summary = format!("Passed: {passed} of {}", report.tests.len());
    Ok(result(outcome, &summary, report.html_fragment(), report.json()))
}

fn result(outcome: &str, summary: &str, html: String, json: String) -> Value {
    json!({"kind": "result", "outcome": outcome, "summary": summary, "html": html, "json": json})
}
