//! One query that is being debugged: its computation tree, and the terms of any node on demand.

use std::rc::Rc;
use std::sync::atomic::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::Claim;
use super::effects::{Effect, Effects};
use super::experiment::Experiment;
use super::model::QuestionKind;
use super::program::{Observed, Snapshot, TableRole};
use super::samples::{CallSample, Wanted};
use super::tree::{CallId, Moment, Node, QUERY, Status, Tree};
use crate::machine::ClauseId;
use crate::machine::arithmetic::Random;
use crate::term::atom::atom;
use crate::term::{Constant, Shape, Stored, Terms, atom};
use crate::trial::scratch::TrialEnd;

/// A chain of unfinished calls that is longer than this is a recursion that has run away.
const LONGEST_CHAIN: usize = 64;
/// Of such a recursion, so many calls are asked about. The later ones only repeat them.
const REPETITIONS: usize = 8;

pub struct Case<'a> {
    pub experiment: Experiment<'a>,
    pub predicates: &'a [Observed],
    pub tree: Tree,
    pub effects: Effects,
    /// The call that the first questions are about: the query, or its only goal.
    pub top: CallId,
    /// The clauses that call each other in a recursion that was stopped at the limit.
    pub recurring: Vec<ClauseId>,
    pub uses_chance: bool,
    pub inferences: u64,
    /// Every claim comes with the database, even that of a call which did not use it.
    pub shows_database: bool,
    first_database: Snapshot,
    samples: FxHashMap<CallId, Rc<CallSample>>,
}

/// The run needed something that a scratch engine lacks, at this goal if that is known.
pub struct Inconclusive(pub Option<Effect>);

impl<'a> Case<'a> {
    pub fn open(
        mut experiment: Experiment<'a>,
        predicates: &'a [Observed],
    ) -> Result<Self, Inconclusive> {
        let (observation, trial, scratch) = experiment.run(Wanted::Everything);
        let (effects, active) = (observation.effects, observation.active);
        let uses_chance = scratch.machine.random != Random::with_seed(0);
        if matches!(trial.end, TrialEnd::Inconclusive)
            && !(uses_chance && trial_ended(&observation.tree))
        {
            return Err(Inconclusive(effects.first_read.or(effects.latest)));
        }
        let samples = observation.samples.calls.into_iter();
        let mut case = Case {
            first_database: Snapshot::take(experiment.machine),
            experiment,
            predicates,
            tree: observation.tree,
            effects,
            top: QUERY,
            recurring: Vec::new(),
            uses_chance,
            shows_database: false,
            inferences: trial.inferences,
            samples: samples.map(|(call, sample)| (call, Rc::new(sample))).collect(),
        };
        if case.tree.calls.is_empty() {
            return Err(Inconclusive(None));
        }
        if matches!(trial.end, TrialEnd::Unfinished) {
            case.mark_unfinished(active, scratch.machine.inferences() - trial.inferences / 2);
        }
        case.top = case.only_goal().unwrap_or(QUERY);
        Ok(case)
    }

    /// Marks the calls that were running at the limit. One that began after `halfway` has had too
    /// little time for anything to be said of it.
    fn mark_unfinished(&mut self, active: CallId, halfway: u64) {
        let tree = &mut self.tree;
        let mut chain =
            Vec::from_iter(std::iter::successors(Some(active), |&call| tree.parent(call)));
        chain.reverse();
        for pair in chain.windows(2) {
            tree.calls[pair[0] as usize].culprit = Some(pair[1]);
        }
        chain.retain(|&call| tree.call(call).began <= halfway);
        if chain.len() > LONGEST_CHAIN {
            let clause = |call: &CallId| tree.step(tree.last_position(*call)?.0).clause;
            let recurring =
                FxHashSet::from_iter(chain[chain.len() / 2..].iter().filter_map(clause));
            let is_other =
                |call: &CallId| !clause(call).is_some_and(|own| recurring.contains(&own));
            chain.truncate(
                chain.iter().rposition(is_other).map_or(0, |last| last + 1) + REPETITIONS,
            );
            self.recurring = recurring.into_iter().collect();
            self.recurring.sort_unstable();
        }
        for call in chain {
            tree.calls[call as usize].status = Status::Unfinished;
        }
    }

