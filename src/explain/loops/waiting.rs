//! The hazards of the goals that wait within a rehearsal.

use rustc_hash::FxHashSet;

use super::hazards::Hazards;
use super::rehearsal::{Rehearsal, Task, TaskId};
use crate::explain::record::position::Position;
use crate::term::OccursCheck;

impl Rehearsal<'_> {
    /// The hazards of the tasks from `first` up to an answer of the rehearsed call.
    pub fn hazards_from(&self, first: TaskId) -> Hazards {
        let (mut hazards, mut seen) = (Hazards::NONE, FxHashSet::default());
        for task in self.continuation(first) {
            hazards = hazards.then(|| match task {
                _ if !self.heap.fuel.spend(1) => Hazards::UNKNOWN,
                Task::Run(goal) => match self.heap.position(goal.term) {
                    Some(text) if !seen.insert(text) => Hazards::NONE,
                    Some(text) if self.program.module_of(text) == goal.module => {
                        self.hazards_of_text(text)
                    }
                    _ => Hazards::UNKNOWN,
                },
                Task::Exit(_) | Task::SoftCut(_) | Task::Answer => Hazards::NONE,
                Task::Fail | Task::Collect(_) => Hazards::FAILS,
                Task::Cut(_) | Task::Deliver(_) => Hazards::UNKNOWN,
            });
        }
        // In this mode any unification may raise an error.
        if self.heap.occurs_check == OccursCheck::Error { Hazards::UNKNOWN } else { hazards }
    }

    pub fn hazards_of_text(&self, goal: Position) -> Hazards {
        self.program.hazards_of(goal, &self.heap.fuel)
    }
}
