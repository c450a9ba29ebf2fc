//! Path expressions: paths that are built in constant time and share structure.

use super::path::push_reduced;
use super::{Edge, Node, Path, PathTooLong, Step};

/// What the solver needs of paths. The implementation for `()` compiles to nothing.
pub(crate) trait Tracker: Default {
    type Path: Copy;
    const EMPTY: Self::Path;

    fn inverse(path: Self::Path) -> Self::Path;
    fn edge(&mut self, edge: Edge) -> Self::Path;
    fn concat(&mut self, first: Self::Path, second: Self::Path) -> Self::Path;
    /// Up from `from` to its parent, along `between`, and down to `to`.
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
enum Form {
    Empty,
    Equation(u32),
    Branch(Node),
    Concat(Expression, Expression),
    Arguments(Node, Expression, Node),
}

#[derive(Clone, Debug)]
pub(crate) struct Expressions(Vec<Form>);

impl Default for Expressions {
    fn default() -> Expressions {
        Expressions(vec![Form::Empty])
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
            Edge::Equation(index) => Form::Equation(index as u32),
            Edge::Branch(node) => Form::Branch(node),
        })
    }

    fn concat(&mut self, first: Expression, second: Expression) -> Expression {
        match (first.index(), second.index()) {
            (0, _) => second,
            (_, 0) => first,
            _ if first == second.inverse() => Self::EMPTY,
            _ => self.push(Form::Concat(first, second)),
        }
    }

    fn arguments(&mut self, from: Node, between: Expression, to: Node) -> Expression {
        self.push(Form::Arguments(from, between, to))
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
    fn push(&mut self, form: Form) -> Expression {
        self.0.push(form);
        Expression((self.0.len() as u32 - 1) << 1)
    }

    /// The form with any inversion pushed inside; an edge keeps its direction in `path`.
    fn form(&self, path: Expression) -> Form {
        match self.0[path.index()] {
            form if path.is_forward() => form,
            Form::Concat(first, second) => Form::Concat(second.inverse(), first.inverse()),
            Form::Arguments(from, between, to) => Form::Arguments(to, between.inverse(), from),
            form => form,
        }
    }

    /// How much work writing out paths may take: a path can be exponentially long.
    pub fn budget(&self) -> usize {
        16 * self.0.len() + (1 << 19)
    }

    /// The normalised path from `start`, within one budget.
    pub fn write_out(&self, start: Node, pieces: &[Piece]) -> Result<Path, PathTooLong> {
        let steps = self.normalise(pieces, &mut self.budget());
        Ok(Path::new(start, steps.ok_or(PathTooLong)?))
    }

    /// The normal form in the free group, or `None` if the budget runs out.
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

    /// Flattens concatenations and cancels, last letter first.
    fn reversed_letters(
        &self,
        mut word: Vec<Expression>,
        budget: &mut usize,
    ) -> Option<Vec<Expression>> {
        let mut letters: Vec<Expression> = Vec::new();
        while let Some(path) = word.pop() {
            *budget = budget.checked_sub(1)?;
            match self.form(path) {
                Form::Empty => {}
                Form::Concat(first, second) => word.extend([first, second]),
                _ if letters.last() == Some(&path.inverse()) => drop(letters.pop()),
                _ => letters.push(path),
            }
        }
        Some(letters)
    }

    fn expand(&self, reversed_letters: &[Expression], todo: &mut Vec<Piece>) {
        let mut letters = reversed_letters.iter().copied().peekable();
        while let Some(letter) = letters.next() {
            let step = |edge| Piece::Step(Step { edge, forward: letter.is_forward() });
            match self.form(letter) {
                Form::Equation(index) => todo.push(step(Edge::Equation(index as usize))),
                Form::Branch(node) => todo.push(step(Edge::Branch(node))),
                Form::Arguments(mut from, between, to) => {
                    // Down a branch and straight up again: the paths above meet and may cancel.
                    let mut word = vec![between];
                    while let Some(&earlier) = letters.peek()
                        && let Form::Arguments(start, between, end) = self.form(earlier)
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
                Form::Empty | Form::Concat(..) => {}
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
            match self.form(path) {
                Form::Empty => {}
                Form::Equation(index) => edges.push(Edge::Equation(index as usize)),
                Form::Branch(node) => edges.push(Edge::Branch(node)),
                Form::Concat(first, second) => todo.extend([first, second]),
                Form::Arguments(from, between, to) => {
                    edges.extend([Edge::Branch(from), Edge::Branch(to)]);
                    todo.push(between);
                }
            }
        }
        edges
    }
}
