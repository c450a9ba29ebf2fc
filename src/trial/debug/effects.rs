//! The side effects of a run, which make the debugger unsure or stop it.

use rustc_hash::FxHashMap;

use super::tree::CallId;
use crate::machine::{ClauseId, Machine};
use crate::term::{Atom, Store, Term, atom};
use crate::trial::reduce::builtins::{changes_database, changes_state};

/// A library goal of the program.
#[derive(Clone, Copy)]
pub struct Effect {
    pub goal: (Atom, usize),
    /// `None` in the query.
    pub clause: Option<ClauseId>,
    /// The number of calls that had begun.
    pub calls: CallId,
}

#[derive(Default)]
pub struct Effects {
    pub first_in_database: Option<Effect>,
    pub first_elsewhere: Option<Effect>,
    pub first_read: Option<Effect>,
    /// The latest goal of any kind, which is to blame if the run could not go on.
    pub latest: Option<Effect>,
    /// For each predicate that has been asserted, the clause that last did so.
    pub asserters: FxHashMap<(Atom, usize), ClauseId>,
    kinds: FxHashMap<Atom, Kind>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Pure,
    ReadsState,
    ChangesDatabase,
    ChangesElsewhere,
    ReadsInput,
}

impl Effects {
    /// Notes a goal that is about to run, and says whether it reads or changes any state.
    pub fn note(&mut self, machine: &Machine, goal: Term, effect: Effect) -> bool {
        let (name, arity) = effect.goal;
        let kind = *self.kinds.entry(name).or_insert_with(|| kind_of(name));
        self.latest = Some(effect);
        match kind {
            Kind::Pure | Kind::ReadsState => {}
            Kind::ReadsInput => _ = self.first_read.get_or_insert(effect),
            Kind::ChangesElsewhere => _ = self.first_elsewhere.get_or_insert(effect),
            Kind::ChangesDatabase => _ = self.first_in_database.get_or_insert(effect),
        }
        if kind == Kind::ChangesDatabase && name.as_str().starts_with("assert") && arity > 0 {
            let store = &machine.store;
            let added = unqualified(store, store.argument(goal, 0));
            let head = store.matches::<2>(added, atom::NECK).map_or(added, |[head, _]| head);
            self.asserters.extend(store.name_and_arity(head).zip(effect.clause));
        }
        kind != Kind::Pure
    }
}

fn kind_of(name: Atom) -> Kind {
    const READERS: [&str; 5] = ["read", "get_c", "get_b", "get_single", "peek_"];
    match name.as_str() {
        "nb_getval" | "b_getval" | "nb_current" | "recorded" | "clause" => Kind::ReadsState,
        "read_term_from_atom" => Kind::Pure,
        "get" | "get0" | "skip" => Kind::ReadsInput,
        text if READERS.iter().any(|start| text.starts_with(start)) => Kind::ReadsInput,
        _ if changes_database(name) => Kind::ChangesDatabase,
        _ if changes_state(name) => Kind::ChangesElsewhere,
        _ => Kind::Pure,
    }
}

/// A term without the module in front of it.
pub fn unqualified(store: &Store, term: Term) -> Term {
    store.matches::<2>(term, atom::COLON).map_or(term, |[_, inner]| inner)
}
