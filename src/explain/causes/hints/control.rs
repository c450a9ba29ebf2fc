//! Slips in the order of goals, and habits from languages with assignment.

use super::Hint;
use super::outline::{Outline, Variable};
use crate::explain::record::run::{LONGEST_WALK, Run};
use crate::explain::record::values::{Part, Values};
use crate::machine::{SiteId, SiteKind, Witness};
use crate::term::{Shape, Terms};

/// A negation or a test that ran while a variable, which a later goal binds, was still unbound.
pub fn too_early(run: &Run, witness: &Witness) -> Option<Hint> {
    let goal = run.goal_position(witness.site);
    let outline = Outline::new(run, goal.clause)?;
    let values = Values::new(run, witness);
    let is_unbound = |cell: usize| matches!(values.shape(Part::Cell(cell)), Shape::Var(_));
    let name = run.goal_functor(witness.site).0;
    let mut unbound = values.variables().into_iter().filter(|&(_, _, cell)| is_unbound(cell));
    unbound.find_map(|(variable_name, position, _)| {
        let variable = outline.variable_at(position.at)?;
        let is_passed_in = variable.occurrences.iter().any(|&at| outline.is_in_head(at));
        if let Some(earlier) = earlier_call(&outline, variable, goal.at) {
            let text = format!("`{}` left {variable_name} unbound", outline.text(earlier));
            let is_surprise = !matches!(name.as_str(), "var" | "nonvar");
            return is_surprise.then(|| Hint::new(text).at(outline.position(earlier), "").unsure());
        }
        let later = later_binder(&outline, variable, goal.at);
        let Some(later) = later else {
            let text = match name.as_str() {
                "\\+" | "not" if is_passed_in => format!("{variable_name} is still unbound, so `{name}` asks that no value at all fits; give it a value first"),
                "\\=" => format!("{variable_name} is still unbound, so it unifies with anything; dif/2 waits for its value"),
                "==" if is_passed_in && outline.parent(position.at)?.0 == goal.at => format!("`==` only compares; to give {variable_name} a value, use `=`"),
                _ => return None,
            };
            return Some(Hint::new(text));
        };
        let text = format!("{variable_name} has no value yet; move `{}` after `{}`", outline.text(goal.at), outline.text(later));
        Some(Hint::new(text).at(outline.position(later), format!("{variable_name} could get a value here, too late")))
    })
}

/// The last call before `goal` that was given a variable.
pub(super) fn earlier_call(outline: &Outline, variable: &Variable, goal: usize) -> Option<usize> {
    let (run, clause) = (outline.run, outline.clause);
    let start = clause.location(goal)?.span.start;
    let calls = clause
        .sites()
        .iter()
        .filter(|&&site| run.callee(site).is_some() && run.is_unconditional(site));
    calls.map(|&site| run.goal_position(site).at).rfind(|&call| {
        clause.location(call).is_some_and(|location| location.span.end <= start)
            && variable.occurrences.iter().any(|&at| outline.is_inside(at, call))
    })
}

/// The first goal after `goal` that may bind a variable.
pub(super) fn later_binder(outline: &Outline, variable: &Variable, goal: usize) -> Option<usize> {
    let (run, clause) = (outline.run, outline.clause);
    let end = clause.location(goal)?.span.end;
    let binders = clause.sites().iter().filter_map(|&id| {
        let site = &run.machine.database[id];
        let receiver = match site.kind {
            SiteKind::Is => clause.term.arg(site.goal, 0),
            SiteKind::Findall => clause.term.arg(site.goal, 2),
            SiteKind::Call(_) | SiteKind::Unify => site.goal,
            _ => return None,
        };
        let is_output =
            matches!(run.goal_functor(id).0.as_str(), "write" | "writeln" | "print" | "format");
        let mentions = variable.occurrences.iter().any(|&at| outline.is_inside(at, receiver));
        let is_later = clause.location(site.goal)?.span.start >= end;
        (mentions && is_later && !is_output && run.is_unconditional(id)).then_some(site.goal)
    });
    binders.min_by_key(|&goal| clause.location(goal))
}

/// `N is N + 1`, or a second `is` or `=` for a variable that an earlier one gave its value.
pub fn assigned_twice(run: &Run, witness: &Witness) -> Option<Hint> {
    let goal = run.goal_position(witness.site);
    let outline = Outline::new(run, goal.clause)?;
    let (database, term) = (&run.machine.database, &outline.clause.term);
    let is_assignment =
        |site: SiteId| matches!(database[site].kind, SiteKind::Is | SiteKind::Unify);
    let target = term.arguments(goal.at).next().filter(|_| is_assignment(witness.site))?;
    let variable = outline.variable_at(target)?;
    let name = variable.name;
    let fresh = (1..)
        .map(|n| format!("{name}{n}"))
        .find(|fresh| outline.variables.iter().all(|own| own.name.as_str() != fresh))?;
    let text = format!(
        "{name} already has a value, and a variable never changes; use a new one, such as {fresh}"
    );
    if variable.occurrences.iter().any(|&at| outline.is_inside(at, term.arg(goal.at, 1))) {
        return Some(Hint::new(text));
    }
    // A second `=` with a pattern takes a value apart, which is no assignment.
    let is_pattern = term.subterms(term.arg(goal.at, 1)).any(|at| term.cells[at].is_variable());
    if database[witness.site].kind == SiteKind::Unify && is_pattern {
        return None;
    }
    let history = run.history(witness.history).take_while(|event| event.id > witness.step);
    let own = history.take(LONGEST_WALK).filter(|event| {
        event.goal.step == witness.step
            && event.goal.site != witness.site
            && is_assignment(event.goal.site)
    });
    let earlier = own
        .map(|event| database[event.goal.site].goal)
        .find(|&at| term.cells[term.arg(at, 0)] == term.cells[target])?;
    Some(Hint::new(text).at(outline.position(earlier), format!("{name} got its value here")))
}
