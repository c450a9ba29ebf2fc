//! Source-tracking unification: union-find in which every link carries its path.
//!
//! The invariant is that a link's path leads from its vertex to the vertex it points at. Path
//! compression concatenates the paths it skips; union by size inverts the path when it turns a
//! link round. The occurs check is one pass at the end, so a clash is found before any cycle.

use super::cycle::find_cycle;
use super::expression::{Expressions, Piece, Tracker};
use super::{Edge, Failure, Label, Node, Solution, System};

/// What the variables range over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    /// Possibly cyclic terms: `X = f(X)` has a solution.
    #[default]
    Rational,
    /// Finite terms: unification with the occurs check.
    Finite,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link<P> {
    pub parent: u32,
    pub path: P,
    /// How many vertices the class has. It is kept only at a root.
    size: u32,
    /// The earliest symbol of the class. It is kept only at a root.
    pub value: Option<Node>,
}

/// Vertices are the nodes, followed by one for each variable, which its occurrences share.
struct Solver<'a, T: Tracker> {
    system: &'a System,
    /// Which nodes take part, if not all do. Any other is a hole, so it acts as a fresh variable.
    kept: Option<&'a [bool]>,
    links: Vec<Link<T::Path>>,
    tracker: T,
    /// Scratch space for `find`.
    climbed: Vec<usize>,
}

/// Two symbols that disagree, and the path from the first to the second.
type Disagreeing<P> = (Node, Node, P);

impl<'a, T: Tracker> Solver<'a, T> {
    fn new(system: &'a System, kept: Option<&'a [bool]>) -> Self {
        let value = |node: Node| {
            (!system.is_variable(node) && kept.is_none_or(|kept| kept[node.index()]))
                .then_some(node)
        };
        let variables = std::iter::repeat_n(None, system.variable_count());
        let links = (system.nodes().map(value).chain(variables).enumerate())
            .map(|(vertex, value)| Link { parent: vertex as u32, path: T::EMPTY, size: 1, value })
            .collect();
        Solver { system, kept, links, tracker: T::default(), climbed: Vec::new() }
    }

    fn vertex(&self, node: Node) -> usize {
        match self.system.label(node) {
            Label::Variable(id) if self.kept.is_none_or(|kept| kept[node.index()]) => {
                self.system.nodes().len() + id as usize
            }
            _ => node.index(),
        }
    }

    /// The root of a vertex's class, and the path to it.
    fn find(&mut self, vertex: usize) -> (usize, T::Path) {
        let mut root = vertex;
        while self.links[root].parent as usize != root {
            self.climbed.push(root);
            root = self.links[root].parent as usize;
        }
        let mut path = T::EMPTY;
        while let Some(below) = self.climbed.pop() {
            let link = &mut self.links[below];
            path = self.tracker.concat(link.path, path);
            (link.parent, link.path) = (root as u32, path);
        }
        (root, path)
    }

    /// Given a path from A to B, and paths from A to A' and from B to B', gives one from A' to B'.
    fn reroute(&mut self, to_start: T::Path, path: T::Path, to_end: T::Path) -> T::Path {
        let head = self.tracker.concat(T::inverse(to_start), path);
        self.tracker.concat(head, to_end)
    }

    /// The path from a node to the value of its class, given the node's path to the root.
    fn onward_to(&mut self, value: Node, to_root: T::Path) -> T::Path {
        let (_, from_value) = self.find(value.index());
        self.tracker.concat(to_root, T::inverse(from_value))
    }

    fn link(&mut self, one: usize, other: usize, path: T::Path) {
        let (child, root, path) = if self.links[one].size <= self.links[other].size {
            (one, other, path)
        } else {
            (other, one, T::inverse(path))
        };
        let Link { size, value, .. } = self.links[child];
        self.links[child] = Link { parent: root as u32, path, size, value: None };
        let root = &mut self.links[root];
        root.size += size;
        root.value = root.value.into_iter().chain(value).min();
    }

