//! The terms that a run keeps: of some calls, the goal, the answers and the error.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::Snapshot;
use super::tree::{CallId, Moment};
use crate::machine::Machine;
use crate::term::atom::atom;
use crate::term::{Attributes, Stored, Tag, Term};

/// One run keeps about this many cells, apart from those of the call that it is made for.
const BUDGET: usize = 3_000_000;
/// What a stored term costs besides its cells.
const OVERHEAD: usize = 12;

/// What a run is made for.
#[derive(Default)]
pub enum Wanted {
    /// The query, and the other calls from the start for as long as there is room.
    #[default]
    Everything,
    /// One call, and others for as long as there is room. They are all over after a moment.
    Calls { needed: CallId, others: FxHashSet<CallId>, until: Moment },
    /// The running clause at one moment.
    Instance(Moment),
}

/// A term and its constraints, as `values(Term, Goals)`, and the database at that time.
#[derive(Clone)]
pub struct Sample {
    pub term: Stored,
    pub database: Snapshot,
}

pub struct CallSample {
    pub goal: Sample,
    pub answers: Vec<Sample>,
    /// The first argument of an `error/2`, or any other ball whole.
    pub error: Option<Stored>,
}

#[derive(Default)]
pub struct Samples {
    pub calls: FxHashMap<CallId, CallSample>,
    /// `values((Head :- Body), Goal)`, where the goal is the one that is about to run.
    pub instance: Option<Stored>,
    wanted: Wanted,
    spent: usize,
    database: Snapshot,
    /// The generation of the database that `database` shows.
    generation: Option<u64>,
}

impl Samples {
    pub fn new(wanted: Wanted, database: Snapshot) -> Samples {
        Samples { wanted, database, ..Samples::default() }
    }

    fn is_wanted(&self, call: CallId) -> bool {
        match &self.wanted {
            // A query that is one goal is shown as that goal, which is the second call.
            Wanted::Everything => call <= 1 || self.spent < BUDGET,
            Wanted::Calls { needed, others, .. } => {
                call == *needed || (self.spent < BUDGET && others.contains(&call))
            }
            Wanted::Instance(_) => false,
        }
    }

    pub fn call(&mut self, machine: &mut Machine, call: CallId, goal: Term) {
        if self.is_wanted(call) {
            let goal = self.take(machine, goal);
            self.calls.insert(call, CallSample { goal, answers: Vec::new(), error: None });
        }
    }

    pub fn answer(&mut self, machine: &mut Machine, call: CallId, goal: Term) {
        let Some(mut sample) = self.calls.remove(&call) else { return };
        // A call is kept with all of its answers, or not at all.
        if self.is_wanted(call) && self.spent < 20 * BUDGET {
            sample.answers.push(self.take(machine, goal));
            self.calls.insert(call, sample);
        }
    }

    pub fn error(&mut self, machine: &mut Machine, call: CallId, ball: Term) {
        if let Some(sample) = self.calls.get_mut(&call) {
            sample.error = Some(machine.store.save(ball, Attributes::Drop));
        }
    }

    /// Says whether the run has now done what it was made for.
    pub fn moment(
        &mut self,
        machine: &mut Machine,
        now: Moment,
        instance: Term,
        goal: Term,
    ) -> bool {
        match self.wanted {
            Wanted::Instance(moment) if moment == now => {
                let both = machine.store.new_compound(atom!("values"), &[instance, goal]);
                self.instance = Some(machine.store.save(both, Attributes::Drop));
                true
            }
            Wanted::Calls { until, .. } => now > until,
            _ => false,
        }
    }

    fn take(&mut self, machine: &mut Machine, term: Term) -> Sample {
        let generation = machine.database.generation;
        if self.generation.replace(generation) != Some(generation) {
            self.database = Snapshot::take(machine);
            self.spent += self.database.cells();
        }
        let term = with_constraints(machine, term);
        self.spent += term.cells.len() + OVERHEAD;
        Sample { term, database: self.database.clone() }
    }
}

/// Attributes mean nothing to a person or to another engine, so they are saved as goals.
fn with_constraints(machine: &mut Machine, term: Term) -> Stored {
    let plain = machine.store.new_compound(atom!("values"), &[term, Term::NIL]);
    let stored = machine.store.save(plain, Attributes::Keep);
    if !stored.cells.iter().any(|cell| cell.is(Tag::Attributed)) {
        return stored;
    }
    let (copy, goals) = (machine.store.new_variable(), machine.store.new_variable());
    let result = machine.store.new_compound(atom!("values"), &[copy, goals]);
    let goal = machine.store.new_compound(atom!("copy_term"), &[term, copy, goals]);
    let found = matches!(machine.call_once(goal), Ok(true));
    machine.store.save(if found { result } else { plain }, Attributes::Drop)
}
