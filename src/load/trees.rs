//! Taking apart and adding to the terms that the reader gives.

use crate::syntax::{Node, Span, Tree, quote_atom};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Constant, Shape, Stored, Terms};

/// A term that a program made may unfold to this many subterms, or to its own size.
const MAX_UNFOLDED: usize = 1 << 20;

/// The name and arguments of a callable term; the name is empty for any other.
pub fn parts(tree: &Tree, node: Node) -> (&'static str, &[Node]) {
    (tree.functor(node).map_or("", |(name, _)| name.as_str()), tree.arguments(node))
}

pub fn as_atom(tree: &Tree, node: Node) -> Option<Atom> {
    tree.functor(node).filter(|&(_, arity)| arity == 0).map(|(name, _)| name)
}

pub fn as_count(tree: &Tree, node: Node) -> Option<usize> {
    match tree.shape(node) {
        Shape::Constant(Constant::Int(value)) => usize::try_from(value).ok(),
        _ => None,
    }
}

/// Splits `Module:Term`. Of several modules the innermost counts.
#[inline]
pub fn strip_module(tree: &Tree, mut node: Node) -> (Option<Atom>, Node) {
    let mut module = None;
    while tree.functor(node) == Some((atom::COLON, 2)) {
        let Some(name) = as_atom(tree, tree.arg(node, 0)) else { break };
        (module, node) = (Some(name), tree.arg(node, 1));
    }
    (module, node)
}

/// The elements of a list. Any other term stands for a list of itself.
pub fn items(tree: &Tree, mut list: Node) -> Vec<Node> {
    let mut items = Vec::new();
    while tree.functor(list) == Some((atom::DOT, 2)) {
        items.push(tree.arg(list, 0));
        list = tree.arg(list, 1);
    }
    items.extend((as_atom(tree, list) != Some(atom::NIL)).then_some(list));
    items
}

/// Each `Name/Arity` and `Name//Arity` in a declaration, and where it stands.
pub fn indicators(tree: &Tree, declaration: Node) -> Vec<((Atom, usize), Span)> {
    let (mut pending, mut found) = (vec![declaration], Vec::new());
    while let Some(node) = pending.pop() {
        match parts(tree, node) {
            (slash @ ("/" | "//"), &[name, arity]) => {
                let name = as_atom(tree, strip_module(tree, name).1);
                let arity =
                    as_count(tree, arity).map(|arity| arity + 2 * usize::from(slash == "//"));
                found.extend(name.zip(arity).map(|indicator| (indicator, tree.span(node))));
            }
            (_, arguments) => pending.extend(arguments.iter().rev()),
        }
    }
    found
}

pub fn indicator_text((name, arity): (Atom, usize)) -> String {
    format!("{}/{arity}", quote_atom(name.as_str()))
}

/// The goals in order, joined by commas.
pub fn conjunction(tree: &mut Tree, goals: &[Node]) -> Node {
    let Some((&last, earlier)) = goals.split_last() else {
        return tree.atom(atom::TRUE, Span::default());
    };
    earlier.iter().rfold(last, |rest, &goal| {
        tree.compound(atom::COMMA, &[goal, rest], tree.span(goal).to(tree.span(rest)))
    })
}

/// Copies the subterms `roots` of `term` into the tree with new variables, as if all were
/// written at `span`. Gives `None` if they are cyclic or unfold to a vast size.
pub fn graft(tree: &mut Tree, term: &Stored, roots: &[usize], span: Span) -> Option<Vec<Node>> {
    let mut budget = MAX_UNFOLDED.max(term.cells.len());
    let mut variables = rustc_hash::FxHashMap::default();
    let mut pending: Vec<(usize, bool)> = roots.iter().rev().map(|&at| (at, false)).collect();
    let mut built = Vec::new();
    while let Some((at, has_arguments)) = pending.pop() {
        budget = budget.checked_sub(usize::from(!has_arguments))?;
        let node = match term.shape(at) {
            Shape::Var(number) => {
                let variable =
                    *variables.entry(number).or_insert_with(|| tree.fresh_variable(None));
                tree.variable(variable, span)
            }
            Shape::Constant(constant) => tree.constant(constant, span),
            Shape::Compound(name, arity) if has_arguments => {
                let arguments = built.split_off(built.len() - arity);
                tree.compound(name, &arguments, span)
            }
            Shape::Compound(_, arity) => {
                budget.checked_sub(pending.len() / 2 + arity)?;
                pending.push((at, true));
                pending.extend(term.arguments(at).rev().map(|argument| (argument, false)));
                continue;
            }
        };
        built.push(node);
    }
    Some(built)
}

/// The first goal of a body that is a number or a string.
pub fn uncallable_goal(tree: &Tree, body: Node) -> Option<Node> {
    let mut pending = vec![body];
    while let Some(goal) = pending.pop() {
        match tree.functor(goal) {
            Some((atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW, 2))
            | Some((atom::NOT, 1)) => pending.extend(tree.arguments(goal).iter().rev()),
            None if !matches!(tree.shape(goal), Shape::Var(_)) => return Some(goal),
            _ => {}
        }
    }
    None
}

/// Whether the term is `:- Goal` or `?- Goal`.
#[inline]
pub fn is_directive(tree: &Tree, node: Node) -> bool {
    matches!(tree.functor(node), Some((name, 1)) if name == atom::NECK || name == atom!("?-"))
}
