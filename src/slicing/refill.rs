//! The solver that the minimiser asks: it fills the holes of a slice one at a time, can undo
//! that, and knows at each moment whether a claim about the slice holds.
//!
//! Each node has two vertices. Its *socket* is what its parent or its equation refers to, and its
//! *content* is its symbol or variable. While the two are apart, the socket is a fresh variable,
//! which is what a hole means. Filling the hole unifies them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cycle::find_cycle;
use super::{Depth, Label, Node, Slice, Solution, System};

/// What must stay true of a slice while it is cut down.
pub(crate) enum Claim<'a> {
    /// It has a clash.
    Clash,
    /// It has a cycle. This is claimed only of a slice that has no clash.
    Cycle,
    /// It gives `node` the value that `solution` does, which has `unbound` distinct variables.
    Value { solution: &'a Solution, node: Node, depth: Depth, unbound: usize },
}

/// A vector whose changes can be taken back.
struct Undoable<T> {
    items: Vec<T>,
    log: Vec<(usize, T)>,
}

impl<T: Copy> Undoable<T> {
    fn new() -> Self {
        Undoable { items: Vec::new(), log: Vec::new() }
    }

    fn set(&mut self, index: usize, item: T) {
        self.log.push((index, std::mem::replace(&mut self.items[index], item)));
    }

    fn undo(&mut self, length: usize) {
        for (index, item) in self.log.drain(length..).rev() {
            self.items[index] = item;
        }
    }
}

/// An entry of the union-find. There is no path compression, so that undoing stays cheap.
#[derive(Clone, Copy)]
struct Class {
    parent: u32,
    size: u32,
    /// An index into `symbols`.
    symbol: Option<u32>,
    /// Whether it is part of the value that is asked about.
    wanted: bool,
    /// Whether it has a value in the whole system.
    bound: bool,
}

/// An entry of a second union-find, which knows how much deeper in a term each vertex lies than
/// its parent there. See [`Refill::assign_depths`].
#[derive(Clone, Copy)]
struct Level {
    parent: u32,
    size: u32,
    below_parent: i32,
}

/// What is kept up to date so that a claim can be checked in constant time.
#[derive(Clone, Copy, Default)]
struct Tally {
    clash: bool,
    /// True once some vertex would need two different depths. Before that there is no cycle.
    may_have_cycle: bool,
    /// How many parts of the wanted value lack a symbol that they have in the whole system.
    missing: usize,
    /// How many distinct variables the wanted value has, among those unbound in the whole system.
    unbound: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint(usize, usize, Tally);

enum Task {
    Unify(usize, usize),
    /// Notes that a vertex is part of the value that is asked about.
    Want(usize),
}

pub(crate) struct Refill<'a> {
    system: &'a System,
    claim: &'a Claim<'a>,
    /// The content vertex of each node of the slice. The socket of the slice's nth node is vertex n.
    contents: Vec<usize>,
    /// Each symbol with the range of `sockets` that holds its arguments.
    symbols: Vec<(Node, Range<usize>)>,
    sockets: Vec<usize>,
    classes: Undoable<Class>,
    levels: Undoable<Level>,
    tally: Tally,
    tasks: Vec<Task>,
    work: usize,
}