    /// The first call, if the query is just that call or `phrase/2,3` of it.
    fn only_goal(&self) -> Option<CallId> {
        let goal = &self.experiment.goal;
        let unqualified = |at| match goal.shape(at) {
            Shape::Compound(atom::COLON, 2) => goal.arg(at, 1),
            _ => at,
        };
        let first = self.tree.children(QUERY).next().filter(|&only| only == QUERY + 1)?;
        let name = self.predicate(first)?.name;
        let is_call = |at: usize, added: usize| {
            let symbol = goal.symbol(at);
            let is_callable =
                matches!(goal.shape(at), Shape::Compound(..) | Shape::Constant(Constant::Atom(_)));
            is_callable
                && (symbol.name(), goal.arguments(at).len() + added) == (name.name, name.arity)
        };
        let at = unqualified(0);
        let is_phrase =
            matches!(goal.shape(at), Shape::Compound(own, 2 | 3) if own == atom!("phrase"));
        (is_call(at, 0) || (is_phrase && is_call(unqualified(goal.arg(at, 0)), 2))).then_some(first)
    }

    pub fn query_error(&self) -> Option<&Stored> {
        self.samples.get(&QUERY)?.error.as_ref()
    }

    /// The claims of the query: each answer, and then how it ended.
    pub fn symptoms(&self) -> Vec<Node> {
        let answers = self.tree.exits_of(self.top).into_iter().map(Node::Answer);
        answers.chain(self.tree.ending(self.top)).collect()
    }

    /// `None` for the query.
    pub fn predicate(&self, call: CallId) -> Option<&'a Observed> {
        self.predicates.get(self.tree.call(call).predicate as usize)
    }

    /// False for a node that only the workings of a table have made.
    pub fn makes_a_claim(&self, node: Node) -> bool {
        let call = self.tree.subject(node);
        let own = self.tree.call(call);
        let is_filler = self.predicate(call).is_some_and(|own| own.table == TableRole::Filler);
        !is_filler
            && match node {
                Node::Answer(_) => true,
                Node::Ending(_) => !own.is_provisional || own.status != Status::Exhausted,
                Node::Order(_) => !own.is_provisional,
            }
    }

    /// The node with its terms. If they are not at hand, the query runs again, and then keeps
    /// those of the `upcoming` nodes too. `None` if they are too large, or after an interrupt.
    pub fn claim(&mut self, node: Node, upcoming: impl FnOnce() -> Vec<Node>) -> Option<Claim<'a>> {
        let needed = self.tree.subject(node);
        if !self.samples.contains_key(&needed) {
            let others =
                FxHashSet::from_iter(upcoming().into_iter().map(|node| self.tree.subject(node)));
            let last_seen = |&call: &CallId| self.tree.call(call).last_seen;
            let until = others.iter().map(last_seen).fold(last_seen(&needed), Moment::max);
            let (observation, ..) = self.experiment.run(Wanted::Calls { needed, others, until });
            if self.was_interrupted() {
                return None;
            }
            self.samples.retain(|&call, _| call == self.top);
            let samples = observation.samples.calls.into_iter();
            self.samples.extend(samples.map(|(call, sample)| (call, Rc::new(sample))));
        }
        let (call, sample) = (self.tree.call(needed), self.samples.get(&needed)?.clone());
        let (kind, answer) = match (node, call.status) {
            (Node::Answer(exit), _) => {
                (QuestionKind::Answer, self.tree.exit(exit).ordinal as usize)
            }
            (Node::Order(_), _) => (QuestionKind::Order, 0),
            (Node::Ending(_), Status::Raised) => (QuestionKind::Error, 0),
            (Node::Ending(_), Status::Unfinished) => (QuestionKind::Endless, 0),
            (Node::Ending(_), _) => (QuestionKind::Missing, 0),
        };
        if kind == QuestionKind::Answer && answer >= sample.answers.len() {
            return None;
        }
        let has_database =
            self.effects.first_in_database.is_some() || !self.first_database.is_empty();
        let shows_database = call.touches_state || (self.shows_database && has_database);
        let is_earlier = |effect: Effect| effect.calls <= needed;
        Some(Claim {
            kind,
            predicate: self.predicate(needed),
            call: sample,
            answer,
            is_exhausted: call.status == Status::Exhausted,
            touches_state: call.touches_state,
            first_database: shows_database.then(|| self.first_database.clone()),
            has_hidden_inputs: call.touches_state
                && self.effects.first_elsewhere.is_some_and(is_earlier),
        })
    }

    pub fn was_interrupted(&self) -> bool {
        self.experiment.machine.limits.interrupt.load(Ordering::Relaxed)
    }

    /// `values((Head :- Body), Goal)` as they were at a moment.
    pub fn instance(&mut self, moment: Moment) -> Option<Stored> {
        self.experiment.run(Wanted::Instance(moment)).0.samples.instance
    }
}

/// Whether the query came to an answer or to its end.
fn trial_ended(tree: &Tree) -> bool {
    tree.calls
        .first()
        .is_some_and(|query| query.status != Status::Open || query.latest_exit.is_some())
}
