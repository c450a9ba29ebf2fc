//! From the record to causes, hints, a failure tree and a proof tree.
//!
//! The record's places give *suspects*, which are ranked cheaply. Only for those that will be
//! shown are the witness's paths turned into equations, sliced by `diagnose`, and worded.

mod causes;
mod conflict;
mod cuts;
mod derivation;
mod equations;
mod error;
mod grounds;
mod hints;
mod links;
mod marks;
mod mismatch;
mod model;
mod outcomes;
mod proof;
mod ranking;
mod slicing;
mod spelling;
mod suspects;
mod trace;
mod tree;
mod values;

pub use error::error;
pub use model::{Branch, Cause, CauseKind, Completeness, Equation, Explanation, Origin, Slice};
pub use proof::{origin, proof_tree};
pub use tree::failure_tree;

use crate::machine::{ClauseId, Machine};
use suspects::{Fault, Suspect, Suspects};
use trace::Trace;

/// Why the query that is still open has no answer, or no more.
pub fn failure(machine: &Machine, query: ClauseId, most_causes: usize) -> Explanation {
    if !machine.store.is_recording() {
        return Explanation { causes: Vec::new(), omitted: 0, recording: Completeness::Off };
    }
    let trace = Trace::new(machine, Some(query));
    let suspects = Suspects::gather(&trace, most_causes);
    let (ranked, leaders) = ranking::rank(&trace, &suspects);
    let mut causes: Vec<Cause> = Vec::new();
    for (rank, suspect) in ranked.iter().take(most_causes).enumerate() {
        let mut cause = causes::describe(&trace, &suspects, suspect, rank == 0);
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
        if trace.met_forgotten() { Completeness::Partial } else { Completeness::Complete };
    Explanation { causes, omitted, recording }
}

/// The first unification that the occurs check refused.
pub fn first_cycle(machine: &Machine, query: ClauseId) -> Option<Cause> {
    let trace = Trace::new(machine, Some(query));
    let cycles = machine
        .record
        .places()
        .filter_map(|(_, place)| Some((place.cycles.witnesses.first()?, place)));
    let (witness, place) = cycles.min_by_key(|(witness, _)| witness.serial)?;
    let suspect = Suspect::new(witness, Fault::Cycle, place.cycles.count);
    Some(causes::describe(&trace, &Suspects::default(), &suspect, true))
}
