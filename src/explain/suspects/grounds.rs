//! What a cause rests on beyond its slice: the calls that led to it, and what chose its branch.
//!
//! A slice says where a value came from. It does not say why that clause made the value and not
//! its neighbour, which is where a wrong comparison or a wrong base case hides.

use rustc_hash::FxHashSet;

use crate::explain::record::clause_text::is_row;
use crate::explain::record::links::{Links, Reach};
use crate::explain::record::outcomes::{Call, Outcomes};
use crate::explain::record::position::Position;
use crate::explain::record::run::{Happening, LONGEST_WALK, Run, Setting};
use crate::explain::record::scope::Scope;
use crate::explain::record::values::way_to;
use crate::explain::record::vocabulary::name_of;
use crate::explain::suspects::clues::{Clue, Lead};
use crate::explain::suspects::mismatch::Matcher;
use crate::machine::{ClauseId, Event, PredicateId, SiteId, SiteKind, Witness};
use crate::term::{PathId, atom};

/// A *rival* is a clause that a call could have taken instead of the one on the failed branch. A
/// predicate with more clauses than this is a table, whose other rows are no rivals.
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
    /// Of those, the cells whose own symbol is wrong. The others only lead down to them. If this is
    /// empty, as for a comparison, any of the cells may be wrong.
    pub wrong: Vec<usize>,
}

impl<'a> Focus<'a> {
    pub fn on(witness: &'a Witness) -> Focus<'a> {
        Focus { witness, cells: Vec::new(), wrong: Vec::new() }
    }
}

pub struct Grounds<'a> {
    run: &'a Run<'a>,
    outcomes: &'a Outcomes,
    /// The goals and heads, nearest to the failure first, and how each is tied to it.
    pub leads: Vec<Lead>,
    known: FxHashSet<(Position, Clue)>,
    /// The events that gave the failed goal its values.
    makers: Vec<Happening>,
    /// The calls that led to the failed goal, innermost first.
    callers: Vec<Happening>,
    searched_goals: FxHashSet<SiteId>,
    searched_predicates: FxHashSet<PredicateId>,
}

