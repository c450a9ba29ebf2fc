//! The failure tree: each goal that ran, and under it what became of each clause.
//!
//! It is folded by site. A goal appears once with its counts, however often and from wherever
//! it was reached, so a recursion of any depth is a few lines.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::causes::describe;
use crate::explain::model::Branch;
use crate::explain::record::position::Position;
use crate::explain::record::run::{Run, Setting};
use crate::explain::record::values::{Part, Values};
use crate::explain::suspects::cuts::{busiest_cut, times_cut_off};
use crate::explain::suspects::mismatch::Matcher;
use crate::explain::suspects::suspect::{Fault, Suspect, Suspects};
use crate::machine::{ClauseId, Machine, PredicateId, SiteId, SiteKind, SiteRecord};

/// Of a predicate with more clauses, those that only mismatched are folded into one line.
const MOST_CLAUSES_SHOWN: usize = 12;

enum Task {
    Line(Branch),
    Goal(SiteId, usize),
}

struct Builder<'a> {
    run: &'a Run<'a>,
    suspects: &'a Suspects<'a>,
    expanded: FxHashSet<ClauseId>,
    /// What each meta-call has called.
    indirect: FxHashMap<SiteId, Vec<SiteId>>,
    /// The first suspect at each site that is a failure of the goal itself.
    own: FxHashMap<SiteId, &'a Suspect<'a>>,
}

