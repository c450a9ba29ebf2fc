//! Rules with `=>`, whose heads match a goal without binding it.
//!
//! `p([X|_], X), g => b` becomes `p(A, B) :- nonvar(A), A = [X|_], B == X, g, !, b`, where each
//! test keeps the span of its part of the head. A last clause raises the error for no match.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::clauses::Rule;
use super::reading::Loading;
use super::trees::{again, conjunction, new_variables, parts, set_clause, strip_module};
use crate::machine::{Clause, Exception, Location, Machine, ModuleId};
use crate::syntax::{Node, Span, Tree};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, Shape, Terms};

/// A predicate whose rules are being read, and so lacks its last clause.
pub struct OpenRules {
    module: Option<Atom>,
    indicator: (Atom, usize),
    first_head: Location,
}

impl Loading {
    pub fn matching_rule(&mut self, machine: &mut Machine, tree: &Tree) -> Result<(), Exception> {
        let (left, body) = (tree.arg(tree.root(), 0), tree.arg(tree.root(), 1));
        let (head, guard) = match parts(tree, left) {
            (",", &[head, guard]) => (head, Some(guard)),
            _ => (left, None),
        };
        let (module, head) = strip_module(tree, head);
        let (mut clause, mut rule) = (tree.clone(), Rule { module, head, body: Some(body) });
        if let Some(indicator) = tree.functor(head) {
            if self.rules.as_ref().is_none_or(|open| open.indicator != indicator) {
                self.close_rules(machine);
                self.reopen_rules(machine, indicator);
                let first_head = self.at(tree.span(head));
                self.rules = Some(OpenRules { module, indicator, first_head });
            }
            let mut matcher =
                Matcher { clause: &mut clause, seen: FxHashSet::default(), tests: VecDeque::new() };
            rule.head = matcher.skeleton(head);
            let mut goals = matcher.goals();
            let neck = Span { start: tree.span(left).end, end: tree.span(body).start };
            let neck = if neck.start < neck.end { neck } else { tree.span(left) };
            goals.extend(guard.into_iter().chain([clause.atom(atom::CUT, neck), body]));
            rule.body = Some(conjunction(&mut clause, &goals));
        }
        set_clause(&mut clause, rule, tree.span(tree.root()));
        self.expanded_clause(machine, &clause)
    }

    /// Adds the last clause of the rules that have just been read.
    pub fn close_rules(&mut self, machine: &mut Machine) {
        let Some(OpenRules { module, indicator: (name, arity), first_head }) = self.rules.take()
        else {
            return;
        };
        let (mut clause, span) = (Tree::new(), first_head.span);
        let arguments = new_variables(&mut clause, arity);
        let head = clause.compound(name, &arguments, span);
        let arguments = again(&mut clause, &arguments);
        let goal = clause.compound(name, &arguments, span);
        let body = Some(clause.compound(atom!("$no_matching_rule"), &[goal], span));
        set_clause(&mut clause, Rule { module, head, body }, span);
        let reading = std::mem::replace(&mut self.source, first_head.source);
        self.clause(machine, &clause);
        self.source = reading;
    }

    /// Takes the last clause away from a predicate whose rules are not together.
    fn reopen_rules(&mut self, machine: &mut Machine, (name, arity): (Atom, usize)) {
        let name = self.name_of_clauses(name, arity);
        let Some(id) = machine.database.find_defined(ModuleId::USER, name, arity) else { return };
        let raising = Cell::functor(atom!("$no_matching_rule"), 1);
        let is_last =
            |clause: &Clause| clause.body().is_some_and(|at| clause.term.symbol(at) == raising);
        machine.database.erase_where(id, is_last);
    }
}

struct Matcher<'a> {
    clause: &'a mut Tree,
    seen: FxHashSet<usize>,
    /// A new variable, and the part of the head that its value must match.
    tests: VecDeque<(usize, Node)>,
}

impl Matcher<'_> {
    /// The term with a new variable for each argument that is not a variable's first occurrence.
    fn skeleton(&mut self, pattern: Node) -> Node {
        let Some((name, _)) = self.clause.functor(pattern) else { return pattern };
        let mut arguments = self.clause.arguments(pattern).to_vec();
        for argument in &mut arguments {
            if !matches!(self.clause.shape(*argument), Shape::Var(own) if self.seen.insert(own)) {
                let variable = self.clause.fresh_variable(None);
                self.tests.push_back((variable, *argument));
                *argument = self.clause.variable(variable, self.clause.span(*argument));
            }
        }
        self.clause.compound(name, &arguments, self.clause.span(pattern))
    }

    fn goals(mut self) -> Vec<Node> {
        let mut goals = Vec::new();
        while let Some((variable, pattern)) = self.tests.pop_front() {
            let span = self.clause.span(pattern);
            let value = self.clause.variable(variable, span);
            if self.clause.arguments(pattern).is_empty() {
                goals.push(self.clause.compound(atom!("=="), &[value, pattern], span));
            } else {
                goals.push(self.clause.compound(atom!("nonvar"), &[value], span));
                let sides = [self.clause.variable(variable, span), self.skeleton(pattern)];
                goals.push(self.clause.compound(atom::EQUALS, &sides, span));
            }
        }
        goals
    }
}
