//! The three solvers give one verdict, and one unifier up to renaming.

use std::collections::{HashMap, HashSet};

use whylog::unify::{Derivation, Form, Label, Mode, Rewriting, Rule, Unifier};

use crate::oracle::{MODES, random_system};

/// A variable's value has no term of its own if the variable is unbound.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value {
    Unbound(u32),
    Term(whylog::unify::TermId),
}

fn resolve(unifier: &Unifier, mut value: Value) -> Value {
    loop {
        value = match value {
            Value::Term(term) => match unifier.terms.label(term) {
                Label::Variable(id) => Value::Unbound(id),
                Label::Symbol(_) => return value,
            },
            Value::Unbound(id) => match unifier.bindings.iter().find(|binding| binding.0 == id) {
                Some(&(_, term)) => Value::Term(term),
                None => return value,
            },
        }
    }
}

/// Whether two unifiers give every variable the same rational tree, under one renaming.
fn same_up_to_renaming(one: &Unifier, other: &Unifier) -> bool {
    let mut todo: Vec<_> = (0..12).map(|id| (Value::Unbound(id), Value::Unbound(id))).collect();
    let (mut seen, mut forth, mut back) = (HashSet::new(), HashMap::new(), HashMap::new());
    while let Some((left, right)) = todo.pop() {
        match (resolve(one, left), resolve(other, right)) {
            (Value::Unbound(a), Value::Unbound(b))
                if *forth.entry(a).or_insert(b) == b && *back.entry(b).or_insert(a) == a => {}
            (Value::Term(a), Value::Term(b))
                if one.terms.label(a) == other.terms.label(b)
                    && one.terms.args(a).len() == other.terms.args(b).len() =>
            {
                let args = one.terms.args(a).iter().zip(other.terms.args(b));
                let new = args.filter(|&(&a, &b)| seen.insert((a, b)));
                todo.extend(new.map(|(&a, &b)| (Value::Term(a), Value::Term(b))));
            }
            _ => return false,
        }
    }
    true
}

/// The bound variables that each value mentions, by their places among the bindings.
fn mentions(unifier: &Unifier) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    for (place, &(_, value)) in unifier.bindings.iter().enumerate() {
        let mut todo = vec![value];
        while let Some(term) = todo.pop() {
            let binds =
                |binding: &(u32, _)| unifier.terms.label(term) == Label::Variable(binding.0);
            found.extend(unifier.bindings.iter().position(binds).map(|other| (place, other)));
            todo.extend(unifier.terms.args(term));
        }
    }
    found
}

#[test]
fn the_three_solvers_agree() {
    let (mut solved, mut merges) = (0, 0);
    for seed in 0..6000 {
        let system = random_system(seed, 8, 3);
        for mode in MODES {
            let rules = Derivation::new(&system, mode).finish();
            let graph = Rewriting::new(&system).finish(mode).ok();
            let Ok(solution) = system.solve(mode) else {
                assert!(rules.is_none() && graph.is_none(), "seed {seed}");
                continue;
            };
            let (rules, graph) = (rules.unwrap(), graph.unwrap());
            let expected = solution.unifier(&system, Form::Solved);
            let triangular = solution.unifier(&system, Form::Triangular);
            for unifier in [&rules, &graph, &triangular] {
                assert!(same_up_to_renaming(&expected, unifier), "seed {seed}");
            }
            assert!(triangular.size() <= system.nodes().len());
            if mode == Mode::Finite {
                assert_eq!((mentions(&expected), mentions(&rules)), (vec![], vec![]));
                assert!(mentions(&triangular).iter().all(|(place, other)| other < place));
            }
            solved += 1;
            merges += Derivation::new(&system, mode).filter(|step| step.0 == Rule::Merge).count();
        }
    }
    assert!(solved > 2000 && merges > 10, "{solved} solved, {merges} merges");
}
