//! Repairs: small edits of the source that a trial has shown to help.
//!
//! `edits` proposes changes to the clauses that a failing check runs, and `queue` orders them by
//! their prior, by their support in the text (`oddities`) and by where the explanation points.
//! `search` tries them in the `lab` and weighs those that pass (`evidence`). A score is about a
//! logarithm of odds, so the scores of all passing edits tell how sure the best one is. `advice`
//! shows a repair only where that is sure enough.

mod advice;
mod check;
mod coverage;
mod edits;
mod evidence;
mod finding;
mod lab;
mod lexicon;
mod oddest;
mod oddities;
mod outline;
mod program;
mod queue;
mod reload;
mod search;
mod wording;

use std::sync::atomic::Ordering;

pub use advice::{advise_causes, advise_diagnostic};
pub use check::{Check, Fate, Wish};
pub use finding::Finding;
pub use reload::{edited_text, reloaded};

use self::check::Symptom;
use self::edits::Candidate;
use self::lab::{Lab, Survey};
use self::lexicon::Lexicon;
use self::queue::Clues;
use self::search::Search;
use super::Baseline;
use super::scratch::Scratch;
use crate::machine::{Clause, Machine};
use crate::prolog::State;
use crate::syntax::diagnostic::{Edit, Mark, Region};

/// The work of one unit of effort, in inferences. It takes about a tenth of a second.
const WORK_PER_EFFORT: u64 = 3_000_000;
/// So many failing checks get a search of their own, if no one edit repairs them all.
const MOST_TARGETS: usize = 3;
/// Against two edits, since one slip is likelier than two.
const SECOND_EDIT: f32 = 2.0;

/// Pairs of edits are tried unless one edit repairs everything and scores above this.
const SETTLED: f32 = -2.5;

/// How much a search may do, and who hears how far it is.
pub struct Effort<'a> {
    units: u64,
    /// Gets the share of the work that is done, from 0 to 1.
    progress: &'a dyn Fn(f32),
}

impl<'a> Effort<'a> {
    pub fn new(units: u32, progress: &'a dyn Fn(f32)) -> Effort<'a> {
        Effort { units: units.into(), progress }
    }

    fn work(&self) -> u64 {
        self.units * WORK_PER_EFFORT
    }

    fn goes_on(&self, lab: &Lab) -> bool {
        (self.progress)((lab.earlier_work + lab.work) as f32 / self.work() as f32);
        !lab.machine().limits.interrupt.load(Ordering::Relaxed)
    }
}

pub struct Problem<'a> {
    pub checks: &'a [Check<'a>],
    /// For each check, how it fared in the user's own run, if there was one. A check that fares
    /// otherwise in a scratch engine is left out.
    pub fates: &'a [Fate],
    /// For each check, the marks of its explanation, if it has one.
    pub marks: &'a [&'a [Mark]],
    /// True if the one check is a query that the user asked, which may be right to fail, and whose
    /// own text may be at fault.
    pub is_query: bool,
    pub is_conflict: bool,
    /// Picks the clauses that must not be edited, such as those of tests.
    pub is_fixed: &'a dyn Fn(&Machine, &Clause) -> bool,
}

impl<'a> Problem<'a> {
    /// Checks that the user has not run, so that nothing is known of how they fare.
    pub fn of_checks(
        checks: &'a [Check<'a>],
        is_fixed: &'a dyn Fn(&Machine, &Clause) -> bool,
    ) -> Problem<'a> {
        Problem { checks, fates: &[], marks: &[], is_query: false, is_conflict: false, is_fixed }
    }
}

/// What a search found.
#[derive(Default)]
pub struct Findings {
    /// How each check fares in the program as it is.
    pub fates: Vec<Fate>,
    /// Best first.
    pub repairs: Vec<Finding>,
    /// For each failing check, the oddest text that it runs, with a score like a repair's. It marks
    /// a slip that no edit undoes, such as a goal that is missing.
    oddities: Vec<Option<(f32, Region)>>,
}

/// The scratch engine in which to look for advice. There is none if a syntax error has dropped a
/// clause: that is the mistake to mend, and any other edit would only work around it.
pub fn scratch_for_advice(machine: &Machine, baseline: &Baseline) -> Option<Scratch> {
    State::read(machine).files.lost.is_empty().then(|| Scratch::at(machine, baseline))?
}

