//! The user's predicates as the debugger knows them, and the clauses of the dynamic ones.

use std::sync::Arc;

use super::wording::term_text;
use crate::explain::trees::grammar::Notation;
use crate::machine::{Clause, End, Machine, PredicateId};
use crate::syntax::{Operators, quote_atom};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, Shape, Stored, Terms};

/// What makes a predicate of one program the same as one of another.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Name {
    pub module: Atom,
    pub name: Atom,
    pub arity: usize,
}

impl Name {
    fn of(machine: &Machine, id: PredicateId) -> Name {
        let predicate = &machine.database[id];
        Name {
            module: machine.database[predicate.module].name,
            name: predicate.name,
            arity: predicate.arity,
        }
    }
}

/// A predicate whose calls are watched.
pub struct Observed {
    pub id: PredicateId,
    pub name: Name,
    pub is_dynamic: bool,
    /// If it is written as grammar rules, how they write their terminals.
    pub grammar: Option<Notation>,
    pub table: TableRole,
}

/// A tabled predicate is observed twice: outside its table, and inside.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TableRole {
    None,
    /// A call that the program makes, which reads the table.
    Reader,
    /// A run of the clauses, which fills it. In the list of predicates it follows its reader.
    Filler,
}

impl Observed {
    /// The predicates that the user's program defines.
    pub fn all(machine: &Machine) -> Vec<Observed> {
        let database = &machine.database;
        let mut all: Vec<Observed> = Vec::new();
        for (id, predicate) in database.predicates() {
            // An attribute's hook is called by the machine, and makes no claim of its own.
            let is_hook = matches!(predicate.name.as_str(), "attr_unify_hook" | "attribute_goals");
            if predicate.module.is_library() || !predicate.is_defined() || is_hook {
                continue;
            }
            let roles: &[TableRole] = match predicate.is_tabled() {
                true => &[TableRole::Reader, TableRole::Filler],
                false => &[TableRole::None],
            };
            let (name, grammar) = (Name::of(machine, id), Notation::of(machine, id));
            let is_dynamic = predicate.dynamic;
            all.extend(roles.iter().map(|&table| Observed {
                id,
                name,
                is_dynamic,
                grammar,
                table,
            }));
        }
        all
    }

    /// `name/arity`, or `name//arity` for grammar rules, after the module unless that is `user`.
    pub fn indicator(&self) -> String {
        let (prefix, name) = (self.prefix(), quote_atom(self.name.name.as_str()));
        match self.grammar {
            Some(_) => format!("{prefix}{name}//{}", self.name.arity - 2),
            None => format!("{prefix}{name}/{}", self.name.arity),
        }
    }

    pub fn prefix(&self) -> String {
        match self.name.module == atom!("user") {
            true => String::new(),
            false => format!("{}:", quote_atom(self.name.module.as_str())),
        }
    }

    /// Whether a clause calls a goal that it is given. Trusting such a predicate says nothing of
    /// those goals.
    pub fn takes_goals(&self, machine: &Machine) -> bool {
        let database = &machine.database;
        database.clauses_of(self.id).any(|id| {
            let clause = &database[id];
            let mut pending = Vec::from_iter(clause.body().filter(|_| clause.source.is_some()));
            while let Some(goal) = pending.pop() {
                let mut arguments = clause.term.arguments(goal);
                match clause.term.shape(goal) {
                    Shape::Var(_) => return true,
                    Shape::Compound(name, arity) => match (name.as_str(), arity) {
                        ("," | ";" | "->" | "*->" | "forall", 2)
                        | ("\\+" | "once" | "ignore", 1) => {
                            pending.extend(arguments);
                        }
                        ("findall" | "bagof" | "setof", 3) => pending.extend(arguments.nth(1)),
                        (
                            "call" | "catch" | "phrase" | "maplist" | "foldl" | "include"
                            | "exclude",
                            _,
                        ) => {
                            pending.extend(arguments.next());
                        }
                        _ => {}
                    },
                    Shape::Constant(_) => {}
                }
            }
            false
        })
    }
}

/// The clauses that each of the user's dynamic predicates has at some time.
#[derive(Clone, Default)]
pub struct Snapshot(Arc<Vec<(Name, Vec<Stored>)>>);

