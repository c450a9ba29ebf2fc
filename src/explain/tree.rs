//! The failure tree: each goal that ran, and under it what became of each clause.
//!
//! It is folded by place. A goal appears once with its counts, however often and from wherever
//! it was reached, so a recursion of any depth is a few lines.

use rustc_hash::{FxHashMap, FxHashSet};

use super::causes::Draft;
use super::cuts::{busiest_cut, times_cut_off};
use super::mismatch::Matcher;
use super::model::Branch;
use super::suspects::{Fault, Suspect, Suspects};
use super::trace::{Position, Setting, Trace};
use super::values::{Part, SHORT_TEXT, Values};
use crate::diagnostic::Region;
use crate::machine::{ClauseId, Machine, Place, PredicateId, SiteId, SiteKind};

/// Of a predicate with more clauses, those that only mismatched are folded into one line.
const MOST_CLAUSES_SHOWN: usize = 12;

enum Task {
    Line(Branch),
    Goal(SiteId, usize),
}

struct Builder<'a> {
    trace: &'a Trace<'a>,
    suspects: &'a Suspects<'a>,
    expanded: FxHashSet<ClauseId>,
    /// What each meta-call has called.
    indirect: FxHashMap<SiteId, Vec<SiteId>>,
    /// The first suspect at each place that is a failure of the goal itself.
    own: FxHashMap<SiteId, &'a Suspect<'a>>,
}

pub fn failure_tree(machine: &Machine, query: ClauseId) -> Vec<Branch> {
    let trace = Trace::new(machine, Some(query));
    let suspects = Suspects::gather(&trace, MOST_CLAUSES_SHOWN);
    let mut builder = Builder::new(&trace, &suspects);
    let mut pending = builder.body(query, 0);
    pending.reverse();
    let mut lines = Vec::new();
    while let Some(task) = pending.pop() {
        match task {
            Task::Line(line) => lines.push(line),
            Task::Goal(site, depth) => pending.extend(builder.goal(site, depth).into_iter().rev()),
        }
    }
    lines
}

/// Source text on one short line.
pub fn excerpt(region: &Region) -> String {
    let words = region.text().split_whitespace().flat_map(|word| word.chars().chain([' ']));
    let mut text: String = words.take(SHORT_TEXT + 2).collect();
    if text.chars().count() > SHORT_TEXT + 1 {
        text.push_str("...");
    }
    text.trim_end().to_owned()
}

fn times(count: u64) -> String {
    if count == 1 { String::new() } else { format!(" {count} times") }
}

