//! An open query: its answers one at a time, and the reasons for them or for their absence.

use std::time::Duration;

use super::advice::Adviser;
use super::{Answer, Engine, Error, ErrorKind, Value};
use crate::clock::Instant;
use crate::explain::conflicts::LabelingWatch;
use crate::explain::trees::repeats::Proofs;
use crate::explain::{self, Branch, Cause, Completeness, Explanation, Origin};
use crate::machine::{Clause, ClauseId, Machine, Solution};
use crate::prolog::builtins::flags::flag_value;
use crate::prolog::load::messages::{self, Message};
use crate::prolog::load::recovery::parse_query;
use crate::syntax::diagnostic::{Diagnostic, Region, Severity};
use crate::syntax::{Node, Tree};
use crate::term::Atom;
use crate::term::atom::{self, atom};
use crate::trial::results::explained_failure;

/// An iterator over the answers to a query. Dropping it closes the query.
///
/// ```
/// let mut engine = whylog::Engine::default();
/// engine.load_text("colours.pl", "colour(sky, blue).")?;
///
/// let mut query = engine.query("colour(sky, bleu)")?;
/// assert!(query.next().is_none());
/// let cause = &query.explain(3).causes[0];
/// assert_eq!(cause.kind, whylog::CauseKind::Clash);
/// assert!(cause.marks.iter().any(|mark| mark.region.text() == "blue"));
/// # Ok::<(), whylog::Error>(())
/// ```
pub struct Query<'e> {
    pub(super) engine: &'e mut Engine,
    clause: ClauseId,
    names: Vec<Atom>,
    proofs: Proofs,
    state: State,
    /// The tracer runs the program, so the record is of the tracer.
    is_traced: bool,
    /// The clock stands still between answers.
    time_left: Option<Duration>,
    /// How many answers it has given.
    answers: usize,
    adviser: Option<Adviser>,
    labelings: LabelingWatch,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Fresh,
    AtAnswer,
    Ended,
}

impl Engine {
    /// Opens a query, whose final dot is optional. Nothing runs until an answer is asked for.
    pub fn query(&mut self, text: &str) -> Result<Query<'_>, Error> {
        let machine = &mut self.machine;
        let region = Region::of_query(text);
        let source = region.source.clone();
        let mut tree =
            parse_query(machine, text).map_err(|error| Error::syntax(error, source.clone()))?;
        let mut goal = tree.root();
        if tree.functor(goal) == Some((atom!("?-"), 1)) {
            goal = tree.arguments(goal)[0];
        }
        let is_traced = is_traced(machine, &tree, goal);
        if is_traced {
            goal = tree.compound(atom!("$trace").private(), &[goal], tree.span(goal));
        }
        let (clause, names) = Clause::for_goal(tree, goal, machine.add_source(source));
        let adviser = Adviser::new(machine, region, self.options.effort).filter(|_| !is_traced);
        let labelings = LabelingWatch::new(machine);
        machine.record.clear();
        let clause =
            machine.open_clause(clause).map_err(|error| Error::from_exception(machine, error))?;
        self.start_limits();
        let time_left = self.options.timeout;
        Ok(Query {
            engine: self,
            clause,
            names,
            state: State::Fresh,
            is_traced,
            time_left,
            answers: 0,
            proofs: Proofs::default(),
            adviser,
            labelings,
        })
    }
}

/// Whether `trace/0` has been called, or is the first goal.
fn is_traced(machine: &mut Machine, tree: &Tree, goal: Node) -> bool {
    let is_trace = |node| tree.functor(node) == Some((atom!("trace"), 0));
    let is_set = |flag| {
        flag_value(machine, flag).and_then(|value| machine.store.as_atom(value)) == Some(atom::TRUE)
    };
    [atom!("tracing"), atom!("spying")].into_iter().any(is_set)
        || (tree.functor(goal) == Some((atom::COMMA, 2)) && is_trace(tree.arguments(goal)[0]))
}

impl Iterator for Query<'_> {
    type Item = Result<Answer, Error>;

    /// After an error there are no more answers.
    fn next(&mut self) -> Option<Self::Item> {
        match self.advance() {
            Ok(true) => {}
            Ok(false) => return None,
            Err(error) => return Some(Err(error)),
        }
        let machine = &mut self.engine.machine;
        Some(Answer::capture(machine, &self.names).map_err(|no_room| {
            self.state = State::Ended;
            let mut error = Error::from_exception(machine, no_room);
            let note = "the query has an answer, but there is no room for a copy of it";
            error.diagnostic.notes.push(note.to_owned());
            error
        }))
    }
}

