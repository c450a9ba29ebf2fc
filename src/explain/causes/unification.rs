//! Causes where terms did not unify.

use super::Draft;
use crate::diagnose::Mode;
use crate::diagnostic::Role;
use crate::explain::conflict::{Conflict, End, Unsolved, exact_position, result_cells};
use crate::explain::equations::Source;
use crate::explain::hints::{self, Hint};
use crate::explain::mismatch::Matcher;
use crate::explain::model::CauseKind;
use crate::explain::slicing::Sliced;
use crate::explain::suspects::{Fault, Miss};
use crate::explain::trace::Position;
use crate::explain::values::{Part, Values};
use crate::machine::{ClauseId, Event, Place};
use crate::term::{Atom, Constant, Shape, atom};

impl Draft<'_> {
    pub(super) fn unification(&mut self, unsolved: Unsolved, miss: Miss) {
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
            self.say(CauseKind::Clash, self.clash_message(&conflict, miss));
            self.mark_ends(&conflict, unsolved, miss);
            self.hint_at_clash(&conflict);
        }
        let mut cells = conflict.cells.clone();
        if unsolved == Unsolved::Result {
            // A result rests on everything that went into it.
            let result = result_cells(witness, unsolved);
            self.foci[0].cells.extend(&conflict.cells);
            cells = (0..witness.terms.cells.len()).filter(|at| !result.contains(at)).collect();
        }
        self.foci[0].cells.extend(&cells);
        self.show_slice(&conflict.sliced);
        self.follow_back(&conflict, &cells);
        match unsolved {
            Unsolved::Head(clause) => {
                self.note_call(clause, miss != Miss::PassedBy && !conflict.is_cycle)
            }
            _ => self.hints.extend(hints::assigned_twice(trace, witness)),
        }
        if !conflict
            .sliced
            .kept_nodes()
            .any(|node| self.is_in_failed_goal(conflict.sliced.equations.source(node)))
        {
            self.marks.add(trace.witness_region(witness), Role::Secondary, "in this call");
        }
    }

    fn note_call(&mut self, clause: ClauseId, is_dead_end: bool) {
        let (trace, witness) = (self.trace, self.witness);
        let values = Values::new(trace, witness);
        if is_dead_end {
            let is_grammar =
                trace.user_callee(witness.place).is_some_and(|id| trace.is_nonterminal(id));
            self.notes.push(match witness.roots.checked_sub(2).filter(|_| is_grammar) {
                Some(input) => format!(
                    "this is where {} reads `{}`",
                    trace.goal_name(witness.place),
                    values.argument_text(input)
                ),
                None => format!("no clause matches the call `{}`", values.goal_text()),
            });
            self.hints.extend(hints::missing_base_case(trace, witness));
        }
        if let Some(fact) = trace.clause(clause).filter(|clause| clause.source.is_none()) {
            let head = values.text(Part::Text(Position { clause, at: fact.head() }));
            self.notes.push(format!("the asserted clause is `{head}`"));
            self.marks.add_asserter(fact);
        }
    }

    fn clash_message(&self, conflict: &Conflict, miss: Miss) -> String {
        let [given, wanted] = &conflict.ends;
        if let Some(rest) = self.leftover(conflict) {
            return format!(
                "the grammar stops before the end of the input: `{}` is left over",
                rest.text
            );
        }
        let callee = self.trace.goal_name(self.witness.place);
        let is_unhandled = miss == Miss::Nearest && self.no_clause_takes_it();
        match (is_empty_list(given), is_empty_list(wanted)) {
            (true, _) if is_unhandled && callee.contains("//") && is_list_cell(wanted) => {
                format!("the input ends where {callee} needs more")
            }
            (true, _) if is_unhandled => format!("no clause of {callee} handles the empty list"),
            (true, _) if is_list_cell(wanted) => {
                format!("the list ends where `{}` is needed", wanted.text)
            }
            (_, true) if is_list_cell(given) => {
                format!("the list should end, but `{}` is left", given.text)
            }
            _ => format!("`{}` is not `{}`", given.text, wanted.text),
        }
    }

    /// Whether every clause is ruled out by the same part of the call as this one.
    fn no_clause_takes_it(&self) -> bool {
        let database = &self.trace.machine.database;
        let (Fault::Head { mismatch, .. }, Some(callee)) =
            (&self.suspect.fault, self.trace.callee(self.witness.place))
        else {
            return false;
        };
        let mut matcher = Matcher::default();
        database[callee].clause_count() <= Place::MOST_COUNTED_CLAUSES
            && database.clauses_at(callee, self.witness.generation).all(|id| {
                let other = matcher.mismatch(self.witness, &database[id]);
                other.is_some_and(|other| {
                    other.sides[0] == mismatch.sides[0] && other.sides[1].0 == 1
                })
            })
    }

    /// The rest of the input, if it clashed with the `[]` that `phrase/2` asks for.
    fn leftover<'c>(&self, conflict: &'c Conflict) -> Option<&'c End> {
        let [one, other] = &conflict.ends;
        let mut pairs = [(one, other), (other, one)].into_iter();
        pairs
            .find(|(end, rest)| self.is_end_of_phrase(end) && is_list_cell(rest))
            .map(|(_, rest)| rest)
    }

    fn is_end_of_phrase(&self, end: &End) -> bool {
        let is_phrase = |site| self.trace.goal_functor(site) == (Atom::new("phrase"), 2);
        is_empty_list(end) && matches!(end.origin, Source::Made(goal) if is_phrase(goal.site))
    }

    pub(super) fn hint_at_clash(&mut self, conflict: &Conflict) {
        let (trace, values) = (self.trace, Values::new(self.trace, self.witness));
        let [given, wanted] = conflict
            .ends
            .each_ref()
            .map(|end| Some((Part::at(end.met)?, exact_position(end.origin))));
        let leftover = self.leftover(conflict).map(|rest| {
            Hint::new(format!("phrase/2 must read the whole list; add a rule that reads `{}`, or let phrase/3 return it", rest.text))
        });
        let mut origins = conflict.ends.iter().filter_map(|end| exact_position(end.origin));
        let hint = leftover
            .or_else(|| hints::confusion(trace, &values, given?, wanted?))
            .or_else(|| origins.find_map(|origin| hints::atom_for_variable(trace, origin)));
        // A clause that was passed by for a good reason needs no advice.
        let is_only_difference = match &self.suspect.fault {
            Fault::Head { mismatch, miss, .. } => mismatch.clashes == 1 || *miss == Miss::Nearest,
            _ => true,
        };
        self.hints.extend(hint.filter(|_| is_only_difference));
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

    fn mark_ends(&mut self, conflict: &Conflict, unsolved: Unsolved, miss: Miss) {
        let [given, wanted] = &conflict.ends;
        let leads_with_head = matches!(unsolved, Unsolved::Head(_))
            && (!self.is_first || miss != Miss::Nearest || is_empty_list(given));
        let mut ends = [(given, false), (wanted, true)];
        ends.rotate_left(usize::from(leads_with_head));
        for (end, is_wanted) in ends {
            if self.is_end_of_phrase(end) {
                self.marks.add_source(end.origin, Role::Background, "");
                self.mark_goal("the grammar stops after this");
                continue;
            }
            let label = match self.leftover(conflict) {
                Some(_) => "nothing reads this".to_owned(),
                None => self.end_label(conflict, end, unsolved, miss, is_wanted),
            };
            self.marks.add_source(end.origin, Role::Primary, label);
        }
    }

    fn end_label(
        &self,
        conflict: &Conflict,
        end: &End,
        unsolved: Unsolved,
        miss: Miss,
        is_wanted: bool,
    ) -> String {
        let trace = self.trace;
        match (end.origin, end.met, unsolved) {
            (Source::Made(_), ..) => format!("this gives {}", end.text),
            (_, Source::Text { exact, .. }, Unsolved::Head(clause)) if exact.clause == clause => {
                let predicate = trace.clause(clause).and_then(|clause| clause.predicate);
                let name = predicate.map(|id| trace.predicate_name(id)).unwrap_or_default();
                let which = match predicate.map(|id| trace.machine.database[id].clause_count()) {
                    Some(1) => "the only",
                    _ if miss == Miss::Nearest => "the nearest",
                    _ => "this",
                };
                let need = if is_list_cell(end) && is_empty_list(&conflict.ends[0]) {
                    "an element"
                } else {
                    "this one"
                };
                format!("{which} clause of {name} needs {need}")
            }
            _ if is_empty_list(end) && self.is_closing_bracket(end) => {
                "the list ends here".to_owned()
            }
            _ => match self.holder(conflict, end) {
                Some((name, true)) => format!("{name} gets this value"),
                Some((name, false)) => format!("this becomes part of {name}"),
                None if is_wanted => "it would have to equal this".to_owned(),
                None => "the value comes from here".to_owned(),
            },
        }
    }

    fn is_closing_bracket(&self, end: &End) -> bool {
        let region = exact_position(end.origin).and_then(|origin| self.trace.region(origin));
        region.is_some_and(|region| region.text() == "]")
    }

    /// The variable of the failed goal that held an end, and whether that was its whole value.
    fn holder(&self, conflict: &Conflict, end: &End) -> Option<(Atom, bool)> {
        let Source::Witness(cell) = end.met else { return None };
        let terms = &self.witness.terms;
        let contains =
            |root: usize| terms.subterms(root).take(terms.cells.len()).any(|at| at == cell);
        let variables = Values::new(self.trace, self.witness).variables().into_iter();
        let mut variables = variables.filter(|(_, _, root)| conflict.cells.contains(root));
        variables.find(|&(_, _, root)| contains(root)).map(|(name, _, root)| (name, root == cell))
    }

    /// Marks what lies behind the values that built-ins made.
    fn follow_back(&mut self, conflict: &Conflict, cells: &[usize]) {
        if conflict.sliced.makers().next().is_some() {
            let upstream = Sliced::of_values(self.trace, self.witness, cells);
            self.marks.add_slice(&upstream, self.witness.into(), Role::Secondary);
            self.marks.add_origins(self.witness, &conflict.cells);
        }
    }
}

fn is_empty_list(end: &End) -> bool {
    end.shape == Some(Shape::Constant(Constant::Atom(atom::NIL)))
}

fn is_list_cell(end: &End) -> bool {
    end.shape == Some(Shape::Compound(atom::DOT, 2))
}
