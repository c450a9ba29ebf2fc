//! Unit tests in the notation of SWI-Prolog's plunit. A test is kept as it was read and runs as
//! a query of its own, so that it is explained like any other.

mod options;
mod running;
mod units;

use std::sync::Arc;

pub use units::OpenUnit;

use super::files::FileId;
use super::goals::USUAL_CAUSES;
use super::messages::{Message, send};
use crate::explain::Explanation;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::stream::StreamId;
use crate::syntax::diagnostic::{Diagnostic, Mark, Region, Role, Severity};
use crate::syntax::{WriteOptions, write_term};
use crate::term::{Term, atom};
use units::Unit;

/// How a test ended.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Verdict {
    Passed,
    Failed,
    /// It raised an exception that it did not expect.
    Error,
    /// It is blocked, or its condition does not hold.
    Skipped,
}

/// What became of one test.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestResult {
    pub unit: String,
    pub name: String,
    /// The head of the test.
    pub region: Region,
    pub result: Verdict,
    /// What went wrong, or why it was skipped. Empty if it passed.
    pub message: String,
    /// Why its goal failed, if it did.
    pub explanation: Option<Explanation>,
    /// Where it raised an exception, if it did.
    pub diagnostic: Option<Diagnostic>,
}

impl TestResult {
    /// Whether it failed or raised an error.
    pub fn is_bad(&self) -> bool {
        matches!(self.result, Verdict::Failed | Verdict::Error)
    }

    /// The name of the test and what went wrong, in its source.
    pub(crate) fn headline(&self) -> Diagnostic {
        let mut headline =
            self.diagnostic.clone().unwrap_or_else(|| Diagnostic::new(Severity::Error, ""));
        headline.message = format!("test {}:{}: {}", self.unit, self.name, self.message);
        let role = if headline.marks.is_empty() { Role::Primary } else { Role::Secondary };
        headline.marks.push(Mark { region: self.region.clone(), role, label: String::new() });
        headline
    }

    /// One line that counts the results.
    pub(crate) fn summary(results: &[TestResult]) -> String {
        use Verdict::{Error, Failed, Passed, Skipped};
        let words = [
            (Passed, "passed"),
            (Failed, "failed"),
            (Error, "raised an error"),
            (Skipped, "skipped"),
        ];
        let counts = words.into_iter().filter_map(|(verdict, word)| {
            let count = results.iter().filter(|test| test.result == verdict).count();
            (count > 0).then(|| format!("{count} {word}"))
        });
        let counts = counts.collect::<Vec<_>>().join(", ");
        match results.len() {
            0 => "no tests to run".into(),
            1 => format!("1 test: {counts}"),
            total => format!("{total} tests: {counts}"),
        }
    }
}

#[derive(Default)]
struct Units(Vec<Arc<Unit>>);

/// Whether the body of the running test has left a choice point.
#[derive(Default)]
struct LeftChoice(bool);

fn note_choices(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let is_left = machine.choice_height() > machine.count(arguments[0])?;
    machine.extension::<LeftChoice>().0 |= is_left;
    Ok(true)
}

pub(super) fn forget_units(machine: &mut Machine, file: FileId) {
    machine.extension::<Units>().0.retain(|unit| unit.file != file);
}

/// Runs every test that is loaded. The error is for a halt or an interrupt.
pub fn run_tests(
    machine: &mut Machine,
    most_causes: usize,
    renew_limits: &dyn Fn(&mut Machine),
) -> Result<Vec<TestResult>, Exception> {
    let mut results = Vec::new();
    for unit in machine.extension::<Units>().0.clone() {
        results.extend(running::run_unit(machine, &unit, None, most_causes, renew_limits)?);
    }
    Ok(results)
}

fn name_of(machine: &Machine, term: Term) -> String {
    let options = WriteOptions { max_length: Some(units::NAME_LENGTH), ..WriteOptions::plain() };
    write_term(&machine.store, term, &machine.operators, &options)
}

/// A term, or the elements of a list.
fn each(machine: &Machine, term: Term) -> Result<Vec<Term>, Exception> {
    match machine.store.name_and_arity(term) {
        Some((atom::DOT, 2) | (atom::NIL, 0)) => machine.list(term),
        _ => Ok(vec![term]),
    }
}

fn run_chosen_tests(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (units, mut results) = (machine.extension::<Units>().0.clone(), Vec::new());
    for choice in each(machine, arguments[0])? {
        if machine.store.is_variable(choice) {
            results.extend(run_tests(machine, USUAL_CAUSES, &|_| {})?);
            continue;
        }
        let (unit, tests) = match machine.store.matches(choice, atom::COLON) {
            Some([unit, tests]) => (unit, Some(each(machine, tests)?)),
            None => (choice, None),
        };
        let tests: Option<Vec<String>> =
            tests.map(|tests| tests.into_iter().map(|test| name_of(machine, test)).collect());
        let name = machine.atom(unit)?;
        let unit = units
            .iter()
            .find(|unit| unit.name == name)
            .ok_or(Exception::Existence("unit_test", unit))?;
        results.extend(running::run_unit(machine, unit, tests.as_deref(), USUAL_CAUSES, &|_| {})?);
    }
    for test in results.iter().filter(|test| test.is_bad()) {
        let message = match test.explanation.clone() {
            Some(explanation) => Message::Failure(test.headline(), explanation),
            None => Message::Diagnostic(test.headline()),
        };
        // A test that fails is no fault in loading.
        let errors = machine.extension::<super::Messages>().errors;
        send(machine, message);
        machine.extension::<super::Messages>().errors = errors;
    }
    machine.emit(StreamId::ERROR.into(), &format!("% {}\n", TestResult::summary(&results)))?;
    Ok(!results.iter().any(TestResult::is_bad))
}

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "run_tests(+Which)",
        "Runs the tests of a `Unit`, of `Unit:Test`, or of a list of those. Fails if any does.",
        run_chosen_tests,
    ),
    Builtin::new("$note_choices(+Height)", "Notes a choice point above Height.", note_choices),
];
