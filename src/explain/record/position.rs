//! The names for a piece of the program's text, and for a goal that ran there.

use crate::machine::{ClauseId, SiteId, Witness};
use crate::term::PathId;

/// A subterm of a clause. `at` is the index of its cell in the clause's term.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Position {
    pub clause: ClauseId,
    pub at: usize,
}

/// One execution of a goal: `site` is the goal in the text, and `step` the use of its clause.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Goal {
    pub step: PathId,
    pub site: SiteId,
}

impl From<&Witness> for Goal {
    fn from(witness: &Witness) -> Goal {
        Goal { step: witness.step, site: witness.site }
    }
}

/// Where a symbol or a variable of a rebuilt equation came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Provenance {
    /// It is the subterm `exact`. If the user did not write that, as with the hidden arguments of a
    /// grammar rule, `shown` is the nearest written term around it.
    Text {
        exact: Position,
        shown: Position,
    },
    /// A cell of the witness.
    Witness(usize),
    /// A value that this goal made.
    Made(Goal),
    Nowhere,
}
