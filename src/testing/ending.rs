//! Runs one goal of a test, and explains it if it fails or raises an exception.

use crate::explain::{Explanation, Uncaught};
use crate::machine::{Exception, Machine};
use crate::prolog::load::goals::{Goal, Wanted};
use crate::term::Stored;
use crate::trial::results::explained_failure;

pub enum Ending {
    /// For each answer, a compound of the values of the goal's named variables in order.
    Answers(Vec<Stored>),
    Failed(Explanation),
    Raised(Box<Uncaught>),
}

/// The error is for a halt or an interrupt. An explanation has at most `causes` causes.
pub fn solve(
    machine: &mut Machine,
    goal: Goal,
    wanted: Wanted,
    causes: usize,
) -> Result<Ending, Exception> {
    let outcome = goal.solve(machine, wanted, |machine, stopped| match &stopped.ball {
        None => Ending::Failed(explained_failure(machine, stopped.query, causes)),
        Some(ball) => Ending::Raised(Box::new(Uncaught::of(machine, &stopped, ball, causes))),
    })?;
    Ok(outcome.map_or_else(|ending| ending, Ending::Answers))
}
