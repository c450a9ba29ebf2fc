//! The directive `table/1`. The clauses of a tabled `p` go to `'p tabled'`, and `p` gets one
//! clause, which calls them through `library(tabling)`.

use super::clauses::Rule;
use super::goals::Goal;
use super::messages::Notice;
use super::reading::Loading;
use super::trees::{
    again, indicator_text, indicators, new_variables, parts, set_clause, strip_module,
};
use crate::machine::{Exception, Machine, ModuleId};
use crate::syntax::{Node, Span, Tree};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, Shape, Terms};

const SUFFIX: &str = " tabled";

/// The name of the predicate whose clauses are kept under `name`.
pub fn written_name(name: Atom) -> Atom {
    name.as_str().strip_suffix(SUFFIX).map_or(name, Atom::new)
}

fn is_mode(tree: &Tree, mode: Node) -> bool {
    matches!(tree.shape(mode), Shape::Var(_))
        || matches!(
            parts(tree, mode),
            ("index" | "+" | "first" | "-" | "last" | "min" | "max", []) | ("lattice" | "po", [_])
        )
}

impl Loading {
    /// The name under which the clauses of a predicate are kept.
    pub fn name_of_clauses(&self, name: Atom, arity: usize) -> Atom {
        match self.tabled.contains(&(name, arity)) {
            true => Atom::new(&format!("{name}{SUFFIX}")),
            false => name,
        }
    }

    pub fn table(
        &mut self,
        machine: &mut Machine,
        tree: &Tree,
        predicates: Node,
    ) -> Result<(), Exception> {
        let mut pending = vec![predicates];
        while let Some(node) = pending.pop() {
            let (_, node) = strip_module(tree, node);
            match parts(tree, node) {
                ("," | ".", &[first, rest]) => pending.extend([rest, first]),
                ("[]", []) => {}
                _ => {
                    if let Err(notice) = self.table_one(machine, tree, node) {
                        notice.send(machine);
                    }
                }
            }
        }
        // A file that is loaded again may have other answers.
        let mut goal = Goal::new(tree, predicates, self.source);
        goal.node = goal.tree.atom(atom!("abolish_all_tables"), tree.span(predicates));
        goal.run(machine, "directive").map(drop)
    }

    fn table_one(
        &mut self,
        machine: &mut Machine,
        tree: &Tree,
        node: Node,
    ) -> Result<(), Box<Notice>> {
        let fault = |message: &str, node| Notice::error(message).at(self.at(tree.span(node)), "");
        let (indicator, modes) = match parts(tree, node) {
            ("as", &[_, options]) => {
                return Err(fault("whylog's tables have no options", options).into());
            }
            ("/" | "//", [_, _]) => (indicators(tree, node).first().map(|found| found.0), &[][..]),
            (_, modes) => (tree.functor(node), modes),
        };
        let Some((name, arity)) = indicator.filter(|&(_, arity)| arity <= Cell::MAX_ARITY) else {
            return Err(fault("expected `Name/Arity`, or a head with modes", node).into());
        };
        if let Some(&mode) = modes.iter().find(|&&mode| !is_mode(tree, mode)) {
            let hint =
                "write `_`, `min`, `max`, `first`, `last`, `lattice(Name/3)` or `po(Name/2)`";
            return Err(fault("this is not a mode of a table", mode).hint(hint).into());
        }
        if self.tabled.contains(&(name, arity)) {
            return Ok(());
        }
        let id = machine.database.intern(ModuleId::USER, name, arity);
        if machine.database[id].dynamic {
            return Err(fault("whylog cannot table a dynamic predicate", node).into());
        }
        if self.started.contains_key(&id) {
            let message = format!("{} already has clauses", indicator_text((name, arity)));
            return Err(fault(&message, node).hint("move this directive before them").into());
        }
        let (mut clause, span) = (tree.clone(), tree.span(node));
        let arguments = new_variables(&mut clause, arity);
        let head = clause.compound(name, &arguments, span);
        let (worker, arguments) =
            (Atom::new(&format!("{name}{SUFFIX}")), again(&mut clause, &arguments));
        let end = clause.atom(atom::NIL, Span::default());
        let parts = [clause.compound(worker, &arguments, span), clause.list(modes, end, span)];
        let body = Some(clause.compound(atom!("$tabled"), &parts, span));
        let rule = Rule { module: None, head, body };
        set_clause(&mut clause, rule, span);
        self.add(machine, &clause, rule);
        let worker = machine.database.intern(ModuleId::USER, worker, arity);
        machine.database.declare(worker, false);
        self.tabled.insert((name, arity));
        self.current = None;
        Ok(())
    }
}