impl<'a> Refill<'a> {
    /// Starts with a hole for every node.
    pub fn new(system: &'a System, slice: &Slice, claim: &'a Claim<'a>) -> Refill<'a> {
        let mut refill = Refill {
            system,
            claim,
            contents: Vec::new(),
            symbols: Vec::new(),
            sockets: Vec::new(),
            classes: Undoable::new(),
            levels: Undoable::new(),
            tally: Tally::default(),
            tasks: Vec::new(),
            work: 0,
        };
        let socket = |node: Node| slice.nodes().binary_search(&node).ok();
        for &node in slice.nodes() {
            refill.add_vertex(node);
        }
        let mut variables = FxHashMap::default();
        for &node in slice.nodes() {
            let content = match system.label(node) {
                Label::Variable(id) => {
                    *variables.entry(id).or_insert_with(|| refill.add_vertex(node))
                }
                Label::Symbol(_) => refill.add_symbol(node, socket),
            };
            refill.contents.push(content);
        }
        let sides = slice.equations().iter().map(|&equation| system.sides(equation));
        let sides: Vec<_> =
            sides.filter_map(|(left, right)| socket(left).zip(socket(right))).collect();
        if let Claim::Cycle = claim {
            refill.assign_depths(&sides);
        }
        sides.iter().for_each(|&(left, right)| refill.work_through(Task::Unify(left, right)));
        if let Claim::Value { node, .. } = *claim {
            let vertex = match system.label(node) {
                Label::Variable(id) => variables.get(&id).copied(),
                Label::Symbol(_) => socket(node),
            };
            let vertex = vertex.unwrap_or_else(|| refill.add_vertex(node));
            refill.work_through(Task::Want(vertex));
        }
        refill
    }

    fn add_vertex(&mut self, node: Node) -> usize {
        let parent = self.classes.items.len() as u32;
        let bound =
            matches!(self.claim, Claim::Value { solution, .. } if solution.value(node).is_some());
        self.classes.items.push(Class { parent, size: 1, symbol: None, wanted: false, bound });
        self.levels.items.push(Level { parent, size: 1, below_parent: 0 });
        parent as usize
    }

    fn add_symbol(&mut self, node: Node, socket: impl Fn(Node) -> Option<usize>) -> usize {
        let vertex = self.add_vertex(node);
        let first = self.sockets.len();
        for &arg in self.system.args(node) {
            let socket = socket(arg).unwrap_or_else(|| self.add_vertex(arg));
            self.sockets.push(socket);
        }
        self.classes.items[vertex].symbol = Some(self.symbols.len() as u32);
        self.symbols.push((node, first..self.sockets.len()));
        vertex
    }

    /// Searching for a cycle takes linear time, so a cheaper test comes first: no cycle exists as
    /// long as depths can be assigned with each argument one deeper than its parent. Counting only
    /// the symbols on or below a cycle of the whole slice makes the test exact when that slice has
    /// one cycle, as the slice of a path nearly always does.
    fn assign_depths(&mut self, equations: &[(usize, usize)]) {
        let checkpoint = self.checkpoint();
        equations.iter().for_each(|&(left, right)| self.work_through(Task::Unify(left, right)));
        (0..self.contents.len()).for_each(|index| self.fill(index));
        let children = |class: usize| {
            let sockets =
                self.classes.items[class].symbol.map_or(0..0, |symbol| self.arguments(symbol));
            sockets.map(|socket| self.find(self.sockets[socket]))
        };
        // Peel off the classes without parents; those that keep one are on or below a cycle.
        let mut parents = vec![0; self.size()];
        (0..self.size()).flat_map(children).for_each(|child| parents[child] += 1);
        let mut orphans: Vec<usize> =
            (0..self.size()).filter(|&class| parents[class] == 0).collect();
        while let Some(orphan) = orphans.pop() {
            for child in children(orphan) {
                parents[child] -= 1;
                orphans.extend((parents[child] == 0).then_some(child));
            }
        }
        let counted: Vec<usize> = (0..self.size()).filter(|&v| parents[self.find(v)] > 0).collect();
        self.undo(checkpoint);
        for vertex in counted {
            let symbol = self.classes.items[vertex].symbol;
            for socket in symbol.map_or(0..0, |symbol| self.arguments(symbol)) {
                self.set_depth(self.sockets[socket], vertex, 1);
            }
        }
    }

    /// The number of vertices.
    pub fn size(&self) -> usize {
        self.classes.items.len()
    }

    /// The number of steps taken so far.
    pub fn work(&self) -> usize {
        self.work
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.classes.log.len(), self.levels.log.len(), self.tally)
    }

    pub fn undo(&mut self, Checkpoint(classes, levels, tally): Checkpoint) {
        self.classes.undo(classes);
        self.levels.undo(levels);
        self.tally = tally;
    }

    /// Puts back the node with this index in the slice.
    pub fn fill(&mut self, index: usize) {
        self.work_through(Task::Unify(index, self.contents[index]));
    }

    pub fn claim_holds(&mut self) -> bool {
        match *self.claim {
            Claim::Clash => self.tally.clash,
            Claim::Cycle => self.tally.may_have_cycle && self.has_cycle(),
            Claim::Value { unbound, .. } => {
                self.tally.missing == 0 && self.tally.unbound == unbound
            }
        }
    }

