//! The computation tree of a run: its shape alone, without any term.
//!
//! Each node is a claim about one call, and its children are the claims that it follows from. So
//! if a node is wrong and all its children are right, the fault is in the node's own predicate.

use std::ops::Range;

use crate::machine::ClauseId;

/// Calls are numbered in the order in which they began. The query is call 0.
pub type CallId = u32;
pub type ExitId = u32;
pub type StepId = u32;
/// Counts the goals that clauses have begun and the answers that they have given. Every run of the
/// same query has the same moments, so a later run can stop at one and look at the terms.
pub type Moment = u64;

pub const QUERY: CallId = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Node {
    /// This answer is right.
    Answer(ExitId),
    /// The call is right to end as it did: with no further answer, with an error, or not at all.
    Ending(CallId),
    /// The call's answers came in the right order, each as often as it should.
    Order(CallId),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Status {
    /// It had choices left when it was cut, or when the run ended.
    Open,
    Exhausted,
    Raised,
    /// It was running when the run reached its limit.
    Unfinished,
}

pub struct Call {
    /// An index into the observed predicates.
    pub predicate: u32,
    pub status: Status,
    /// The inferences that the run had taken when it began.
    pub began: u64,
    /// The moment of its last answer or its error, or else of its start.
    pub last_seen: Moment,
    /// The caller's step when it made this call, and the moment of its goal.
    pub context: Option<(StepId, Moment)>,
    pub elder_sibling: Option<CallId>,
    pub youngest_child: Option<CallId>,
    pub latest_exit: Option<ExitId>,
    /// The step of its latest goal, and that goal's moment.
    pub latest: Option<(StepId, Moment)>,
    /// The child whose error, or endless run, is this call's too.
    pub culprit: Option<CallId>,
    /// It was made by a library predicate such as `findall/3`, which may use all of its answers.
    pub is_collected: bool,
    /// It, or a call below it, reads or changes the database or a global variable.
    pub touches_state: bool,
    /// It runs while a table is being filled.
    pub is_in_table: bool,
    /// It is the call of a tabled predicate's clauses, or reads a table that is still being
    /// filled. How it ends then says nothing about the program.
    pub is_provisional: bool,
}

pub struct Exit {
    pub call: CallId,
    /// The last step of the clause that gave the answer.
    pub step: StepId,
    pub moment: Moment,
    pub previous: Option<ExitId>,
    /// How many answers the call gave before it.
    pub ordinal: u32,
    /// A cut or a condition took this answer, and so refused to look further.
    pub is_committed: bool,
}

/// A point that a clause has reached. The steps before it are those that backtracking has left.
#[derive(Clone)]
pub struct Step {
    pub call: CallId,
    /// `None` in the query.
    pub clause: Option<ClauseId>,
    /// The number of calls when the clause began.
    pub first_call: CallId,
    pub previous: Option<StepId>,
    pub evidence: Evidence,
}

/// What a step rests on.
#[derive(Clone)]
pub enum Evidence {
    Head,
    Answer(ExitId),
    /// A search that failed or was collected: the children of the call with these numbers.
    Search(Range<CallId>),
    /// A search that was cut after its first answer. Its failures chose that answer.
    Choice(Range<CallId>),
}

/// The children of a node.
#[derive(Default)]
pub struct Grounds {
    pub direct: Vec<Node>,
    /// These only decide which of several answers is taken, so they are asked about last.
    pub indirect: Vec<Node>,
    /// Answers after which a search went on and failed. One of these can be to blame for that only
    /// by a side effect, or by leaving unbound a variable that a test such as `==` then looked at.
    pub incidental: Vec<Node>,
}

#[derive(Default)]
pub struct Tree {
    pub calls: Vec<Call>,
    pub exits: Vec<Exit>,
    pub steps: Vec<Step>,
    /// For a call that was answered from a table, the call that filled the table.
    pub table_fillers: rustc_hash::FxHashMap<CallId, CallId>,
}

impl Tree {
    pub fn call(&self, id: CallId) -> &Call {
        &self.calls[id as usize]
    }

    pub fn exit(&self, id: ExitId) -> &Exit {
        &self.exits[id as usize]
    }

    pub fn step(&self, id: StepId) -> &Step {
        &self.steps[id as usize]
    }

    pub fn parent(&self, call: CallId) -> Option<CallId> {
        self.call(call).context.map(|(step, _)| self.step(step).call)
    }

    /// The call that a node is about.
    pub fn subject(&self, node: Node) -> CallId {
        match node {
            Node::Answer(exit) => self.exit(exit).call,
            Node::Ending(call) | Node::Order(call) => call,
        }
    }

    /// A call's answers, the first first.
    pub fn exits_of(&self, call: CallId) -> Vec<ExitId> {
        let earlier = |&exit: &ExitId| self.exit(exit).previous;
        let mut exits = Vec::from_iter(std::iter::successors(self.call(call).latest_exit, earlier));
        exits.reverse();
        exits
    }

    /// The calls that a call has made, the latest first.
    pub fn children(&self, call: CallId) -> impl Iterator<Item = CallId> {
        self.siblings_from(self.call(call).youngest_child)
    }

    fn siblings_from(&self, youngest: Option<CallId>) -> impl Iterator<Item = CallId> {
        std::iter::successors(youngest, |&child| self.call(child).elder_sibling)
    }

    /// The steps up to `last`, the latest first.
    pub fn path(&self, last: StepId) -> impl Iterator<Item = &Step> {
        std::iter::successors(Some(self.step(last)), |step| Some(self.step(step.previous?)))
    }

    /// Where a call was when it raised an error or was stopped.
    pub fn last_position(&self, call: CallId) -> Option<(StepId, Moment)> {
        let call = self.call(call);
        call.culprit.map_or(call.latest, |culprit| self.call(culprit).context)
    }

    /// The node for how a call ended, unless it was never asked to end.
    pub fn ending(&self, call: CallId) -> Option<Node> {
        (self.call(call).status != Status::Open).then_some(Node::Ending(call))
    }

    /// The children of a node, the latest first.
    pub fn grounds(&self, node: Node) -> Grounds {
        let mut grounds = Grounds::default();
        match node {
            Node::Answer(exit) => self.add_path(self.exit(exit).step, &mut grounds),
            Node::Ending(call) if self.call(call).status == Status::Exhausted => {
                let call = self.table_fillers.get(&call).copied().unwrap_or(call);
                self.children(call).for_each(|child| self.add_search(child, &mut grounds));
            }
            Node::Ending(call) => {
                grounds.direct.extend(self.call(call).culprit.and_then(|own| self.ending(own)));
                if let Some((step, _)) = self.last_position(call) {
                    self.add_path(step, &mut grounds);
                }
                if self.call(call).status == Status::Raised {
                    let endings = self.children(call).filter_map(|child| self.ending(child));
                    grounds.indirect.extend(endings);
                }
            }
            Node::Order(call) => {
                for child in self.children(call) {
                    grounds.direct.extend(self.exits_of(child).into_iter().rev().map(Node::Answer));
                    grounds.direct.extend(self.ending(child));
                    grounds.indirect.extend(self.order(child));
                }
            }
        }
        grounds
    }

    fn add_path(&self, last: StepId, grounds: &mut Grounds) {
        for step in self.path(last) {
            match &step.evidence {
                Evidence::Head => {}
                Evidence::Answer(exit) => grounds.direct.push(Node::Answer(*exit)),
                Evidence::Search(calls) => {
                    self.siblings(calls).for_each(|call| self.add_search(call, grounds));
                }
                Evidence::Choice(calls) => {
                    let mut own = Grounds::default();
                    self.siblings(calls).for_each(|call| self.add_search(call, &mut own));
                    grounds.indirect.extend(own.direct.into_iter().chain(own.indirect));
                    grounds.incidental.append(&mut own.incidental);
                }
            }
        }
    }

    /// The range ends just after its youngest sibling.
    fn siblings(&self, calls: &Range<CallId>) -> impl Iterator<Item = CallId> {
        self.siblings_from(Some(calls.end - 1)).take_while(|call| calls.contains(call))
    }

    /// Adds what a search relies on in one of its calls, to have found all that it should.
    ///
    /// An answer too many can only hide another answer where a cut, a negation or a library
    /// predicate acted on it.
    fn add_search(&self, call: CallId, grounds: &mut Grounds) {
        grounds.direct.extend(self.ending(call));
        let is_collected = self.call(call).is_collected;
        let matters = |&exit: &ExitId| is_collected || self.exit(exit).is_committed;
        let (decisive, others): (Vec<_>, Vec<_>) =
            self.exits_of(call).into_iter().rev().partition(matters);
        grounds.indirect.extend(self.order(call).filter(|_| !decisive.is_empty()));
        grounds.direct.extend(decisive.into_iter().map(Node::Answer));
        grounds.incidental.extend(others.into_iter().map(Node::Answer));
    }

    /// The node for the order of a call's answers, if there is more than one way to give them.
    fn order(&self, call: CallId) -> Option<Node> {
        let has_several = self.exit(self.call(call).latest_exit?).previous.is_some();
        (has_several || self.call(call).status == Status::Open).then_some(Node::Order(call))
    }
}
