//! Turning a goal that the user wrote into a clause, so that its text is in the record.

use super::{Clause, ModuleId, SourceId};
use crate::syntax::{Node, Span, Tree};
use crate::term::Atom;
use crate::term::atom::{self, atom};

impl Clause {
    /// The clause `'$query'(Variables...) :- Goal`, and the names of those variables in order.
    pub fn for_goal(mut tree: Tree, goal: Node, source: SourceId) -> (Clause, Vec<Atom>) {
        let named = |variable| Some((variable, tree.variable_name(variable)?));
        let (variables, names): (Vec<usize>, Vec<Atom>) =
            (0..tree.variable_count()).filter_map(named).unzip();
        let arguments: Vec<Node> =
            variables.iter().map(|&variable| tree.variable(variable, Span::default())).collect();
        let head = match arguments[..] {
            [] => tree.atom(atom!("$query"), Span::default()),
            _ => tree.compound(atom!("$query"), &arguments, Span::default()),
        };
        let root = tree.compound(atom::NECK, &[head, goal], tree.span(goal));
        (Clause::from_tree(&tree, root, ModuleId::USER, source), names)
    }
}
