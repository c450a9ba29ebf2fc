//! Searching for edits after which given goals and the unit tests do as they should: `whylog fix`.

use super::{Engine, Error};
use crate::explain::is_test_code;
use crate::report::{FixReport, FixResult};
use crate::syntax::diagnostic::{Diagnostic, Region, Severity};
use crate::syntax::parse_term;
use crate::testing::repairs::{checks, units};
use crate::trial::repair::{self, Check, Effort, Fate, Findings, Problem, Wish};
use crate::trial::scratch::Scratch;
use crate::trial::scratch::check_room_for_trials;

/// At most so many repairs are listed.
const MOST_REPAIRS: usize = 3;

/// What [`Engine::fix`] is to achieve, beside passing the unit tests that are loaded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FixRequest {
    /// Goals that are to succeed.
    pub expect: Vec<String>,
    /// Goals that are to fail.
    pub reject: Vec<String>,
    /// How long to search, in the units of [`Options::effort`](super::Options::effort); 40 by default.
    pub effort: u32,
}

impl Default for FixRequest {
    fn default() -> FixRequest {
        FixRequest { expect: Vec::new(), reject: Vec::new(), effort: 40 }
    }
}

impl Engine {
    /// Looks for one or two small edits of the loaded program after which the request's goals do
    /// as they should and the unit tests pass. Goals and tests run in scratch engines only, and
    /// tests are never edited. `progress` hears the share of the effort that is spent.
    ///
    /// ```
    /// let mut engine = whylog::Engine::default();
    /// engine.load_text("double.pl", "double(X, Y) :- Y = 2 * X.")?;
    /// let mut request = whylog::FixRequest::default();
    /// request.expect.push("double(4, 8)".to_owned());
    /// let report = engine.fix(&request, |_| {});
    /// assert_eq!(report.repairs[0].edits[0].text, "is");
    /// # Ok::<(), whylog::Error>(())
    /// ```
    pub fn fix(&mut self, request: &FixRequest, progress: impl Fn(f32)) -> FixReport {
        let report = self
            .search_for_fix(request, &progress)
            .unwrap_or_else(|error| FixReport::of_error(*error));
        FixReport { output: self.take_output(), diagnostics: self.take_diagnostics(), ..report }
    }

    /// The report of an error that kept the search from starting.
    pub fn report_unfixed(&mut self, error: &Error) -> FixReport {
        let report = FixReport::of_error(error.diagnostic().clone());
        FixReport { output: self.take_output(), diagnostics: self.take_diagnostics(), ..report }
    }

    fn search_for_fix(
        &mut self,
        request: &FixRequest,
        progress: &dyn Fn(f32),
    ) -> Result<FixReport, Box<Diagnostic>> {
        let complaint = |message: String| Box::new(Diagnostic::new(Severity::Error, message));
        let (units, machine) = (units(&self.machine), &mut self.machine);
        let mut named = Vec::new();
        for (goals, option, wish) in [
            (&request.expect, "--expect", Wish::Succeed),
            (&request.reject, "--reject", Wish::Fail),
        ] {
            for goal in goals {
                let text = Region::of_query(goal);
                parse_term(goal, &machine.operators, &machine.flags.reading).map_err(|error| {
                    Error::syntax(error, text.source.clone()).diagnostic().clone()
                })?;
                named.push((format!("{option} `{goal}`"), Check::Goal(text, wish)));
            }
        }
        let goals = named.len();
        named.extend(checks(&units));
        if named.is_empty() {
            let mut error = complaint("nothing says what the program should do".to_owned());
            error.notes.push("fix needs unit tests, --expect GOAL or --reject GOAL".to_owned());
            return Err(error);
        }
        check_room_for_trials(machine)
            .map_err(|no_room| Error::from_exception(machine, no_room).diagnostic)?;
        let (names, checks): (Vec<String>, Vec<Check>) = named.into_iter().unzip();
        let problem = Problem::of_checks(&checks, &is_test_code);
        let findings = repair::find(
            Scratch::copy(machine, false),
            &problem,
            &Effort::new(request.effort.max(1), progress),
        );
        if self.interrupter().withdraw() {
            return Err(complaint("the search was interrupted".to_owned()));
        }
        let is_untried =
            |check: usize| findings.fates.get(check).is_none_or(|&fate| fate == Fate::Inconclusive);
        let untried: Vec<usize> = (0..names.len()).filter(|&check| is_untried(check)).collect();
        if let Some(&check) =
            untried.first().filter(|&&first| first < goals || untried.len() == names.len())
        {
            let mut error = complaint(format!("{} cannot be tried", names[check]));
            error.notes.push(
                "a trial has no files, input, clock or random numbers, and cannot halt".to_owned(),
            );
            return Err(error);
        }
        let failing: Vec<String> = (0..names.len())
            .filter(|&check| findings.is_failing(check))
            .map(|check| names[check].clone())
            .collect();
        let repairs = self.confirmed(&findings, &checks[..goals]);
        let result = match (failing.is_empty(), repairs.is_empty()) {
            (true, _) => FixResult::Passing,
            (false, true) => FixResult::None,
            (false, false) => FixResult::Repaired,
        };
        let untried = untried.into_iter().map(|check| names[check].clone()).collect();
        Ok(FixReport { repairs, failing, untried, ..FixReport::new(result) })
    }

    /// The best complete repairs that also hold when the edited files are loaded from the start.
    /// That matters where a directive has used the edited clause.
    fn confirmed(&self, findings: &Findings, goals: &[Check]) -> Vec<crate::Repair> {
        let passes_after_loading = |edits: &[crate::Edit]| {
            let Some(scratch) = repair::reloaded(&self.machine, edits) else { return Some(false) };
            let units = units(&scratch.machine);
            let goals = goals.iter().filter_map(|goal| match goal {
                Check::Goal(text, wish) => Some(Check::Goal(text.clone(), *wish)),
                Check::Test(..) => None,
            });
            let checks: Vec<Check> =
                goals.chain(checks(&units).into_iter().map(|named| named.1)).collect();
            let fates = repair::fates(scratch, &checks);
            let is_sound = |(now, before): (&Fate, &Fate)| {
                *now == Fate::Passed || *before == Fate::Inconclusive || *now == Fate::Unfinished
            };
            (fates.len() == findings.fates.len())
                .then(|| fates.iter().zip(&findings.fates).all(is_sound))
        };
        let complete = findings.repairs.iter().filter(|finding| findings.is_complete(finding));
        let best = complete.clone().next();
        let can_reload = best.is_some() && repair::reloaded(&self.machine, &[]).is_some();
        let close = complete.filter(|finding| best.is_some_and(|best| finding.is_close_to(best)));
        let repairs = close.take(3 * MOST_REPAIRS).map(|finding| finding.repair.clone());
        repairs
            .filter(|repair| !can_reload || passes_after_loading(&repair.edits) != Some(false))
            .take(MOST_REPAIRS)
            .collect()
    }
}
