//! Path expressions: paths that are built in constant time and share structure.

use super::path::push_reduced;
use super::{Edge, Node, Path, PathTooLong, Step};

/// The ways in which the solver builds paths. The implementation for `()` builds none, and
/// compiles to nothing.
pub(crate) trait Tracker: Default {
    type Path: Copy;
    const EMPTY: Self::Path;

    fn inverse(path: Self::Path) -> Self::Path;
    fn edge(&mut self, edge: Edge) -> Self::Path;
    fn concat(&mut self, first: Self::Path, second: Self::Path) -> Self::Path;
    /// The path between two arguments whose parents are joined by `between`: up from `from` to its
    /// parent, along `between`, and down to `to`.
    fn arguments(&mut self, from: Node, between: Self::Path, to: Node) -> Self::Path;
}

impl Tracker for () {
    type Path = ();
    const EMPTY: () = ();

    fn inverse((): ()) {}
    fn edge(&mut self, _: Edge) {}
    fn concat(&mut self, (): (), (): ()) {}
    fn arguments(&mut self, _: Node, (): (), _: Node) {}
}

/// An index into [`Expressions`], with the lowest bit set for the inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expression(u32);

impl Expression {
    pub fn inverse(self) -> Expression {
        Expression(self.0 ^ 1)
    }

    fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    fn is_forward(self) -> bool {
        self.0 & 1 == 0
    }
}

#[derive(Clone, Copy, Debug)]
enum Operation {
    Empty,
    Equation(u32),
    Branch(Node),
    Concat(Expression, Expression),
    Arguments(Node, Expression, Node),
}

#[derive(Clone, Debug)]
pub(crate) struct Expressions(Vec<Operation>);

impl Default for Expressions {
    fn default() -> Expressions {
        Expressions(vec![Operation::Empty])
    }
}

impl Tracker for Expressions {
    type Path = Expression;
    const EMPTY: Expression = Expression(0);

    fn inverse(path: Expression) -> Expression {
        path.inverse()
    }

    fn edge(&mut self, edge: Edge) -> Expression {
        self.push(match edge {
            Edge::Equation(index) => Operation::Equation(index as u32),
            Edge::Branch(node) => Operation::Branch(node),
        })
    }

    fn concat(&mut self, first: Expression, second: Expression) -> Expression {
        match (first.index(), second.index()) {
            (0, _) => second,
            (_, 0) => first,
            _ if first == second.inverse() => Self::EMPTY,
            _ => self.push(Operation::Concat(first, second)),
        }
    }

    fn arguments(&mut self, from: Node, between: Expression, to: Node) -> Expression {
        self.push(Operation::Arguments(from, between, to))
    }
}

/// A part of a path that is still to be written out.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Step(Step),
    /// Expressions to be concatenated.
    Word(Vec<Expression>),
}

impl Piece {
    pub fn down_to(node: Node) -> Piece {
        Piece::Step(Step::along(Edge::Branch(node)))
    }
}

impl Expressions {
    fn push(&mut self, operation: Operation) -> Expression {
        self.0.push(operation);
        Expression((self.0.len() as u32 - 1) << 1)
    }

    /// The outermost operation of `path`. The inverse of a concatenation is given as the inverses
    /// in reverse order. For a single edge, the caller reads the direction from `path`.
    fn operation(&self, path: Expression) -> Operation {
        match self.0[path.index()] {
            operation if path.is_forward() => operation,
            Operation::Concat(first, second) => {
                Operation::Concat(second.inverse(), first.inverse())
            }
            Operation::Arguments(from, between, to) => {
                Operation::Arguments(to, between.inverse(), from)
            }
            operation => operation,
        }
    }

    /// How much work writing out paths may take: a path can be exponentially long.
    pub fn budget(&self) -> usize {
        16 * self.0.len() + (1 << 19)
    }

    /// Writes the pieces out as a normalised path from `start`, unless that exceeds the budget.
    pub fn write_out(&self, start: Node, pieces: &[Piece]) -> Result<Path, PathTooLong> {
        let steps = self.normalise(pieces, &mut self.budget());
        Ok(Path::new(start, steps.ok_or(PathTooLong)?))
    }

