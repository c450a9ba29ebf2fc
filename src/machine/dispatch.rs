//! Finds the predicate that a call means: a library's, or the one that a meta-call names.

use super::database::Entry;
use super::frame::{ARGUMENTS, At, Owner, Reason};
use super::{Exception, Machine, ModuleId, PredicateId, Unknown};
use crate::term::{Atom, Cell, PathId, Recorder, Tag, Term, atom};

impl Machine {
    /// Calls anything but a switch or a built-in, and does the periodic chores.
    #[inline(never)]
    pub(super) fn dispatch<R: Recorder>(
        &mut self,
        mut predicate: PredicateId,
        mut frame: usize,
    ) -> At {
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
            hook.unwrap_or_else(|| self.database.intern(ModuleId::USER, name, own + extra));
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
