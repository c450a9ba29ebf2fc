//! Ordering suspects, likeliest cause first.
//!
//! A score adds up a few signals, each of which a teacher would name. None needs a slice.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::outcomes::Outcomes;
use crate::explain::record::run::{Run, Setting};
use crate::explain::record::scope::Scope;
use crate::explain::record::vocabulary::name_of;
use crate::explain::suspects::mismatch::Mismatch;
use crate::explain::suspects::suspect::{Fault, Miss, Suspect, Suspects};
use crate::machine::{SiteId, SiteKind};

/// The branch that got furthest gains this much, and any other in proportion to how far it got.
const REACH: f64 = 1.0;
/// The failures at the very end of that branch gain this much more.
const FURTHEST: f64 = 0.2;
/// A goal that failed gains this over a clause that was only passed by for another.
const DEAD_END: f64 = 1.0;
/// A head gains up to this much, the more nearly it matched. A test that fails gains half of it.
const NEAR_MISS: f64 = 0.8;
/// A goal that failed every time gains this, and so does a clause that no call ever entered.
const NEVER_WORKED: f64 = 0.3;
/// A clash between two similar names gains this, if one of them is written nowhere else.
const LOOK_ALIKE: f64 = 1.5;
/// An empty predicate or a refused cycle gains this, since programs seldom rely on either.
const SELDOM_MEANT: f64 = 1.0;
/// A tabled call gains this if its table has another answer. The failures of its clauses, which
/// were only filling the table, then do not matter.
const TABLED_ANSWER: f64 = 2.0;
/// A failure loses this if the search got past it, because a caller found an answer anyway.
const RECOVERED: f64 = 2.0;
/// A cut loses this unless a later goal of its own clause refused the value that it committed to.
const REMOTE_CUT: f64 = 0.8;

/// How many callers of a failed goal are looked at for a construct that expects the failure.
const CALLERS_EXAMINED: usize = 200;
/// The first few causes, the *leaders*, are chosen so that each is about a different goal.
const DISTINCT_LEADERS: usize = 3;
/// The leaders are chosen from this many of the best suspects.
const CANDIDATES: usize = 40;

pub fn score_all(run: &Run, outcomes: &Outcomes, scope: Option<Scope>, suspects: &mut Suspects) {
    let reach = |is_recovered: bool| {
        let alike = suspects.listed.iter().filter(|suspect| suspect.is_recovered == is_recovered);
        alike.map(|suspect| suspect.witness.progress).max().unwrap_or(0)
    };
    let furthest = [reach(false), reach(true)];
    let mut known = FxHashMap::default();
    let scores: Vec<f64> = (suspects.listed.iter().chain(&suspects.woken))
        .map(|suspect| {
            // The clauses that one call missed share its witness.
            let expected = known
                .entry(suspect.witness.serial)
                .or_insert_with(|| expectedness(run, scope, suspect));
            score(run, outcomes, suspect, furthest) - *expected
        })
        .collect();
    for (suspect, score) in suspects.listed.iter_mut().chain(&mut suspects.woken).zip(scores) {
        suspect.score = score;
    }
}

fn score(run: &Run, outcomes: &Outcomes, suspect: &Suspect, furthest: [u32; 2]) -> f64 {
    let witness = suspect.witness;
    let when = |holds: bool, weight: f64| if holds { weight } else { 0.0 };
    let visits = run.machine.record.site(witness.counted_site);
    let always_fails = visits.is_some_and(|visits| visits.failed.count >= visits.reached.count);
    let own = match &suspect.fault {
        Fault::Head { clause, mismatch, miss } => {
            let is_dead_end = *miss != Miss::PassedBy;
            let is_unused = !outcomes.was_entered(*clause);
            when(is_dead_end, DEAD_END)
                + NEAR_MISS * mismatch.nearness()
                + when(if is_dead_end { always_fails } else { is_unused }, NEVER_WORKED)
                + when(is_lone_look_alike(run, mismatch), LOOK_ALIKE)
        }
        Fault::NoClauses | Fault::Cycle => DEAD_END + NEAR_MISS + SELDOM_MEANT,
        Fault::Cut { removed, later } => {
            let later = score(run, outcomes, later, furthest);
            return later + if removed.is_premature { 0.01 } else { -REMOTE_CUT };
        }
        Fault::Refusal if run.has_other_answer_in_table(witness) => {
            DEAD_END + NEAR_MISS + TABLED_ANSWER
        }
        // A table without an answer is only a sign that its clauses failed.
        Fault::Refusal if run.calls_tabled(witness.counted_site) => DEAD_END / 2.0,
        // `fail` is written on purpose.
        Fault::Refusal if run.machine.database[witness.site].kind == SiteKind::Fail => DEAD_END,
        Fault::Refusal => DEAD_END + NEAR_MISS / 2.0 + when(always_fails, NEVER_WORKED),
    };
    let furthest = f64::from(furthest[usize::from(suspect.is_recovered)]);
    let reach = ((f64::from(witness.progress) + 1.0) / (furthest + 1.0)).min(1.0);
    own + REACH * reach + when(reach == 1.0, FURTHEST) - when(suspect.is_recovered, RECOVERED)
}