    /// The steps of the path, with every step that is followed by its inverse cancelled. `None` if
    /// the budget runs out.
    ///
    /// It works from the outside in: what cancels at one level is never expanded, so a short
    /// normal form is found even where the flattened expression is exponentially long.
    pub fn normalise(&self, pieces: &[Piece], budget: &mut usize) -> Option<Vec<Step>> {
        let mut steps = Vec::new();
        let mut todo: Vec<Piece> = pieces.iter().rev().cloned().collect();
        while let Some(piece) = todo.pop() {
            match piece {
                Piece::Step(step) => push_reduced(&mut steps, step),
                Piece::Word(word) => {
                    let letters = self.reversed_letters(word, budget)?;
                    self.expand(&letters, &mut todo);
                }
            }
        }
        Some(steps)
    }

    /// Flattens a word into its *letters*, the expressions that are not concatenations, and
    /// cancels each letter that stands next to its inverse. The last letter comes first.
    fn reversed_letters(
        &self,
        mut word: Vec<Expression>,
        budget: &mut usize,
    ) -> Option<Vec<Expression>> {
        let mut letters: Vec<Expression> = Vec::new();
        while let Some(path) = word.pop() {
            *budget = budget.checked_sub(1)?;
            match self.operation(path) {
                Operation::Empty => {}
                Operation::Concat(first, second) => word.extend([first, second]),
                _ if letters.last() == Some(&path.inverse()) => drop(letters.pop()),
                _ => letters.push(path),
            }
        }
        Some(letters)
    }

    /// Pushes onto `todo` the pieces that the letters stand for, so that the first is on top.
    fn expand(&self, reversed_letters: &[Expression], todo: &mut Vec<Piece>) {
        let mut letters = reversed_letters.iter().copied().peekable();
        while let Some(letter) = letters.next() {
            let step = |edge| Piece::Step(Step { edge, forward: letter.is_forward() });
            match self.operation(letter) {
                Operation::Equation(index) => todo.push(step(Edge::Equation(index as usize))),
                Operation::Branch(node) => todo.push(step(Edge::Branch(node))),
                Operation::Arguments(mut from, between, to) => {
                    // If one letter ends by going down a branch that the next starts by going up,
                    // both steps cancel. The paths between the parents then join into one word.
                    let mut word = vec![between];
                    while let Some(&earlier) = letters.peek()
                        && let Operation::Arguments(start, between, end) = self.operation(earlier)
                        && end == from
                    {
                        word.push(between);
                        from = start;
                        letters.next();
                    }
                    word.reverse();
                    let up = Step::along(Edge::Branch(from)).inverse();
                    todo.extend([Piece::down_to(to), Piece::Word(word), Piece::Step(up)]);
                }
                Operation::Empty | Operation::Concat(..) => {}
            }
        }
    }

    /// Every edge that the pieces mention, found by visiting each expression once.
    pub fn edges(&self, pieces: &[Piece]) -> Vec<Edge> {
        let mut edges = Vec::new();
        let mut todo = Vec::new();
        for piece in pieces {
            match piece {
                Piece::Step(step) => edges.push(step.edge),
                Piece::Word(word) => todo.extend(word),
            }
        }
        let mut seen = vec![false; self.0.len()];
        while let Some(path) = todo.pop() {
            if std::mem::replace(&mut seen[Expression::index(path)], true) {
                continue;
            }
            match self.operation(path) {
                Operation::Empty => {}
                Operation::Equation(index) => edges.push(Edge::Equation(index as usize)),
                Operation::Branch(node) => edges.push(Edge::Branch(node)),
                Operation::Concat(first, second) => todo.extend([first, second]),
                Operation::Arguments(from, between, to) => {
                    edges.extend([Edge::Branch(from), Edge::Branch(to)]);
                    todo.push(between);
                }
            }
        }
        edges
    }
}
