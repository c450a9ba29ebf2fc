//! Divide and query: the search for a wrong node whose children are all right.
//!
//! The *suspect* is the deepest node that is known to be wrong. Each question is about the node
//! that splits what is left below it most evenly, so that either response halves the tree.

use rustc_hash::{FxHashMap, FxHashSet};

use super::case::Case;
use super::claim::{Claim, Interruption, Oracle, Verdict, unknown_procedure};
use super::model::{Question, QuestionKind};
use super::tree::{Grounds, Node};
use super::wording::has_variables;

/// Each call that cannot be judged makes the search weigh the whole tree again. So it gives up on a
/// predicate after this many such calls, or in a small tree after weighing this many nodes.
const LEAST_UNKNOWN: usize = 30;
const MOST_WEIGHED: usize = 5_000_000;

/// A question that has been answered.
pub struct Entry<'a> {
    key: u64,
    pub claim: Claim<'a>,
    pub question: Question,
    pub verdict: Verdict,
}

/// Where a search has ended.
#[derive(Default)]
pub struct Outcome {
    pub suspect: Option<Node>,
    /// The nodes below the suspect that nobody has judged. The fault may be in any of them.
    pub doubts: Vec<Node>,
    pub was_quit: bool,
}

pub struct Search<'a, 'b> {
    pub case: Case<'a>,
    pub oracle: &'b mut dyn Oracle,
    pub history: Vec<Entry<'a>>,
    /// The place in the history of each question.
    places: FxHashMap<u64, usize>,
    /// The question of each node that has been looked at, which saves a run after an undo.
    keys: FxHashMap<Node, u64>,
    /// For each trusted predicate, whether it calls goals that it is given.
    trusted: FxHashMap<u32, bool>,
    unknown: FxHashMap<u32, usize>,
    marks: FxHashMap<Node, Mark>,
    /// The nodes that are among the incidental grounds of their parent, and no others.
    incidental: FxHashSet<Node>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    /// The node and all below it are out of the search.
    Right,
    Wrong,
    /// The search passes through the node, which may be at fault.
    Unknown,
    /// The search passes through the node, which is not at fault.
    Passed,
}

/// A node that is left, in a list of them in preorder.
struct Candidate {
    node: Node,
    mark: Option<Mark>,
    parent: Option<usize>,
    /// How many nodes without a mark its subtree has.
    weight: usize,
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(case: Case<'a>, oracle: &'b mut dyn Oracle) -> Self {
        let (history, places, keys, trusted, unknown, marks, incidental) = Default::default();
        Search { case, oracle, history, places, keys, trusted, unknown, marks, incidental }
    }

    /// The search depends on nothing but the history, so an undo starts it again with one entry less.
    pub fn run(&mut self) -> Outcome {
        loop {
            let mut outcome = Outcome::default();
            match self.narrow(&mut outcome) {
                Ok(()) => return outcome,
                Err(Interruption::Quit) => return Outcome { was_quit: true, ..outcome },
                Err(Interruption::Undo) => {
                    self.history.pop().and_then(|entry| self.places.remove(&entry.key));
                    (self.marks, self.trusted, self.unknown, self.incidental) = Default::default();
                }
            }
        }
    }

    fn narrow(&mut self, outcome: &mut Outcome) -> Result<(), Interruption> {
        // A query that calls only libraries is not asked about, unless it should have called more.
        let absent = self.case.query_error().and_then(unknown_procedure);
        let is_absent = absent.is_some_and(|(name, arity)| self.oracle.expects(name, arity));
        if self.case.tree.calls.len() == 1 && !is_absent {
            return Ok(());
        }
        let symptoms = self.case.symptoms();
        outcome.suspect = self.first_wrong(&symptoms, Vec::new)?;
        loop {
            let mut candidates = self.candidates(outcome.suspect, &symptoms, false);
            let mut batch = next_batch(&candidates);
            if batch.is_empty() {
                candidates = self.candidates(outcome.suspect, &symptoms, true);
                batch = topmost(&candidates).map(|candidate| candidate.node).collect();
            }
            if batch.is_empty() {
                let doubts = candidates.iter().filter(|one| one.mark == Some(Mark::Unknown));
                outcome.doubts = doubts.map(|candidate| candidate.node).collect();
                return Ok(());
            }
            let others = || candidates.iter().map(|candidate| candidate.node).collect();
            outcome.suspect = self.first_wrong(&batch, others)?.or(outcome.suspect);
        }
    }

