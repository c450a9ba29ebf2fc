//! Runs the four stages for a query that has failed.

use crate::explain::conflicts::{self, Conflicts, EarlyLabeling, Finding};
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
    let (mut conflicts, mut dead_ends, mut told) = (Conflicts::default(), Vec::new(), 0);
    for (rank, suspect) in ranked.iter().enumerate() {
        if causes.len() == most_causes {
            break;
        }
        let finding = match suspect.fault {
            Fault::Refusal => conflicts.examine(&run, suspect.witness),
            _ => Finding::Nothing,
        };
        let mut cause = match finding {
            Finding::Conflict(cause) => Cause { count: suspect.count, ..*cause },
            Finding::Nothing => describe(&run, &suspects, suspect, causes.is_empty()),
            Finding::DeadEnd => {
                dead_ends.push(*suspect);
                continue;
            }
            Finding::Told => {
                told += 1;
                continue;
            }
        };
        // The first cause may have gone on to this one already.
        let is_told = causes
            .first()
            .is_some_and(|first| first.notes.iter().any(|note| note.ends_with(&cause.message)));
        cause.is_minor = !causes.is_empty()
            && (is_told || rank >= leaders || ranking::is_faint(suspect, ranked[0]));
        causes.push(cause);
    }
    // A labeling's dead end is no cause, unless nothing else can be said.
    if causes.is_empty() && most_causes > 0 {
        causes.extend(
            dead_ends.drain(..).take(1).map(|suspect| describe(&run, &suspects, suspect, true)),
        );
    }
    if let Some((first, early)) = causes.first_mut().zip(EarlyLabeling::find(&run)) {
        first.notes.push(early.message());
    }
    let omitted = ranked.len() - causes.len() - dead_ends.len() - told + suspects.unlisted;
    let recording =
        if run.met_forgotten() { Completeness::Partial } else { Completeness::Complete };
    Explanation { causes, omitted, recording }
}

fn describe(run: &Run, suspects: &Suspects, suspect: &Suspect, is_first: bool) -> Cause {
    let mut cause = super::describe::describe(run, suspects, suspect, is_first);
    if let Fault::Refusal = suspect.fault {
        conflicts::recognise_comparison(run, suspect.witness, &mut cause);
    }
    cause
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