pub fn failure_tree(machine: &Machine, query: ClauseId) -> Vec<Branch> {
    let run = Run::new(machine, Some(query));
    let suspects = Suspects::gather(&run, MOST_CLAUSES_SHOWN);
    let mut builder = Builder::new(&run, &suspects);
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

fn times(count: u64) -> String {
    if count == 1 { String::new() } else { format!(" {count} times") }
}

impl<'a> Builder<'a> {
    fn new(run: &'a Run<'a>, suspects: &'a Suspects<'a>) -> Builder<'a> {
        let mut indirect: FxHashMap<SiteId, Vec<SiteId>> = FxHashMap::default();
        for (site, _) in run.machine.record.sites() {
            if let Some(via) = run.machine.database[site].via {
                indirect.entry(via).or_default().push(site);
            }
        }
        let is_own =
            |suspect: &&Suspect| !matches!(suspect.fault, Fault::Cut { .. } | Fault::Head { .. });
        let own = suspects.listed.iter().rev().filter(is_own);
        let own = own.map(|suspect| (suspect.witness.counted_site, suspect)).collect();
        Builder { run, suspects, expanded: FxHashSet::default(), indirect, own }
    }

    /// The goals of a clause that were reached, and what they called indirectly.
    fn body(&self, clause: ClauseId, depth: usize) -> Vec<Task> {
        let record = &self.run.machine.record;
        let sites = self.run.clause(clause).map_or(&[][..], |clause| clause.sites());
        let mut reached: Vec<SiteId> =
            sites.iter().copied().filter(|&site| record.site(site).is_some()).collect();
        reached.sort_by_key(|&site| self.run.goal_region(site).map(|region| region.span.start));
        let indirect = |site: SiteId| self.indirect.get(&site).into_iter().flatten().copied();
        let with_callees = |site| {
            std::iter::once(Task::Goal(site, depth))
                .chain(indirect(site).map(|id| Task::Goal(id, depth + 1)))
        };
        reached.into_iter().flat_map(with_callees).collect()
    }

    fn goal(&mut self, site: SiteId, depth: usize) -> Vec<Task> {
        let (run, database) = (self.run, &self.run.machine.database);
        let Some(counts) = run.machine.record.site(site) else { return Vec::new() };
        let region = run.goal_region(site);
        let (reached, failed) = (counts.reached.count, counts.failed.count);
        let only_runs_goals =
            run.callee(site).is_some_and(|callee| database.only_runs_goals(callee));
        let via = database[site].via;
        if only_runs_goals && via.is_some() {
            return Vec::new();
        }
        let span = |site| run.goal_region(site).map(|region| region.span);
        let is_written = via.is_none_or(|via| span(via) != span(site));
        let subject = match (counts.reached.witnesses.first(), &region) {
            (Some(call), _) if reached == 1 => Values::new(run, call).goal_text(),
            (_, Some(region)) if is_written => region.excerpt(),
            _ => run.goal_name(site),
        };
        let callee = run.callee(site).filter(|&callee| database[callee].is_defined());
        let own = self.own.get(&site);
        let reason = own.map(|suspect| describe::message(run, self.suspects, suspect));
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
            outcome.push_str(match run.settings(site).last() {
                Some(Setting::Negated) => " (under a negation)",
                Some(Setting::Condition) => " (in a condition)",
                _ => "",
            });
        }
        let line =
            Branch { depth, subject, outcome, is_failure: failed > 0 || own.is_some(), region };
        let mut tasks = vec![Task::Line(line)];
        tasks.extend(
            callee.into_iter().flat_map(|callee| self.clauses(site, counts, callee, depth + 1)),
        );
        tasks
    }

    fn clauses(
        &mut self,
        site: SiteId,
        counts: &SiteRecord,
        callee: PredicateId,
        depth: usize,
    ) -> Vec<Task> {
        let (run, database) = (self.run, &self.run.machine.database);
        let Some(call) = counts.reached.witnesses.first() else { return Vec::new() };
        let clauses: Vec<ClauseId> = database.clauses_at(callee, call.generation).collect();
        let mut matcher = Matcher::default();
        let (mut tasks, mut shown, mut folded) = (Vec::new(), 0, [0_usize; 2]);
        let mut cutter = None;
        for (ordinal, &id) in clauses.iter().enumerate() {
            let clause = &database[id];
            let calls = &counts.reached.witnesses[..if ordinal < SiteRecord::MOST_COUNTED_CLAUSES {
                counts.reached.witnesses.len()
            } else {
                1
            }];
            let matches = calls.iter().any(|call| matcher.mismatch(call, clause).is_none());
            let has_run = clause.body().is_none()
                || clause
                    .sites()
                    .first()
                    .is_none_or(|&first| run.machine.record.site(first).is_some());
            let entered = counts
                .entered
                .get(ordinal)
                .copied()
                .unwrap_or(u64::from(matches && has_run && counts.entered_others > 0));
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
                .chain(&counts.failed.witnesses)
                .filter_map(|call| Some((call, matcher.mismatch(call, clause)?)))
                .rev()
                .max_by(|one, other| one.1.nearness().total_cmp(&other.1.nearness()));
            if let Some((call, mismatch)) = &miss {
                let otherwise = if entered > 0 { "otherwise " } else { "" };
                let [given, wanted] = mismatch.texts(&Values::new(run, call), id);
                outcomes.push(format!("{otherwise}`{given}` is not `{wanted}`"));
            }
            if let Some(line) =
                cutter.filter(|_| matches && times_cut_off(run, counts, callee, ordinal) > 0)
            {
                outcomes.push(format!("cut off by the cut on line {line}"));
            } else if entered == 0 && matches && counts.cycles.count > 0 {
                outcomes.push("refused by the occurs check".to_owned());
            } else if entered == 0 && matches {
                outcomes.push("not tried: a caller committed to an earlier answer".to_owned());
            }
            let cut = busiest_cut(run, id)
                .filter(|_| entered > 0)
                .and_then(|(cut, _)| run.goal_region(cut));
            cutter = cut.map(|region| region.start().0).or(cutter);

            let head = Position { clause: id, at: clause.head() };
            let region = run.region(head);
            let subject = region.as_ref().map_or_else(
                || Values::new(run, call).text(Part::Text(head)),
                crate::syntax::diagnostic::Region::excerpt,
            );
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
            let subject = format!("{count} more clauses of {}", run.goal_name(site));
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
