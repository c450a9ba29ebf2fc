//! An exception that ended a directive or a test.

use crate::explain::model::Explanation;
use crate::machine::Machine;
use crate::prolog::builtins::error_message;
use crate::prolog::load::goals::Unproved;
use crate::prolog::load::messages::Notice;
use crate::syntax::diagnostic::Diagnostic;
use crate::term::atom::atom;
use crate::term::{Cell, Stored};

pub struct Uncaught {
    pub ball: Stored,
    pub diagnostic: Diagnostic,
    /// Why the goal of `assertion/1` failed, or the loop that the goal was stopped in.
    pub assertion: Option<Explanation>,
}

impl Uncaught {
    pub fn of(machine: &Machine, goal: &Unproved, ball: &Stored, causes: usize) -> Uncaught {
        let message = error_message(ball, &machine.operators);
        let mut diagnostic = super::error::error(machine, message, ball);
        if diagnostic.marks.is_empty() {
            diagnostic.marks =
                Notice::error("").at(goal.location, "").into_diagnostic(machine).marks;
        }
        let assertion =
            crate::explain::loops::stopped(machine, ball, &mut diagnostic).or_else(|| {
                is_failed_assertion(ball)
                    .then(|| super::failure::failure(machine, goal.query, causes))
            });
        Uncaught { ball: ball.clone(), diagnostic, assertion }
    }
}

fn is_failed_assertion(ball: &Stored) -> bool {
    ball.symbol(0) == Cell::functor(atom!("error"), 2)
        && ball.symbol(ball.arguments(0).start) == Cell::functor(atom!("assertion_failed"), 1)
}
