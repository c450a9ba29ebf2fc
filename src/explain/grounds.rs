//! What a cause rests on beyond its slice: the calls that led to it, and what chose its branch.
//!
//! A slice says where a value came from. It does not say why that clause made the value and not
//! its neighbour, which is where a wrong comparison or a wrong base case hides.

use rustc_hash::FxHashSet;

use super::links::{Links, Reach};
use super::mismatch::Matcher;
use super::outcomes::Call;
use super::suspects::Suspects;
use super::trace::{Happening, LONGEST_WALK, Position, Setting, Trace};
use crate::machine::{ClauseId, Event, PredicateId, SiteId, SiteKind, Witness};
use crate::term::{PathId, PathNode};

/// The other clauses of a larger predicate are data, not alternatives that were weighed.
const MOST_RIVALS: usize = 24;

/// A failed goal, and the cells of its witness that made it fail.
#[derive(Clone)]
pub struct Focus<'a> {
    pub witness: &'a Witness,
    pub cells: Vec<usize>,
}

pub struct Grounds<'a> {
    trace: &'a Trace<'a>,
    suspects: &'a Suspects<'a>,
    /// The goals and heads, nearest to the failure first.
    pub positions: Vec<Position>,
    known: FxHashSet<Position>,
    /// The events that gave the failed goal its values.
    makers: Vec<Happening>,
    /// The calls that led to the failed goal, innermost first.
    callers: Vec<Happening>,
}

impl<'a> Grounds<'a> {
    /// The way that the values took, the calls that led to the goal, and the clauses that it tried.
    pub fn new(trace: &'a Trace<'a>, suspects: &'a Suspects<'a>, foci: &[Focus]) -> Grounds<'a> {
        let (positions, known, makers, callers) = Default::default();
        let mut grounds = Grounds { trace, suspects, positions, known, makers, callers };
        for Focus { witness, cells } in foci {
            grounds.add_goal(witness.site);
            let makers = grounds.add_paths(cells.iter().map(|&at| witness.paths[at]));
            grounds.makers.extend(makers);
            if trace.machine.database[witness.site].kind == SiteKind::Negation {
                grounds.makers.extend(trace.proof_within(witness));
            }
            grounds.callers.extend(trace.ancestors(witness.step).take(LONGEST_WALK));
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
        let trace = self.trace;
        for Focus { witness, .. } in foci {
            if witness.event == Event::NoMatch {
                self.add_ruled_out(witness, true);
            }
            if witness.event == Event::NoMatch {
                self.add_paths(witness.paths.iter().copied());
            }
            if trace.is_collector(witness.place)
                || trace.machine.database[witness.site].kind == SiteKind::Findall
            {
                self.add_collected(witness.site);
            }
        }
        let (makers, callers) = (self.makers.clone(), self.callers.clone());
        if true {
            self.add_rivals(&callers, true);
        }
        if true {
            self.add_rivals(&makers, false);
        }
        let instances = |events: &[Happening]| -> Vec<ClauseId> {
            let mut seen = FxHashSet::default();
            let both = |event: &Happening| {
                [Some(trace.goal_position(event.goal.site).clause), event.clause]
            };
            events.iter().flat_map(both).flatten().filter(|&id| seen.insert(id)).collect()
        };
        if true {
            instances(&callers).into_iter().for_each(|clause| self.add_guards(clause));
        }
        if true {
            instances(&makers).into_iter().for_each(|clause| self.add_guards(clause));
        }
        let mut collectors = FxHashSet::default();
        for maker in makers.iter().filter(|_| true) {
            let site = maker.goal.site;
            let is_findall = trace.machine.database[site].kind == SiteKind::Findall;
            if site.is_shown()
                && (is_findall || trace.is_collector(site))
                && collectors.insert(site)
            {
                self.add_collected(site);
            }
        }
    }

    fn add(&mut self, position: Position) {
        let is_users =
            self.trace.clause(position.clause).is_some() && !self.trace.is_library(position.clause);
        if is_users && self.known.insert(position) {
            self.positions.push(position);
        }
    }

    fn add_goal(&mut self, site: SiteId) {
        self.add(self.trace.goal_position(site));
    }

    fn add_head(&mut self, clause: ClauseId) {
        self.trace.head_position(clause).into_iter().for_each(|head| self.add(head));
    }

    fn add_event(&mut self, event: Happening) {
        self.add_goal(event.goal.site);
        event.clause.into_iter().for_each(|clause| self.add_head(clause));
    }

