//! The clauses that a trial runs: the reduced ones, with calls of the guards in `guards.pl`.

use super::builtins;
use super::program::{Procedure, Program};
use super::rule::{Role, Rule, hole};
use crate::syntax::{Node, Span, Tree};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Constant, Shape, Stored, Terms};

#[derive(Default)]
struct Builder(Tree);

impl Builder {
    fn term(&mut self, name: Atom, arguments: &[Node]) -> Node {
        self.0.compound(name, arguments, Span::default())
    }

    fn number(&mut self, number: usize) -> Node {
        self.0.constant(Constant::Int(number as i64), Span::default())
    }

    fn variables(&mut self, count: usize) -> Vec<Node> {
        (0..count).map(|_| hole(&mut self.0)).collect()
    }

    fn all(&mut self, goals: &[Node]) -> Node {
        let goals = goals.iter().copied().rev();
        let joined = goals.reduce(|rest, goal| self.term(atom::COMMA, &[goal, rest]));
        joined.unwrap_or_else(|| self.term(atom::TRUE, &[]))
    }

    fn reach(&mut self, rule: usize, at: usize) -> Node {
        let place = [self.number(rule), self.number(at)];
        self.term(atom!("$reach"), &place)
    }

    /// The goals that open and close an exact scope.
    fn scope(&mut self, inputs: &[Node]) -> [Node; 2] {
        let (inputs, outer) = (self.term(atom!("inputs"), inputs), hole(&mut self.0));
        [self.term(atom!("$enter"), &[inputs, outer]), self.term(atom!("$leave"), &[outer])]
    }

    fn clause(&mut self, head: Node, goals: &[Node]) -> Stored {
        let body = self.all(goals);
        let root = self.term(atom::NECK, &[head, body]);
        Stored::from_tree(&self.0, root).0
    }
}

/// The predicate that has the heads of another as they were written, hidden or not.
pub fn heads_name(procedure: &Procedure) -> Atom {
    Atom::new(&format!("$heads of {}", procedure.name))
}

pub fn head_clause(rule: &Rule, index: usize, name: Atom) -> Stored {
    let mut builder = Builder::default();
    let nodes = rule.copy(&mut builder.0);
    let arguments = rule.term.arguments(rule.head).map(|at| nodes[at]);
    let head = builder.term(name, &arguments.collect::<Vec<_>>());
    let index = builder.number(index);
    let goal = builder.term(atom!("$matched"), &[index]);
    builder.clause(head, &[goal])
}

/// A predicate's first clause, which tries every head, whatever cuts would do, and then fails.
pub fn entry_clause(procedure: &Procedure, number: usize) -> Stored {
    let mut builder = Builder::default();
    let arguments = builder.variables(procedure.arity);
    let (head, number) = (builder.term(procedure.name, &arguments), builder.number(number));
    let either = [
        builder.term(heads_name(procedure), &arguments),
        builder.term(atom!("$called"), &[number, head]),
    ];
    let goal = builder.term(atom::SEMICOLON, &either);
    builder.clause(head, &[goal])
}

/// The rule with its guards. If it has a cut, a clause that guards the arguments comes first.
pub fn clauses(program: &Program, index: usize) -> Vec<Stored> {
    let (rule, mut builder) = (&program.rules[index], Builder::default());
    let (nodes, head_holes) = guard_goals(program, index, &mut builder);
    let (absent, conjuncts) = (rule.absent(), rule.conjuncts());
    let has_cut = |&goal: &usize| {
        rule.term.subterms(goal).any(|at| rule.roles[at] == Role::Cut && !absent[at])
    };
    let mut goals = vec![builder.reach(index, rule.head)];
    goals.extend(head_holes);
    let first_goal = goals.len();
    goals.extend(conjuncts.iter().map(|&at| nodes[at]));
    let Some(last_cut) = conjuncts.iter().rposition(has_cut) else {
        return vec![builder.clause(nodes[rule.head], &goals)];
    };
    let [enter, leave] = builder.scope(&[]);
    goals.insert(first_goal + last_cut + 1, leave);
    goals.insert(0, enter);
    let guard = argument_guard(rule, &conjuncts[..=last_cut], &mut builder);
    vec![guard, builder.clause(nodes[rule.head], &goals)]
}

