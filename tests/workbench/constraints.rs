//! Equations over a caller's own terms.

use whylog::unify::{Constraints, Head, Mode, Term};

#[derive(Clone, Debug, PartialEq)]
struct Tree(Head<char, char>, Vec<Tree>);

impl Term for Tree {
    type Variable = char;
    type Symbol = char;

    fn head(&self) -> Head<char, char> {
        self.0.clone()
    }

    fn arguments(&self) -> impl Iterator<Item = &Tree> {
        self.1.iter()
    }

    fn build(head: Head<char, char>, arguments: Vec<Tree>) -> Tree {
        Tree(head, arguments)
    }
}

/// Prefix notation, in which `f` has two arguments, capitals are variables and `_` is a hole.
fn tree(text: &str) -> Tree {
    let mut stack = Vec::new();
    for c in text.chars().rev() {
        let arguments = (0..if c == 'f' { 2 } else { 0 }).map(|_| stack.pop().unwrap()).collect();
        let head = match c {
            '_' => Head::Hole,
            'A'..='Z' => Head::Variable(c),
            _ => Head::Symbol(c),
        };
        stack.push(Tree(head, arguments));
    }
    stack.pop().unwrap()
}

fn constraints(equations: &[(&str, &str)]) -> Constraints<Tree, usize> {
    let mut constraints = Constraints::default();
    for (line, (left, right)) in (1..).zip(equations) {
        constraints.equate(&tree(left), &tree(right), line);
    }
    constraints
}

#[test]
fn a_solution_gives_values_and_their_reasons() {
    let constraints = constraints(&[("fXY", "fab"), ("W", "c"), ("Z", "fYU"), ("f__", "fab")]);
    let solved = constraints.solve(Mode::Finite).ok().unwrap();
    assert_eq!(['Z', 'U', 'Q'].map(|name| solved.value(&name)), ["fbU", "U", "Q"].map(tree));
    let reasons: Vec<_> =
        solved.why(&'Z').into_iter().map(|r| (*r.label, r.left, r.right)).collect();
    assert_eq!(reasons, [(1, tree("f_Y"), tree("f_b")), (3, tree("Z"), tree("fY_"))]);
    assert_eq!((solved.why(&'U'), solved.why(&'Q')), (vec![], vec![]));
}

#[test]
fn a_cycle_is_a_conflict_only_over_finite_trees() {
    let constraints = constraints(&[("X", "faY"), ("Z", "X"), ("Y", "X")]);
    assert_eq!(constraints.solve(Mode::Rational).ok().unwrap().value(&'X'), tree("faX"));
    let conflict = constraints.solve(Mode::Finite).err().unwrap();
    assert!(conflict.is_cycle && conflict.minimal);
    assert_eq!(conflict.terms, [tree("X"), tree("f_Y")]);
    assert_eq!(conflict.slice.iter().map(|reason| *reason.label).collect::<Vec<_>>(), [1, 3]);
}
