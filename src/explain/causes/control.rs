//! Causes that lie in control: branches, cuts, empty predicates and woken goals.

use super::draft::Draft;
use super::procedures::asserters;
use crate::explain::model::CauseKind;
use crate::explain::record::links::{Links, Reach};
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::indicator;
use crate::explain::record::values::Values;
use crate::explain::suspects::clues::Clue;
use crate::explain::suspects::suspect::RemovedChoice;
use crate::machine::Witness;
use crate::syntax::diagnostic::Role;
use crate::term::Terms;

impl<'a> Draft<'a> {
    pub(super) fn forall(&mut self, inner: Option<Draft<'a>>) {
        let values = Values::new(self.run, self.witness);
        let message = format!(
            "`forall` has a counterexample: `{}` holds, but `{}` does not",
            values.argument_text(0),
            values.argument_text(1)
        );
        self.say(CauseKind::Test, message);
        self.mark_goal(self.values_label());
        self.lead_at_goal(Clue::Noticed);
        self.show_all_values();
        if let Some(inner) = inner.map(|inner| self.absorb(inner)) {
            self.notes.push(format!("for that answer, {inner}"));
        }
    }

    pub(super) fn missing_else(&mut self, inner: Option<Draft<'a>>) {
        let condition = Values::new(self.run, self.witness).argument_text(0);
        self.say(
            CauseKind::Fail,
            format!("the condition `{condition}` fails, and there is no else-branch"),
        );
        let goal = self.run.goal_position(self.witness.site);
        let test = self
            .run
            .clause(goal.clause)
            .map(|clause| Position { at: clause.term.arg(goal.at, 0), ..goal });
        self.marks.add(test.and_then(|test| self.run.region(test)), Role::Primary, "");
        self.marks.add(self.run.witness_region(self.witness), Role::Background, "");
        let inner = inner.map(|inner| self.absorb(inner));
        if let Some(inner) = inner.filter(|inner| !inner.contains(&condition)) {
            self.notes.push(format!("in the condition, {inner}"));
        }
        self.marks.add(test.and_then(|test| self.run.region(test)), Role::Primary, "this fails");
        self.lead_at_goal(Clue::Refused);
        self.notes.push("an if-then without an else fails whenever its condition does".to_owned());
    }

    pub(super) fn no_clauses(&mut self) {
        let run = self.run;
        let Some(callee) = run.callee(self.witness.counted_site) else { return };
        let predicate = &run.machine.database[callee];
        let name = indicator(predicate.indicator());
        self.say(CauseKind::NoClauses, format!("{name} has no clauses when it is called"));
        self.mark_goal("nothing can match this");
        self.lead_at_goal(Clue::Refused);
        let declared = predicate.declared_at.map(|location| run.region_at(location));
        self.marks.add(declared, Role::Secondary, "declared dynamic here");
        let asserters = asserters(run, predicate.name, predicate.arity);
        if asserters.is_empty() && predicate.dynamic {
            self.notes.push(format!("no goal in the program asserts {name}"));
        }
        let record = &run.machine.record;
        let has_run = |position: &Position| {
            record.sites().any(|(site, _)| run.goal_position(site) == *position)
        };
        let owner = asserters.first().and_then(|first| run.clause(first.clause)?.predicate);
        if let Some(owner) = owner.filter(|_| !asserters.iter().any(has_run)) {
            let owner = run.predicate_name(owner);
            self.notes
                .push(format!("{owner} would add a clause, but this query has not called it"));
        }
        for position in asserters {
            self.marks.add(run.region(position), Role::Secondary, "this would add one");
        }
    }

    pub(super) fn cut(&mut self, removed: &RemovedChoice, later: Draft<'a>) {
        let run = self.run;
        let chooser = run.goal_name(removed.chooser.goal.site);
        let choice = match removed.clause {
            _ if removed.chooser.id == removed.cut.goal.step => {
                format!("the later clauses of {chooser}")
            }
            None if run.callee(removed.chooser.goal.site).is_none() => {
                "the other branch".to_owned()
            }
            _ => format!("the other answers of {chooser}"),
        };
        self.marks.add_goal(
            removed.cut.goal,
            Role::Primary,
            "this cut commits to the first choice",
        );
        match removed.clause.and_then(|clause| run.region(run.head_position(clause)?)) {
            Some(head) => self.marks.add(
                Some(head),
                Role::Secondary,
                "this clause matches too, but is never tried",
            ),
            None => self.marks.add_goal(
                removed.chooser.goal,
                Role::Secondary,
                "this is never tried again",
            ),
        }
        self.lead(run.goal_position(removed.cut.goal.site), Clue::Cuts);
        let test = run.witness_region(later.witness).filter(|_| removed.is_premature);
        let message = self.absorb(later);
        self.say(CauseKind::Cut, format!("a cut removes {choice}, and then {message}"));
        if let Some(test) = test {
            let test = test.excerpt();
            self.notes.push(format!(
                "`{test}` runs after the cut, so its failure cannot undo the choice"
            ));
        }
    }

    /// A binding woke goals, and one of them failed. The witness holds the list of
    /// `wake(Attributes, Value)` that the machine ran.
    pub(super) fn waking(&mut self, inner: Option<Draft<'a>>) {
        let (run, witness) = (self.run, self.witness);
        let is_posting = |goal: &Goal| {
            matches!(run.goal_functor(goal.site).0.as_str(), "dif" | "freeze" | "when" | "put_attr")
        };
        let postings = |witness: &Witness| {
            let links = Links::follow(
                run,
                witness.paths.iter().take(witness.roots.max(24)).copied(),
                Reach::Inputs,
            );
            let events = links.equations.iter().chain(&links.makers);
            let mut goals: Vec<Goal> =
                events.filter_map(|event| run.user_goal(event.goal)).filter(is_posting).collect();
            goals.dedup();
            goals
        };
        let posted = inner
            .as_ref()
            .and_then(|inner| postings(inner.witness).first().copied())
            .or_else(|| postings(witness).last().copied());
        let region = posted.and_then(|goal| run.goal_region(goal.site));
        let waiting = region
            .as_ref()
            .map_or("a waiting goal".to_owned(), |region| format!("`{}`", region.excerpt()));
        self.marks.add(region, Role::Primary, "posted here");
        posted.into_iter().for_each(|goal| self.lead(run.goal_position(goal.site), Clue::Posted));

        let terms = &witness.terms;
        let value = terms.arguments(0).next().and_then(|wake| terms.arguments(wake).nth(1));
        if let Some(event) = run.history(witness.history).next() {
            let head = event.clause.and_then(|clause| run.region(run.head_position(clause)?));
            self.marks.add_goal(event.goal, Role::Primary, "a binding made here wakes it");
            self.marks.add(head, Role::Secondary, "");
        }
        self.marks.add_origins(witness, value.as_slice());

        self.foci[0].cells.extend(value);
        let is_dif = posted.is_some_and(|goal| run.goal_functor(goal.site).0.as_str() == "dif");
        let message = match inner {
            Some(inner) if is_dif => {
                let value = Values::new(run, inner.witness).argument_text(0);
                format!("{waiting} is woken, and fails: both sides have become `{value}`")
            }
            Some(inner) if inner.witness.site.is_shown() => {
                format!("{waiting} is woken, and {}", self.absorb(inner))
            }
            Some(inner) => format!("{waiting} is woken, and {}", inner.message),
            None => format!("{waiting} is woken, and fails"),
        };
        self.say(CauseKind::Test, message);
    }
}