impl Snapshot {
    pub fn take(machine: &Machine) -> Snapshot {
        let database = &machine.database;
        let dynamic =
            database.predicates().filter(|(_, own)| own.dynamic && !own.module.is_library());
        let clauses = dynamic.map(|(id, _)| {
            let terms = database.clauses_of(id).map(|clause| database[clause].term.clone());
            (Name::of(machine, id), terms.collect())
        });
        Snapshot(Arc::new(clauses.collect()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn cells(&self) -> usize {
        self.0.iter().flat_map(|(_, terms)| terms).map(|term| term.cells.len()).sum()
    }

    /// The predicates whose clauses are not those of `earlier`, with both lists of clauses.
    pub fn changed<'a>(
        &'a self,
        earlier: &'a Snapshot,
    ) -> impl Iterator<Item = (Name, &'a [Stored], &'a [Stored])> {
        self.0.iter().filter_map(move |(name, now)| {
            let before = earlier.0.iter().find(|(other, _)| other == name);
            let before = before.map_or(&[][..], |(_, terms)| terms);
            let is_unchanged = are_same(now, before);
            (!is_unchanged).then_some((*name, &now[..], before))
        })
    }

    /// What has been added and removed since `earlier`, in the predicates that are `wanted`.
    pub fn since(
        &self,
        earlier: &Snapshot,
        operators: &Operators,
        wanted: impl Fn(Name) -> bool,
    ) -> Changes {
        let mut counts = std::collections::BTreeMap::<String, isize>::new();
        for (_, now, before) in self.changed(earlier).filter(|changed| wanted(changed.0)) {
            for (terms, change) in [(now, 1), (before, -1)] {
                for term in terms {
                    *counts.entry(term_text(term, 0, operators)).or_default() += change;
                }
            }
        }
        let mut changes = Changes::default();
        for (text, count) in counts {
            let list = if count > 0 { &mut changes.added } else { &mut changes.removed };
            list.extend(std::iter::repeat_n(text, count.unsigned_abs()));
        }
        changes
    }

    /// Whether a predicate of this name and arity is dynamic, in any module.
    pub fn has(&self, name: Name) -> bool {
        self.0.iter().any(|(own, _)| (own.name, own.arity) == (name.name, name.arity))
    }
}

fn is_same(one: &Stored, other: &Stored) -> bool {
    one.cells == other.cells && one.blobs == other.blobs
}

fn are_same(ones: &[Stored], others: &[Stored]) -> bool {
    ones.len() == others.len() && ones.iter().zip(others).all(|(one, other)| is_same(one, other))
}

/// Changes a predicate of the reference as the program has changed its own, from `before` to `now`.
///
/// If the two began with other clauses, the reference keeps those that it has, since that
/// difference may be the fault.
pub fn repeat_changes(
    machine: &mut Machine,
    predicate: PredicateId,
    before: &[Stored],
    now: &[Stored],
) {
    const MOST_COMPARISONS: usize = 1_000_000;
    let database = &mut machine.database;
    let own = Vec::from_iter(database.clauses_of(predicate).map(|id| database[id].term.clone()));
    let is_in = |terms: &[Stored], term: &Stored| terms.iter().any(|other| is_same(term, other));
    let is_removed = |term: &Stored| is_in(before, term) && !is_in(now, term);
    let can_keep = !are_same(&own, before)
        && (own.len() + before.len()).saturating_mul(before.len() + now.len()) < MOST_COMPARISONS
        && before.iter().all(|term| !is_removed(term) || is_in(&own, term));
    let kept = own.iter().filter(|term| can_keep && !is_removed(term));
    let added = now.iter().filter(|term| !can_keep || !is_in(before, term));
    database.declare(predicate, true);
    database.erase_where(predicate, |_| true);
    for term in kept.chain(added) {
        database.add(predicate, Clause::new(term.clone(), database[predicate].module), End::Back);
    }
}

/// Clauses as text, sorted.
#[derive(Default, PartialEq, Eq, Debug)]
pub struct Changes {
    pub added: Vec<String>,
    pub removed: Vec<String>,
}

/// Whether a clause has a cut, after which later clauses run only if it failed before the cut.
pub fn has_cut(clause: &Clause) -> bool {
    clause.body().is_some() && clause.term.cells.contains(&Cell::atom(atom::CUT))
}
