//! Shortest paths, by context-free shortest-path search.
//!
//! A balanced path is an equation, two balanced paths in a row, or a balanced path between two
//! like symbols with a step up before it and a step down after. Each rule makes a path longer
//! than its parts, so Dijkstra's order settles pairs of vertices shortest first, in cubic time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::slicing::expression::{Expression, Expressions, Piece, Tracker};
use crate::slicing::{Edge, Failure, Mode, Node, Path, PathTooLong, System};

/// The most vertices that [`ShortestPaths`] takes on.
pub const SHORTEST_VERTICES: usize = 1_000;

/// Lengths can be exponential, so they stop growing here.
const LONGEST: u64 = 1 << 60;
const UNREACHED: u64 = 1 << 62;

/// The system is too large for a search that takes cubic time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the shortest-path search takes up to {SHORTEST_VERTICES} vertices, and these equations have {vertices}"
)]
#[non_exhaustive]
pub struct TooManyVertices {
    /// How many the system has.
    pub vertices: usize,
}

/// The shortest balanced path between each pair of vertices, whether or not the system is solvable.
#[derive(Clone, Debug)]
pub struct ShortestPaths<'a> {
    system: &'a System,
    vertices: Vec<Node>,
    /// For each node, the place of its vertex in `vertices`.
    numbers: Vec<usize>,
    /// Square tables of the pairs that are settled.
    lengths: Vec<Vec<u64>>,
    paths: Vec<Vec<Expression>>,
    expressions: Expressions,
}

#[derive(Clone, Copy)]
enum Route {
    Equation(usize),
    Through(usize),
    /// Up from the first node and down to the second, with the vertices of their parents.
    Arguments([Node; 2], [usize; 2]),
}

/// The best offer for each pair, always stated from the lower vertex to the higher.
struct Offers {
    lengths: Vec<Vec<u64>>,
    routes: Vec<Vec<Route>>,
    queue: BinaryHeap<Reverse<(u64, usize, usize)>>,
}

impl Offers {
    fn offer(&mut self, from: usize, to: usize, length: u64, route: Route) {
        let length = length.min(LONGEST);
        if length < self.lengths[from][to] {
            (self.lengths[from][to], self.lengths[to][from]) = (length, length);
            let route = match route {
                Route::Arguments([a, b], [c, d]) if from > to => Route::Arguments([b, a], [d, c]),
                route => route,
            };
            self.routes[from.min(to)][from.max(to)] = route;
            self.queue.push(Reverse((length, from.min(to), from.max(to))));
        }
    }
}

/// How a search from one vertex reached each other: the length, the vertex before, and the
/// argument descended to if the last stretch was not balanced.
type Reached = Vec<(u64, usize, Option<Node>)>;

impl<'a> ShortestPaths<'a> {
    /// Runs the search.
    pub fn new(system: &'a System) -> Result<Self, TooManyVertices> {
        let vertices: Vec<Node> = system.nodes().filter(|&n| system.vertex(n) == n).collect();
        let count = vertices.len();
        if count > SHORTEST_VERTICES {
            return Err(TooManyVertices { vertices: count });
        }
        let number = |node| vertices.partition_point(|&vertex| vertex < system.vertex(node));
        let row = |from| (0..count).map(|to| if from == to { 0 } else { UNREACHED }).collect();
        let mut search = ShortestPaths {
            system,
            numbers: system.nodes().map(number).collect(),
            vertices,
            lengths: (0..count).map(row).collect(),
            paths: vec![vec![Expressions::EMPTY; count]; count],
            expressions: Expressions::default(),
        };
        search.settle_all();
        Ok(search)
    }

    fn number(&self, node: Node) -> usize {
        self.numbers[node.index()]
    }

    fn settle_all(&mut self) {
        let (system, count) = (self.system, self.vertices.len());
        let mut offers = Offers {
            lengths: self.lengths.clone(),
            routes: vec![vec![Route::Through(0); count]; count],
            queue: BinaryHeap::new(),
        };
        for index in 0..system.equation_count() {
            let (left, right) = system.sides(index);
            offers.offer(self.number(left), self.number(right), 1, Route::Equation(index));
        }
        while let Some(Reverse((length, from, to))) = offers.queue.pop() {
            if self.lengths[from][to] != UNREACHED {
                continue;
            }
            self.settle(from, to, length, offers.routes[from][to]);
            for (start, middle) in [(from, to), (to, from)] {
                for (end, &rest) in self.lengths[middle].iter().enumerate() {
                    if length + rest < offers.lengths[start][end] {
                        offers.offer(start, end, length + rest, Route::Through(middle));
                    }
                }
            }
            let (one, other) = (self.vertices[from], self.vertices[to]);
            if system.agree(one, other) {
                for (&up, &down) in system.args(one).iter().zip(system.args(other)) {
                    let route = Route::Arguments([up, down], [from, to]);
                    offers.offer(self.number(up), self.number(down), length + 2, route);
                }
            }
        }
    }

