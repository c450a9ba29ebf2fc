//! Predicates written in Rust: how they are called, and what the machine offers them.

use super::choice::{Alternative, failure};
use super::database::{Call, Cursor, Entry};
use super::frame::{ARGUMENTS, At, Owner, Reason};
use super::raw::{Recording, Silent};
use super::{Clause, ClauseId, End, Exception, Machine, ModuleId, PredicateId};
use crate::term::{
    Atom, Attributes, Cell, PathId, PathNode, Recorder, Stored, Tag, Term, atom, list_with_room,
};

/// Whether a built-in succeeded.
pub type Outcome = Result<bool, Exception>;

pub type Function = fn(&mut Machine, &[Term]) -> Outcome;

/// A predicate written in Rust. Its arguments arrive dereferenced.
#[derive(Clone, Copy)]
pub struct Builtin {
    /// The name, with a mode and a name for each argument: `atom_length(+Atom, -Length)`.
    /// The name is never quoted.
    pub head: &'static str,
    pub doc: &'static str,
    pub run: Function,
}

impl Builtin {
    pub const fn new(head: &'static str, doc: &'static str, run: Function) -> Builtin {
        Builtin { head, doc, run }
    }

    pub fn indicator(&self) -> (Atom, usize) {
        match self.head.split_once('(') {
            Some((name, arguments)) => (Atom::new(name), arguments.split(',').count()),
            None => (Atom::new(self.head), 0),
        }
    }
}

/// Where a built-in takes up its search again.
#[derive(Clone, Copy)]
pub enum Retry {
    State([i64; 2]),
    Clauses(Cursor),
}

/// The built-in that is running.
#[derive(Clone, Copy, Default)]
pub struct Running {
    pub frame: usize,
    pub(super) retry: Option<Retry>,
    /// What the table hook has asked for with [`Machine::fill_table`].
    pub(super) filling: Option<[Cell; 2]>,
}

impl Machine {
    #[inline(always)]
    pub(super) fn start_builtin<R: Recorder>(
        &mut self,
        run: Function,
        id: PredicateId,
        frame: usize,
    ) -> At {
        self.set_owner(frame, Owner::Predicate { id, has_succeeded: false });
        self.running.retry = None;
        self.call_builtin::<R>(run, id, frame)
    }

    #[inline(never)]
    pub(super) fn call_builtin<R: Recorder>(
        &mut self,
        run: Function,
        id: PredicateId,
        frame: usize,
    ) -> At {
        const FEW: usize = 5;
        match self.database[id].arity {
            arity @ ..=FEW => self.run_builtin::<R>(run, id, frame, &mut [Term::NIL; FEW][..arity]),
            arity => self.run_wide_builtin::<R>(run, id, frame, arity),
        }
    }

    #[cold]
    #[inline(never)]
    fn run_wide_builtin<R: Recorder>(
        &mut self,
        run: Function,
        id: PredicateId,
        frame: usize,
        arity: usize,
    ) -> At {
        self.run_builtin::<R>(run, id, frame, &mut vec![Term::NIL; arity])
    }

    /// Fills `arguments` from the frame, and runs the built-in on them.
    #[inline(always)]
    fn run_builtin<R: Recorder>(
        &mut self,
        run: Function,
        id: PredicateId,
        frame: usize,
        arguments: &mut [Term],
    ) -> At {
        let (slots, mut inputs) = (self.slots::<R>(frame), Reason::default());
        for (argument, slot) in arguments.iter_mut().zip(ARGUMENTS..) {
            let mut reason = slots.reason(slot);
            *argument = slots.store.trace_term::<R>(slots.cell(slot), &mut reason.path);
            inputs = inputs.join(reason, &mut slots.store.paths);
        }
        if R::ON {
            self.note_builtin(frame, inputs);
        }
        self.running.frame = frame;
        match run(self, arguments) {
            Ok(true) if self.store.alert && self.cycle_is_an_error() => failure(),
            Ok(true) => {
                if R::ON {
                    self.note_builtin_success(frame, id, arguments);
                }
                self.continuation(frame)
            }
            Ok(false) => failure(),
            Err(exception) => self.raise_in_call::<R>(exception, frame),
        }
    }