    fn has_cycle(&mut self) -> bool {
        self.work += self.size();
        let child = |class: usize, position| {
            let socket = self.arguments(self.classes.items[class].symbol?).nth(position)?;
            Some(self.find(self.sockets[socket]))
        };
        find_cycle(self.size(), child).is_some()
    }

    fn arguments(&self, symbol: u32) -> Range<usize> {
        self.symbols[symbol as usize].1.clone()
    }

    fn find(&self, mut vertex: usize) -> usize {
        while self.classes.items[vertex].parent as usize != vertex {
            vertex = self.classes.items[vertex].parent as usize;
        }
        vertex
    }

    fn work_through(&mut self, task: Task) {
        self.tasks.push(task);
        while let Some(task) = self.tasks.pop() {
            self.work += 1;
            match task {
                _ if self.tally.clash => {}
                Task::Unify(one, other) => self.merge(self.find(one), self.find(other)),
                Task::Want(vertex) => {
                    let root = self.find(vertex);
                    self.update(root, Class { wanted: true, ..self.classes.items[root] });
                }
            }
        }
    }

    fn merge(&mut self, mut child: usize, mut root: usize) {
        if child == root {
            return;
        }
        if self.classes.items[child].size > self.classes.items[root].size {
            (child, root) = (root, child);
        }
        self.set_depth(child, root, 0);
        let (lower, upper) = (self.classes.items[child], self.classes.items[root]);
        if let (Some(one), Some(other)) = (lower.symbol, upper.symbol) {
            let node = |symbol: u32| self.symbols[symbol as usize].0;
            self.tally.clash = !self.system.agree(node(one), node(other));
            for (one, other) in self.arguments(one).zip(self.arguments(other)) {
                self.tasks.push(Task::Unify(self.sockets[one], self.sockets[other]));
            }
        }
        self.update(child, Class { parent: root as u32, symbol: None, wanted: false, ..lower });
        let merged = Class {
            size: lower.size + upper.size,
            symbol: upper.symbol.or(lower.symbol),
            wanted: lower.wanted || upper.wanted,
            ..upper
        };
        self.update(root, merged);
    }

    /// Replaces a class and updates the tally. When a class first is both wanted and has a symbol,
    /// the arguments of that symbol become wanted too.
    fn update(&mut self, vertex: usize, new: Class) {
        let old = self.classes.items[vertex];
        self.classes.set(vertex, new);
        let is_open = |class: Class| usize::from(class.wanted && class.symbol.is_none());
        let count = if new.bound { &mut self.tally.missing } else { &mut self.tally.unbound };
        *count = *count + is_open(new) - is_open(old);
        if let (Claim::Value { depth: Depth::Whole, .. }, Some(symbol)) = (self.claim, new.symbol)
            && new.wanted
            && !(old.wanted && old.symbol.is_some())
        {
            let sockets = &self.sockets[self.arguments(symbol)];
            self.tasks.extend(sockets.iter().map(|&socket| Task::Want(socket)));
        }
    }

    /// Records that `lower` is `by` levels deeper than `upper`.
    fn set_depth(&mut self, lower: usize, upper: usize, by: i32) {
        if !matches!(self.claim, Claim::Cycle) || self.tally.may_have_cycle {
            return;
        }
        let locate = |mut vertex: usize| {
            let mut depth = 0;
            while self.levels.items[vertex].parent as usize != vertex {
                depth += self.levels.items[vertex].below_parent;
                vertex = self.levels.items[vertex].parent as usize;
            }
            (vertex, depth)
        };
        let ((mut child, lower_depth), (mut root, upper_depth)) = (locate(lower), locate(upper));
        let mut below_parent = upper_depth + by - lower_depth;
        if child == root {
            self.tally.may_have_cycle = below_parent != 0;
            return;
        }
        if self.levels.items[child].size > self.levels.items[root].size {
            (child, root, below_parent) = (root, child, -below_parent);
        }
        let size = self.levels.items[child].size + self.levels.items[root].size;
        self.levels.set(child, Level { parent: root as u32, size, below_parent });
        self.levels.set(root, Level { size, ..self.levels.items[root] });
    }
}
