//! Which clauses must run, and on which answers, until the tables that depend on each other are
//! complete. Nothing here knows of terms.
//!
//! A new table runs its clauses once. A call of a table that is still open becomes a *reader*,
//! which takes the answers found so far and then waits. The readers of one table's clauses form a
//! tree: below a reader, for each answer that it took, are the readers that were reached from there.
//!
//! When a waiting reader's table gets an answer, the way from the root down to that reader is
//! marked, and the clauses run again. This *replay* goes only down the marks, and each reader gives
//! only the answers that lead to one or that it has not given before. So every combination of
//! answers is tried once, as if the reader's continuation had been saved, but the machine needs no
//! way to save one, and the record sees an ordinary search.
//!
//! Tables that depend on each other are found by Gabow's path-based algorithm for strongly
//! connected components. The oldest table of a component does its replays.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::rows::Rows;

/// The place of a table in the stack of open ones.
pub type Position = usize;
pub type ReaderId = u32;

/// Where in its tree of readers a table's search is. Backtracking restores it.
#[derive(Clone, Copy)]
pub struct Branch {
    pub reader: ReaderId,
    /// The answer that the reader gave last.
    pub answer: u32,
    /// No earlier run has come this way, so an answer found here is derived for the first time.
    pub is_new: bool,
}

#[derive(Default)]
struct Reader {
    /// The table whose clause made the call, and the table that it reads.
    owner: Position,
    source: Position,
    /// The reader above it and that one's answer. A root reads nothing and has none.
    parent: Option<(ReaderId, u32)>,
    /// How many answers it has taken.
    taken: u32,
    is_waiting: bool,
    /// The next replay must visit it.
    is_marked: bool,
    /// The answers that it has taken which lead to marked readers.
    marked_answers: Vec<u32>,
    /// Those of them that the current visit has yet to give, the next one last.
    to_repeat: Vec<u32>,
}

/// The readers of one table that were reached from one branch, in order.
#[derive(Default)]
struct Siblings {
    readers: SmallVec<[ReaderId; 2]>,
    /// The run that last came here, and how many of them it has passed.
    run: u32,
    passed: u32,
}

pub struct OpenTable {
    pub table: u32,
    pub answers: Rows,
    root: ReaderId,
    waiting: Vec<ReaderId>,
    readers: FxHashMap<(ReaderId, u32, Position), Siblings>,
    runs: u32,
    /// While its clauses run, the length of `Evaluation::running`.
    depth: usize,
}

struct Component {
    oldest: Position,
    /// The tables whose roots are marked.
    to_replay: VecDeque<Position>,
}

/// What the call that ran some clauses does next.
pub enum Next {
    /// It runs the clauses of this table again.
    Replay(Position),
    /// Its table and all newer ones are complete.
    Complete,
    /// Its table depends on an older one, so the call becomes a reader.
    Read,
}

#[derive(Default)]
pub struct Evaluation {
    pub open: Vec<OpenTable>,
    components: Vec<Component>,
    readers: Vec<Reader>,
    /// The tables whose calls are running clauses, their own or in a replay. The innermost is last.
    running: Vec<Position>,
}

impl Evaluation {
    pub fn bytes(&self) -> usize {
        2 * (self.readers.len() * size_of::<Reader>() + self.open.len() * size_of::<OpenTable>())
    }

    pub fn owner(&self, branch: Branch) -> Position {
        self.readers[branch.reader as usize].owner
    }

    pub fn open_table(&mut self, table: u32) -> Position {
        let (position, root) = (self.open.len(), self.readers.len() as ReaderId);
        self.readers.push(Reader { owner: position, ..Reader::default() });
        let (answers, waiting, readers) = Default::default();
        self.open.push(OpenTable { table, answers, root, waiting, readers, runs: 0, depth: 0 });
        self.components.push(Component { oldest: position, to_replay: VecDeque::new() });
        position
    }

    /// The call of the table at `caller` is about to run the clauses of `position`.
    pub fn begin_run(&mut self, caller: Position, position: Position) -> Branch {
        self.running.push(caller);
        let table = &mut self.open[position];
        (table.runs, table.depth) = (table.runs + 1, self.running.len());
        self.readers[table.root as usize].is_marked = false;
        Branch { reader: table.root, answer: 0, is_new: table.runs == 1 }
    }