fn is_lone_look_alike(run: &Run, mismatch: &Mismatch) -> bool {
    let is_lone = |shape| {
        name_of(shape).is_none_or(|name| run.vocabulary().is_lone(&run.machine.database, name))
    };
    mismatch.is_between_look_alikes()
        && (is_lone(&mismatch.symbols.0) || is_lone(&mismatch.symbols.1))
}

/// What a failure loses for being inside a construct that expects failures, such as a negation.
fn expectedness(run: &Run, scope: Option<Scope>, suspect: &Suspect) -> f64 {
    let mut seen = FxHashSet::default();
    let callers = run.callers(suspect.witness.into()).take(CALLERS_EXAMINED);
    let callers = callers.take_while(|goal| scope.is_none_or(|scope| goal.step > scope.step));
    let sites = callers.map(|goal| goal.site).filter(|&site| site.is_shown() && seen.insert(site));
    let settings = sites.flat_map(|site| {
        let is_collected = site != suspect.witness.counted_site
            && (run.is_collector(site) || run.calls_tabled(site));
        run.settings(site).into_iter().chain(is_collected.then_some(Setting::Generator))
    });
    let weight = |setting| match setting {
        Setting::Negated => 2.0,
        Setting::Condition | Setting::Generator => 1.0,
        Setting::Alternative => 0.1,
    };
    settings.map(weight).fold(0.0, f64::max)
}

/// The leaders and then the other suspects, each in the order of their scores, and the number of
/// leaders. A failure inside a `forall/2` or the like is replaced by that construct, which tells
/// it.
pub fn rank<'s, 'a>(run: &Run, suspects: &'s Suspects<'a>) -> (Vec<&'s Suspect<'a>>, usize) {
    let mut rest: Vec<&Suspect> = suspects.listed.iter().collect();
    rest.sort_by(|one, other| other.score.total_cmp(&one.score));
    let mut leaders: Vec<&Suspect> = Vec::new();
    let mut told: Vec<&Suspect> = Vec::new();
    for &candidate in rest.iter().take(CANDIDATES) {
        let is_told =
            |other: &&Suspect| other.witness.counted_site == candidate.witness.counted_site;
        let is_cut = |suspect: &Suspect| matches!(suspect.fault, Fault::Cut { .. });
        let repeats = match is_cut(candidate) {
            true => leaders.iter().any(|leader| is_cut(leader)),
            false => told.iter().any(is_told),
        };
        if repeats || is_mere_wrapper(run, suspects, candidate) {
            continue;
        }
        let teller = rest.iter().take(10 * CANDIDATES).find(|outer| {
            tells_its_inside(run, outer)
                && !leaders.iter().any(|leader| std::ptr::eq(*leader, **outer))
                && outer.encloses(run, candidate)
                && suspects.inner(run, outer).is_some_and(|inner| std::ptr::eq(inner, candidate))
        });
        let leader = teller.copied().unwrap_or(candidate);
        leaders.push(leader);
        told.push(leader);
        told.extend(suspects.inner(run, leader).filter(|_| tells_its_inside(run, leader)));
        if leaders.len() == DISTINCT_LEADERS {
            break;
        }
    }
    rest.retain(|suspect| !leaders.iter().any(|leader| std::ptr::eq(*leader, *suspect)));
    let count = leaders.len();
    leaders.extend(rest);
    (leaders, count)
}

/// True if this suspect scores far below the best one, or its goal went on to try another clause.
/// It is then listed briefly.
pub fn is_faint(suspect: &Suspect, first: &Suspect) -> bool {
    !suspect.ends_goal() || first.score - suspect.score > DEAD_END
}

/// True if a failure inside this goal is best told through the goal. `0 > 0` alone would puzzle a
/// reader, who needs to hear that it was the counterexample of a `forall/2`.
pub fn tells_its_inside(run: &Run, suspect: &Suspect) -> bool {
    let witness = suspect.witness;
    let kind = run.machine.database[witness.site].kind;
    matches!(suspect.fault, Fault::Refusal)
        && (witness.site == SiteId::NOWHERE
            || matches!(kind, SiteKind::MissingElse | SiteKind::Forall)
            || matches!(run.goal_functor(witness.counted_site).0.as_str(), "bagof" | "setof"))
}

/// A library call such as `maplist/2` or `phrase/2` fails only because the user's goal did.
fn is_mere_wrapper(run: &Run, suspects: &Suspects, suspect: &Suspect) -> bool {
    matches!(suspect.fault, Fault::Refusal)
        && run.callee(suspect.witness.counted_site).is_some()
        && !tells_its_inside(run, suspect)
        && !run.has_other_answer_in_table(suspect.witness)
        && !run.is_collector(suspect.witness.counted_site)
        && suspects.inner(run, suspect).is_some()
}
