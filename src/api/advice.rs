//! Looks for repairs of a query or a directive that has failed, raised an error or run away.

use crate::explain::{Cause, CauseKind, is_test_code};
use crate::machine::{Machine, ModuleId};
use crate::prolog::load::goals::Unproved;
use crate::prolog::load::messages::region;
use crate::prolog::load::trees::is_directive;
use crate::syntax::diagnostic::{Diagnostic, Mark, Region};
use crate::syntax::{Tree, read_term};
use crate::trial::repair::{self, Check, Effort, Fate, Findings, Problem, Wish};
use crate::trial::{Baseline, narrow_conflict};

/// What it takes to run a query again in a scratch engine.
pub(super) struct Adviser {
    goal: Region,
    baseline: Baseline,
    effort: u32,
}

impl Adviser {
    /// Call this just before the query runs.
    pub fn new(machine: &mut Machine, goal: Region, effort: u32) -> Option<Adviser> {
        (effort > 0 && machine.store.is_recording()).then(|| Adviser {
            goal,
            baseline: Baseline::take(machine),
            effort,
        })
    }

    /// For a goal of a file that has just failed or raised an error. A trial can start only from
    /// the present state, so there is none if the goal has changed the database. Nor is there one if
    /// clauses follow a directive: all that is wrong may be that they are not loaded yet.
    pub fn of_directive(
        machine: &mut Machine,
        goal: &Unproved,
        is_early: bool,
        effort: u32,
    ) -> Option<Adviser> {
        let text = region(machine, goal.location);
        let is_users = machine.database[goal.query].module == ModuleId::USER;
        let is_fair =
            is_users && !goal.has_changed_database && !(is_early && clauses_follow(machine, &text));
        is_fair.then(|| Adviser::new(machine, text, effort))?
    }

    /// For a query that has failed or run away, after so many answers.
    pub fn on_causes(&self, machine: &Machine, causes: &mut [Cause], answers: usize) {
        let Some(first) = causes.first_mut() else { return };
        if first.may_narrow() {
            narrow_conflict(machine, &self.baseline, first);
        }
        let first = &causes[0];
        let (wish, fate) = match first.kind {
            CauseKind::Loop if first.may_be_honest => return,
            CauseKind::Loop => (Wish::End { answers }, Fate::Unfinished),
            _ if answers > 0 => return,
            _ => (Wish::Succeed, Fate::Failed),
        };
        let marks: Vec<Mark> =
            causes.iter().take(3).flat_map(|cause| cause.marks.iter().cloned()).collect();
        let found = self.find(machine, (wish, fate), &marks, first.has_rival_constraints());
        repair::advise_causes(causes, &found, 0);
    }

    /// For a query that has raised an error, after so many answers.
    pub fn on_error(&self, machine: &Machine, error: &mut Diagnostic, answers: usize) {
        let wish = if answers == 0 { Wish::Succeed } else { Wish::End { answers } };
        let found = self.find(machine, (wish, Fate::Raised), &error.marks, false);
        repair::advise_diagnostic(error, &found, 0);
    }

    fn find(
        &self,
        machine: &Machine,
        (wish, fate): (Wish, Fate),
        marks: &[Mark],
        is_conflict: bool,
    ) -> Findings {
        let Some(scratch) = repair::scratch_for_advice(machine, &self.baseline) else {
            return Findings::default();
        };
        let problem = Problem {
            checks: &[Check::Goal(self.goal.clone(), wish)],
            fates: &[fate],
            marks: &[marks],
            is_query: true,
            is_conflict,
            is_fixed: &is_test_code,
        };
        repair::find(scratch, &problem, &Effort::new(self.effort, &|_| {}))
    }
}

fn clauses_follow(machine: &Machine, directive: &Region) -> bool {
    /// Beyond so many, clauses are taken to follow. A file of failing directives would otherwise be
    /// read once for each.
    const MOST_DIRECTIVES: usize = 200;
    let (text, mut offset) = (directive.source.text(), directive.span.start as usize);
    let terms = std::iter::from_fn(|| {
        read_term(text, &mut offset, &machine.operators, &machine.flags.reading)
    });
    let is_clause =
        |term: Result<Tree, _>| !term.is_ok_and(|tree| is_directive(&tree, tree.root()));
    terms.skip(1).enumerate().any(|(count, term)| count == MOST_DIRECTIVES || is_clause(term))
}
