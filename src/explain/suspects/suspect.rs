//! A suspect is a failure in the record that could be the cause of the query's failure.

use std::cmp::Ordering;

use crate::explain::record::outcomes::{Call, Outcomes};
use crate::explain::record::position::Goal;
use crate::explain::record::run::{Happening, LONGEST_WALK, Run};
use crate::explain::suspects::mismatch::Mismatch;
use crate::machine::{ClauseId, SiteKind, Witness};

/// What became of a call that one head did not match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    /// Another head matched.
    PassedBy,
    /// None matched.
    DeadEnd,
    /// None matched, and this one came nearest.
    Nearest,
}

#[derive(Clone, Copy)]
pub struct RemovedChoice {
    pub cut: Happening,
    /// The goal that had another way to succeed.
    pub chooser: Happening,
    /// The clause that it would have tried next, unless it is a library call or a disjunction.
    pub clause: Option<ClauseId>,
    /// True if the failed goal comes after the cut in the same clause, as in `van(V), !, fits(V)`.
    pub is_premature: bool,
}

#[derive(Clone)]
pub enum Fault<'a> {
    /// This clause's head did not match.
    Head {
        clause: ClauseId,
        mismatch: Mismatch,
        miss: Miss,
    },
    NoClauses,
    /// The witnessed goal said no; its site says what kind of goal it is.
    Refusal,
    Cycle,
    /// A cut removed a choice before this later failure.
    Cut {
        removed: RemovedChoice,
        later: Box<Suspect<'a>>,
    },
}

#[derive(Clone)]
pub struct Suspect<'a> {
    pub witness: &'a Witness,
    pub fault: Fault<'a>,
    /// How many branches failed in this way.
    pub count: u64,
    /// The search got past this failure, because the goal or a caller found an answer.
    pub is_recovered: bool,
    pub score: f64,
}

impl<'a> Suspect<'a> {
    pub fn new(witness: &'a Witness, fault: Fault<'a>, count: u64) -> Suspect<'a> {
        Suspect { witness, fault, count, is_recovered: false, score: 0.0 }
    }

    /// Whether the branch ended here, rather than going on with another clause.
    pub fn ends_goal(&self) -> bool {
        !matches!(self.fault, Fault::Head { miss: Miss::PassedBy, .. })
    }

    /// True if this is a failed construct or library call, and `inner` happened while it was
    /// running.
    pub fn encloses(&self, run: &Run, inner: &Suspect) -> bool {
        let (outer, inner) = (self.witness, inner.witness);
        if inner.serial >= outer.serial {
            return false;
        }
        if run.callee(outer.counted_site).is_some() {
            let steps = run.ancestors(inner.step).take(LONGEST_WALK);
            return steps
                .take_while(|step| step.id > outer.step)
                .any(|step| Call::from(step) == outer.into());
        }
        let is_part = |goal: Goal| goal.step == outer.step && run.is_within(goal.site, outer.site);
        let callers = run.callers(inner.into()).take(LONGEST_WALK);
        callers.take_while(|goal| goal.step >= outer.step).any(is_part)
    }
}

#[derive(Default)]
pub struct Suspects<'a> {
    pub listed: Vec<Suspect<'a>>,
    /// The failures inside goals that a binding woke, such as those of `freeze/2`. They are no
    /// causes of their own, but are told as part of the binding's failure.
    pub woken: Vec<Suspect<'a>>,
    /// How many mismatched clauses of large predicates were left out of `listed`.
    pub unlisted: usize,
    pub outcomes: Outcomes,
}

impl<'a> Suspects<'a> {
    /// The failure within a control construct, a library call or a woken goal that made it fail.
    pub fn inner(&self, run: &Run, outer: &Suspect) -> Option<&Suspect<'a>> {
        let is_inner = |suspect: &&Suspect| {
            suspect.ends_goal()
                && !matches!(suspect.fault, Fault::Cut { .. })
                && outer.encloses(run, suspect)
        };
        let candidates = self.listed.iter().chain(&self.woken).filter(is_inner);
        let is_forall = run.machine.database[outer.witness.site].kind == SiteKind::Forall;
        // The counterexample is the last answer tried.
        let key =
            |suspect: &Suspect| (if is_forall { suspect.witness.serial } else { 0 }, suspect.score);
        candidates
            .rev()
            .max_by(|one, other| key(one).partial_cmp(&key(other)).unwrap_or(Ordering::Equal))
    }
}
