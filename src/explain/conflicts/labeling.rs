//! Notices a labeling that runs before a constraint, which turns search into generate and test.

use super::tracing;
use crate::explain::model::{Cause, CauseKind};
use crate::explain::record::run::Run;
use crate::machine::Witness;
use crate::syntax::diagnostic::{Mark, Region, Role};

/// A constraint that has refused this many labelings has made the run slow.
const MANY_REFUSALS: u64 = 10_000;

pub struct EarlyLabeling {
    labeling: Region,
    constraint: Region,
    refusals: u64,
}

/// The labeling that gave values to the newest goal in a witness, and that goal.
fn regions(run: &Run, witness: &Witness) -> Option<(Region, Region)> {
    let newest = tracing::entries(run, witness).pop()?;
    let poster = newest.poster.filter(|poster| poster.goal.step == witness.step)?;
    let cells = tracing::cells_of(witness, newest.at);
    let mut binders = cells.iter().flat_map(|&at| tracing::binders(run, witness.paths[at]));
    let labeling = binders.find(|event| tracing::is_labeling(run, event))?;
    let region = |goal| run.goal_region(run.user_goal(goal)?.site);
    region(labeling.goal).zip(region(poster.goal))
}

impl EarlyLabeling {
    /// The one whose constraint refused most.
    pub fn find(run: &Run) -> Option<EarlyLabeling> {
        let tallies = run.machine.record.sites().map(|(_, counts)| &counts.conflicts);
        let found = tallies.filter(|tally| tally.count >= MANY_REFUSALS).filter_map(|tally| {
            let (labeling, constraint) = regions(run, tally.witnesses.first()?)?;
            Some(EarlyLabeling { labeling, constraint, refusals: tally.count })
        });
        found.max_by_key(|found| found.refusals)
    }

    pub fn message(&self) -> String {
        let (labeling, constraint) = (self.labeling.excerpt(), self.constraint.excerpt());
        format!("`{labeling}` runs before `{constraint}`, which makes the search slow")
    }

    /// A cause for a run that was stopped or slow.
    pub fn into_cause(self) -> Cause {
        let mut cause = Cause::new(CauseKind::Loop, self.message());
        let refused =
            format!("so this cannot narrow the search, and refused {} labelings", self.refusals);
        cause.marks = vec![
            Mark {
                region: self.labeling,
                role: Role::Primary,
                label: "this tries the values".to_owned(),
            },
            Mark { region: self.constraint, role: Role::Secondary, label: refused },
        ];
        cause
    }
}
