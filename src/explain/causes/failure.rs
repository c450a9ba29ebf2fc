//! Runs the four stages for a query that has failed.

use crate::explain::model::{Cause, Completeness, Explanation};
use crate::explain::record::run::Run;
use crate::explain::suspects::ranking;
use crate::explain::suspects::suspect::{Fault, Suspect, Suspects};
use crate::machine::{ClauseId, Machine};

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
        let mut cause = super::describe::describe(&run, &suspects, suspect, rank == 0);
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
    Some(super::describe::describe(&run, &Suspects::default(), &suspect, true))
}
