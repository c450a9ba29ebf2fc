//! Ranks the heads and goals that a cause rests on by how likely each is to need the edit.
//!
//! The goal that failed is often innocent: it noticed a value that was made wrongly elsewhere. So
//! every head and goal collects clues, and the one whose clues weigh most takes the main mark.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clues::{Clue, Lead};
use super::kinds::Kinds;
use super::oddities::Oddities;
use crate::explain::record::clause_text::enclosing_goals;
use crate::explain::record::outcomes::Outcomes;
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::test_code::is_test_code;
use crate::explain::record::vocabulary::is_slip;
use crate::machine::{ClauseId, PredicateId, SiteKind, SiteRecord};

/// The text of at most so many clauses is searched for oddities.
const MOST_CLAUSES: usize = 400;

/// A head or a goal, with all that speaks for it.
pub struct Candidate {
    pub goal: Position,
    leads: Vec<Lead>,
    /// False if only its text is odd, and nothing in the run ties it to the cause.
    pub is_tied: bool,
}

impl Candidate {
    fn score(&self) -> f64 {
        self.leads.iter().map(|lead| lead.clue.weight()).sum()
    }

    /// The lead that tells a reader best why this is marked.
    pub fn telling_lead(&self) -> Option<Lead> {
        let labelled = self.leads.iter().filter(|lead| !lead.clue.label().is_empty());
        labelled.min_by_key(|lead| lead.clue as usize).copied()
    }
}

/// The heads and goals that `leads` name, and any odd ones near them, likeliest first.
pub fn rank(run: &Run, outcomes: &Outcomes, leads: &[Lead]) -> Vec<Candidate> {
    let mut table = Table {
        run,
        candidates: Vec::new(),
        indices: FxHashMap::default(),
        enclosing: FxHashMap::default(),
    };
    let (ties, remarks): (Vec<Lead>, Vec<Lead>) =
        leads.iter().partition(|lead| !lead.clue.label().is_empty());
    ties.into_iter().for_each(|lead| table.add(lead, true));
    remarks.into_iter().for_each(|lead| table.add(lead, false));

    let database = &run.machine.database;
    let is_small =
        |id: &&PredicateId| database[**id].clause_count() <= SiteRecord::MOST_COUNTED_CLAUSES;
    let tried = outcomes.called().iter().filter(is_small).flat_map(|&id| database.clauses_of(id));
    let mut seen = FxHashSet::default();
    let tied: Vec<ClauseId> = table
        .candidates
        .iter()
        .filter(|candidate| candidate.is_tied)
        .map(|candidate| candidate.goal.clause)
        .collect();
    let involved: FxHashSet<PredicateId> =
        tied.iter().filter_map(|&id| database[id].predicate).collect();
    let clauses = tied.into_iter().chain(tried).filter(|&id| seen.insert(id));
    let (oddities, kinds) = (Oddities::new(run), Kinds::read(run));
    for id in clauses.take(MOST_CLAUSES) {
        let odd = [oddities.of_clause(id), kinds.odd_arguments(&database[id], id)].concat();
        odd.into_iter().for_each(|lead| table.add(lead, false));
    }
    strays(run, outcomes, &involved).into_iter().for_each(|lead| table.add(lead, false));

    let mut candidates = table.candidates;
    candidates.retain(|candidate| candidate.telling_lead().is_some());
    let mut in_test = FxHashMap::default();
    for candidate in &mut candidates {
        let Position { clause: id, at } = candidate.goal;
        let clause = &database[id];
        let is_counted =
            clause.predicate.is_some_and(|owner| is_small(&&owner) && !database[owner].dynamic);
        let sites = || clause.sites().iter().copied().filter(|&site| database[site].goal == at);
        let clues = [
            (Clue::InQuery, clause.predicate.is_none()),
            (Clue::InTest, *in_test.entry(id).or_insert_with(|| is_test_code(run, id))),
            (Clue::InComparison, sites().any(|site| database[site].kind == SiteKind::Test)),
            (
                Clue::InRecursiveCall,
                sites().any(|site| run.callee(site).is_some_and(|id| Some(id) == clause.predicate)),
            ),
            (Clue::NeverEntered, is_counted && at == clause.head() && !outcomes.was_entered(id)),
            (Clue::HasWorked, outcomes.has_worked(id)),
            (Clue::NeverPassed, outcomes.never_passed(run, candidate.goal)),
        ];
        let holding = clues.into_iter().filter(|&(clue, holds)| {
            holds && !candidate.leads.iter().any(|lead| lead.clue == clue)
        });
        let holding: Vec<Lead> =
            holding.map(|(clue, _)| Lead { position: candidate.goal, clue }).collect();
        candidate.leads.extend(holding);
    }
    candidates.sort_by(|one, other| other.score().total_cmp(&one.score()));
    if std::env::var_os("DUMP").is_some() {
        // DUMP
        eprintln!("@@"); // DUMP
        for c in &candidates {
            // DUMP
            let Some(r) = run.region(c.telling_lead().unwrap().position).or(run.region(c.goal))
            else {
                continue;
            }; // DUMP
            eprintln!(
                "@ {} {} {}",
                if r.file() == "<query>" { 0 } else { r.start().0 },
                c.leads.iter().map(|l| format!("{:?}", l.clue)).collect::<Vec<_>>().join(","),
                r.excerpt()
            ); // DUMP
        } // DUMP
    } // DUMP
    candidates
}

