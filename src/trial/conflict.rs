//! A trial that helps to make a conflict smaller.

use super::Baseline;
use super::scratch::{Scratch, TrialEnd};
use crate::explain::Cause;
use crate::machine::{Machine, Solution};
use crate::prolog::clpfd::look_past_conflict;

const INFERENCES: u64 = 500_000;

/// Runs the query past its conflict, to see the constraints that it had yet to post.
pub fn narrow_conflict(machine: &Machine, baseline: &Baseline, conflict: &mut Cause) -> Option<()> {
    // The first goal that ran is the query's own.
    let query =
        machine.database.clause(machine.database[machine.record.sites().next()?.0].clause)?;
    let mut scratch = Scratch::copy(&mut Scratch::at(machine, baseline)?.machine, true);
    look_past_conflict(&mut scratch.machine);
    scratch.run_bounded(INFERENCES, |trial, _| {
        if trial.open_clause(query.duplicate()).is_ok() {
            if let Solution::Halted(_) = trial.next_solution() {
                conflict.narrow(trial);
            }
            trial.close_query(false);
        }
        TrialEnd::Exhausted
    });
    Some(())
}
