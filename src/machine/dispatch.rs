//! The calls that do not go straight to a predicate's clauses: those of another module's
//! predicate, of a meta-predicate or a tabled one, and meta-calls.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::LazyLock;

use super::choice::failure;
use super::database::{Entry, Predicate};
use super::frame::{ARGUMENTS, At, Caller, Owner, Reason};
use super::{Exception, Machine, ModuleId, PredicateId, SiteId, Unknown};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, Recorder, Tag, Term};

const QUALIFIED: Cell = Cell::functor(atom::COLON, 2);
/// The most memory that an argument of a call takes on the stack, in a witness and in a report.
const BYTES_PER_ARGUMENT: usize = 400;

/// Either the predicate that the call goes on to, in the same frame, or where the run goes on.
type Next = ControlFlow<At, PredicateId>;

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
                    return self.enter::<R>(predicate, frame);
                }
                Entry::Chain => return self.start_chain::<R>(predicate, frame),
                Entry::Alias { id, qualified, watched } => {
                    if R::ON && watched {
                        frame = self.watch(frame);
                    }
                    if qualified != 0 {
                        self.qualify_arguments(frame, qualified, self.database[predicate].module);
                    }
                    Continue(id)
                }
                Entry::MetaCall => self.unpack_goal::<R>(frame, predicate),
                Entry::Wrapped { switch } => self.unwrap_call::<R>(predicate, switch, frame),
                Entry::TabledClauses => self.pass_table::<R>(frame, predicate),
                Entry::Unresolved => self.resolve::<R>(predicate, frame),
            };
            match next {
                Continue(next) => predicate = next,
                Break(start) => return start,
            }
        }
    }

    /// Calls the program's own meta-predicate or tabled predicate.
    #[inline(never)]
    fn unwrap_call<R: Recorder>(
        &mut self,
        id: PredicateId,
        switch: Option<PredicateId>,
        frame: usize,
    ) -> Next {
        let own = &self.database[id];
        let is_tabled = own.is_tabled();
        self.qualify_arguments(frame, own.qualified(), own.module);
        if is_tabled {
            self.running.retry = None;
            return Break(self.consult_table::<R>(id, frame));
        }
        switch.map_or_else(|| Break(self.start_chain::<R>(id, frame)), Continue)
    }

    /// Finds out how to run a predicate, loading its library if need be.
    #[cold]
    #[inline(never)]
    fn resolve<R: Recorder>(&mut self, id: PredicateId, frame: usize) -> Next {
        let mut is_resolved = self.database.resolve(id);
        if !is_resolved {
            let (name, arity) = self.database[id].indicator();
            self.running.frame = frame;
            if let Err(exception) = (self.autoloader)(self, name, arity) {
                return Break(self.raise_in_call::<R>(exception, frame));
            }
            is_resolved = self.database.resolve(id);
        }
        self.grow_stack(frame, 0);
        if is_resolved {
            return Continue(id);
        } else if self.flags.unknown != Unknown::Error {
            self.attempt_call::<R>(frame);
            return Break(failure());
        }
        let exception = Exception::Existence("procedure", self.indicator_of(id));
        Break(self.raise_in_call::<R>(exception, frame))
    }

    /// Puts `module` in front of each argument that has a bit in `qualified`.
    #[inline(never)]
    fn qualify_arguments(&mut self, frame: usize, mut qualified: u64, module: ModuleId) {
        while qualified != 0 {
            let at = frame + ARGUMENTS + qualified.trailing_zeros() as usize;
            let mut term = Term::from(self.stack[at]);
            // Of several qualifiers only the innermost is passed on.
            if let Some([_, inner]) = self.store.matches(term, atom::COLON)
                && self.store.name_and_arity(inner) == Some((atom::COLON, 2))
                && let (Some(name), plain) = self.strip_module(term)
            {
                term = self.store.new_compound(atom::COLON, &[name.into(), plain]);
            }
            self.stack[at] = self.qualify(module.context(), term).cell;
            qualified &= qualified - 1;
        }
    }

    /// Turns the frame of `call(Goal, Extra...)` into one for `Goal` with the extra arguments.
    #[inline(never)]
    fn unpack_goal<R: Recorder>(&mut self, frame: usize, call: PredicateId) -> Next {
        let Predicate { arity, module, .. } = self.database[call];
        let (extra, mut module) = (arity - 1, module.context());
        let (cell, mut reason) = self.slots::<R>(frame).value(ARGUMENTS);
        let mut goal = Term::from(cell);
        let mut indicator = self.store.name_and_arity(goal);
        if indicator == Some((atom::COLON, 2)) {
            (module, goal) = self.split_module(module, goal);
            indicator = self.store.name_and_arity(goal);
            reason.path = self.store.paths.join(reason.path, goal.origin);
        }
        let Some((name, own)) = indicator.filter(|&it| it != (atom::COLON, 2)) else {
            return Break(self.refuse_goal::<R>(goal, frame));
        };
        if ARGUMENTS + own + extra > self.database.largest_frame {
            if let Err(exception) = self.require_room(own.saturating_mul(BYTES_PER_ARGUMENT)) {
                return Break(self.raise_in_call::<R>(exception, frame));
            }
            self.grow_stack(frame, ARGUMENTS + own + extra);
        }
        let first = frame + ARGUMENTS;
        self.move_slots::<R>(first + 1..first + 1 + extra, first + own);
        let mut slots = self.slots::<R>(frame);
        for (slot, address) in (ARGUMENTS..ARGUMENTS + own).zip(goal.cell.payload() + 1..) {
            let path = slots.store.paths.join(reason.path, slots.store.reason::<R>(address));
            slots.set(slot, slots.store.cell(address), Reason { path, ..reason });
        }
        let predicate = self.database.intern(module, name, own + extra);
        self.meter.fuel -= 1;
        if R::ON {
            self.note_meta_call(frame, self.database.recorded_callee(predicate));
        }
        Continue(predicate)
    }

    /// Raises the error for a goal that cannot be called.
    #[cold]
    #[inline(never)]
    fn refuse_goal<R: Recorder>(&mut self, goal: Term, frame: usize) -> At {
        let (wanted, culprit) = match self.store.matches(goal, atom::COLON) {
            Some([module, _]) => ("module", module),
            None => ("callable", goal),
        };
        let exception = match self.store.is_variable(culprit) {
            true => Exception::Instantiation,
            false => Exception::Type(wanted, culprit),
        };
        self.raise_in_call::<R>(exception, frame)
    }

    /// Runs the table hook in the frame of a tabled call, and then whatever it has asked for.
    pub(super) fn consult_table<R: Recorder>(&mut self, id: PredicateId, frame: usize) -> At {
        static FILL_TABLE: LazyLock<Atom> = LazyLock::new(|| atom!("$fill_table").private());
        let next = self.call_builtin::<R>(self.database.table_hook, id, frame);
        let Some(arguments) = self.running.filling.take() else { return next };
        let base = self.stack_top(frame);
        self.reserve_frame(base);
        for (at, cell) in (base + ARGUMENTS..).zip(arguments) {
            self.set_slot::<R>(at, cell, Reason::default());
        }
        self.link_frame(base, failure());
        if R::ON {
            self.record.attempt = None;
            let site = SiteId::NOWHERE;
            self.set_caller(base, Caller { site, counted_site: site, ..self.caller(frame) });
        }
        let fill_table = self.database.intern(ModuleId::SYSTEM, *FILL_TABLE, 2);
        self.enter::<R>(fill_table, base)
    }

    /// For the table hook, which asks for a retry first and then fails: runs the library's
    /// `'$fill_table'(Goal, Answer)` before that retry. `Goal` is `[]` for the hook's own call.
    pub fn fill_table(&mut self, goal: Term, answer: Term) {
        self.running.filling = Some([goal.cell, answer.cell]);
    }

    /// Runs `'$tabled_clauses'(Goal)`. For `[]` the frame becomes a copy of the tabled call's, so
    /// the record sees that call enter the clauses as usual.
    #[inline(never)]
    fn pass_table<R: Recorder>(&mut self, frame: usize, call: PredicateId) -> Next {
        let id = if self.store.deref(self.stack[frame + ARGUMENTS]) != Cell::NIL {
            match self.unpack_goal::<R>(frame, call) {
                Continue(id) => id,
                raised => return raised,
            }
        } else {
            let tabled = self.choices[self.choices.len() - 1].frame as usize;
            let Owner::Predicate { id, .. } = self.owner(tabled) else {
                return Break(self.raise_in_call::<R>(Exception::Instantiation, frame));
            };
            self.move_slots::<R>(self.argument_slots(tabled), frame + ARGUMENTS);
            if R::ON {
                self.set_caller(frame, self.caller(tabled));
            }
            id
        };
        let switch = self.switch_of_tabled(id, frame);
        switch.map_or_else(|| Break(self.start_chain::<R>(id, frame)), Continue)
    }

    fn switch_of_tabled(&mut self, id: PredicateId, frame: usize) -> Option<PredicateId> {
        self.set_owner(frame, Owner::Predicate { id, has_succeeded: false });
        if matches!(self.database.entries[id.index()], Entry::Unresolved) {
            self.database.resolve(id);
            self.grow_stack(frame, 0);
        }
        match self.database.entries[id.index()] {
            Entry::Wrapped { switch } => switch,
            _ => None,
        }
    }

    /// `Name/Arity`, with the module in front unless that is `user` or a library.
    pub fn indicator_of(&mut self, id: PredicateId) -> Term {
        let indicator = self.indicator(self.database[id].name, self.database[id].arity);
        match self.database[id].module.context() {
            ModuleId::USER => indicator,
            module => self.qualify(module, indicator),
        }
    }

    /// `Module:Term`, unless the term has a qualifier already.
    pub fn qualify(&mut self, module: ModuleId, term: Term) -> Term {
        if self.store.name_and_arity(term) == Some((atom::COLON, 2)) {
            return term;
        }
        self.store.new_compound(atom::COLON, &[self.database[module].name.into(), term])
    }

    /// The module that `Module:Term` names, or else `default`, and the term itself.
    #[inline]
    pub fn split_module(&mut self, default: ModuleId, term: Term) -> (ModuleId, Term) {
        let (name, term) = self.strip_module(term);
        (name.map_or(default, |name| self.database.intern_module(name)), term)
    }

    /// Splits `Module:Term`. Of several modules the innermost counts.
    #[inline]
    pub fn strip_module(&self, mut term: Term) -> (Option<Atom>, Term) {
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
