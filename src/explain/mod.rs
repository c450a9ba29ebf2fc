//! From the record to causes, hints, a failure tree and a proof tree.
//!
//! The record's places give *suspects*, which are ranked cheaply. Only for those that will be
//! shown are the witness's paths turned into equations, sliced by `slicing`, and worded.

mod causes;
mod model;
mod record;
mod slices;
mod suspects;
mod trees;

pub use causes::error::error;
pub use model::{Branch, Cause, CauseKind, Completeness, Equation, Explanation, Origin, SliceText};
pub use trees::failure::failure_tree;
pub use trees::proof::{origin, proof_tree};

use crate::machine::{ClauseId, Machine};
use record::run::Run;
use suspects::ranking;
use suspects::suspect::{Fault, Suspect, Suspects};

/// Why the query that is still open has no answer, or no more.
pub fn failure(machine: &Machine, query: ClauseId, most_causes: usize) -> Explanation {
    if !machine.store.is_recording() {
        return Explanation { causes: Vec::new(), omitted: 0, recording: Completeness::Off };
    }
    let run = Run::new(machine, Some(query));
    let suspects = Suspects::gather(&run, most_causes);
    let (ranked, leaders) = ranking::rank(&run, &suspects);
    let mut causes: Vec<Cause> = Vec::new();
    for (rank, suspect) in ranked.iter().take(most_causes).enumerate() {
        let mut cause = causes::draft::describe(&run, &suspects, suspect, rank == 0);
        // One way forward is enough.
        let is_settled = causes.first().is_some_and(|first| !first.hints.is_empty());
        cause.is_minor =
            rank > 0 && (is_settled || rank >= leaders || ranking::is_faint(suspect, ranked[0]));
        if cause.is_minor {
            cause.hints.clear();
        }
        causes.push(cause);
    }
    let omitted = ranked.len() - causes.len() + suspects.unlisted;
    let recording =
        if run.met_forgotten() { Completeness::Partial } else { Completeness::Complete };
    Explanation { causes, omitted, recording }
}

/// The first unification that the occurs check refused.
pub fn first_cycle(machine: &Machine, query: ClauseId) -> Option<Cause> {
    let run = Run::new(machine, Some(query));
    let cycles = machine
        .record
        .sites()
        .filter_map(|(_, counts)| Some((counts.cycles.witnesses.first()?, counts)));
    let (witness, counts) = cycles.min_by_key(|(witness, _)| witness.serial)?;
    let suspect = Suspect::new(witness, Fault::Cycle, counts.cycles.count);
    Some(causes::draft::describe(&run, &Suspects::default(), &suspect, true))
}
