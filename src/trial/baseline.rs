//! What a query may change, noted when it begins, so that a trial can start from the same state.
//!
//! Clauses are not copied here. The database stamps each with the time of its birth and death, and
//! keeps the few that it would otherwise free.

use crate::machine::{End, Flags, Machine, PredicateId};
use crate::prolog::{Snapshot, State};
use crate::term::{Atom, Attributes, OccursCheck, Stored, atom};

/// A larger global variable is not noted, because every query would pay for the copy. It is unset
/// in a trial, which then differs from the real run and is discarded.
const CELLS_OF_A_GLOBAL: usize = 2_000;

pub struct Baseline {
    generation: u64,
    dynamic: Vec<PredicateId>,
    globals: Vec<(Atom, Stored)>,
    flags: Flags,
    occurs_check: OccursCheck,
    state: Snapshot,
}

impl Baseline {
    /// Notes the present state. A machine keeps erased clauses for its newest baseline only.
    pub fn take(machine: &mut Machine) -> Baseline {
        Baseline::with_globals_up_to(machine, CELLS_OF_A_GLOBAL)
    }

    pub(super) fn with_globals_up_to(machine: &mut Machine, cells: usize) -> Baseline {
        let predicates = machine.database.predicates();
        let dynamic = predicates.filter(|(_, own)| own.dynamic).map(|(id, _)| id).collect();
        let names = machine.global_names().into_iter();
        Baseline {
            generation: machine.database.begin_epoch(),
            dynamic,
            globals: names.filter_map(|name| Some((name, save(machine, name, cells)?))).collect(),
            flags: machine.flags.clone(),
            occurs_check: machine.store.occurs_check,
            state: State::of(machine).snapshot(),
        }
    }

    /// Takes `target` back to the baseline. If `target` is a copy of the machine that the baseline
    /// was taken from, `original` is that machine. Returns false if too many clauses have been
    /// erased since.
    pub(super) fn restore(&self, target: &mut Machine, original: Option<&Machine>) -> bool {
        let database = &original.unwrap_or(target).database;
        let mut changed = Vec::new();
        if database.generation != self.generation {
            for (id, predicate) in database.predicates() {
                if predicate.dynamic && database.has_changed_since(id, self.generation) {
                    let Some(clauses) = database.clauses_at_epoch(id) else { return false };
                    changed.push((id, clauses, predicate.module.is_library()));
                }
            }
        }
        for (id, clauses, is_library) in changed {
            // The first assert of a predicate also creates it.
            match is_library || self.dynamic.contains(&id) {
                true => target.database.erase_where(id, |_| true),
                false => target.database.abolish(id),
            }
            clauses.into_iter().for_each(|clause| _ = target.database.add(id, clause, End::Back));
            target.tidy(id);
        }
        let mut names = target.global_names();
        names.extend(self.globals.iter().map(|global| global.0).filter(|_| original.is_some()));
        for name in names {
            let saved = self.globals.iter().find(|global| global.0 == name);
            let value = saved.map_or(atom::UNSET.into(), |(_, value)| target.store.load(value));
            let holder = target.global(name);
            target.store.set_argument_for_good(holder, 0, value);
        }
        target.flags.clone_from(&self.flags);
        target.store.occurs_check = self.occurs_check;
        State::of(target).restore(&self.state);
        true
    }
}

fn save(machine: &mut Machine, name: Atom, most_cells: usize) -> Option<Stored> {
    let holder = machine.global(name);
    let mut value = Stored::default();
    value.cells.push(machine.store.argument(holder, 0).cell);
    let mut cells = 0;
    machine.store.copy_out(&mut value, 0, Attributes::Keep, None, |_, arity| {
        cells += 1 + arity;
        cells <= most_cells
    });
    (cells <= most_cells).then_some(value)
}
