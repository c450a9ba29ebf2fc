//! What a cause rests on beyond its slice: the calls that led to it, and what chose its branch.
//!
//! A slice says where a value came from. It does not say why that clause made the value and not
//! its neighbour, which is where a wrong comparison or a wrong base case hides.

use rustc_hash::FxHashSet;

use crate::explain::record::links::{Links, Reach};
use crate::explain::record::outcomes::Call;
use crate::explain::record::position::Position;
use crate::explain::record::run::{Happening, LONGEST_WALK, Run, Setting};
use crate::explain::suspects::mismatch::Matcher;
use crate::explain::suspects::suspect::Suspects;
use crate::machine::{ClauseId, Event, PredicateId, SiteId, SiteKind, Witness};
use crate::term::PathId;

/// The other clauses of a larger predicate are data, not alternatives that were weighed.
const MOST_RIVALS: usize = 24;
/// A failure belongs to a rival clause if it is at most so many calls below it.
const RIVAL_DEPTH: usize = 3;
/// Only so many goals of a clause are looked at.
const MOST_GOALS: usize = 100;

/// A failed goal, and the cells of its witness that made it fail.
#[derive(Clone)]
pub struct Focus<'a> {
    pub witness: &'a Witness,
    pub cells: Vec<usize>,
}

pub struct Grounds<'a> {
    run: &'a Run<'a>,
    suspects: &'a Suspects<'a>,
    /// The goals and heads, nearest to the failure first.
    pub positions: Vec<Position>,
    known: FxHashSet<Position>,
    /// The events that gave the failed goal its values.
    makers: Vec<Happening>,
    /// The calls that led to the failed goal, innermost first.
    callers: Vec<Happening>,
    searched_goals: FxHashSet<SiteId>,
    searched_predicates: FxHashSet<PredicateId>,
}