    fn settle(&mut self, from: usize, to: usize, length: u64, route: Route) {
        let path = match route {
            Route::Equation(index) => {
                let edge = self.expressions.edge(Edge::Equation(index));
                if self.number(self.system.sides(index).0) == from { edge } else { edge.inverse() }
            }
            Route::Through(middle) => {
                self.expressions.concat(self.paths[from][middle], self.paths[middle][to])
            }
            Route::Arguments([up, down], [one, other]) => {
                self.expressions.arguments(up, self.paths[one][other], down)
            }
        };
        (self.lengths[from][to], self.lengths[to][from]) = (length, length);
        (self.paths[from][to], self.paths[to][from]) = (path, path.inverse());
    }

    /// Dijkstra's search over balanced paths and steps down.
    fn descend_from(&self, start: usize) -> Reached {
        let mut reached: Reached = vec![(UNREACHED, start, None); self.vertices.len()];
        reached[start].0 = 0;
        let mut open: Vec<usize> = (0..reached.len()).collect();
        while let Some(nearest) = (0..open.len()).min_by_key(|&place| reached[open[place]].0) {
            let vertex = open.swap_remove(nearest);
            let length = reached[vertex].0;
            if length == UNREACHED {
                break;
            }
            let across = open.iter().map(|&next| (next, self.lengths[vertex][next], None));
            let args = self.system.args(self.vertices[vertex]).iter();
            for (next, more, arg) in across.chain(args.map(|&arg| (self.number(arg), 1, Some(arg))))
            {
                if more != UNREACHED && (length + more).min(LONGEST) < reached[next].0 {
                    reached[next] = ((length + more).min(LONGEST), vertex, arg);
                }
            }
        }
        reached
    }

    fn pieces(&self, reached: &Reached, mut end: usize) -> Vec<Piece> {
        let mut pieces = Vec::new();
        while let (1.., before, arg) = reached[end] {
            pieces.push(arg.map_or(Piece::Word(vec![self.paths[before][end]]), Piece::down_to));
            end = before;
        }
        pieces.reverse();
        pieces
    }

    /// A shortest path by which two nodes unify, or `None` if they do not.
    pub fn unifies(&self, from: Node, to: Node) -> Option<Result<Path, PathTooLong>> {
        let (start, end) = (self.number(from), self.number(to));
        let pieces = [Piece::Word(vec![self.paths[start][end]])];
        (self.lengths[start][end] != UNREACHED).then(|| self.expressions.write_out(from, &pieces))
    }

    /// A shortest path by which `to` is part of the value of `from`, or `None` if it is not.
    pub fn reaches(&self, from: Node, to: Node) -> Option<Result<Path, PathTooLong>> {
        let (reached, end) = (self.descend_from(self.number(from)), self.number(to));
        let write_out = || self.expressions.write_out(from, &self.pieces(&reached, end));
        (reached[end].0 != UNREACHED).then(write_out)
    }

    /// The clash or cycle with the shortest path, a clash if they tie; `None` if there is neither.
    pub fn failure(&self, mode: Mode) -> Option<Failure> {
        let system = self.system;
        let symbols = || self.vertices.iter().copied().filter(|&node| !system.is_variable(node));
        let pairs = symbols().flat_map(|one| symbols().map(move |other| (one, other)));
        let clash = (pairs.filter(|&(one, other)| !system.agree(one, other)))
            .map(|(one, other)| (self.lengths[self.number(one)][self.number(other)], one, other))
            .filter(|&(length, ..)| length != UNREACHED)
            .min();
        let longest = clash.map_or(UNREACHED, |(length, ..)| length);
        let cycle = if mode == Mode::Finite { self.cycle_shorter_than(longest) } else { None };
        cycle.or_else(|| {
            let (_, one, other) = clash?;
            let path = self.paths[self.number(one)][self.number(other)];
            Some(Failure::clash(&self.expressions, one, other, path))
        })
    }

    fn cycle_shorter_than(&self, mut bound: u64) -> Option<Failure> {
        let system = self.system;
        let mut branches_into = vec![Vec::new(); self.vertices.len()];
        for node in system.nodes() {
            branches_into[self.number(node)].extend(system.parent(node).map(|(p, _)| (p, node)));
        }
        let mut best = None;
        for (start, branches) in branches_into.iter().enumerate().filter(|(_, b)| !b.is_empty()) {
            let reached = self.descend_from(start);
            for &(parent, arg) in branches {
                let end = self.number(parent);
                if reached[end].0 + 1 < bound {
                    bound = reached[end].0 + 1;
                    best = Some((parent, arg, self.pieces(&reached, end)));
                }
            }
        }
        let (parent, arg, mut pieces) = best?;
        pieces.insert(0, Piece::down_to(arg));
        Some(Failure::cycle(system, &self.expressions, &pieces, arg, parent))
    }
}