    /// The oldest table whose run an exception has ended, given that the search is now at `branch`.
    pub fn broken_inside(&self, branch: Option<Branch>) -> Option<Position> {
        let depth = branch.map_or(0, |branch| self.open[self.owner(branch)].depth);
        self.running.get(depth).copied()
    }

    /// The same, given that the clauses which `caller` ran have just been exhausted.
    pub fn broken_after(&self, caller: Position) -> Option<Position> {
        self.running.iter().rev().take_while(|&&own| own > caller).last().copied()
    }

    pub fn end_run(&mut self, caller: Position) -> Next {
        self.running.pop();
        match self.components.last_mut().filter(|component| component.oldest == caller) {
            Some(component) => component.to_replay.pop_front().map_or(Next::Complete, Next::Replay),
            None => Next::Read,
        }
    }

    /// Removes the tables from `first` on. Nothing older reads them.
    pub fn close(&mut self, first: Position, is_complete: bool) -> impl Iterator<Item = OpenTable> {
        let root = self.open[first].root;
        self.readers.truncate(root as usize);
        self.running.truncate(self.running.partition_point(|&own| own < first));
        self.components.truncate(self.components.partition_point(|own| own.oldest < first));
        if !is_complete {
            for older in &mut self.open[..first] {
                older.waiting.retain(|&reader| reader < root);
            }
            for component in self.components.last_mut().into_iter() {
                component.to_replay.retain(|&own| own < first);
            }
        }
        self.open.drain(first..)
    }

    /// The search at `branch` calls the open table `source`. Gives the reader for that call, unless
    /// it has nothing to do in this replay.
    pub fn begin_reading(&mut self, branch: Branch, source: Position) -> Option<ReaderId> {
        while let Some(newer) = self.components.pop_if(|component| component.oldest > source) {
            let older = self.components.last_mut().into_iter();
            older.for_each(|older| older.to_replay.extend(&newer.to_replay));
        }
        let (owner, parent) = (self.owner(branch), (branch.reader, branch.answer));
        let table = &mut self.open[owner];
        let siblings = table.readers.entry((parent.0, parent.1, source)).or_default();
        if std::mem::replace(&mut siblings.run, table.runs) != table.runs {
            siblings.passed = 0;
        }
        siblings.passed += 1;
        let Some(&id) = siblings.readers.get(siblings.passed as usize - 1) else {
            siblings.readers.push(self.readers.len() as ReaderId);
            self.readers.push(Reader { owner, source, parent: Some(parent), ..Reader::default() });
            return siblings.readers.last().copied();
        };
        let reader = &mut self.readers[id as usize];
        reader.to_repeat = std::mem::take(&mut reader.marked_answers);
        reader.to_repeat.sort_unstable_by(|one, other| other.cmp(one));
        reader.to_repeat.dedup();
        std::mem::take(&mut reader.is_marked).then_some(id)
    }

    /// The next answer for a reader, and the table that has it. With none, the reader waits.
    #[inline]
    pub fn read(&mut self, id: ReaderId) -> Option<(Branch, &OpenTable)> {
        let reader = &mut self.readers[id as usize];
        let source = &mut self.open[reader.source];
        loop {
            let (answer, is_new) = match reader.to_repeat.pop() {
                Some(answer) => (answer, false),
                None if reader.taken < source.answers.len() => {
                    reader.taken += 1;
                    (reader.taken - 1, true)
                }
                None => break,
            };
            if !source.answers.is_replaced(answer) {
                return Some((Branch { reader: id, answer, is_new }, source));
            }
        }
        if !std::mem::replace(&mut reader.is_waiting, true) {
            source.waiting.push(id);
        }
        None
    }

    /// Marks the way to each reader that waits for the table, which has a new answer.
    #[inline]
    pub fn wake_readers(&mut self, position: Position) {
        while let Some(mut id) = self.open[position].waiting.pop() {
            self.readers[id as usize].is_waiting = false;
            while !std::mem::replace(&mut self.readers[id as usize].is_marked, true) {
                let Reader { parent, owner, .. } = self.readers[id as usize];
                let Some((parent, answer)) = parent else {
                    // Whatever reads a table is in its component, and that of a running table is
                    // the newest.
                    self.components
                        .last_mut()
                        .into_iter()
                        .for_each(|own| own.to_replay.push_back(owner));
                    break;
                };
                if self.readers[parent as usize].parent.is_some() {
                    self.readers[parent as usize].marked_answers.push(answer);
                }
                id = parent;
            }
        }
    }
}