impl<'a> Builder<'a> {
    fn new(trace: &'a Trace<'a>, suspects: &'a Suspects<'a>) -> Builder<'a> {
        let mut indirect: FxHashMap<SiteId, Vec<SiteId>> = FxHashMap::default();
        for (site, _) in trace.machine.record.places() {
            if let Some(via) = trace.machine.database[site].via {
                indirect.entry(via).or_default().push(site);
            }
        }
        let is_own =
            |suspect: &&Suspect| !matches!(suspect.fault, Fault::Cut { .. } | Fault::Head { .. });
        let own = suspects.listed.iter().rev().filter(is_own);
        let own = own.map(|suspect| (suspect.witness.place, suspect)).collect();
        Builder { trace, suspects, expanded: FxHashSet::default(), indirect, own }
    }

    /// The goals of a clause that were reached, and what they called indirectly.
    fn body(&self, clause: ClauseId, depth: usize) -> Vec<Task> {
        let record = &self.trace.machine.record;
        let sites = self.trace.clause(clause).map_or(&[][..], |clause| clause.sites());
        let mut reached: Vec<SiteId> =
            sites.iter().copied().filter(|&site| record.place(site).is_some()).collect();
        reached.sort_by_key(|&site| self.trace.goal_region(site).map(|region| region.span.start));
        let indirect = |site: SiteId| self.indirect.get(&site).into_iter().flatten().copied();
        let with_callees = |site| {
            std::iter::once(Task::Goal(site, depth))
                .chain(indirect(site).map(|id| Task::Goal(id, depth + 1)))
        };
        reached.into_iter().flat_map(with_callees).collect()
    }

    fn goal(&mut self, site: SiteId, depth: usize) -> Vec<Task> {
        let (trace, database) = (self.trace, &self.trace.machine.database);
        let Some(place) = trace.machine.record.place(site) else { return Vec::new() };
        let region = trace.goal_region(site);
        let (reached, failed) = (place.reached.count, place.failed.count);
        let only_runs_goals =
            trace.callee(site).is_some_and(|callee| database.only_runs_goals(callee));
        let via = database[site].via;
        if only_runs_goals && via.is_some() {
            return Vec::new();
        }
        let span = |site| trace.goal_region(site).map(|region| region.span);
        let is_written = via.is_none_or(|via| span(via) != span(site));
        let subject = match (place.reached.witnesses.first(), &region) {
            (Some(call), _) if reached == 1 => Values::new(trace, call).goal_text(),
            (_, Some(region)) if is_written => excerpt(region),
            _ => trace.goal_name(site),
        };
        let callee = trace.callee(site).filter(|&callee| database[callee].is_defined());
        let own = self.own.get(&site);
        let reason = own.map(|suspect| Draft::new(trace, self.suspects, suspect, true).message);
        let share = if failed == reached {
            times(failed)
        } else {
            format!(" in {failed} of {reached} runs")
        };
        let mut outcome = match (reason, failed) {
            (Some(reason), 0) => reason,
            (Some(reason), _) if share.is_empty() && reason.contains("` fails") => reason,
            (Some(reason), _) => format!("fails{share}: {reason}"),
            (None, 1..) => format!("no clause matches{share}"),
            _ if database[site].kind == SiteKind::Cut => format!("commits{}", times(reached)),
            _ if callee.is_none() && !only_runs_goals => format!("succeeds{}", times(reached)),
            _ if reached > 1 => format!("called{}", times(reached)),
            _ => String::new(),
        };
        if failed > 0 {
            outcome.push_str(match trace.settings(site).last() {
                Some(Setting::Negated) => " (under a negation)",
                Some(Setting::Condition) => " (in a condition)",
                _ => "",
            });
        }
        let line =
            Branch { depth, subject, outcome, is_failure: failed > 0 || own.is_some(), region };
        let mut tasks = vec![Task::Line(line)];
        tasks.extend(
            callee.into_iter().flat_map(|callee| self.clauses(site, place, callee, depth + 1)),
        );
        tasks
    }

    fn clauses(
        &mut self,
        site: SiteId,
        place: &Place,
        callee: PredicateId,
        depth: usize,
    ) -> Vec<Task> {
        let (trace, database) = (self.trace, &self.trace.machine.database);
        let Some(call) = place.reached.witnesses.first() else { return Vec::new() };
        let clauses: Vec<ClauseId> = database.clauses_at(callee, call.generation).collect();
        let mut matcher = Matcher::default();
        let (mut tasks, mut shown, mut folded) = (Vec::new(), 0, [0_usize; 2]);
        let mut cutter = None;
        for (ordinal, &id) in clauses.iter().enumerate() {
            let clause = &database[id];
            let calls = &place.reached.witnesses[..if ordinal < Place::MOST_COUNTED_CLAUSES {
                place.reached.witnesses.len()
            } else {
                1
            }];
            let matches = calls.iter().any(|call| matcher.mismatch(call, clause).is_none());
            let has_run = clause.body().is_none()
                || clause
                    .sites()
                    .first()
                    .is_none_or(|&first| trace.machine.record.place(first).is_some());
            let entered = place
                .entered
                .get(ordinal)
                .copied()
                .unwrap_or(u64::from(matches && has_run && place.entered_others > 0));
            if shown >= MOST_CLAUSES_SHOWN && (entered == 0 || clause.body().is_none()) {
                folded[usize::from(matches)] += 1;
                continue;
            }
            shown += 1;

            let mut outcomes = Vec::new();
            if entered > 0 {
                outcomes.push(format!("matches{}", times(entered)));
            }
            let miss = calls
                .iter()
                .chain(&place.failed.witnesses)
                .filter_map(|call| Some((call, matcher.mismatch(call, clause)?)))
                .rev()
                .max_by(|one, other| one.1.nearness().total_cmp(&other.1.nearness()));
            if let Some((call, mismatch)) = &miss {
                let otherwise = if entered > 0 { "otherwise " } else { "" };
                let [given, wanted] = mismatch.texts(&Values::new(trace, call), id);
                outcomes.push(format!("{otherwise}`{given}` is not `{wanted}`"));
            }
            if let Some(line) =
                cutter.filter(|_| matches && times_cut_off(trace, place, callee, ordinal) > 0)
            {
                outcomes.push(format!("cut off by the cut on line {line}"));
            } else if entered == 0 && matches && place.cycles.count > 0 {
                outcomes.push("refused by the occurs check".to_owned());
            } else if entered == 0 && matches {
                outcomes.push("not tried: a caller committed to an earlier answer".to_owned());
            }
            let cut = busiest_cut(trace, id)
                .filter(|_| entered > 0)
                .and_then(|(cut, _)| trace.goal_region(cut));
            cutter = cut.map(|region| region.start().0).or(cutter);

            let head = Position { clause: id, at: clause.head() };
            let region = trace.region(head);
            let subject = region
                .as_ref()
                .map_or_else(|| Values::new(trace, call).text(Part::Text(head)), excerpt);
            let body = if entered > 0 { self.body(id, depth + 1) } else { Vec::new() };
            let is_new = body.is_empty() || self.expanded.insert(id);
            if !is_new {
                outcomes.push("its goals are shown above".to_owned());
            }
            tasks.push(Task::Line(Branch {
                depth,
                subject,
                outcome: outcomes.join("; "),
                is_failure: entered == 0,
                region,
            }));
            tasks.extend(body.into_iter().filter(|_| is_new));
        }
        for (count, outcome) in
            folded.into_iter().zip(["do not match", "match"]).filter(|&(count, _)| count > 0)
        {
            let subject = format!("{count} more clauses of {}", trace.goal_name(site));
            tasks.push(Task::Line(Branch {
                depth,
                subject,
                outcome: outcome.to_owned(),
                is_failure: outcome != "match",
                region: None,
            }));
        }
        tasks
    }
}
