//! Causes where something was proved that should not have been: a negated goal, or the condition
//! that leads to `fail`.

use super::draft::Draft;
use crate::explain::model::CauseKind;
use crate::explain::record::clause_text::guard_of;
use crate::explain::record::position::Position;
use crate::explain::record::run::Happening;
use crate::explain::record::scope::Scope;
use crate::explain::record::values::{SHORT_TEXT, Values};
use crate::explain::suspects::behind::{Refuser, passed_negation, refusers};
use crate::explain::suspects::clues::{Clue, Lead};
use crate::explain::suspects::grounds::Focus;
use crate::explain::suspects::suspect::Suspect;
use crate::machine::SiteKind;
use crate::syntax::diagnostic::Role;
use crate::term::Terms;

/// So many clauses of a proof are shown by default.
const PROMINENT_PROOF_STEPS: usize = 4;

/// Words the failure behind this one, unless enough have been followed already.
type Follow<'f, 'a> = &'f dyn Fn(&Suspect<'a>) -> Option<Draft<'a>>;

impl<'a> Draft<'a> {
    pub(super) fn negation(&mut self, follow: Follow<'_, 'a>) {
        let (run, witness) = (self.run, self.witness);
        let values = Values::new(run, witness);
        let (goal, negated) = (values.goal_text(), values.argument_text(0));
        let message = match goal.len() > SHORT_TEXT {
            true => format!("the negated goal `{negated}` has a proof"),
            false => format!("`{goal}` fails, because `{negated}` has a proof"),
        };
        self.say(CauseKind::Negation, message);
        self.mark_goal(self.values_label());
        self.lead_at_goal(Clue::Refused);

        let mut proved = Scope::of(run, witness.into());
        proved.goal.at = run.machine.database[proved.goal.clause].term.arg(proved.goal.at, 0);
        self.show_proof(proved, follow);
        self.show_all_values();
        self.note_unbound_input();
    }

    pub(super) fn explicit_failure(&mut self, follow: Follow<'_, 'a>) {
        let (run, witness) = (self.run, self.witness);
        let goal = Values::new(run, witness).goal_text();
        self.say(CauseKind::Fail, format!("the program reaches `{goal}`"));
        self.mark_goal("this always fails");

        let fail = run.goal_position(witness.site);
        let guard = run.clause(fail.clause).and_then(|clause| guard_of(clause, fail.at));
        let Some((guard, region)) =
            guard.and_then(|guard| Some((guard, run.region(Position { at: guard.goal, ..fail })?)))
        else {
            return self.lead_at_goal(Clue::Refused);
        };
        self.lead_at_goal(Clue::Noticed);
        let condition = Scope { step: witness.step, goal: Position { at: guard.goal, ..fail } };
        let verdict = if guard.must_hold { "holds" } else { "fails" };
        let text = self.condition_text(condition).unwrap_or_else(|| region.excerpt());
        self.message += &format!(", because `{text}` {verdict}");
        self.marks.add(Some(region), Role::Primary, format!("this {verdict}"));
        if guard.must_hold {
            self.lead(condition.goal, Clue::Holds);
            self.show_proof(condition, follow);
        } else if let Some(behind) =
            self.suspects.likeliest_in(run, condition).and_then(|failure| follow(&failure))
        {
            // A test that is the whole condition only needs its values told.
            if run.goal_position(behind.witness.site) == condition.goal
                && run.callee(behind.witness.site).is_none()
            {
                let reason = self.absorb(behind);
                self.message = format!("the program reaches `{goal}`, because {reason}");
            } else {
                self.go_behind(condition.goal, "fails", behind);
            }
        } else {
            self.lead(condition.goal, Clue::Refused);
        }
    }

    /// A condition with the values that it was called with, if it is one call and has a witness.
    fn condition_text(&mut self, condition: Scope) -> Option<String> {
        let run = self.run;
        let mut sites = run.clause(condition.goal.clause)?.sites().iter().copied();
        let site = sites.find(|&site| run.goal_position(site) == condition.goal)?;
        let calls = &run.machine.record.site(site)?.reached.witnesses;
        let call = calls
            .iter()
            .rfind(|call| call.step == condition.step && call.serial < self.witness.serial)?;
        self.foci.push(Focus { cells: (0..call.roots).collect(), ..Focus::on(call) });
        Some(Values::new(run, call).goal_text())
    }

    /// Marks the clauses that proved a goal, and what should have stopped them and did not.
    fn show_proof(&mut self, proved: Scope, follow: Follow<'_, 'a>) {
        let run = self.run;
        let proof = proved.proof(run, self.witness);
        let heads = proof.iter().rev().filter_map(|event| run.head_position(event.clause?));
        for (index, head) in heads.filter(|&head| run.region(head).is_some()).enumerate() {
            let role =
                if index < PROMINENT_PROOF_STEPS { Role::Secondary } else { Role::Background };
            self.marks.add(
                run.region(head),
                role,
                if index == 0 { "this clause proves it" } else { "" },
            );
            if index == 0 {
                self.lead(head, Clue::Proves);
            }
        }
        self.lead_at_passed_tests(&proof);
        if self.is_first {
            for refuser in refusers(run, self.suspects, &proof) {
                self.show_refuser(refuser, follow);
            }
            if let Some(negation) = passed_negation(run, self.suspects, proved, &proof)
                && let Some(behind) = follow(&negation.failure)
            {
                self.lead(negation.by, Clue::Admits);
                self.go_behind(negation.by, "succeeds", behind);
            }
        }
        self.proof.extend(proof);
    }

    /// Tests leave no events, but every test of a clause in a proof must have let it through.
    fn lead_at_passed_tests(&mut self, proof: &[Happening]) {
        let run = self.run;
        let clauses = proof.iter().filter_map(|event| run.clause(event.clause?));
        for &site in clauses.flat_map(|clause| clause.sites()).filter(|site| site.is_shown()) {
            if run.machine.database[site].kind == SiteKind::Test && run.is_unconditional(site) {
                self.lead(run.goal_position(site), Clue::Admits);
            }
        }
    }

    fn show_refuser(&mut self, refuser: Refuser<'a>, follow: Follow<'_, 'a>) -> Option<()> {
        let run = self.run;
        let head = run.head_position(refuser.clause)?;
        let (position, clue) = match refuser.reached_fail {
            Some(fail) => (fail, Clue::FailsInVain),
            None => (head, Clue::ShouldRefuse),
        };
        self.marks.add(run.region(position), Role::Secondary, clue.label());
        self.lead(position, clue);
        let mut behind = follow(&refuser.stopped_by?)?;
        // Of several such clauses most are right not to apply, so their failures weigh little.
        behind.leads = behind
            .leads
            .iter()
            .take(1)
            .map(|lead| Lead { clue: Clue::StopsRefuser, ..*lead })
            .collect();
        let reason = self.absorb(behind);
        self.notes.push(format!(
            "the clause {} does not refuse it, because {reason}",
            run.line_phrase(head)
        ));
        Some(())
    }
}