    /// Solves the equations in order, and the arguments of each from left to right.
    fn close(&mut self) -> Result<(), Disagreeing<T::Path>> {
        let system = self.system;
        let mut todo = Vec::new();
        for index in 0..system.equation_count() {
            let (left, right) = system.sides(index);
            todo.push((left, right, self.tracker.edge(Edge::Equation(index))));
            while let Some((left, right, path)) = todo.pop() {
                let (one, to_one) = self.find(self.vertex(left));
                let (other, to_other) = self.find(self.vertex(right));
                if one == other {
                    continue;
                }
                if let (Some(left), Some(right)) = (self.links[one].value, self.links[other].value)
                {
                    let to_left = self.onward_to(left, to_one);
                    let to_right = self.onward_to(right, to_other);
                    let between = self.reroute(to_left, path, to_right);
                    if !system.agree(left, right) {
                        return Err((left, right, between));
                    }
                    for (&from, &to) in system.args(left).iter().zip(system.args(right)).rev() {
                        todo.push((from, to, self.tracker.arguments(from, between, to)));
                    }
                }
                let path = self.reroute(to_one, path, to_other);
                self.link(one, other, path);
            }
        }
        // From here on every link points straight at its root.
        for vertex in 0..self.links.len() {
            self.find(vertex);
        }
        Ok(())
    }

    fn argument(&self, root: usize, position: usize) -> Option<Node> {
        self.system.args(self.links[root].value?).get(position).copied()
    }

    /// The occurs check. A cycle is given as the arguments that it descends into: each of them
    /// unifies with the parent of the next.
    fn cycle(&self, mode: Mode) -> Option<Vec<Node>> {
        if mode == Mode::Rational {
            return None;
        }
        let cycle = find_cycle(self.links.len(), |root, position| {
            Some(self.links[self.vertex(self.argument(root, position)?)].parent as usize)
        })?;
        cycle.into_iter().map(|(root, position)| self.argument(root, position)).collect()
    }
}

impl Solver<'_, Expressions> {
    fn cycle_failure(&self, arguments: &[Node]) -> Option<Failure> {
        let mut pieces = Vec::new();
        let mut compound = None;
        for &argument in arguments {
            let link = self.links[self.vertex(argument)];
            let value = self.links[link.parent as usize].value?;
            let word = vec![link.path, self.links[value.index()].path.inverse()];
            pieces.extend([Piece::down_to(argument), Piece::Word(word)]);
            compound = Some(value);
        }
        let compound = compound?;
        let is_variable = |&&node: &&Node| self.vertex(node) != node.index();
        let variable = arguments.iter().find(is_variable).map_or(compound, |&node| node);
        Some(Failure::cycle(self.system, &self.tracker, &pieces, variable, compound))
    }
}

impl System {
    /// Solves the equations in order, in near-linear time. A clash is preferred to a cycle.
    pub fn solve(&self, mode: Mode) -> Result<Solution, Failure> {
        let solver = self.solve_within(None, mode)?;
        let links = self.nodes().map(|node| solver.links[solver.vertex(node)]);
        let members = links.map(|link| (link.parent, link.path)).collect();
        let values = solver.links.iter().map(|link| link.value).collect();
        Ok(Solution::new(members, values, solver.tracker))
    }

    /// The verdict of [`System::solve`], without the cost of keeping paths.
    pub fn is_solvable(&self, mode: Mode) -> bool {
        let mut solver = Solver::<()>::new(self, None);
        solver.close().is_ok() && solver.cycle(mode).is_none()
    }

    /// How the system fails if every node that is not `kept` is a hole.
    pub(crate) fn failure_within(&self, kept: &[bool], mode: Mode) -> Option<Failure> {
        self.solve_within(Some(kept), mode).err()
    }

    fn solve_within<'a>(
        &'a self,
        kept: Option<&'a [bool]>,
        mode: Mode,
    ) -> Result<Solver<'a, Expressions>, Failure> {
        let mut solver = Solver::<Expressions>::new(self, kept);
        if let Err((left, right, path)) = solver.close() {
            return Err(Failure::clash(&solver.tracker, left, right, path));
        }
        match solver.cycle(mode).and_then(|cycle| solver.cycle_failure(&cycle)) {
            Some(failure) => Err(failure),
            None => Ok(solver),
        }
    }
}