    /// Calls a built-in again, for the choice at `height`.
    #[inline(never)]
    pub(super) fn redo<R: Recorder>(&mut self, height: usize, frame: usize) -> At {
        self.meter.fuel -= 1;
        // The choice is still there, so that the chores see a cursor as in use.
        if self.meter.fuel <= 0
            && let Err(exception) = self.do_chores(frame)
        {
            return self.raise_in_call::<R>(exception, frame);
        }
        self.running.retry = match self.choices[height].alternative {
            Alternative::Redo(Retry::State([first, second])) => Some(Retry::State([first, second])),
            Alternative::Redo(retry) => Some(retry),
            _ => None,
        };
        self.truncate_choices::<R>(height);
        let Owner::Predicate { id, .. } = self.owner(frame) else { return failure() };
        let run = match self.database.entries[id.index()] {
            Entry::Builtin(run) => run,
            _ if self.database[id].is_tabled() => return self.consult_table::<R>(id, frame),
            _ => match self.database.function_of(id) {
                Some(run) => run,
                None => return failure(),
            },
        };
        self.call_builtin::<R>(run, id, frame)
    }

    #[inline(always)]
    fn push_for_builtin(&mut self, alternative: Alternative) {
        let frame = self.running.frame;
        let size = ARGUMENTS + self.database[self.running_predicate()].arity;
        if self.store.is_recording() {
            self.push_choice::<Recording>(alternative, frame, size);
        } else {
            self.push_choice::<Silent>(alternative, frame, size);
        }
    }

    /// The built-in that is running.
    pub fn running_predicate(&self) -> PredicateId {
        match self.owner(self.running.frame) {
            Owner::Predicate { id, .. } => id,
            _ => unreachable!("a built-in owns its frame"),
        }
    }

    /// The module whose goal called the running built-in, or `user` if a library called it.
    #[inline]
    pub fn context_module(&self) -> ModuleId {
        self.database[self.running_predicate()].module.context()
    }

    /// The retry states of the calls of tabled predicates that may still give answers.
    pub fn table_retries(&self) -> impl Iterator<Item = [i64; 2]> {
        self.choices.as_slice().iter().filter_map(|choice| {
            let Alternative::Redo(Retry::State(state)) = choice.alternative else { return None };
            let Owner::Predicate { id, .. } = self.owner(choice.frame as usize) else {
                return None;
            };
            self.database[id].is_tabled().then_some(state)
        })
    }

    /// Asks to be called again on backtracking. A built-in does this before it binds anything.
    #[inline(always)]
    pub fn retry_with(&mut self, state: [i64; 2]) {
        self.push_for_builtin(Alternative::Redo(Retry::State(state)));
    }

    /// What was given to [`Machine::retry_with`], if this call is such a retry.
    pub fn retry_state(&self) -> Option<[i64; 2]> {
        match self.running.retry {
            Some(Retry::State(state)) => Some(state),
            _ => None,
        }
    }

    /// Unifies `head` and `body` with the next clause of `predicate`, and asks to be called
    /// again for the rest. With `erase`, the clause is removed.
    pub fn unify_next_clause(
        &mut self,
        predicate: PredicateId,
        head: Term,
        body: Term,
        erase: bool,
    ) -> Outcome {
        // Later this search's own cursor would stand in the way.
        if erase && self.running.retry.is_none() {
            self.tidy(predicate);
        }
        let Some((id, position)) = self.next_clause(predicate, head) else { return Ok(false) };
        let unified = self.unify_clause(id, head, body)?;
        // A clause that has been erased since the search began is still one of its answers.
        if unified && erase && !self.database.is_erased(predicate, position) {
            self.database.erase(predicate, position);
        }
        Ok(unified)
    }

    /// The next clause that may match `head`, and its position. Asks for a retry if more may.
    #[inline]
    pub fn next_clause(&mut self, predicate: PredicateId, head: Term) -> Option<(ClauseId, u32)> {
        let call = Call { store: &self.store, cells: self.store.argument_cells(head.cell) };
        let mut cursor = match self.running.retry {
            Some(Retry::Clauses(cursor)) => cursor,
            _ => self.database.open_cursor(predicate, call),
        };
        let found = self.database.advance(&mut cursor, call)?;
        if !cursor.is_finished() {
            self.push_for_builtin(Alternative::Redo(Retry::Clauses(cursor)));
        }
        Some(found)
    }