/// Searches the program of a scratch engine for repairs.
pub fn find(scratch: Scratch, problem: &Problem, effort: &Effort) -> Findings {
    let Some(mut lab) = Lab::new(scratch, problem.checks, problem.is_fixed) else {
        return Findings::default();
    };
    // A step of the constraint solver counts as one inference, and takes about twice as long.
    let work = if problem.is_conflict { effort.work() / 2 } else { effort.work() };
    search(&mut lab, problem, effort, work, true)
}

/// How each check fares in the program of a scratch engine.
pub fn fates(scratch: Scratch, checks: &[Check]) -> Vec<Fate> {
    let Some(mut lab) = Lab::new(scratch, checks, &|_, _| true) else { return Vec::new() };
    (0..checks.len()).map(|check| lab.run(check, WORK_PER_EFFORT).0).collect()
}

fn search(
    lab: &mut Lab,
    problem: &Problem,
    effort: &Effort,
    most_work: u64,
    may_take_two: bool,
) -> Findings {
    let surveys = survey(lab, problem, most_work);
    let mut findings = Findings {
        fates: surveys.iter().map(|survey| survey.fate).collect(),
        ..Findings::default()
    };
    let mut targets: Vec<usize> =
        (0..surveys.len()).filter(|&check| findings.is_failing(check)).collect();
    targets.sort_by_key(|&check| {
        (surveys[check].fate == Fate::Unfinished, surveys[check].inferences / 1_000)
    });
    let texts: Vec<_> = (0..surveys.len()).map(|check| lab.text_of(check)).collect();
    let lexicon = Lexicon::read(lab.machine(), &lab.program, &texts, problem.is_query);
    let oddest = |check: usize| {
        findings
            .is_failing(check)
            .then(|| oddest::oddest(&lab.program, &lexicon, &surveys, check))?
    };
    findings.oddities = (0..surveys.len()).map(oddest).collect();
    if problem.is_query {
        lab.program.written.extend(lab.goals[0].clone());
    }
    let mut steps = Vec::new();
    for round in 0..MOST_TARGETS {
        let Some(&target) = targets.first().filter(|_| lab.work < most_work) else { break };
        let symptom = match surveys[target].fate {
            _ if problem.is_conflict => Symptom::Conflict,
            Fate::Raised => Symptom::Error,
            Fate::Unfinished => Symptom::Loop,
            _ => Symptom::Failure,
        };
        let clues = Clues {
            surveys: &surveys,
            target,
            symptom,
            marks: problem.marks.get(target).unwrap_or(&&[][..]),
        };
        let doubt = finding::doubt(lab, &clues, problem.is_query);
        // Some work is left for other targets and for second edits.
        let percent = if !may_take_two {
            100
        } else if round == 0 {
            65
        } else {
            25
        };
        let end = lab.work + most_work.saturating_sub(lab.work) / 100 * percent;
        let harvest = Search::new(lab, &clues, effort, problem.is_query).run(&lexicon, end);
        let found = finding::of_successes(lab, &findings, harvest.successes.iter(), doubt);
        let best = found.first().map_or(&[][..], |best| &best.fixed).to_vec();
        if round == 0 {
            let partial = harvest
                .successes
                .iter()
                .filter(|own| own.fixed.len() < targets.len())
                .map(|own| (own.candidate.clone(), own.score + 4.0));
            steps.extend(partial.chain(harvest.steps).map(|(step, score)| (step, score, doubt)));
        }
        targets.retain(|check| *check != target && !best.contains(check));
        findings.repairs.extend(found);
    }
    if may_take_two && !problem.is_conflict && !findings.is_settled() {
        steps.sort_by(|one, other| other.1.total_cmp(&one.1));
        for (step, score, doubt) in steps {
            if lab.work >= most_work || findings.is_settled() {
                break;
            }
            let mut pairs = second_edits(lab, problem, effort, most_work, &step);
            // A needless first edit would lend its good looks to a second one that has none.
            pairs.retain(|second| !is_enough(lab, &surveys, &second.repair.edits));
            findings.repairs.extend(finding::of_pairs(
                lab,
                &findings,
                (&step, score - SECOND_EDIT),
                pairs,
                doubt,
            ));
        }
    }
    let failing = (0..surveys.len()).filter(|&check| findings.is_failing(check)).count();
    findings.repairs.sort_by(|one, other| {
        (other.fixed.len() == failing)
            .cmp(&(one.fixed.len() == failing))
            .then(other.rank().total_cmp(&one.rank()))
    });
    findings
}

