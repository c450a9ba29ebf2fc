//! Ordering suspects, likeliest cause first.

use super::suspects::{Fault, Suspect, Suspects};
use super::trace::{Setting, Trace};
use crate::machine::SiteKind;

/// How many callers of a failed goal are looked at for a construct that expects the failure.
const CALLERS_EXAMINED: usize = 200;

pub fn rank<'s, 'a>(trace: &Trace, suspects: &'s Suspects<'a>) -> Vec<&'s Suspect<'a>> {
    let furthest =
        suspects.listed.iter().map(|suspect| suspect.witness.progress).max().unwrap_or(0);
    let mut scored: Vec<(f64, &Suspect)> =
        suspects.listed.iter().map(|suspect| (score(trace, suspect, furthest), suspect)).collect();
    scored.sort_by(|one, other| other.0.total_cmp(&one.0));
    scored.into_iter().map(|(_, suspect)| suspect).collect()
}

fn score(trace: &Trace, suspect: &Suspect, furthest: u32) -> f64 {
    let witness = suspect.witness;
    let reach = f64::from(witness.progress + 1) / f64::from(furthest + 1);
    let own = match &suspect.fault {
        Fault::Head { mismatch, is_dead_end: true, .. } => 1.0 + mismatch.nearness(),
        Fault::Head { mismatch, .. } => {
            mismatch.nearness() + if mismatch.likeness >= 0.7 { 0.5 } else { 0.0 }
        }
        Fault::NoClauses | Fault::Cycle => 2.5,
        Fault::Cut { removed, later } => {
            return score(trace, later, furthest) + if removed.is_premature { 0.1 } else { -0.8 };
        }
        Fault::Refusal => match trace.machine.database[witness.site].kind {
            SiteKind::MissingElse | SiteKind::Forall => 2.0,
            SiteKind::Fail => 0.9,
            _ => 1.4,
        },
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let callers =
        trace.callers(witness.into()).take(CALLERS_EXAMINED).filter(|goal| seen.insert(goal.site));
    let expected =
        callers.flat_map(|goal| trace.settings(goal.site)).map(|setting| match setting {
            Setting::Negated => 2.0,
            Setting::Condition | Setting::Generator => 1.0,
            Setting::Alternative => 0.1,
        });
    own + reach - expected.fold(0.0, f64::max)
}
