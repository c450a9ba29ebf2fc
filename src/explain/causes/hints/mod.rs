//! Hints: the likely slip behind a cause. A false hint is worse than none, so each needs evidence
//! from the run as well as from the text.

mod clauses;
mod confusions;
mod control;
mod lists;
mod names;
mod outline;
mod procedures;
mod variables;

pub use clauses::{endless_recursion, missing_base_case, stray_clauses};
pub use confusions::confusion;
pub use control::{assigned_twice, too_early};
pub use names::atom_for_variable;
pub use procedures::unknown_procedure;
pub use variables::never_bound;

use crate::explain::record::outcomes::Outcomes;
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::machine::{ClauseId, PredicateId, SiteRecord};
use outline::Outline;

/// So many clauses are searched for odd tokens, and none with more cells than this.
const MOST_CLAUSES: usize = 300;
const LARGEST_CLAUSE: usize = 2_000;

pub struct Hint {
    pub text: String,
    /// The text that it is about, with labels.
    pub positions: Vec<(Position, String)>,
    /// Little else could be at fault.
    pub is_sure: bool,
}

impl Hint {
    pub fn new(text: impl Into<String>) -> Hint {
        Hint { text: text.into(), positions: Vec::new(), is_sure: true }
    }

    pub fn unsure(self) -> Hint {
        Hint { is_sure: false, ..self }
    }

    pub fn at(mut self, position: Position, label: impl Into<String>) -> Hint {
        self.positions.push((position, label.into()));
        self
    }
}

/// How surely an odd token is a slip.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Certainty {
    /// Correct programs have these too, so it counts only in a clause that the cause rests on.
    Possible,
    /// It counts in any clause that the run tried.
    Likely,
}

type Oddity = (Certainty, Hint);

/// The most telling odd token in the clauses that a cause rests on, given nearest first, or
/// failing that in those that the run tried.
pub fn odd_token(run: &Run, outcomes: &Outcomes, near: &[ClauseId]) -> Option<Hint> {
    let database = &run.machine.database;
    let is_small =
        |id: PredicateId| database[id].clause_count() <= SiteRecord::MOST_COUNTED_CLAUSES;
    let small = outcomes.called().iter().filter(|&&id| is_small(id));
    let others = small.flat_map(|&id| database.clauses_of(id)).filter(|id| !near.contains(id));
    let clauses = near.iter().map(|&id| (id, true)).chain(others.map(|id| (id, false)));
    let mut best: Option<Oddity> = None;
    for (id, is_near) in clauses.take(MOST_CLAUSES) {
        let is_counted = run.clause(id).and_then(|clause| clause.predicate).is_some_and(is_small);
        match oddity(run, id, !is_counted || outcomes.was_entered(id)) {
            Some((Certainty::Likely, hint)) => return Some(hint),
            Some(oddity) if is_near => best = best.or(Some(oddity)),
            _ => {}
        }
    }
    best.map(|(_, hint)| hint.unsure())
}

/// A likely slip in one clause.
pub fn slip_in(run: &Run, clause: ClauseId) -> Option<Hint> {
    oddity(run, clause, true)
        .filter(|(certainty, _)| *certainty == Certainty::Likely)
        .map(|(_, hint)| hint)
}

/// In a clause that was never entered, only what may have kept the calls out counts.
fn oddity(run: &Run, clause: ClauseId, was_entered: bool) -> Option<Oddity> {
    let outline = Outline::new(run, clause)?;
    let matters = |(_, hint): &Oddity| {
        was_entered || hint.positions.iter().all(|(place, _)| outline.is_in_head(place.at))
    };
    let found = [
        variables::lower_case(&outline).filter(matters),
        variables::misspelt(&outline).filter(|_| was_entered),
        lists::comma_for_bar(&outline).filter(matters),
        lists::bar_for_comma(&outline).filter(matters),
        names::misspelt(&outline, was_entered),
        variables::singleton(&outline),
    ];
    found.into_iter().flatten().rev().max_by_key(|(certainty, _)| *certainty)
}
