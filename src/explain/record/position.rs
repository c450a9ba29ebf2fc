//! The names for a piece of the program's text, and for a goal that ran there.

use crate::machine::{ClauseId, SiteId, Witness};
use crate::term::PathId;

/// A subterm of a clause.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Position {
    pub clause: ClauseId,
    pub at: usize,
}

/// A goal as one clause instance ran it.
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

/// Where a node came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Provenance {
    /// A subterm, or for generated text the nearest written term around it.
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
