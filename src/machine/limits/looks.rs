//! The hook through which a higher layer looks at a running query, to see whether it is in a loop.
//!
//! It is called from the chores, so the run loop knows nothing of it.

use std::any::Any;

use rustc_hash::FxHashSet;

use crate::machine::choice::Alternative;
use crate::machine::frame::Owner;
use crate::machine::instruction::{Code, Instruction};
use crate::machine::{ClauseId, Exception, Machine, PredicateId, SiteId};
use crate::term::{Attributes, OccursCheck, Stored};

pub trait Watcher: Any + Send {
    /// Returns how many inferences may pass at most until the next look, or an error that ends
    /// the query.
    fn look(&mut self, machine: &mut Machine, call: Entering) -> Result<u64, Exception>;
}

/// The call that the machine is about to run. It is valid during one look.
#[derive(Clone, Copy)]
pub struct Entering {
    pub predicate: PredicateId,
    frame: usize,
}

/// How the innermost query that has a clause began, and how many answers it has given.
#[derive(Clone, Copy)]
pub struct Asked {
    pub clause: ClauseId,
    /// Differs from one query to the next.
    pub serial: u64,
    pub inferences: u64,
    pub generation: u64,
    pub occurs_check: OccursCheck,
    pub is_outermost: bool,
    pub answers: u64,
}

impl Machine {
    pub(super) fn let_watcher_look(&mut self, frame: usize) -> Result<(), Exception> {
        let Owner::Predicate { id: predicate, .. } = self.owner(frame) else { return Ok(()) };
        let Some(mut watcher) = self.limits.watcher.take() else { return Ok(()) };
        let wait = watcher.look(self, Entering { predicate, frame });
        self.limits.watcher = Some(watcher);
        self.meter.spend_fuel((self.meter.fuel as u64).saturating_sub(wait?.max(1)) as usize);
        Ok(())
    }

    /// After the outermost query has been closed, this still describes it.
    pub fn asked(&self) -> Option<Asked> {
        self.meter.asked
    }

    /// The arguments of a call as the first cells. Compounds past `most_cells` are left out.
    pub fn copy_arguments(&mut self, call: Entering, mut most_cells: usize) -> Stored {
        let cells = self.argument_slots(call.frame).map(|at| self.stack[at]).collect();
        let mut stored = Stored { cells, blobs: Vec::new() };
        self.store.copy_out(&mut stored, 0, Attributes::Keep, None, |_, arity| {
            most_cells.checked_sub(arity + 1).inspect(|&rest| most_cells = rest).is_some()
        });
        stored
    }

    /// The nearest goal of the user's program that led to a call.
    pub fn user_site(&self, call: Entering) -> SiteId {
        self.caller(call.frame).user_site
    }

    /// The distinct goals that wait for an answer of a call, the nearest first, and whether an
    /// answer of the query comes after the last.
    pub fn waiting_goals(&mut self, call: Entering) -> (Vec<SiteId>, bool) {
        let (mut sites, mut seen, mut frame) = (Vec::new(), FxHashSet::default(), call.frame);
        loop {
            let next = self.continuation(frame);
            frame = next.frame;
            match self.owner(frame) {
                Owner::Query(_) => return (sites, self.is_asked_innermost()),
                Owner::Predicate { .. } => {}
                Owner::Clause(_) if !seen.insert(next.code.address()) => {}
                Owner::Clause(clause) => match self.call_before(clause, next.code) {
                    Some(site) if site != SiteId::NOWHERE => sites.push(site),
                    _ => break,
                },
            }
        }
        (sites, false)
    }

    /// The call that returns to `code`. There is none if a woken goal has interrupted the clause.
    fn call_before(&mut self, clause: ClauseId, code: Code) -> Option<SiteId> {
        // A fact may run in code that is not its own.
        self.database[clause].body()?;
        let offset = code.address().checked_sub(self.database.code(clause).address())?;
        let index = (offset / size_of::<Instruction>()).checked_sub(1)?;
        match *self.database.code(clause).skip(index).get() {
            Instruction::Call { site, .. } => Some(site),
            _ => None,
        }
    }

    /// Whether a `catch/3`, a cleanup, or a time or inference limit of the program is pending.
    pub fn is_guarded(&self) -> bool {
        self.cleanup_height > 0
            || !self.due_cleanups.is_empty()
            || self.meter.budget.is_some()
            || self.limits.alarms.iter().any(Option::is_some)
            || self.choices.iter().any(|choice| match choice.alternative {
                Alternative::Catch { flag, .. } => {
                    self.store.deref(self.stack[flag as usize]).is_variable()
                }
                _ => false,
            })
    }
}