impl Findings {
    pub fn is_failing(&self, check: usize) -> bool {
        !matches!(self.fates[check], Fate::Passed | Fate::Inconclusive)
    }

    /// True if some repair is complete and no mere accident.
    fn is_settled(&self) -> bool {
        self.repairs.iter().any(|own| self.is_complete(own) && own.score > SETTLED)
    }

    /// True if every failing check passes with this repair.
    pub fn is_complete(&self, finding: &Finding) -> bool {
        (0..self.fates.len()).all(|check| !self.is_failing(check) || finding.fixed.contains(&check))
    }
}

/// Runs every check on the program as it is, the failing ones first, in half of the work.
fn survey(lab: &mut Lab, problem: &Problem, most_work: u64) -> Vec<Survey> {
    const LIMIT_OF_A_LOOP: u64 = 5_000;
    const LIMIT_OF_A_CHECK: u64 = 1_600_000;
    let mut order: Vec<usize> = (0..problem.checks.len()).collect();
    order.sort_by_key(|&check| problem.fates.get(check) == Some(&Fate::Passed));
    let mut surveys: Vec<(usize, Survey)> = Vec::new();
    for check in order {
        let known = problem.fates.get(check).copied();
        let room = (most_work / 2).saturating_sub(lab.work) / 4;
        let limit = if known == Some(Fate::Unfinished) {
            room.min(LIMIT_OF_A_LOOP)
        } else {
            // Once a check has run away, others that take long are likely to do the same.
            let runaways = surveys.iter().filter(|own| own.1.fate == Fate::Unfinished).count();
            room.min(most_work / 20).min(LIMIT_OF_A_CHECK.max(most_work / 80) >> runaways.min(3))
        };
        let mut survey = if limit > 0 && known != Some(Fate::Inconclusive) {
            lab.survey(check, limit)
        } else {
            Survey::inconclusive()
        };
        // A test that passes is proof enough. A query must also go wrong in the same way here.
        let differs = |known: Fate| {
            if problem.is_query {
                known != survey.fate
            } else {
                (known == Fate::Passed) != (survey.fate == Fate::Passed)
            }
        };
        if known.is_some_and(differs) {
            survey.fate = Fate::Inconclusive;
        }
        surveys.push((check, survey));
    }
    surveys.sort_by_key(|own| own.0);
    surveys.into_iter().map(|own| own.1).collect()
}

/// Whether some edits of the program as it was loaded make every check pass.
fn is_enough(lab: &mut Lab, surveys: &[Survey], edits: &[Edit]) -> bool {
    const LEAST_LIMIT: u64 = 5_000;
    const MOST_LIMIT: u64 = 50_000;
    let splices: Option<Vec<_>> = edits.iter().map(|edit| lab.program.splice_of(edit)).collect();
    let revision = splices.and_then(|splices| lab.program.revise(lab.machine(), &splices));
    revision.is_some_and(|revision| lab.install(&revision))
        && surveys.iter().enumerate().all(|(check, survey)| {
            let limit = (2 * survey.inferences).clamp(LEAST_LIMIT, MOST_LIMIT);
            survey.fate == Fate::Inconclusive || lab.run(check, limit).0 == Fate::Passed
        })
}

/// The complete repairs of the program that has the edit `step`.
fn second_edits(
    lab: &mut Lab,
    problem: &Problem,
    effort: &Effort,
    most_work: u64,
    step: &Candidate,
) -> Vec<Finding> {
    let Some(scratch) = lab.fork_with(&step.splices) else { return Vec::new() };
    let Some(mut inner) = Lab::new(scratch, problem.checks, problem.is_fixed) else {
        return Vec::new();
    };
    inner.earlier_work = lab.work;
    let share = most_work.saturating_sub(lab.work).min(most_work / 5);
    let findings = search(&mut inner, &Problem { fates: &[], ..*problem }, effort, share, false);
    lab.work += inner.work;
    let has_run_all = findings
        .fates
        .iter()
        .zip(problem.fates)
        .all(|(now, before)| *now != Fate::Inconclusive || *before == Fate::Inconclusive);
    let complete: Vec<bool> =
        findings.repairs.iter().map(|own| has_run_all && findings.is_complete(own)).collect();
    findings.repairs.into_iter().zip(complete).filter(|own| own.1).map(|own| own.0).collect()
}