    /// Unifies `head` and `body` with a new instance of a clause.
    pub fn unify_clause(&mut self, id: ClauseId, head: Term, body: Term) -> Outcome {
        let clause = &self.database[id];
        self.require_room(clause.term.bytes_to_load())?;
        let start = self.store.load_closed::<Silent>(&clause.term);
        let part = |at: usize| Term { cell: self.store.cell(start + at), origin: clause.origin };
        let (own_head, own_body) =
            (part(clause.head()), clause.body().map_or(atom::TRUE.into(), part));
        let is_foreign = clause.body().is_some()
            && clause
                .predicate
                .is_some_and(|id| self.database[id].module.context() != clause.module);
        let own_body = if is_foreign { self.qualify(clause.module, own_body) } else { own_body };
        Ok(self.store.unify(head, own_head) && self.store.unify(body, own_body))
    }

    /// Adds `term`, a fact or a `Head :- Body` with a callable head, to a predicate. Its goals are
    /// looked up in `module`.
    pub fn assert(&mut self, predicate: PredicateId, term: Term, module: ModuleId, end: End) {
        let mut stored = Stored { cells: Vec::with_capacity(8), blobs: Vec::new() };
        stored.cells.push(term.cell);
        let mut paths = self.store.is_recording().then(|| list_with_room(self.store.maker));
        self.store.copy_out(&mut stored, 0, Attributes::Drop, paths.as_mut(), |_, _| true);
        self.meter.note_growth(stored.bytes());
        let mut clause = Clause::new(stored, module);
        if let Some(paths) = paths {
            let arena = &mut self.store.paths;
            let all = paths.into_iter().fold(PathId::EMPTY, |all, path| arena.join(all, path));
            clause.origin = arena.add(PathNode::Copied(all));
            arena.pin();
        }
        self.database.add(predicate, clause, end);
    }

    /// The height of the choice stack, for [`Machine::cut_to`].
    pub fn choice_height(&self) -> usize {
        self.choices.len()
    }

    /// Cuts back to an earlier height, though never out of the current query.
    pub fn cut_to(&mut self, height: usize) {
        self.cut::<Silent>(height.max(self.barrier() + 1));
    }

    /// Makes the running built-in's first argument a goal to run when the choice that this
    /// pushes is backtracked into, cut, or removed by an exception.
    pub fn push_cleanup(&mut self) {
        self.push_for_builtin(Alternative::Cleanup { outer_height: self.cleanup_height });
        self.cleanup_height = self.choices.len();
    }

    /// Withdraws the cleanup goal at `height`, if no choice is left above it.
    pub fn pop_cleanup(&mut self, height: usize) -> bool {
        match self.choices.last().map(|choice| choice.alternative) {
            Some(Alternative::Cleanup { outer_height }) if height + 1 == self.choices.len() => {
                self.cleanup_height = outer_height;
                self.truncate_choices::<Silent>(height);
                true
            }
            _ => false,
        }
    }

    /// The unbound variables with attributes that are newer than a compound. The heap is in the
    /// order of age, so they lie above it.
    pub fn attributed_since(&self, compound: Term) -> Vec<Term> {
        let marker = self.store.deref(compound.cell);
        let top = self.store.tops().heap as usize;
        let start = if marker.is(Tag::Struct) { marker.payload() } else { top };
        let variables = (start..top).map(|address| Cell::new(Tag::Attributed, address));
        variables.filter(|&own| self.store.cell(own.payload()) == own).map(Term::from).collect()
    }

    /// The names that [`Machine::global`] has been asked for, but for the private ones.
    pub fn global_names(&self) -> Vec<Atom> {
        self.globals.keys().copied().filter(|&name| name == Atom::new(name.as_str())).collect()
    }

    /// The compound that holds a global variable in its one argument, which is
    /// `'$unset'` until it is assigned.
    pub fn global(&mut self, name: Atom) -> Term {
        if !self.globals.contains_key(&name) {
            let holder = self.store.new_lasting_holder(Cell::atom(atom::UNSET));
            self.globals.insert(name, holder);
        }
        self.globals[&name].into()
    }
}
