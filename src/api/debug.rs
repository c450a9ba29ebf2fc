//! Finding the clause behind a wrong answer by asking questions, as `whylog debug` does.

use std::sync::Arc;

use super::{Engine, Error, ErrorKind, Request, Value};
use crate::machine::Exception;
use crate::prolog::load::recovery::parse_query;
use crate::syntax::Source;
use crate::syntax::diagnostic::{Diagnostic, Severity};
use crate::term::atom::atom;
use crate::term::{Attributes, Stored};
use crate::trial::debug::{self, Bounds, DebugReport, Judge, Question, Response};
use crate::trial::scratch::check_room_for_trials;

/// Unless the engine limits its inferences, the query is stopped after so many calls.
const USUAL_CALLS: u64 = 1_000_000;
/// The tree numbers its calls and steps in 32 bits, and needs about 200 bytes for a call.
const MOST_CALLS: u64 = 20_000_000;
/// A program is a patient oracle, so it is shown at least so many answers of the query.
const ANSWERS_FOR_A_REFERENCE: usize = 1000;

/// Whoever has answered questions will wait this many times as long for a repair as `ask` does.
const EFFORT: u32 = 5;

impl Engine {
    /// Asks which answers are right until one clause or one predicate is left. Of the request,
    /// only the number of answers counts.
    ///
    /// The query runs in a copy of the engine that has no files, input, output or clock. It is an
    /// error if it needs one of those.
    pub fn debug(
        &mut self,
        query: &str,
        request: &Request,
        mut ask: impl FnMut(&Question) -> Response,
    ) -> Result<DebugReport, Error> {
        self.debug_with(query, request.answers, Judge::Person(&mut ask))
    }

    /// Like [`Engine::debug`], with the program of `reference` answering for the predicates that
    /// both programs define. It is an error if loading that program has reported one.
    pub fn debug_against(
        &mut self,
        query: &str,
        request: &Request,
        reference: &mut Engine,
    ) -> Result<DebugReport, Error> {
        if reference.load_errors() > 0 {
            let message = "the reference has errors, so it cannot say what is right";
            return Err(refusal(query, Diagnostic::new(Severity::Error, message)));
        }
        let (answers, machine) =
            (request.answers.max(ANSWERS_FOR_A_REFERENCE), &mut reference.machine);
        check_room_for_trials(machine)
            .map_err(|no_room| Error::from_exception(machine, no_room))?;
        let own =
            std::mem::replace(&mut machine.limits.interrupt, self.machine.limits.interrupt.clone());
        let report = self.debug_with(query, answers, Judge::Reference(machine));
        machine.limits.interrupt = own;
        report
    }

    fn debug_with(
        &mut self,
        query: &str,
        answers: usize,
        judge: Judge,
    ) -> Result<DebugReport, Error> {
        let machine = &mut self.machine;
        check_room_for_trials(machine)
            .map_err(|no_room| Error::from_exception(machine, no_room))?;
        let tree = parse_query(machine, query).map_err(|error| {
            Error::syntax(error, Arc::new(Source::new("<query>", query.to_owned())))
        })?;
        let is_prefixed = tree.functor(tree.root()) == Some((atom!("?-"), 1));
        let goal = if is_prefixed { tree.arguments(tree.root())[0] } else { tree.root() };
        let calls = self.options.inferences.unwrap_or(USUAL_CALLS).min(MOST_CALLS);
        let outcome = debug::debug(
            machine,
            Stored::from_tree(&tree, goal).0,
            Bounds {
                answers,
                calls,
                may_stop_early: self.options.inferences.is_none(),
                time: self.options.timeout,
                effort: self.options.effort.saturating_mul(EFFORT),
            },
            judge,
        );
        let was_interrupted = self.interrupter().withdraw();
        match outcome {
            Ok(report) => Ok(DebugReport {
                output: self.take_output(),
                diagnostics: self.take_diagnostics(),
                ..report
            }),
            Err(_) if was_interrupted => {
                let ball = self.machine.store.save(atom!("$aborted").into(), Attributes::Drop);
                self.machine.record.clear();
                Err(Error::from_exception(&mut self.machine, Exception::Abort(Box::new(ball))))
            }
            Err(diagnostic) => Err(refusal(query, *diagnostic)),
        }
    }
}

fn refusal(query: &str, diagnostic: Diagnostic) -> Error {
    let formal = Value::compound("permission_error", &["debug", "query", query].map(Value::atom));
    Error::of_request(ErrorKind::Raised, formal, diagnostic)
}
