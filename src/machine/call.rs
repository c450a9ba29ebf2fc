//! Entering a predicate whose arguments are in a new frame.

use super::choice::{Alternative, failure, take_clause};
use super::database::{Call, Cursor, Entry, Target, key_of};
use super::frame::{ARGUMENTS, At, Owner};
use super::guarded_head::GuardedHead;
use super::raw::Ptr;
use super::{ClauseId, Machine, PredicateId};
use crate::term::Recorder;

impl Machine {
    /// Calls a predicate, which counts as an inference.
    #[inline(always)]
    pub(super) fn enter<R: Recorder>(
        &mut self,
        predicate: PredicateId,
        frame: usize,
        arity: usize,
    ) -> At {
        self.meter.fuel -= 1;
        match &self.database.entries[predicate.index()] {
            Entry::Switch(switch) if self.meter.fuel > 0 => {
                let argument = |index| self.slot(frame + ARGUMENTS + index);
                let targets = switch.targets;
                let mut candidates =
                    switch.candidates(|index| key_of(&self.store, argument(index)));
                let (mut doomed, mut has_matched) = (0, false);
                if candidates & candidates.wrapping_sub(1) != 0
                    && let Some(guards) = &switch.guards
                    && !self.store.can_unification_have_effects()
                {
                    doomed = guards.doomed(candidates, &self.store, argument);
                    let heads = Ptr::to_first(&guards.heads);
                    let skipped =
                        if R::ON { self.count_doomed(heads, doomed, frame) } else { doomed };
                    (candidates, has_matched) = (candidates & !skipped, R::ON && skipped != 0);
                }
                if R::ON && !has_matched {
                    self.attempt_call(frame);
                }
                if candidates == 0 {
                    return self.backtrack::<R>();
                }
                let target = take_clause::<R>(targets, &mut candidates, doomed);
                if candidates != 0 {
                    let alternative =
                        Alternative::Clauses { targets, remaining: candidates, doomed };
                    self.push_choice::<R>(alternative, frame, ARGUMENTS + arity);
                }
                self.start_clause::<R>(target, frame)
            }
            &Entry::Builtin(run) if self.meter.fuel > 0 => {
                self.start_builtin::<R>(run, predicate, frame, arity)
            }
            _ => self.dispatch::<R>(predicate, frame),
        }
    }

    /// The record must show the failures of the `doomed` clauses, so they are either counted here
    /// or run before any other clause. Returns those that were counted.
    #[inline(always)]
    fn count_doomed(&mut self, heads: Ptr<Option<GuardedHead>>, doomed: u64, frame: usize) -> u64 {
        let (mut counted, mut rest) = (0, doomed);
        while rest != 0 {
            let ordinal = rest.trailing_zeros();
            let argument = |index| self.slot(frame + ARGUMENTS + index);
            if let Some(head) = heads.skip(ordinal as usize).get()
                && head.is_sure_to_match(&self.store, argument)
                && self.count_failed_guard(frame, ordinal, head.guard)
            {
                counted |= 1 << ordinal;
            }
            rest &= rest - 1;
        }
        counted
    }

    #[inline(always)]
    pub(super) fn start_clause<R: Recorder>(&mut self, target: &Target, frame: usize) -> At {
        self.set_owner(frame, Owner::Clause(target.clause));
        if R::ON {
            self.note_step(frame, target.clause);
        }
        At { code: target.code, frame }
    }

    #[inline(always)]
    pub(super) fn no_candidates<R: Recorder>(&mut self, frame: usize) -> At {
        if R::ON {
            self.attempt_call(frame);
        }
        self.backtrack::<R>()
    }

    pub(super) fn start_chain<R: Recorder>(&mut self, predicate: PredicateId, frame: usize) -> At {
        let cells = &self.stack.as_slice()[frame + ARGUMENTS..][..self.database[predicate].arity];
        let cursor = self.database.open_cursor(predicate, Call { store: &self.store, cells });
        if R::ON {
            self.attempt_call(frame);
        }
        self.resume_chain::<R>(cursor, frame)
    }

    pub(super) fn resume_chain<R: Recorder>(&mut self, mut cursor: Cursor, frame: usize) -> At {
        let arity = self.database[cursor.predicate].arity;
        let call = Call {
            store: &self.store,
            cells: &self.stack.as_slice()[frame + ARGUMENTS..][..arity],
        };
        let Some((clause, _)) = self.database.advance(&mut cursor, call) else { return failure() };
        if !cursor.is_finished() {
            self.push_choice::<R>(Alternative::Chain(cursor), frame, ARGUMENTS + arity);
        }
        let target = self.chain_target(clause, frame);
        let start = self.start_clause::<R>(&target, frame);
        // An asserted fact has no text to show, and the record must not keep it alive.
        if R::ON && self.database[clause].is_asserted_fact() {
            self.store.paths.set_step_clause(self.step(frame), ClauseId::ASSERTED_FACT.0);
        }
        start
    }

    fn chain_target(&mut self, clause: ClauseId, frame: usize) -> Target {
        let largest = self.database.largest_frame;
        let code = self.database.code_in_chain(clause);
        if self.database.largest_frame > largest {
            self.grow_stack(frame, 0);
        }
        Target { code, clause }
    }
}
