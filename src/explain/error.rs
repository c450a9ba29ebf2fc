//! An uncaught error in the user's source: the goal, its callers, and where its values came from.

use rustc_hash::FxHashMap;

use super::causes::describe;
use super::suspects::{Fault, Suspect, Suspects};
use super::trace::{Goal, Trace};
use super::values::Values;
use crate::diagnostic::{Diagnostic, Role, Severity};
use crate::machine::{Event, Machine, SiteId};
use crate::term::Stored;

/// So many distinct callers are listed.
const MOST_CALLERS: usize = 6;
/// A goal that is its own caller this often is named as the loop.
const DEEP_RECURSION: usize = 1_000;

/// The error that ended the query that is still open. `message` says what `ball` means.
pub fn error(machine: &Machine, message: String, _ball: &Stored) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(Severity::Error, message);
    let Some(witness) = machine.record.error() else { return diagnostic };
    let trace = Trace::new(machine, None);
    let mut marks = super::marks::Marks::new(&trace);
    let fault = if witness.event == Event::Raised { Fault::Refusal } else { Fault::Cycle };
    let cause = describe(&trace, &Suspects::default(), &Suspect { witness, fault, count: 1 });

    // Callers in the order that they are met, each with how often it is on the stack.
    let mut callers: Vec<(SiteId, usize)> = Vec::new();
    let mut known = FxHashMap::default();
    for goal in trace.callers(Goal::from(witness)).filter(|goal| goal.site.is_shown()) {
        let index = *known.entry(goal.site).or_insert(callers.len());
        match callers.get_mut(index) {
            Some(caller) => caller.1 += 1,
            None => callers.push((goal.site, 1)),
        }
    }
    let recursion = callers
        .iter()
        .rev()
        .max_by_key(|caller| caller.1)
        .filter(|caller| caller.1 >= DEEP_RECURSION);
    match recursion {
        Some(&(site, _)) => {
            marks.add(trace.goal_region(site), Role::Primary, "this call keeps calling itself");
            marks.add(trace.witness_region(witness), Role::Secondary, "");
        }
        None => marks.absorb(cause.marks, Role::Primary),
    }
    if witness.event != Event::Raised {
        let slice: Vec<&str> =
            cause.slice.equations.iter().map(|equation| equation.text.as_str()).collect();
        diagnostic.notes.push(format!("the cycle's slice: {}", slice.join(", ")));
    } else if witness.site.is_shown() {
        diagnostic
            .notes
            .push(format!("in the goal `{}`", Values::new(&trace, witness).goal_text()));
    }
    let own = usize::from(callers.first().is_some_and(|caller| caller.1 == 1));
    for &(site, count) in callers.iter().skip(own).take(MOST_CALLERS) {
        let Some(region) = trace.goal_region(site) else { continue };
        let repeats = if count > 1 { format!(", {count} deep") } else { String::new() };
        let goal = super::tree::excerpt(&region);
        diagnostic.notes.push(format!(
            "called from `{goal}` at {}:{}{repeats}",
            region.file(),
            region.start().0
        ));
    }
    diagnostic.marks = marks.into_vec();
    diagnostic
}
