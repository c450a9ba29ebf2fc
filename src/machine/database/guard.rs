//! Guards: a comparison at the start of a body, which can often be decided from the call alone.
//! A clause whose guard is sure to fail needs no choice point.

use crate::machine::compile::{Test, as_test, inner_goals};
use crate::machine::guarded_head::GuardedHead;
use crate::machine::instruction::Accepts;
use crate::machine::raw::Silent;
use crate::term::{Cell, Store, Tag, Terms, atom};

use super::{Clause, Database, SiteKind};

/// Where to find one side of a guard's comparison, given the arguments of a call.
#[derive(Clone, Copy)]
enum Side {
    Constant(Cell),
    Argument(usize),
    /// The cell at `offset` in the compound that is this argument, if it has this functor.
    Inner {
        argument: usize,
        functor: Cell,
        offset: usize,
    },
}

struct Guard {
    /// The clause's bit.
    clause: u64,
    accepts: Accepts,
    sides: [Side; 2],
}

/// The guards of a small predicate.
pub struct Guards {
    guards: Box<[Guard]>,
    /// The clauses that contain a cut.
    cutting: u64,
    /// For each clause, its head if it has a guard and the record may count it without running it.
    pub heads: Box<[Option<GuardedHead>]>,
}

impl Guards {
    /// `None` if no guard could spare a choice point.
    pub fn of(database: &Database, clauses: &[&Clause]) -> Option<Box<Guards>> {
        let numbered = || clauses.iter().zip((0..).map(|bit| 1_u64 << bit));
        let guards: Box<[Guard]> =
            numbered().filter_map(|(clause, bit)| guard(clause, bit)).collect();
        let cutting = numbered().filter(|(clause, _)| has_cut(clause)).map(|(_, bit)| bit).sum();
        let head = |(clause, bit): (&&Clause, u64)| {
            let site =
                *clause.sites().first().filter(|&&site| database[site].kind == SiteKind::Test)?;
            let is_guarded = guards.iter().any(|guard| guard.clause == bit);
            (is_guarded && database.recording && database.indexing)
                .then(|| GuardedHead::of(clause, site))?
        };
        let heads = numbered().map(head).collect();
        (clauses.len() > 1 && !guards.is_empty())
            .then(|| Box::new(Guards { guards, cutting, heads }))
    }

    /// The candidates that are sure to fail their guards. A clause that comes after a candidate
    /// with a cut is never among them, because it might not be tried at all.
    #[inline(always)]
    pub fn doomed(&self, candidates: u64, store: &Store, argument: impl Fn(usize) -> Cell) -> u64 {
        let value = |side: Side| {
            let cell = match side {
                Side::Constant(cell) => cell,
                Side::Argument(index) => store.follow::<Silent>(argument(index)),
                Side::Inner { argument: index, functor, offset } => {
                    let outer = Some(store.follow::<Silent>(argument(index)))
                        .filter(|cell| cell.is(Tag::Struct))?;
                    (store.peek::<Silent>(outer.payload()) == functor).then(|| {
                        store.follow::<Silent>(store.peek::<Silent>(outer.payload() + offset))
                    })?
                }
            };
            cell.is(Tag::Int).then(|| cell.as_int())
        };
        let mut doomed = 0;
        for guard in self.guards.iter().filter(|guard| guard.clause & candidates != 0) {
            if candidates & !doomed & self.cutting & (guard.clause - 1) != 0 {
                break;
            }
            if let (Some(left), Some(right)) = (value(guard.sides[0]), value(guard.sides[1]))
                && !guard.accepts.allows(Some(left.cmp(&right)))
            {
                doomed |= guard.clause;
            }
        }
        doomed
    }
}

fn guard(clause: &Clause, bit: u64) -> Option<Guard> {
    let (term, mut goal) = (&clause.term, clause.body()?);
    if term.symbol(goal) == Cell::functor(atom::COMMA, 2) {
        goal = term.arg(goal, 0);
    }
    let Test::Numbers(accepts) = as_test(term, goal)? else { return None };
    let side = |index: usize| {
        let cell = term.cells[term.arg(goal, index)];
        if !cell.is_variable() {
            return cell.is(Tag::Int).then_some(Side::Constant(cell));
        }
        term.arguments(clause.head()).enumerate().find_map(|(argument, at)| {
            let inner = term.arguments(at).position(|inner| term.cells[inner] == cell);
            let inner = inner.map(|index| Side::Inner {
                argument,
                functor: term.symbol(at),
                offset: index + 1,
            });
            if term.cells[at] == cell { Some(Side::Argument(argument)) } else { inner }
        })
    };
    Some(Guard { clause: bit, accepts, sides: [side(0)?, side(1)?] })
}

fn has_cut(clause: &Clause) -> bool {
    let mut pending: Vec<usize> = clause.body().into_iter().collect();
    while let Some(goal) = pending.pop() {
        if clause.term.symbol(goal) == Cell::atom(atom::CUT) {
            return true;
        }
        pending.extend(inner_goals(&clause.term, goal));
    }
    false
}
