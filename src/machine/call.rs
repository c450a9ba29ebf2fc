//! Entering a predicate whose arguments are in a new frame.

use super::choice::{Alternative, failure, take_clause};
use super::database::{Call, Cursor, Entry, Target, key_of};
use super::frame::{ARGUMENTS, At, OWNER, Owner, Reason};
use super::{ClauseId, Exception, Machine, PredicateId, Space, Unknown};
use crate::term::{Atom, Cell, OccursCheck, PathId, Recorder, Tag, Term, atom};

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
                let argument = |index| self.stack[frame + ARGUMENTS + index];
                let targets = switch.targets;
                let mut candidates =
                    switch.candidates(|index| key_of(&self.store, argument(index)));
                let mut doomed = 0;
                if candidates & candidates.wrapping_sub(1) != 0
                    && let Some(guards) = &switch.guards
                    // In this mode a head can raise an error before its guard is reached.
                    && self.store.occurs_check != OccursCheck::Error
                {
                    doomed = guards.doomed(candidates, &self.store, argument);
                    // The recorder must see them fail, so it runs them first instead.
                    if !R::ON {
                        candidates &= !doomed;
                    }
                }
                if candidates == 0 {
                    return self.no_candidates::<R>(frame);
                }
                let target = take_clause::<R>(targets, &mut candidates, doomed);
                if R::ON {
                    self.attempt_call(frame);
                }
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

    #[inline(always)]
    pub(super) fn start_clause<R: Recorder>(&mut self, target: &Target, frame: usize) -> At {
        self.stack[frame + OWNER] = Owner::Clause(target.clause).to_cell();
        if R::ON {
            self.note_step(frame, target.clause);
        }
        At { code: target.code, frame }
    }

    #[inline(always)]
    fn no_candidates<R: Recorder>(&mut self, frame: usize) -> At {
        if R::ON {
            self.attempt_call(frame);
        }
        self.backtrack::<R>()
    }

    /// Calls anything but a switch or a built-in, and does the periodic chores.
    #[inline(never)]
    fn dispatch<R: Recorder>(&mut self, mut predicate: PredicateId, mut frame: usize) -> At {
        loop {
            self.set_owner(frame, Owner::Predicate { id: predicate, has_succeeded: false });
            if self.meter.fuel <= 0
                && let Err(exception) = self.do_chores(frame)
            {
                return self.raise_in_call::<R>(exception, frame);
            }
            let next = match self.database.entries[predicate.index()] {
                Entry::Switch(_) | Entry::Builtin(_) => {
                    self.meter.fuel += 1;
                    return self.enter::<R>(predicate, frame, self.database[predicate].arity);
                }
                Entry::Chain => return self.start_chain::<R>(predicate, frame),
                Entry::Library { id, watched } => {
                    if R::ON && watched {
                        frame = self.watch(frame);
                    }
                    Ok(id)
                }
                Entry::MetaCall => self.unpack_goal::<R>(frame, self.database[predicate].arity - 1),
                Entry::Unresolved => match self.resolve(predicate, frame) {
                    Ok(true) => Ok(predicate),
                    Ok(false) if self.flags.unknown != Unknown::Error => {
                        return self.no_candidates::<R>(frame);
                    }
                    Ok(false) => {
                        let (name, arity) = self.database[predicate].indicator();
                        Err(Exception::Existence("procedure", self.indicator(name, arity)))
                    }
                    Err(exception) => Err(exception),
                },
            };
            match next {
                Ok(next) => predicate = next,
                Err(exception) => return self.raise_in_call::<R>(exception, frame),
            }
        }
    }

    /// Finds out how to run a predicate, loading its library if need be.
    #[cold]
    fn resolve(&mut self, predicate: PredicateId, frame: usize) -> Result<bool, Exception> {
        let mut resolved = self.database.resolve(predicate);
        if !resolved {
            let (name, arity) = self.database[predicate].indicator();
            self.running.frame = frame;
            (self.autoloader)(self, name, arity)?;
            resolved = self.database.resolve(predicate);
        }
        self.grow_stack(frame, 0);
        Ok(resolved)
    }

    fn start_chain<R: Recorder>(&mut self, predicate: PredicateId, frame: usize) -> At {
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

    /// Turns the frame of `call(Goal, Extra...)` into one for `Goal` with the extra arguments.
    fn unpack_goal<R: Recorder>(
        &mut self,
        frame: usize,
        extra: usize,
    ) -> Result<PredicateId, Exception> {
        let first = frame + ARGUMENTS;
        let reason = self.value_reason::<R>(first);
        let (module, goal) = self.strip_module(Term::from(self.stack[first]));
        let Some((name, own)) = self.store.name_and_arity(goal) else {
            let unbound = self.store.is_variable(goal);
            return Err(if unbound {
                Exception::Instantiation
            } else {
                Exception::Type("callable", goal)
            });
        };
        if ARGUMENTS + own + extra > self.database.largest_frame {
            self.grow_stack(frame, ARGUMENTS + own + extra);
        }
        self.stack.copy_within(first + 1..first + 1 + extra, first + own);
        if R::ON {
            self.reasons.copy_within(first + 1..first + 1 + extra, first + own);
        }
        let outer =
            if R::ON { self.store.paths.join(reason.path, goal.origin) } else { PathId::EMPTY };
        for index in 0..own {
            let address = goal.cell.payload() + 1 + index;
            let path = self.store.paths.join(outer, self.store.reason::<R>(address));
            self.set_slot::<R>(first + index, self.store.cell(address), Reason { path, ..reason });
        }
        let hook =
            module.and_then(|module| self.database.find_qualified(module, name, own + extra));
        let predicate =
            hook.unwrap_or_else(|| self.database.intern(Space::User, name, own + extra));
        self.meter.fuel -= 1;
        if R::ON {
            self.note_meta_call(frame, predicate);
        }
        Ok(predicate)
    }

    /// Splits `Module:Term`. Of several modules the innermost counts.
    #[inline]
    pub fn strip_module(&self, mut term: Term) -> (Option<Atom>, Term) {
        const QUALIFIED: Cell = Cell::functor(atom::COLON, 2);
        let mut module = None;
        term.cell = self.store.deref(term.cell);
        // The bound ends the loop on a cyclic term.
        for _ in 0..64 {
            if !term.cell.is(Tag::Struct) || self.store.cell(term.cell.payload()) != QUALIFIED {
                break;
            }
            let Some(name) = self.store.as_atom(self.store.argument(term, 0)) else { break };
            (module, term) = (Some(name), self.store.argument(term, 1));
        }
        (module, term)
    }
}