/// Whether a cut is reached depends on each argument that the head or an `earlier` goal looks at.
fn argument_guard(rule: &Rule, earlier: &[usize], builder: &mut Builder) -> Stored {
    let term = &rule.term;
    let mut counts = vec![0_usize; term.cells.len()];
    for at in earlier.iter().chain([&rule.head]).flat_map(|&root| term.subterms(root)) {
        if let Shape::Var(variable) = term.shape(at) {
            counts[variable] += 1;
        }
    }
    let is_looked_at = |at| !matches!(term.shape(at), Shape::Var(own) if counts[own] == 1);
    let arguments = builder.variables(term.arguments(rule.head).len());
    let inputs = term.arguments(rule.head).zip(&arguments).filter(|&(at, _)| is_looked_at(at));
    let [enter, _] = builder.scope(&inputs.map(|(_, &node)| node).collect::<Vec<_>>());
    let head = builder.term(term.symbol(rule.head).name(), &arguments);
    let fail = builder.term(atom!("fail"), &[]);
    builder.clause(head, &[enter, fail])
}

/// The guarded node of each position, and the goals that stand for the holes in the head.
fn guard_goals(program: &Program, index: usize, builder: &mut Builder) -> (Vec<Node>, Vec<Node>) {
    let rule = &program.rules[index];
    let written = rule.copy(&mut builder.0);
    let (mut nodes, absent) = (written.clone(), rule.absent());
    // The head or the goal that each subterm is in, and there the goals for its holes.
    let mut owners: Vec<usize> = (0..nodes.len()).collect();
    let mut holes = vec![Vec::new(); nodes.len()];
    for at in rule.positions().filter(|&at| rule.roles[at] == Role::Data) {
        owners[at] = owners[rule.parents[at]];
    }
    for at in rule.positions().rev().filter(|&at| !absent[rule.parents[at]]) {
        let role = rule.roles[at];
        let mut goals = Vec::from_iter(role.is_goal().then(|| builder.reach(index, at)));
        if absent[at] && role == Role::Data {
            nodes[at] = hole(&mut builder.0);
            let equation = builder.term(atom::EQUALS, &[nodes[at], written[at]]);
            holes[owners[at]].push(builder.term(atom!("$dropped"), &[equation]));
            continue;
        } else if absent[at] {
            goals.push(builder.term(atom!("$dropped"), &[written[at]]));
            let effect = if program.changes_terms { atom!("$reject") } else { atom!("$writes") };
            goals.extend(program.may_write(rule, at).then(|| builder.term(effect, &[])));
        } else if matches!(role, Role::Sensitive | Role::Condition) {
            let has_result = rule.functor(at).is_some_and(|(name, arity)| {
                builtins::ends_in_result(name, arity) && program.find(name, arity).is_none()
            });
            let arguments = rule.term.arguments(at);
            let inputs = if has_result { arguments.start..arguments.end - 1 } else { at..at + 1 };
            let [enter, leave] = builder.scope(&written[inputs]);
            goals.push(enter);
            goals.extend(program.has_state().then(|| builder.term(atom!("$reads"), &[])));
            goals.extend(program.may_write(rule, at).then(|| builder.term(atom!("$writes"), &[])));
            goals.extend([written[at], leave]);
        } else {
            if role != Role::Head {
                goals.append(&mut holes[at]);
            }
            goals.push(rule.rebuild(&mut builder.0, &nodes, at));
        }
        nodes[at] = builder.all(&goals);
    }
    (nodes, holes.swap_remove(rule.head))
}
