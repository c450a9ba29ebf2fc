//! Notes on what surprises people who come from other languages: a variable never changes, goals
//! run from left to right, and a recursion needs a clause that ends it.

use super::draft::Draft;
use crate::explain::record::clause_text::is_idle;
use crate::explain::record::position::Position;
use crate::explain::record::run::{LONGEST_WALK, Run};
use crate::explain::record::values::Values;
use crate::explain::suspects::clues::Clue;
use crate::machine::{PredicateId, SiteId, SiteKind};
use crate::syntax::diagnostic::Role;
use crate::term::{Cell, Stored, Terms};

impl Draft<'_> {
    /// Says so if a negation or a test ran while one of its variables was still unbound.
    pub(super) fn note_unbound_input(&mut self) -> Option<()> {
        let (run, witness) = (self.run, self.witness);
        let goal = run.goal_position(witness.site);
        let variables = Values::new(run, witness).variables().into_iter();
        let mut unbound = variables.filter(|&(.., cell)| witness.terms.cells[cell].is_variable());
        let (name, variable, _) = unbound.next()?;
        let test = run.goal_functor(witness.site).0;
        self.facts.extend(match test.as_str() {
            "\\+" | "not" => Some(format!("{name} is still unbound when `{test}` runs, so a proof for any value of it makes this fail")),
            "\\=" => Some(format!("{name} is still unbound when `\\=` runs, so it unifies with anything")),
            _ => None,
        });
        let later = later_binder(run, variable, goal)
            .filter(|_| !matches!(test.as_str(), "var" | "nonvar"))?;
        self.marks.add(
            run.region(later),
            Role::Secondary,
            format!("this has {name} too, but runs later"),
        );
        self.lead(goal, Clue::RunsEarly);
        Some(())
    }

    /// Says so for `N is N + 1`, or for a second `is` or `=` that gives one variable a value.
    pub(super) fn note_second_assignment(&mut self) -> Option<()> {
        let (run, witness, database) = (self.run, self.witness, &self.run.machine.database);
        let goal = run.goal_position(witness.site);
        let is_assignment =
            |site: SiteId| matches!(database[site].kind, SiteKind::Is | SiteKind::Unify);
        let term = &run.clause(goal.clause).filter(|_| is_assignment(witness.site))?.term;
        let [target, value] = [0, 1].map(|index| term.arg(goal.at, index));
        let name = run.variable_name(Position { at: target, ..goal })?;
        if !mentions(term, value, term.cells[target]) {
            // A second `=` with a pattern takes a value apart, which is no assignment.
            let is_pattern = term.subterms(value).any(|at| term.cells[at].is_variable());
            if database[witness.site].kind == SiteKind::Unify && is_pattern {
                return None;
            }
            let history = run.history(witness.history).take_while(|event| event.id > witness.step);
            let own = history.take(LONGEST_WALK).map(|event| event.goal).filter(|earlier| {
                earlier.step == witness.step
                    && earlier.site != witness.site
                    && is_assignment(earlier.site)
            });
            let mut earlier = own.map(|earlier| run.goal_position(earlier.site));
            let earlier = earlier
                .find(|earlier| term.cells[term.arg(earlier.at, 0)] == term.cells[target])?;
            self.marks.add(
                run.region(earlier),
                Role::Secondary,
                format!("{name} got its value here"),
            );
        }
        self.facts.push(format!("{name} already has a value, and a variable never changes"));
        self.lead(goal, Clue::AssignsAgain);
        Some(())
    }

    /// Says so if the failure lies within a recursion that no clause can end.
    pub(super) fn note_missing_base_case(&mut self) -> Option<()> {
        let (run, witness) = (self.run, self.witness);
        let own = run.clause(run.goal_position(witness.site).clause)?.predicate?;
        let is_recursing = match run.user_callee(witness.counted_site) {
            Some(callee) => callee == own,
            None => {
                let caller = run.goal_position(run.happening(witness.step)?.goal.site);
                run.clause(caller.clause)?.predicate == Some(own)
            }
        };
        self.facts.push(never_ends(run, own).filter(|_| is_recursing)?);
        let first = run.machine.database.clauses_of(own).next()?;
        self.lead(run.head_position(first)?, Clue::NoBaseCase);
        Some(())
    }
}

/// A note, if every clause of a predicate calls it again.
pub fn never_ends(run: &Run, predicate: PredicateId) -> Option<String> {
    let database = &run.machine.database;
    let is_endless = run.is_small(predicate)
        && database.clauses_of(predicate).all(|id| run.always_calls(id, predicate));
    is_endless.then(|| {
        format!(
            "every clause of {} calls it again, so it has no base case",
            run.predicate_name(predicate)
        )
    })
}

/// The first goal after `goal` in its clause that is given a variable, and could bind it.
pub fn later_binder(run: &Run, variable: Position, goal: Position) -> Option<Position> {
    let clause = run.clause(goal.clause)?;
    let end = clause.location(goal.at)?.span.end;
    let binders = clause.sites().iter().filter_map(|&id| {
        let site = &run.machine.database[id];
        let receiver = match site.kind {
            SiteKind::Is | SiteKind::Findall => run.result_position(id)?.at,
            SiteKind::Call(_) | SiteKind::Unify if !is_idle(&clause.term, site.goal) => site.goal,
            _ => return None,
        };
        let is_later = clause.location(site.goal)?.span.start >= end;
        (is_later
            && mentions(&clause.term, receiver, clause.term.cells[variable.at])
            && run.is_unconditional(id))
        .then_some(site.goal)
    });
    Some(Position { at: binders.min_by_key(|&at| clause.location(at))?, ..goal })
}

fn mentions(term: &Stored, root: usize, variable: Cell) -> bool {
    term.subterms(root).take(LONGEST_WALK).any(|at| term.cells[at] == variable)
}
