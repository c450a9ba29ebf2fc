//! Cutting the program down to what makes a query fail, as `whylog slice` does.

use std::sync::Arc;
use std::time::Duration;

use super::{Engine, Error};
use crate::explain::loops;
use crate::machine::{Clause, Exception, ModuleId};
use crate::report::SliceReport;
use crate::syntax::{Source, Span, parse_term};
use crate::term::atom::{self, atom};
use crate::trial::reduce::{self, Program, SlicedProgram};
use crate::trial::scratch::check_room_for_trials;

impl Engine {
    /// Runs a query, and if it has no answer, gives a smaller and more general program in which
    /// it still has none. `None` if it has an answer. If it does not end, gives its failure
    /// slice, a part of the program in which it still does not.
    ///
    /// The query runs once in this engine. Candidates then run for about `time` in another, which
    /// has no files, input or output.
    ///
    /// ```
    /// let mut engine = whylog::Engine::default();
    /// engine.load_text("t.pl", "likes(ann, tea). hot(tea). cosy(X) :- hot(tea), likes(X, tee).")?;
    /// let sliced = engine.slice("cosy(ann)", std::time::Duration::from_secs(60))?.unwrap();
    /// assert!(sliced.text.contains("likes(_, tea).") && !sliced.text.contains("hot"));
    /// # Ok::<(), whylog::Error>(())
    /// ```
    pub fn slice(&mut self, query: &str, time: Duration) -> Result<Option<SlicedProgram>, Error> {
        let machine = &mut self.machine;
        check_room_for_trials(machine)
            .map_err(|no_room| Error::from_exception(machine, no_room))?;
        let source = Arc::new(Source::new("<query>", query.to_owned()));
        let mut tree = parse_term(query, &machine.operators, &machine.flags.reading)
            .map_err(|error| Error::syntax(error, source.clone()))?;
        let mut goal = tree.root();
        if tree.functor(goal) == Some((atom!("?-"), 1)) {
            goal = tree.arguments(goal)[0];
        }
        let head = tree.atom(atom!("sliced_query"), Span::default());
        let root = tree.compound(atom::NECK, &[head, goal], tree.span(goal));
        let clause = Clause::from_tree(&tree, root, ModuleId::USER, machine.add_source(source));
        let program = Program::new(machine, &clause);
        loops::interrupt_runaways(machine, true);
        let outcome = self
            .query(query)
            .and_then(|mut open| Ok(open.advance()?.then(|| open.may_have_more())));
        loops::interrupt_runaways(&mut self.machine, false);
        match outcome {
            Ok(None) => {}
            Ok(Some(false)) => return Ok(None),
            // The query is not run any further, so only a rehearsal tells that it would not end.
            Ok(Some(true)) => {
                let endless = loops::runaway_predicate(&self.machine);
                return Ok(
                    endless.and_then(|it| reduce::failure_slice(program, &self.machine, it, time))
                );
            }
            Err(error) => {
                let looping =
                    error.explanation().and_then(|_| loops::looping_predicate(&self.machine));
                let sliced =
                    looping.and_then(|it| reduce::failure_slice(program, &self.machine, it, time));
                return sliced.map(Some).ok_or(error);
            }
        }
        let sliced = reduce::slice(program, &self.machine, time);
        let too_vast = || Error::from_exception(&mut self.machine, Exception::Resource("memory"));
        sliced.map(Some).ok_or_else(too_vast)
    }

    /// The report of what [`Engine::slice`] gave, with the output and the diagnostics so far.
    pub fn report_slice(&mut self, outcome: Result<Option<SlicedProgram>, Error>) -> SliceReport {
        let (program, error) = match outcome {
            Ok(program) => (program, None),
            Err(error) => (None, Some(error.into())),
        };
        let ending = error.unwrap_or(crate::report::Ending::Exhausted);
        let (output, diagnostics) = (self.take_output(), self.take_diagnostics());
        SliceReport { program, ending, output, diagnostics }
    }
}