impl<'a> Grounds<'a> {
    /// Collects the goals and heads that gave the failed goals their values, and the calls that led
    /// to them.
    pub fn new(run: &'a Run<'a>, outcomes: &'a Outcomes, foci: &[Focus]) -> Grounds<'a> {
        let mut grounds = Grounds {
            run,
            outcomes,
            leads: Vec::new(),
            known: FxHashSet::default(),
            makers: Vec::new(),
            callers: Vec::new(),
            searched_goals: FxHashSet::default(),
            searched_predicates: FxHashSet::default(),
        };
        for focus @ Focus { witness, cells, .. } in foci {
            grounds.add_goal(witness.site, Clue::Calls);
            let makers = grounds.add_paths(cells.iter().map(|&at| witness.paths[at]));
            grounds.makers.extend(makers);
            grounds.add_wrong_values(focus);
            if run.machine.database[witness.site].kind == SiteKind::Negation {
                // One proof is enough, whatever else the search tried.
                grounds.searched_goals.insert(witness.site);
                grounds.add_proof(&Scope::of(run, (*witness).into()).proof(run, witness));
            }
            let callers: Vec<Happening> = run.ancestors(witness.step).take(LONGEST_WALK).collect();
            callers.iter().for_each(|&caller| grounds.add_event(caller, Clue::Calls));
            let has_worked = |site: SiteId| outcomes.has_worked(run.goal_position(site).clause);
            let mut sites =
                callers.iter().map(|caller| caller.goal.site).filter(|site| site.is_shown());
            if let Some(site) =
                sites.find(|&site| !has_worked(site)).filter(|_| has_worked(witness.site))
            {
                grounds.add_goal(site, Clue::FirstUnfinished);
            }
            grounds.callers.extend(callers);
        }
        grounds
    }

    /// Adds the events of a proof that the failure depends on.
    pub fn add_proof(&mut self, proof: &[Happening]) {
        proof.iter().for_each(|&event| self.add_event(event, Clue::InProof));
        self.makers.extend(proof);
    }

    /// Tells apart the events that made a wrong value, that passed it on, and that built around it.
    fn add_wrong_values(&mut self, Focus { witness, cells, wrong }: &Focus) {
        let quiet = Run::new(self.run.machine, None);
        let follow = |cells: &[usize], reach| {
            Links::follow(&quiet, cells.iter().map(|&at| witness.paths[at]), reach)
        };
        let own = follow(if wrong.is_empty() { cells } else { wrong }, Reach::Maker);
        let parents: Vec<usize> =
            wrong.iter().filter_map(|&at| way_to(witness, at).get(1).copied()).collect();
        let around = follow(&parents, Reach::Maker);
        own.makers.iter().for_each(|&maker| self.add_event(maker, Clue::Computes));
        own.equations.iter().for_each(|&event| self.add_event(event, Clue::Carries));
        around.equations.iter().for_each(|&event| self.add_event(event, Clue::Builds));
        around.makers.iter().for_each(|&maker| self.add_event(maker, Clue::Embeds));
        // An event that carried both the wrong value and the term around it put the one into the
        // other.
        let carried: FxHashSet<PathId> = own.equations.iter().map(|event| event.id).collect();
        for &event in around.equations.iter().filter(|event| carried.contains(&event.id)) {
            self.add_event(event, Clue::Embeds);
        }
        for maker in follow(cells, Reach::Copies).makers {
            if !own.makers.iter().take(MOST_GOALS).any(|other| other.goal.site == maker.goal.site) {
                self.add_event(maker, Clue::ComputesInput);
            }
        }
    }

    /// Adds the tests, conditions and other clauses that decided which clauses the branch took.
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
            if site.is_shown() && (is_findall || run.is_collector(site) || run.calls_tabled(site)) {
                self.add_search(site);
            }
        }
    }

    fn add(&mut self, position: Position, clue: Clue) {
        let is_users =
            self.run.clause(position.clause).is_some() && !self.run.is_library(position.clause);
        if is_users && self.known.insert((position, clue)) {
            self.leads.push(Lead { position, clue });
        }
    }

    fn add_goal(&mut self, site: SiteId, clue: Clue) {
        self.add(self.run.goal_position(site), clue);
    }

    fn add_head(&mut self, clause: ClauseId, clue: Clue) {
        self.run.head_position(clause).into_iter().for_each(|head| self.add(head, clue));
    }

    fn add_event(&mut self, event: Happening, clue: Clue) {
        // What a library predicate does counts for the user's call of it.
        let goal = match clue {
            Clue::Computes | Clue::Embeds | Clue::ComputesInput => {
                self.run.callers(event.goal).take(MOST_GOALS).find(|goal| goal.site.is_shown())
            }
            _ => None,
        };
        self.add_goal(goal.unwrap_or(event.goal).site, clue);
        event.clause.into_iter().for_each(|clause| self.add_head(clause, clue));
    }

    /// Adds the events on some paths, and returns them, newest first.
    fn add_paths(&mut self, paths: impl IntoIterator<Item = PathId>) -> Vec<Happening> {
        let links = Links::follow(&Run::new(self.run.machine, None), paths, Reach::Copies);
        let mut events = [links.equations, links.makers].concat();
        events.sort_by_key(|event| std::cmp::Reverse(event.id));
        events.iter().for_each(|&event| self.add_event(event, Clue::Feeds));
        events
    }

    /// The goals that a clause had to get past: its tests, its conditions, and any that ever
    /// failed.
    fn add_guards(&mut self, id: ClauseId) {
        let run = self.run;
        let Some(clause) = run.clause(id).filter(|_| !run.is_library(id)) else { return };
        for &site in clause.sites().iter().take(MOST_GOALS) {
            let Some(visits) = run.machine.record.site(site) else { continue };
            let kind = run.machine.database[site].kind;
            if kind == SiteKind::Negation || run.settings(site).contains(&Setting::Condition) {
                self.add_goal(site, Clue::Guard);
                self.add_search(site);
            } else if kind == SiteKind::Test || visits.failed.count > 0 {
                self.add_goal(site, Clue::Guard);
            }
        }
    }

    /// Adds the heads that differ from a call in one argument. If the call matched another head,
    /// that is normal, and a head is only added if no call ever matched it and it has a variable.
    fn add_ruled_out(&mut self, call: &Witness) {
        let database = &self.run.machine.database;
        let Some(callee) = self.small_callee(call.counted_site) else { return };
        let mut matcher = Matcher::default();
        for id in database.clauses_at(callee, call.generation) {
            let Some(mut miss) = matcher.mismatch(call, &database[id]) else { continue };
            miss.note_selection(self.run, call, id);
            let is_near = miss.differing_arguments == 1;
            let is_idle = !is_row(&database[id]) && !self.outcomes.was_entered(id);
            if is_near && (call.event == Event::NoMatch || is_idle) {
                // Clauses are normally told apart by different names. A list of the wrong length,
                // or a list against something else, is more often a slip.
                let is_by_name = [&miss.symbols.0, &miss.symbols.1].into_iter().all(|symbol| {
                    name_of(symbol).is_some_and(|name| !matches!(name, atom::DOT | atom::NIL))
                });
                let is_usual = miss.is_selection || is_by_name || is_row(&database[id]);
                self.add_head(id, if is_usual { Clue::RuledOut } else { Clue::NarrowlyRuledOut });
            }
        }
    }

    fn small_callee(&self, site: SiteId) -> Option<PredicateId> {
        let database = &self.run.machine.database;
        self.run.user_callee(site).filter(|&id| database[id].clause_count() <= MOST_RIVALS)
    }

    /// Adds the rivals of some calls: the heads that did not match, and the goals at which the
    /// clauses that did match failed.
    fn add_rivals(&mut self, events: &[Happening]) {
        let run = self.run;
        let steps = events.iter().filter(|event| event.clause.is_some());
        let calls: FxHashSet<Call> = steps.clone().map(|&step| step.into()).collect();
        let taken: FxHashSet<PathId> = steps.map(|step| step.id).collect();
        let is_rival =
            |step: &Happening| !taken.contains(&step.id) && calls.contains(&(*step).into());
        for (site, visits) in run.machine.record.sites() {
            for call in visits.reached.witnesses.iter().filter(|&call| calls.contains(&call.into()))
            {
                self.add_ruled_out(call);
            }
            for failure in &visits.failed.witnesses {
                let way: Vec<Happening> = run.ancestors(failure.step).take(RIVAL_DEPTH).collect();
                if let Some(depth) = way.iter().position(is_rival) {
                    self.add_goal(site, Clue::RivalFailed);
                    way[..=depth].iter().for_each(|&step| self.add_event(step, Clue::RivalCalls));
                    break;
                }
            }
        }
    }

    /// Adds every goal and head that was tried within a goal. Any of them could have changed the
    /// list that a `findall/3` gave, or whether a condition held.
    fn add_search(&mut self, outer: SiteId) {
        let (run, record) = (self.run, &self.run.machine.record);
        let database = &run.machine.database;
        if !self.searched_goals.insert(outer) {
            return;
        }
        let sites = record.sites().map(|(site, _)| site);
        let mut pending: Vec<SiteId> = sites.filter(|&site| run.is_within(site, outer)).collect();
        while let Some(site) = pending.pop() {
            self.add_goal(site, Clue::Searched);
            let Some(callee) =
                self.small_callee(site).filter(|&id| self.searched_predicates.insert(id))
            else {
                continue;
            };
            for id in database.clauses_of(callee) {
                self.add_head(id, Clue::Searched);
                pending.extend(
                    database[id].sites().iter().filter(|&&site| record.site(site).is_some()),
                );
            }
        }
    }
}