struct Table<'a> {
    run: &'a Run<'a>,
    candidates: Vec<Candidate>,
    indices: FxHashMap<Position, usize>,
    enclosing: FxHashMap<ClauseId, Vec<usize>>,
}

impl Table<'_> {
    /// A clue counts once for a goal, however often it is found.
    fn add(&mut self, lead: Lead, is_tied: bool) {
        let Position { clause: id, at } = lead.position;
        let Some(clause) = self.run.clause(id).filter(|clause| clause.source.is_some()) else {
            return;
        };
        let enclosing = self.enclosing.entry(id).or_insert_with(|| enclosing_goals(clause));
        let goal = Position { clause: id, at: enclosing[at] };
        if self.run.region(goal).is_none() {
            return;
        }
        let index = *self.indices.entry(goal).or_insert(self.candidates.len());
        match self.candidates.get_mut(index) {
            None => self.candidates.push(Candidate { goal, leads: vec![lead], is_tied }),
            Some(known) if known.leads.iter().any(|other| other.clue == lead.clue) => {}
            Some(known) => known.leads.push(lead),
        }
    }
}

/// The heads that nothing calls, and that stand next to a clause of an `involved` predicate with
/// nearly their name. Such a head has a misspelt name or the wrong number of arguments.
fn strays(run: &Run, outcomes: &Outcomes, involved: &FxHashSet<PredicateId>) -> Vec<Lead> {
    let (database, vocabulary) = (&run.machine.database, run.vocabulary());
    let called: FxHashSet<&PredicateId> = outcomes.called().iter().collect();
    let owner = |index: usize| database[*vocabulary.clauses.get(index)?].predicate;
    let stray = |(index, &id): (usize, &ClauseId)| {
        let own = owner(index)
            .filter(|own| !called.contains(own) && database[*own].clause_count() == 1)?;
        let ((name, arity), clause) = (database[own].indicator(), &database[id]);
        // `length/2` may well stand before its helper `length/3`, and have only variables.
        let is_wrapper = clause.body().is_some()
            && clause.term.arguments(clause.head()).all(|at| clause.term.cells[at].is_variable());
        let is_meant = |other: &PredicateId| match database[*other].indicator() {
            _ if !involved.contains(other) => false,
            (meant, _) if meant == name => !is_wrapper,
            (meant, wanted) => wanted == arity && is_slip(meant.as_str(), name.as_str()),
        };
        let neighbours = [index.checked_sub(1).and_then(owner), owner(index + 1)];
        (!vocabulary.is_mentioned(name, arity) && neighbours.iter().flatten().any(is_meant))
            .then_some(Lead { position: run.head_position(id)?, clue: Clue::Stray })
    };
    vocabulary.clauses.iter().enumerate().filter_map(stray).collect()
}
