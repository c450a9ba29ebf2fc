//! Causes where terms did not unify.

use super::Draft;
use crate::diagnose::Mode;
use crate::diagnostic::Role;
use crate::explain::conflict::{Conflict, End, Unsolved};
use crate::explain::equations::Source;
use crate::explain::model::CauseKind;
use crate::explain::slicing::Sliced;
use crate::explain::trace::indicator;
use crate::explain::values::Values;
use crate::machine::Event;

impl Draft<'_> {
    pub(super) fn unification(&mut self, unsolved: Unsolved, is_dead_end: bool) {
        let (trace, witness) = (self.trace, self.witness);
        let mode =
            if matches!(witness.event, Event::Cycle(_)) { Mode::Finite } else { Mode::Rational };
        let Some(conflict) = Conflict::find(trace, witness, unsolved, mode) else {
            return self.test();
        };
        let [given, wanted] = &conflict.ends;
        if conflict.is_cycle {
            let message =
                format!("the occurs check refuses a cycle: `{}` would contain itself", given.text);
            self.say(CauseKind::Cycle, message);
            match unsolved {
                Unsolved::Head(clause) if !trace.is_library(clause) => {
                    let head = trace.head_position(clause).and_then(|head| trace.region(head));
                    self.marks.add(head, Role::Primary, "matching this head closes the cycle");
                }
                _ => self.mark_goal("this closes the cycle"),
            }
            self.marks.add_source(wanted.origin, Role::Secondary, "this term is on the cycle");
        } else {
            self.say(CauseKind::Clash, format!("`{}` is not `{}`", given.text, wanted.text));
            self.mark_ends(&conflict, unsolved, is_dead_end);
        }
        self.show_slice(&conflict.sliced);
        self.follow_back(&conflict);
        if let Unsolved::Head(clause) = unsolved {
            if is_dead_end && !conflict.is_cycle {
                let call = Values::new(trace, witness).goal_text();
                self.notes.push(format!("no clause matches the call `{call}`"));
            }
            if let Some(fact) = trace.clause(clause).filter(|clause| clause.source.is_none()) {
                let head = crate::explain::values::Part::Text(crate::explain::trace::Position {
                    clause,
                    at: fact.head(),
                });
                self.notes.push(format!(
                    "the asserted clause is `{}`",
                    Values::new(trace, witness).text(head)
                ));
                self.marks.add_asserter(fact.origin);
            }
        }
        if !conflict
            .sliced
            .kept_nodes()
            .any(|node| self.is_in_failed_goal(conflict.sliced.equations.source(node)))
        {
            self.marks.add(trace.witness_region(witness), Role::Secondary, "in this call");
        }
    }

    fn is_in_failed_goal(&self, source: Source) -> bool {
        let (Source::Text { exact, .. }, Some(goal)) =
            (source, self.trace.witness_region(self.witness))
        else {
            return false;
        };
        self.trace.region(exact).is_some_and(|region| {
            region.file() == goal.file()
                && region.span != goal.span
                && goal.span.range().contains(&region.span.range().start)
        })
    }

    pub(super) fn mark_ends(&mut self, conflict: &Conflict, unsolved: Unsolved, is_dead_end: bool) {
        for (index, end) in conflict.ends.iter().enumerate() {
            let label = self.end_label(conflict, end, unsolved, is_dead_end, index == 1);
            self.marks.add_source(end.origin, Role::Primary, label);
        }
    }

    fn end_label(
        &self,
        conflict: &Conflict,
        end: &End,
        unsolved: Unsolved,
        is_dead_end: bool,
        is_wanted: bool,
    ) -> String {
        let trace = self.trace;
        let holder = self.holder(conflict, end);
        match (end.origin, end.met, unsolved) {
            (Source::Made(_), ..) => format!("this gives {}", end.text),
            (_, Source::Text { exact, .. }, Unsolved::Head(clause)) if exact.clause == clause => {
                let predicate = trace
                    .clause(clause)
                    .and_then(|clause| clause.predicate)
                    .map(|id| &trace.machine.database[id]);
                let name =
                    predicate.map(|predicate| indicator(predicate.indicator())).unwrap_or_default();
                match predicate.map_or(0, |predicate| predicate.clause_count()) {
                    1 => format!("the only clause of {name} needs this one"),
                    _ if is_dead_end => format!("the nearest clause of {name} needs this one"),
                    _ => format!("this clause of {name} needs this one"),
                }
            }
            _ => match holder {
                Some((name, true)) => format!("{name} gets this value"),
                Some((name, false)) => format!("this becomes part of {name}"),
                None if is_wanted => "it would have to equal this".to_owned(),
                None => "the goal has this value".to_owned(),
            },
        }
    }

    /// The variable of the failed goal that held an end, and whether that was its whole value.
    fn holder(&self, conflict: &Conflict, end: &End) -> Option<(crate::term::Atom, bool)> {
        let Source::Witness(cell) = end.met else { return None };
        let terms = &self.witness.terms;
        let contains =
            |root: usize| terms.subterms(root).take(terms.cells.len()).any(|at| at == cell);
        let variables = Values::new(self.trace, self.witness).variables().into_iter();
        let mut variables = variables.filter(|(_, _, root)| conflict.cells.contains(root));
        variables.find(|&(_, _, root)| contains(root)).map(|(name, _, root)| (name, root == cell))
    }

    /// Marks what lies behind the values that built-ins made.
    pub(super) fn follow_back(&mut self, conflict: &Conflict) {
        if conflict.sliced.makers().next().is_some() {
            let upstream = Sliced::of_values(self.trace, self.witness, &conflict.cells);
            self.marks.add_slice(&upstream, self.witness.into(), Role::Background);
            self.marks.add_origins(self.witness, &conflict.cells);
        }
    }
}
