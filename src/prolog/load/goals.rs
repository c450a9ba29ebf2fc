//! Running a goal of a file as a query of its own, so that it can be explained in its source.

use super::messages::{Message, Notice, send};
use crate::explain::{self, Explanation};
use crate::machine::{Clause, Exception, Location, Machine, Solution, SourceId};
use crate::prolog::builtins::error_message;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{Node, Tree};
use crate::term::atom::atom;
use crate::term::{Attributes, Cell, Stored, Term};

/// How many causes the explanation of a failed directive has.
pub const USUAL_CAUSES: usize = 3;

#[derive(Clone)]
pub struct Goal {
    pub tree: Tree,
    pub node: Node,
    pub source: SourceId,
}

pub enum Ending {
    /// For each answer, a compound of the values of the goal's named variables in order.
    Answers(Vec<Stored>),
    Failed(Explanation),
    Raised(Box<Uncaught>),
}

pub struct Uncaught {
    pub ball: Stored,
    pub diagnostic: Diagnostic,
    /// If the ball is that of `assertion/1`, why its goal failed.
    pub assertion: Option<Explanation>,
}

impl Uncaught {
    pub fn report(self, machine: &mut Machine) {
        let message = match self.assertion {
            Some(explanation) => Message::Failure(self.diagnostic, explanation),
            None => Message::Diagnostic(self.diagnostic),
        };
        send(machine, message);
    }
}

fn is_failed_assertion(ball: &Stored) -> bool {
    ball.symbol(0) == Cell::functor(atom!("error"), 2)
        && ball.symbol(ball.arguments(0).start) == Cell::functor(atom!("assertion_failed"), 1)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// The first answer, without its values.
    Success,
    FirstAnswer,
    /// Every answer. Having none is no failure.
    AllAnswers,
}

impl Goal {
    pub fn new(tree: &Tree, node: Node, source: SourceId) -> Goal {
        Goal { tree: tree.clone(), node, source }
    }

    pub fn location(&self) -> Location {
        Location { source: self.source, span: self.tree.span(self.node) }
    }

    /// The error is for a halt or an interrupt. An explanation has at most `causes` causes.
    pub fn solve(
        self,
        machine: &mut Machine,
        wanted: Wanted,
        causes: usize,
    ) -> Result<Ending, Exception> {
        if machine.open_queries() == 0 {
            machine.record.clear();
        }
        let location = self.location();
        let (clause, names) = Clause::for_goal(self.tree, self.node, self.source);
        let query = machine.open_clause(clause)?;
        let mut answers = Vec::new();
        let ending = loop {
            match machine.next_solution() {
                Solution::Found if wanted == Wanted::Success => break Ok(Ending::Answers(answers)),
                Solution::Found => {
                    let values: Vec<Term> =
                        (0..names.len()).map(|at| machine.query_term(at)).collect();
                    let values = machine.store.new_compound(atom!("values"), &values);
                    answers.push(machine.store.save(values, Attributes::Drop));
                    if wanted == Wanted::FirstAnswer {
                        break Ok(Ending::Answers(answers));
                    }
                }
                Solution::Exhausted if wanted == Wanted::AllAnswers => {
                    break Ok(Ending::Answers(answers));
                }
                Solution::Exhausted => {
                    break Ok(Ending::Failed(explain::failure(machine, query, causes)));
                }
                Solution::Raised(ball) => {
                    let message = error_message(&ball, &machine.operators);
                    let mut diagnostic = explain::error(machine, message, &ball);
                    if diagnostic.marks.is_empty() {
                        diagnostic.marks =
                            Notice::error("").at(location, "").into_diagnostic(machine).marks;
                    }
                    let assertion = is_failed_assertion(&ball)
                        .then(|| explain::failure(machine, query, causes));
                    break Ok(Ending::Raised(Box::new(Uncaught {
                        ball: *ball,
                        diagnostic,
                        assertion,
                    })));
                }
                Solution::Aborted(ball) => break Err(Exception::Abort(ball)),
                Solution::Halted(status) => break Err(Exception::Halt(status)),
            }
        };
        machine.close_query(false);
        ending
    }

    /// Runs the goal once, and reports a failure or an error. `role` says what the goal is.
    pub fn run(self, machine: &mut Machine, role: &str) -> Result<Status, Exception> {
        let location = self.location();
        Ok(match self.solve(machine, Wanted::Success, USUAL_CAUSES)? {
            Ending::Answers(_) => Status::Succeeded,
            Ending::Failed(explanation) => {
                let notice = Notice::warning(format!("this {role} failed")).at(location, "");
                let message = Message::Failure(notice.into_diagnostic(machine), explanation);
                send(machine, message);
                Status::Failed
            }
            Ending::Raised(uncaught) => {
                uncaught.report(machine);
                Status::Raised
            }
        })
    }
}

/// How a goal ended, as an exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Succeeded = 0,
    Failed = 1,
    Raised = 2,
}
