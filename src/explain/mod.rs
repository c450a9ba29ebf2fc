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
mod links;
mod marks;
mod mismatch;
mod model;
mod proof;
mod ranking;
mod slicing;
mod suspects;
mod trace;
mod tree;
mod values;

pub use error::error;
pub use model::{Branch, Cause, CauseKind, Completeness, Equation, Explanation, Origin, Slice};
pub use proof::{origin, proof_tree};
pub use tree::failure_tree;

use crate::machine::{ClauseId, Machine};
use suspects::{Fault, Suspects};
use trace::Trace;

/// Why the query that is still open has no answer, or no more.
pub fn failure(machine: &Machine, query: ClauseId, most_causes: usize) -> Explanation {
    if !machine.store.is_recording() {
        return Explanation { causes: Vec::new(), omitted: 0, recording: Completeness::Off };
    }
    let trace = Trace::new(machine, Some(query));
    let suspects = Suspects::gather(&trace, most_causes);
    let ranked = ranking::rank(&trace, &suspects);
    let shown = ranked.iter().take(most_causes);
    let causes: Vec<Cause> =
        shown.map(|suspect| causes::describe(&trace, &suspects, suspect)).collect();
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
    let suspect = suspects::Suspect { witness, fault: Fault::Cycle, count: place.cycles.count };
    Some(causes::describe(&trace, &Suspects::default(), &suspect))
}