impl Query<'_> {
    /// Goes on to the next answer without copying it, and says whether there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        if std::mem::replace(&mut self.state, State::Ended) == State::Ended {
            return Ok(false);
        }
        let (machine, start) = (&mut self.engine.machine, Instant::now());
        machine.limits.deadline = self.time_left.and_then(|left| start.checked_add(left));
        let solution = machine.next_solution();
        self.time_left = self.time_left.map(|left| left.saturating_sub(start.elapsed()));
        match solution {
            Solution::Found => {
                (self.state, self.answers) = (State::AtAnswer, self.answers + 1);
                self.proofs.note_answer();
            }
            Solution::Exhausted => {}
            Solution::Raised(ball) => {
                return Err(Error::uncaught(machine, ErrorKind::Raised, *ball));
            }
            Solution::Aborted(ball) => {
                return Err(Error::uncaught(machine, ErrorKind::Stopped, *ball));
            }
            Solution::Halted(status) => return Err(Error::halted(status)),
        }
        if self.answers > 0
            && let Some(warning) = self.labelings.warning(machine)
        {
            messages::send(machine, Message::Diagnostic(warning));
        }
        Ok(self.state == State::AtAnswer)
    }

    /// Whether the search has a choice left, which may or may not lead to an answer.
    pub fn may_have_more(&self) -> bool {
        match self.state {
            State::Fresh => true,
            State::AtAnswer => self.engine.machine.may_have_more_solutions(),
            State::Ended => false,
        }
    }

    /// Whether there is a record to explain from.
    pub fn is_recorded(&self) -> bool {
        self.engine.options.explain && !self.is_traced
    }

    /// Why there is no answer, or no more, with up to `most_causes` causes.
    pub fn explain(&self, most_causes: usize) -> Explanation {
        let mut explanation = match self.is_recorded() {
            true => explained_failure(&self.engine.machine, self.clause, most_causes),
            false => Explanation { causes: Vec::new(), omitted: 0, recording: Completeness::Off },
        };

        if let Some(adviser) = self.adviser.as_ref().filter(|_| self.state == State::Ended) {
            adviser.on_causes(&self.engine.machine, &mut explanation.causes, self.answers);
        }
        explanation
    }

    /// The error that ended this query, with any repairs that a search finds for it.
    pub fn advise(&self, mut error: Error) -> Error {
        let is_raised = self.state == State::Ended && error.kind() == ErrorKind::Raised;
        match (self.adviser.as_ref(), &mut error.explanation) {
            (Some(adviser), Some(why)) => {
                adviser.on_causes(&self.engine.machine, &mut why.causes, self.answers)
            }
            (Some(adviser), None) if is_raised => {
                adviser.on_error(&self.engine.machine, &mut error.diagnostic, self.answers)
            }
            _ => {}
        }
        error
    }

    /// For each goal that failed, why each of its clauses gave nothing.
    pub fn failure_tree(&self) -> Vec<Branch> {
        let tree = || explain::failure_tree(&self.engine.machine, self.clause);
        self.is_recorded().then(tree).unwrap_or_default()
    }

    /// The clauses that proved the current answer. `None` if there is no answer or no record.
    pub fn proof_tree(&mut self) -> Option<Vec<Branch>> {
        (self.is_recorded() && self.state == State::AtAnswer)
            .then(|| self.proofs.tree(&mut self.engine.machine, self.clause))
    }

    /// Why a variable has its value in the current answer. `None` if there is no answer or no
    /// record, and an error if the query has no such variable.
    pub fn origin(&mut self, variable: &str) -> Result<Option<Origin>, Error> {
        let Some(index) = self.names.iter().position(|name| name.as_str() == variable) else {
            let message = format!("the query has no variable `{variable}`");
            let mut diagnostic = Diagnostic::new(Severity::Error, message);
            let names: Vec<&str> = self.names.iter().map(|name| name.as_str()).collect();
            diagnostic
                .notes
                .extend((!names.is_empty()).then(|| format!("it has {}", names.join(", "))));
            let culprit = [Value::atom("variable"), Value::atom(variable)];
            let formal = Value::compound("existence_error", &culprit);
            return Err(Error::of_request(ErrorKind::Raised, formal, diagnostic));
        };
        Ok((self.is_recorded() && self.state == State::AtAnswer)
            .then(|| explain::origin(&mut self.engine.machine, self.clause, index)))
    }

    /// The first unification that the occurs check has refused so far.
    pub fn first_cycle(&self) -> Option<Cause> {
        self.is_recorded().then(|| explain::first_cycle(&self.engine.machine, self.clause))?
    }

    /// The engine, to look at while the query is open.
    pub fn engine(&self) -> &Engine {
        self.engine
    }

    /// As [`Engine::end_line`].
    pub fn end_line(&mut self) -> std::io::Result<()> {
        self.engine.end_line()
    }
}

impl Drop for Query<'_> {
    fn drop(&mut self) {
        // Cleanup goals may run here, and must not be refused for time that has been waited.
        self.engine.start_limits();
        self.engine.machine.close_query(false);
    }
}