impl<'a> Grounds<'a> {
    /// The way that the values took, and the calls that led to the goal.
    pub fn new(run: &'a Run<'a>, suspects: &'a Suspects<'a>, foci: &[Focus]) -> Grounds<'a> {
        let mut grounds = Grounds {
            run,
            suspects,
            positions: Vec::new(),
            known: FxHashSet::default(),
            makers: Vec::new(),
            callers: Vec::new(),
            searched_goals: FxHashSet::default(),
            searched_predicates: FxHashSet::default(),
        };
        for Focus { witness, cells } in foci {
            grounds.add_goal(witness.site);
            let makers = grounds.add_paths(cells.iter().map(|&at| witness.paths[at]));
            grounds.makers.extend(makers);
            if run.machine.database[witness.site].kind == SiteKind::Negation {
                // One proof is enough, whatever else the search tried.
                grounds.searched_goals.insert(witness.site);
                grounds.makers.extend(run.proof_within(witness));
            }
            grounds.callers.extend(run.ancestors(witness.step).take(LONGEST_WALK));
        }
        for event in [&grounds.makers[..], &grounds.callers[..]].concat() {
            grounds.add_event(event);
        }
        grounds
    }

    /// The clauses that the positions are in, each once.
    pub fn clauses(&self) -> Vec<ClauseId> {
        let mut seen = FxHashSet::default();
        self.positions
            .iter()
            .map(|position| position.clause)
            .filter(|&id| seen.insert(id))
            .collect()
    }

    /// Adds what decided that these clauses ran and no others.
    pub fn add_choices(&mut self, foci: &[Focus]) {
        let run = self.run;
        for Focus { witness, .. } in
            foci.iter().filter(|focus| focus.witness.event == Event::NoMatch)
        {
            self.add_ruled_out(witness);
            self.add_paths(witness.paths.iter().copied());
        }
        let events = [&self.callers[..], &self.makers[..]].concat();
        self.add_rivals(&events);
        let mut seen = FxHashSet::default();
        let both =
            |event: &Happening| [Some(run.goal_position(event.goal.site).clause), event.clause];
        for clause in events.iter().flat_map(both).flatten().filter(|&id| seen.insert(id)) {
            self.add_guards(clause);
        }
        let failed = foci.iter().map(|focus| focus.witness.site);
        for site in failed.chain(events.iter().map(|event| event.goal.site)) {
            let is_findall = run.machine.database[site].kind == SiteKind::Findall;
            if site.is_shown() && (is_findall || run.is_collector(site)) {
                self.add_search(site);
            }
        }
    }

    fn add(&mut self, position: Position) {
        let is_users =
            self.run.clause(position.clause).is_some() && !self.run.is_library(position.clause);
        if is_users && self.known.insert(position) {
            self.positions.push(position);
        }
    }

    fn add_goal(&mut self, site: SiteId) {
        self.add(self.run.goal_position(site));
    }

    fn add_head(&mut self, clause: ClauseId) {
        self.run.head_position(clause).into_iter().for_each(|head| self.add(head));
    }

    fn add_event(&mut self, event: Happening) {
        self.add_goal(event.goal.site);
        event.clause.into_iter().for_each(|clause| self.add_head(clause));
    }

    /// Adds the events on some paths, and returns them, newest first.
    fn add_paths(&mut self, paths: impl IntoIterator<Item = PathId>) -> Vec<Happening> {
        let links = Links::follow(&Run::new(self.run.machine, None), paths, Reach::Copies);
        let mut events = [links.equations, links.makers].concat();
        events.sort_by_key(|event| std::cmp::Reverse(event.id));
        events.iter().for_each(|&event| self.add_event(event));
        events
    }

    /// The goals that a clause had to get past: its tests, its conditions, and any that ever failed.
    fn add_guards(&mut self, id: ClauseId) {
        let run = self.run;
        let Some(clause) = run.clause(id).filter(|_| !run.is_library(id)) else { return };
        for &site in clause.sites().iter().take(MOST_GOALS) {
            let Some(counts) = run.machine.record.site(site) else { continue };
            let kind = run.machine.database[site].kind;
            if kind == SiteKind::Negation || run.settings(site).contains(&Setting::Condition) {
                self.add_search(site);
            } else if kind == SiteKind::Test || counts.failed.count > 0 {
                self.add_goal(site);
            }
        }
    }

    /// The heads that all but matched a call. If another did match, only those that never do and
    /// are more than another row of a table.
    fn add_ruled_out(&mut self, call: &Witness) {
        let database = &self.run.machine.database;
        let Some(callee) = self.small_callee(call.counted_site) else { return };
        let mut matcher = Matcher::default();
        for id in database.clauses_at(callee, call.generation) {
            let is_near =
                matcher.mismatch(call, &database[id]).is_some_and(|miss| miss.clashes == 1);
            let is_row = !database[id].term.cells.iter().any(|cell| cell.is_variable());
            let is_idle = !is_row && !self.suspects.outcomes.was_entered(id);
            if is_near && (call.event == Event::NoMatch || is_idle) {
                self.add_head(id);
            }
        }
    }

    fn small_callee(&self, site: SiteId) -> Option<PredicateId> {
        let database = &self.run.machine.database;
        self.run.user_callee(site).filter(|&id| database[id].clause_count() <= MOST_RIVALS)
    }

    /// The other clauses of some calls: those that did not match, and the goals where they failed.
    fn add_rivals(&mut self, events: &[Happening]) {
        let run = self.run;
        let steps = events.iter().filter(|event| event.clause.is_some());
        let calls: FxHashSet<Call> = steps.clone().map(|&step| step.into()).collect();
        let taken: FxHashSet<PathId> = steps.map(|step| step.id).collect();
        let is_rival =
            |step: &Happening| !taken.contains(&step.id) && calls.contains(&(*step).into());
        for (site, counts) in run.machine.record.sites() {
            for call in counts.reached.witnesses.iter().filter(|&call| calls.contains(&call.into()))
            {
                self.add_ruled_out(call);
            }
            for failure in &counts.failed.witnesses {
                let way: Vec<Happening> = run.ancestors(failure.step).take(RIVAL_DEPTH).collect();
                if let Some(depth) = way.iter().position(is_rival) {
                    self.add_goal(site);
                    way[..=depth].iter().for_each(|&step| self.add_event(step));
                    break;
                }
            }
        }
    }

    /// A list of all answers, or the verdict on a condition, rests on all that its search tried.
    fn add_search(&mut self, outer: SiteId) {
        let (run, record) = (self.run, &self.run.machine.record);
        let database = &run.machine.database;
        if !self.searched_goals.insert(outer) {
            return;
        }
        let sites = record.sites().map(|(site, _)| site);
        let mut pending: Vec<SiteId> = sites.filter(|&site| run.is_within(site, outer)).collect();
        while let Some(site) = pending.pop() {
            self.add_goal(site);
            let Some(callee) =
                self.small_callee(site).filter(|&id| self.searched_predicates.insert(id))
            else {
                continue;
            };
            for id in database.clauses_of(callee) {
                self.add_head(id);
                pending.extend(
                    database[id].sites().iter().filter(|&&site| record.site(site).is_some()),
                );
            }
        }
    }
}