    /// Asks about the nodes in turn. `others` gives the nodes that may be asked about later.
    fn first_wrong(
        &mut self,
        nodes: &[Node],
        others: impl Fn() -> Vec<Node>,
    ) -> Result<Option<Node>, Interruption> {
        for (index, &node) in nodes.iter().enumerate() {
            let upcoming = || if nodes.len() > 1 { nodes[index..].to_vec() } else { others() };
            let mark = self.mark(node).map_or_else(|| self.ask(node, upcoming), Ok)?;
            self.marks.insert(node, mark);
            if mark == Mark::Wrong {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// What is known of a node without a question.
    fn mark(&self, node: Node) -> Option<Mark> {
        let call = self.case.tree.subject(node);
        let number = self.case.tree.call(call).predicate;
        if let Some(&mark) = self.marks.get(&node) {
            // Only a table makes a wrong node its own descendant.
            return Some(if mark == Mark::Wrong { Mark::Passed } else { mark });
        }
        if let Some(&takes_goals) = self.trusted.get(&number) {
            return Some(if takes_goals { Mark::Passed } else { Mark::Right });
        }
        let most_unknown = LEAST_UNKNOWN.max(MOST_WEIGHED / self.case.tree.steps.len().max(1));
        let is_known = self.case.predicate(call).is_none_or(|own| self.oracle.knows(own))
            && self.unknown.get(&number).is_none_or(|&count| count < most_unknown);
        (!is_known || !self.case.makes_a_claim(node)).then_some(Mark::Unknown)
    }

    fn ask(
        &mut self,
        node: Node,
        upcoming: impl FnOnce() -> Vec<Node>,
    ) -> Result<Mark, Interruption> {
        let known = self.keys.get(&node).and_then(|key| self.places.get(key)).copied();
        let place = match known {
            Some(place) => place,
            None => {
                let claim = self.case.claim(node, upcoming);
                if self.case.was_interrupted() {
                    return Err(Interruption::Quit);
                }
                match claim {
                    Some(claim) if is_trivial(&claim, self.incidental.contains(&node)) => {
                        return Ok(Mark::Right);
                    }
                    Some(claim) => self.place_of(node, claim)?,
                    None => return Ok(self.note_unknown(node)),
                }
            }
        };
        let Entry { verdict, claim, .. } = &self.history[place];
        Ok(match verdict {
            Verdict::Right => Mark::Right,
            Verdict::Wrong(_) => Mark::Wrong,
            Verdict::Unknown => self.note_unknown(node),
            Verdict::Trusted => {
                let machine = &*self.case.experiment.machine;
                let takes_goals = claim.predicate.is_none_or(|own| own.takes_goals(machine));
                self.trusted.insert(self.predicate_number(node), takes_goals);
                if takes_goals { Mark::Passed } else { Mark::Right }
            }
        })
    }

    /// The claim's place in the history, after asking the oracle if it is new.
    fn place_of(&mut self, node: Node, claim: Claim<'a>) -> Result<usize, Interruption> {
        let operators = &self.case.experiment.machine.operators;
        let key = claim.key(self.oracle.minds_the_call(), operators);
        self.keys.insert(node, key);
        if !self.places.contains_key(&key) {
            let question = claim.question(self.history.len() + 1, operators);
            let verdict = self.oracle.judge(&claim, &question)?;
            self.places.insert(key, self.history.len());
            self.history.push(Entry { key, claim, question, verdict });
        }
        Ok(self.places[&key])
    }

    /// The entry that judged a node.
    pub fn entry(&self, node: Node) -> Option<&Entry<'a>> {
        Some(&self.history[*self.places.get(self.keys.get(&node)?)?])
    }

    fn predicate_number(&self, node: Node) -> u32 {
        self.case.tree.call(self.case.tree.subject(node)).predicate
    }

    fn note_unknown(&mut self, node: Node) -> Mark {
        *self.unknown.entry(self.predicate_number(node)).or_default() += 1;
        Mark::Unknown
    }

    /// What is left below the suspect, or among the symptoms if none is known to be wrong.
    ///
    /// With `indirect`, it follows the indirect grounds too, and goes no deeper than a node that
    /// can be asked about.
    fn candidates(
        &mut self,
        suspect: Option<Node>,
        symptoms: &[Node],
        indirect: bool,
    ) -> Vec<Candidate> {
        let mut incidental = FxHashSet::default();
        let mut below = |node| {
            let Grounds { direct, indirect: mut nodes, incidental: mut others } =
                self.case.tree.grounds(node);
            if !indirect {
                return direct;
            }
            // A search within the clause may have failed after an answer that a proof then used.
            let used = FxHashSet::from_iter(direct.iter().chain(&nodes).copied());
            others.retain(|node| !used.contains(node));
            incidental.extend(others.iter().copied());
            nodes.extend(others.into_iter().chain(direct));
            nodes
        };
        let mut pending: Vec<(Node, Option<usize>)> = match suspect {
            Some(suspect) => below(suspect).into_iter().map(|node| (node, None)).collect(),
            None => symptoms.iter().rev().map(|&node| (node, None)).collect(),
        };
        let (mut candidates, mut seen) = (Vec::new(), FxHashSet::from_iter(suspect));
        while let Some((node, parent)) = pending.pop() {
            let mark = self.mark(node);
            if mark == Some(Mark::Right) || !seen.insert(node) {
                continue;
            }
            if mark.is_some() || !indirect {
                pending
                    .extend(below(node).into_iter().map(|child| (child, Some(candidates.len()))));
            }
            candidates.push(Candidate { node, mark, parent, weight: usize::from(mark.is_none()) });
        }
        self.incidental = incidental;
        for index in (0..candidates.len()).rev() {
            if let Candidate { parent: Some(parent), weight, .. } = candidates[index] {
                candidates[parent].weight += weight;
            }
        }
        candidates
    }
}

/// A call without variables that has succeeded can have no other answer, and an incidental answer
/// without variables or side effects can have done no harm.
fn is_trivial(claim: &Claim, is_incidental: bool) -> bool {
    if is_incidental {
        return !claim.touches_state && !has_variables(&claim.answer().term);
    }
    let answers = claim.call.answers.len();
    !has_variables(&claim.call.goal.term)
        && match claim.kind {
            QuestionKind::Missing => answers > 0,
            QuestionKind::Order => answers == 1,
            _ => false,
        }
}

/// The nodes to ask about next: the one that splits the rest most evenly.
///
/// Where a node has very many small children, none splits it well, and weighing the tree again
/// after each would take quadratic time. Then the batch has a quarter of the tree.
fn next_batch(candidates: &[Candidate]) -> Vec<Node> {
    const LEAST_SHARE: usize = 64;
    let open = || candidates.iter().filter(|candidate| candidate.mark.is_none());
    let total = open().count();
    // The suspect counts too, since it is at fault if all the others are right.
    let Some(best) = open().min_by_key(|one| (2 * one.weight).abs_diff(total + 1)) else {
        return Vec::new();
    };
    if best.weight * LEAST_SHARE >= total {
        return vec![best.node];
    }
    let mut weight = 0;
    let share = topmost(candidates).take_while(|candidate| {
        weight += candidate.weight;
        weight - candidate.weight <= total / 4
    });
    share.map(|candidate| candidate.node).collect()
}

/// The nodes that can be asked about, and are below no other such node.
fn topmost(candidates: &[Candidate]) -> impl Iterator<Item = &Candidate> {
    let mut is_covered = vec![false; candidates.len()];
    candidates.iter().enumerate().filter_map(move |(index, candidate)| {
        let is_below = candidate.parent.is_some_and(|parent| is_covered[parent]);
        is_covered[index] = is_below || candidate.mark.is_none();
        (candidate.mark.is_none() && !is_below).then_some(candidate)
    })
}