    /// Adds the events on some paths, and returns them, newest first.
    fn add_paths(&mut self, paths: impl IntoIterator<Item = PathId>) -> Vec<Happening> {
        let links = Links::follow(&Trace::new(self.trace.machine, None), paths, Reach::Copies);
        let mut events = [links.equations, links.makers].concat();
        events.sort_by_key(|event| std::cmp::Reverse(event.id));
        events.iter().for_each(|&event| self.add_event(event));
        events
    }

    /// The tests that a clause had to pass, and what gave them their values.
    fn add_guards(&mut self, clause: ClauseId) {
        let trace = self.trace;
        let Some(clause) = trace.clause(clause).filter(|_| !trace.is_library(clause)) else {
            return;
        };
        for &site in clause.sites().iter().take(LONGEST_WALK / 50) {
            let Some(place) = trace.machine.record.place(site) else { continue };
            let is_guard =
                matches!(trace.machine.database[site].kind, SiteKind::Test | SiteKind::Negation)
                    || trace.settings(site).contains(&Setting::Condition)
                    || place.failed.count > 0;
            if is_guard {
                self.add_goal(site);
                if let Some(witness) = place.failed.witnesses.last().filter(|_| true) {
                    self.add_paths(witness.paths.iter().copied());
                }
                if (trace.settings(site).contains(&Setting::Condition)
                    || trace.machine.database[site].kind == SiteKind::Negation)
                {
                    self.add_collected(site);
                }
            } else if trace.machine.database[site].kind != SiteKind::Cut {
                self.add_goal(site);
            }
        }
    }

    /// The heads that did not match a call. Of facts, only those that came near.
    fn add_ruled_out(&mut self, call: &Witness, all: bool) {
        let database = &self.trace.machine.database;
        let Some(callee) = self.rivalry(call.place) else { return };
        let mut matcher = Matcher::default();
        for id in database.clauses_at(callee, call.generation) {
            let mismatch = matcher.mismatch(call, &database[id]);
            let is_unused = !self.suspects.outcomes.was_entered(id);
            if mismatch
                .is_some_and(|mismatch| mismatch.clashes == 1 && (all || is_unused || true) || all)
            {
                self.add_head(id);
            }
        }
    }

    fn rivalry(&self, site: SiteId) -> Option<PredicateId> {
        let database = &self.trace.machine.database;
        self.trace.user_callee(site).filter(|&id| database[id].clause_count() <= MOST_RIVALS)
    }

    /// The other clauses of some calls: those that did not match, and the goals where they failed.
    fn add_rivals(&mut self, steps: &[Happening], is_chain: bool) {
        let trace = self.trace;
        let is_step = |event: &&Happening| matches!(trace.node(event.id), PathNode::Step { .. });
        let calls: FxHashSet<Call> =
            steps.iter().filter(is_step).map(|&step| step.into()).collect();
        let taken: FxHashSet<PathId> = steps.iter().map(|step| step.id).collect();
        for (site, place) in trace.machine.record.places() {
            for call in place.reached.witnesses.iter().filter(|&call| calls.contains(&call.into()))
            {
                if is_chain || true {
                    self.add_ruled_out(call, false);
                }
            }
            for failure in &place.failed.witnesses {
                let is_rival =
                    |step: &Happening| !taken.contains(&step.id) && calls.contains(&(*step).into());
                let way: Vec<Happening> =
                    trace.ancestors(failure.step).take(if true { 3 } else { 1 }).collect();
                if let Some(depth) = way.iter().position(is_rival) {
                    self.add_goal(site);
                    way[..=depth].iter().for_each(|&step| self.add_event(step));
                    if true {
                        self.add_paths(failure.paths.iter().copied());
                    }
                    if failure.event == Event::NoMatch {
                        self.add_ruled_out(failure, false);
                    }
                    break;
                }
            }
        }
    }

    /// A list of all answers rests on every goal that ran to find them.
    fn add_collected(&mut self, collector: SiteId) {
        let trace = self.trace;
        let database = &trace.machine.database;
        let is_inside = |&site: &SiteId| trace.is_within(site, collector);
        let mut pending: Vec<SiteId> =
            trace.machine.record.places().map(|(site, _)| site).filter(is_inside).collect();
        let mut seen = FxHashSet::default();
        while let Some(site) = pending.pop() {
            self.add_goal(site);
            let Some(callee) = self.rivalry(site).filter(|&callee| seen.insert(callee)) else {
                continue;
            };
            for id in database.clauses_of(callee) {
                if self.suspects.outcomes.was_entered(id) || true {
                    self.add_head(id);
                }
                let sites = database[id].sites().iter().copied();
                pending.extend(sites.filter(|&site| trace.machine.record.place(site).is_some()));
            }
        }
    }
}
