//! What more can be said of a call that matched no clause, or no answer in its table.

use super::draft::Draft;
use crate::explain::record::clause_text::is_row;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::LONGEST_WALK;
use crate::explain::record::values::Values;
use crate::explain::suspects::behind::start_of_search;
use crate::explain::suspects::clues::Clue;
use crate::explain::suspects::grounds::Focus;
use crate::explain::suspects::mismatch::Matcher;
use crate::machine::{ClauseId, Event, SiteRecord};
use crate::prolog::builtins::predicates::replaced_library;
use crate::prolog::tabling::describe_table;
use crate::syntax::diagnostic::Role;

/// Arguments are swapped in pairs only if there are at most so many.
const MOST_ARGUMENTS: usize = 8;

impl Draft<'_> {
    /// Adds the leads that tell whether the call or the nearest head is at fault.
    pub(super) fn lead_at_unmatched_call(&mut self, nearest: Position) -> Option<()> {
        let (run, call, database) = (self.run, self.witness, &self.run.machine.database);
        let clauses = database.clauses_at(run.user_callee(call.counted_site)?, call.generation);
        let clauses: Vec<ClauseId> = clauses.take(SiteRecord::MOST_COUNTED_CLAUSES).collect();
        let mut matcher = Matcher::default();

        let arity = call.roots;
        let pairs = (0..arity).flat_map(|one| (0..one).map(move |other| (one, other)));
        let swapped = |(one, other): (usize, usize)| {
            (0..arity).map(move |at| {
                if at == one {
                    other
                } else if at == other {
                    one
                } else {
                    at
                }
            })
        };
        let mut matching = |id: &&ClauseId| {
            let mut pairs = pairs.clone().filter(|_| arity <= MOST_ARGUMENTS);
            pairs.any(|pair| matcher.compare(&call.terms, swapped(pair), &database[**id]).is_none())
        };
        if clauses.iter().any(|id| matching(&id)) {
            self.lead_at_goal(Clue::Transposed);
        }

        let goal = run.goal_position(call.site);
        let term = &run.clause(goal.clause).filter(|_| call.site == call.counted_site)?.term;
        let differs = |&id: &ClauseId| {
            matcher.compare(term, term.arguments(goal.at), &database[id]).is_some()
        };
        if clauses.iter().all(differs) {
            self.lead_at_goal(Clue::Hopeless);
        }

        // If several rows of a table miss the call as narrowly, none of them is the one to change.
        let nearness =
            |&id: &ClauseId| matcher.mismatch(call, &database[id]).map(|miss| miss.nearness());
        let all: Vec<f64> = clauses.iter().filter_map(nearness).collect();
        let best = all.iter().copied().fold(0.0, f64::max);
        if is_row(&database[nearest.clause]) && all.iter().filter(|&&one| one >= best).count() > 1 {
            self.lead(nearest, Clue::OneOfMany);
        }
        Some(())
    }

    /// The call met `[]`, which no clause handles. If that is how a search through a list ends when
    /// it finds nothing, the recursion is right, and the cause is told from the call that began it.
    pub(super) fn show_exhausted_search(&mut self) -> Option<()> {
        let run = self.run;
        let is_grammar = run.is_nonterminal(run.user_callee(self.witness.counted_site)?);
        let start = start_of_search(run, self.witness)
            .filter(|_| !is_grammar && !self.suspect.is_recovered)?;
        let position = run.shown_position(run.user_goal(start.goal)?.site);
        let call = run.witness_of(start);
        let goal = match call {
            Some(call) => Values::new(run, call).goal_text(),
            None => run.region(position)?.excerpt(),
        };
        self.message = format!("`{goal}` runs off the end of its list without finding an answer");
        for lead in &mut self.leads {
            if matches!(lead.clue, Clue::Unmatched | Clue::NearestHead | Clue::Source) {
                lead.clue = Clue::RanOff;
            }
        }
        self.lead(position, Clue::Seeks);
        if self.is_first {
            self.marks.lead_at(run.region(position)?, "the search starts here");
        }
        self.foci.extend(
            call.map(|call| Focus {
                cells: (0..call.terms.cells.len()).collect(),
                ..Focus::on(call)
            }),
        );
        Some(())
    }

    /// If the failure is of a tabled call, or within one that got no answer, says what its table
    /// has.
    pub(super) fn note_table(&mut self) -> Option<()> {
        let (run, failed) = (self.run, self.witness);
        let callers = run.callers(failed.into()).take(LONGEST_WALK);
        let tabled = std::iter::once(Goal { site: failed.counted_site, ..failed.into() })
            .chain(callers)
            .filter(|goal| run.calls_tabled(goal.site));
        let refusal = |goal: Goal| {
            let mut calls = run.machine.record.site(goal.site)?.failed.witnesses.iter();
            calls.find(|call| call.event == Event::Refused && call.step == goal.step)
        };
        let call = tabled.filter_map(refusal).last()?;
        self.facts.extend(describe_table(run.machine, run.callee(call.counted_site)?, &call.terms));
        Some(())
    }

    /// Says so if the program's own clauses hide a library predicate that the call may have meant.
    pub(super) fn note_replaced_library_predicate(&mut self) -> Option<()> {
        let (run, database) = (self.run, &self.run.machine.database);
        let callee = run.user_callee(self.witness.counted_site)?;
        // A predicate that has called itself is a rewrite of the library's, and is meant to replace
        // it.
        let is_recursive =
            run.clause(run.goal_position(self.witness.site).clause)?.predicate == Some(callee);
        let library = replaced_library(run.machine, callee).filter(|_| !is_recursive)?;
        let head = run.head_position(database.clauses_of(callee).next()?)?;
        let (name, region) = (run.predicate_name(callee), run.region(head)?);
        self.facts.push(format!(
            "the clauses of {name} that start {} replace the one in library({library})",
            run.line_phrase(head)
        ));
        self.marks.add(Some(region), Role::Secondary, format!("this hides the library's {name}"));
        Some(())
    }
}
