//! Questions about how a clause is written, which need nothing from the run.

use crate::machine::{Clause, inner_goals};
use crate::term::{Atom, Cell, Stored, Tag, Terms, atom};

/// The goals of a conjunction, from left to right.
pub fn conjuncts(term: &Stored, conjunction: usize) -> Vec<usize> {
    let (mut pending, mut goals) = (vec![conjunction], Vec::new());
    // An asserted body may be cyclic, or unfold to more goals than it has cells.
    for _ in 0..term.cells.len() {
        let Some(goal) = pending.pop() else { break };
        match term.symbol(goal) == Cell::functor(atom::COMMA, 2) {
            true => pending.extend(term.arguments(goal).rev()),
            false => goals.push(goal),
        }
    }
    goals
}

/// Every goal of a clause that was read from text. A control construct comes before its goals.
pub fn goals(clause: &Clause) -> Vec<usize> {
    let mut pending: Vec<usize> =
        clause.body().filter(|_| clause.source.is_some()).into_iter().collect();
    let mut goals = Vec::new();
    while let Some(goal) = pending.pop() {
        goals.push(goal);
        let first = pending.len();
        pending.extend(inner_goals(&clause.term, goal));
        pending[first..].reverse();
    }
    goals
}

/// For each cell of a clause, the head or the innermost goal that it is part of.
pub fn enclosing_goals(clause: &Clause) -> Vec<usize> {
    let term = &clause.term;
    let mut enclosing = vec![clause.head(); term.cells.len()];
    goals(clause).into_iter().for_each(|goal| enclosing[goal] = goal);
    // A clause is stored breadth-first, so a compound is visited before its arguments.
    for at in 0..term.cells.len() {
        for argument in term.arguments(at) {
            if enclosing[argument] != argument {
                enclosing[argument] = enclosing[at];
            }
        }
    }
    enclosing
}

/// The `Term` of `Module:Term`, or any other subterm as it is.
pub fn unqualified(term: &Stored, at: usize) -> usize {
    let inner = |&at: &usize| {
        term.arguments(at).nth(1).filter(|_| term.symbol(at) == Cell::functor(atom::COLON, 2))
    };
    std::iter::successors(Some(at), inner).take(term.cells.len()).last().unwrap_or(at)
}

/// True for a fact without variables, which is a row of a table.
pub fn is_row(clause: &Clause) -> bool {
    clause.body().is_none() && !clause.term.cells.iter().any(|cell| cell.is_variable())
}

/// True for `fail` and `false`.
pub fn is_fail(term: &Stored, goal: usize) -> bool {
    ["fail", "false"].map(|name| Cell::atom(Atom::new(name))).contains(&term.cells[goal])
}

/// What decides whether a clause reaches one of its goals.
#[derive(Clone, Copy)]
pub struct Guard {
    pub goal: usize,
    /// False if the guard is a condition, and the goal is in its else-branch.
    pub must_hold: bool,
}

/// The nearest condition that `goal` is a branch of. If there is none, it is the last call or test
/// before `goal`, as `banned(P)` is in `may_board(P) :- banned(P), !, fail`.
pub fn guard_of(clause: &Clause, goal: usize) -> Option<Guard> {
    let term = &clause.term;
    let is_if = |at: usize| {
        [atom::ARROW, atom::SOFT_ARROW]
            .map(|name| Cell::functor(name, 2))
            .contains(&term.symbol(at))
    };
    let is_branch = |branch: usize| conjuncts(term, branch).contains(&goal);
    let by_condition = goals(clause).into_iter().find_map(|at| {
        let (first, second) = term.arguments(at).next().zip(term.arguments(at).nth(1))?;
        match term.symbol(at) == Cell::functor(atom::SEMICOLON, 2) && is_if(first) {
            true if is_branch(second) => Some(Guard { goal: term.arg(first, 0), must_hold: false }),
            false if is_if(at) && is_branch(second) => Some(Guard { goal: first, must_hold: true }),
            _ => None,
        }
    });
    by_condition.or_else(|| {
        let body = conjuncts(term, clause.body().filter(|_| clause.source.is_some())?);
        let earlier = &body[..body.iter().position(|&at| at == goal)?];
        let goal = *earlier.iter().rfind(|&&at| !is_idle(term, at))?;
        Some(Guard { goal, must_hold: true })
    })
}

/// True for a goal that always succeeds, and so never decides whether a later goal is reached.
pub fn is_idle(term: &Stored, goal: usize) -> bool {
    const IDLE: &[&str] = &[
        "!",
        "true",
        "nl",
        "write",
        "writeln",
        "writeq",
        "print",
        "format",
        "tab",
        "assert",
        "asserta",
        "assertz",
        "retractall",
    ];
    matches!(term.cells[goal].tag(), Tag::Atom | Tag::Struct)
        && IDLE.contains(&term.symbol(goal).name().as_str())
}
