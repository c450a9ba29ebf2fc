//! A slice whose holes are filled one at a time, with undo, while a goal is watched.
//!
//! Each node has two vertices: its *place*, which its parent or equation refers to, and its
//! *content*, a symbol or a shared variable. Filling a hole unifies the two.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cycle::find_cycle;
use super::{Depth, Label, Node, Slice, Solution, System};

/// What a slice must still show.
pub(crate) enum Goal<'a> {
    Clash,
    /// For a slice that holds no clash.
    Cycle,
    /// `unbound` counts the distinct variables in the value.
    Value {
        solution: &'a Solution,
        node: Node,
        depth: Depth,
        unbound: usize,
    },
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

/// A vertex's depth relative to another's; see [`Refill::weigh_cycles`].
#[derive(Clone, Copy)]
struct Level {
    parent: u32,
    size: u32,
    below_parent: i32,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    clash: bool,
    /// No depths fit all edges. Until then there is no cycle, and no need to look for one.
    skewed: bool,
    /// Wanted classes without a symbol: those that should have one, and the others.
    missing: usize,
    unbound: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Mark(usize, usize, Tally);

enum Task {
    Unify(usize, usize),
    Want(usize),
}

pub(crate) struct Refill<'a> {
    system: &'a System,
    goal: &'a Goal<'a>,
    /// For each kept node, its content; its place has the node's index in the slice.
    contents: Vec<usize>,
    /// Each symbol with the range of `places` that holds its arguments.
    symbols: Vec<(Node, Range<usize>)>,
    places: Vec<usize>,
    classes: Undoable<Class>,
    levels: Undoable<Level>,
    tally: Tally,
    tasks: Vec<Task>,
    work: usize,
}

impl<'a> Refill<'a> {
    /// Starts with a hole for every node.
    pub fn new(system: &'a System, slice: &Slice, goal: &'a Goal<'a>) -> Refill<'a> {
        let mut refill = Refill {
            system,
            goal,
            contents: Vec::new(),
            symbols: Vec::new(),
            places: Vec::new(),
            classes: Undoable::new(),
            levels: Undoable::new(),
            tally: Tally::default(),
            tasks: Vec::new(),
            work: 0,
        };
        let place = |node: Node| slice.nodes().binary_search(&node).ok();
        for &node in slice.nodes() {
            refill.add_vertex(node);
        }
        let mut variables = FxHashMap::default();
        for &node in slice.nodes() {
            let content = match system.label(node) {
                Label::Variable(id) => {
                    *variables.entry(id).or_insert_with(|| refill.add_vertex(node))
                }
                Label::Symbol(_) => refill.add_symbol(node, place),
            };
            refill.contents.push(content);
        }
        let sides = slice.equations().iter().map(|&equation| system.sides(equation));
        let sides: Vec<_> =
            sides.filter_map(|(left, right)| place(left).zip(place(right))).collect();
        if let Goal::Cycle = goal {
            refill.weigh_cycles(&sides);
        }
        sides.iter().for_each(|&(left, right)| refill.run(Task::Unify(left, right)));
        if let Goal::Value { node, .. } = *goal {
            let vertex = match system.label(node) {
                Label::Variable(id) => variables.get(&id).copied(),
                Label::Symbol(_) => place(node),
            };
            let vertex = vertex.unwrap_or_else(|| refill.add_vertex(node));
            refill.run(Task::Want(vertex));
        }
        refill
    }

    fn add_vertex(&mut self, node: Node) -> usize {
        let parent = self.classes.items.len() as u32;
        let bound =
            matches!(self.goal, Goal::Value { solution, .. } if solution.value(node).is_some());
        self.classes.items.push(Class { parent, size: 1, symbol: None, wanted: false, bound });
        self.levels.items.push(Level { parent, size: 1, below_parent: 0 });
        parent as usize
    }

    fn add_symbol(&mut self, node: Node, place: impl Fn(Node) -> Option<usize>) -> usize {
        let vertex = self.add_vertex(node);
        let first = self.places.len();
        for &arg in self.system.args(node) {
            let place = place(arg).unwrap_or_else(|| self.add_vertex(arg));
            self.places.push(place);
        }
        self.classes.items[vertex].symbol = Some(self.symbols.len() as u32);
        self.symbols.push((node, first..self.places.len()));
        vertex
    }

    /// Searching for a cycle takes linear time, so a cheaper test comes first: no cycle exists as
    /// long as depths can be assigned with each argument one deeper than its parent. Counting only
    /// the symbols on or below a cycle of the whole slice makes the test exact when that slice has
    /// one cycle, as the slice of a path nearly always does.
    fn weigh_cycles(&mut self, equations: &[(usize, usize)]) {
        let mark = self.mark();
        equations.iter().for_each(|&(left, right)| self.run(Task::Unify(left, right)));
        (0..self.contents.len()).for_each(|index| self.fill(index));
        let children = |class: usize| {
            let places =
                self.classes.items[class].symbol.map_or(0..0, |symbol| self.arguments(symbol));
            places.map(|place| self.find(self.places[place]))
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
        self.undo(mark);
        for vertex in counted {
            let symbol = self.classes.items[vertex].symbol;
            for place in symbol.map_or(0..0, |symbol| self.arguments(symbol)) {
                self.set_depth(self.places[place], vertex, 1);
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

    pub fn mark(&self) -> Mark {
        Mark(self.classes.log.len(), self.levels.log.len(), self.tally)
    }

    pub fn undo(&mut self, Mark(classes, levels, tally): Mark) {
        self.classes.undo(classes);
        self.levels.undo(levels);
        self.tally = tally;
    }

    /// Puts back the node with this index in the slice.
    pub fn fill(&mut self, index: usize) {
        self.run(Task::Unify(index, self.contents[index]));
    }

    pub fn reaches_goal(&mut self) -> bool {
        match *self.goal {
            Goal::Clash => self.tally.clash,
            Goal::Cycle => self.tally.skewed && self.has_cycle(),
            Goal::Value { unbound, .. } => self.tally.missing == 0 && self.tally.unbound == unbound,
        }
    }

    fn has_cycle(&mut self) -> bool {
        self.work += self.size();
        let child = |class: usize, position| {
            let place = self.arguments(self.classes.items[class].symbol?).nth(position)?;
            Some(self.find(self.places[place]))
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

    fn run(&mut self, task: Task) {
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
                self.tasks.push(Task::Unify(self.places[one], self.places[other]));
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

    /// Changes a class, keeps the tally, and passes on being wanted to the arguments.
    fn update(&mut self, vertex: usize, new: Class) {
        let old = self.classes.items[vertex];
        self.classes.set(vertex, new);
        let is_open = |class: Class| usize::from(class.wanted && class.symbol.is_none());
        let count = if new.bound { &mut self.tally.missing } else { &mut self.tally.unbound };
        *count = *count + is_open(new) - is_open(old);
        if let (Goal::Value { depth: Depth::Whole, .. }, Some(symbol)) = (self.goal, new.symbol)
            && new.wanted
            && !(old.wanted && old.symbol.is_some())
        {
            let places = &self.places[self.arguments(symbol)];
            self.tasks.extend(places.iter().map(|&place| Task::Want(place)));
        }
    }

    /// Records that `lower` is `by` levels deeper than `upper`.
    fn set_depth(&mut self, lower: usize, upper: usize, by: i32) {
        if !matches!(self.goal, Goal::Cycle) || self.tally.skewed {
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
            self.tally.skewed = below_parent != 0;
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
