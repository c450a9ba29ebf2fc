//! A slow solver of equations, and with it a check that a slice is sound and minimal.

use std::collections::HashMap;

use crate::term::Term;

pub type Equation = (Term, Term);

/// One vertex for each variable and for each occurrence of a symbol.
#[derive(Default)]
struct Graph {
    shapes: Vec<Option<(String, Vec<usize>)>>,
    variables: HashMap<usize, usize>,
    merged_into: HashMap<usize, usize>,
}

impl Graph {
    fn vertex(&mut self, term: &Term) -> usize {
        let shape = match term {
            Term::Variable(number) => match self.variables.get(number) {
                Some(&vertex) => return vertex,
                None => self.variables.insert(*number, self.shapes.len()).and(None),
            },
            Term::Hole => None,
            Term::Int(value) => Some((value.to_string(), Vec::new())),
            Term::Apply(name, arguments) => {
                Some((name.clone(), arguments.iter().map(|term| self.vertex(term)).collect()))
            }
        };
        self.shapes.push(shape);
        self.shapes.len() - 1
    }

    fn class(&self, vertex: usize) -> usize {
        self.merged_into.get(&vertex).map_or(vertex, |&other| self.class(other))
    }

    fn merge(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.class(one), self.class(other));
        match (self.shapes[one].clone(), self.shapes[other].clone()) {
            _ if one == other => true,
            (None, _) => self.merged_into.insert(one, other).is_none(),
            (_, None) => self.merge(other, one),
            (Some((name, left)), Some((other_name, right))) => {
                self.merged_into.insert(one, other);
                (name, left.len()) == (other_name, right.len())
                    && left.into_iter().zip(right).all(|(one, other)| self.merge(one, other))
            }
        }
    }

    /// `finished` is false for the classes on the way here.
    fn is_finite(&self, vertex: usize, finished: &mut HashMap<usize, bool>) -> bool {
        let class = self.class(vertex);
        if let Some(&known) = finished.get(&class) {
            return known;
        }
        finished.insert(class, false);
        let mut children = self.shapes[class].iter().flat_map(|shape| &shape.1);
        let is_finite = children.all(|&child| self.is_finite(child, finished));
        finished.insert(class, is_finite);
        is_finite
    }
}

/// Over finite trees, or else over rational ones.
pub fn is_solvable(equations: &[Equation], finite: bool) -> bool {
    let (mut graph, mut finished) = (Graph::default(), HashMap::new());
    let has_no_clash = equations.iter().all(|(left, right)| {
        let (left, right) = (graph.vertex(left), graph.vertex(right));
        graph.merge(left, right)
    });
    has_no_clash
        && (!finite || (0..graph.shapes.len()).all(|at| graph.is_finite(at, &mut finished)))
}

/// The term with one subterm replaced by a hole, in every way.
fn erasures(term: &Term) -> Vec<Term> {
    let (name, arguments) = term.parts();
    let mut all = Vec::from_iter((*term != Term::Hole).then_some(Term::Hole));
    for (index, argument) in arguments.iter().enumerate() {
        for weaker in erasures(argument) {
            let mut arguments = arguments.to_vec();
            arguments[index] = weaker;
            all.push(Term::Apply(name.into(), arguments));
        }
    }
    all
}

/// Whether dropping any equation, or making any hole, gives a system with a solution.
pub fn is_minimal(equations: &[Equation], finite: bool) -> bool {
    equations.iter().enumerate().all(|(index, (left, right))| {
        let lefts = erasures(left).into_iter().map(|left| (left, right.clone()));
        let rights = erasures(right).into_iter().map(|right| (left.clone(), right));
        lefts.chain(rights).chain([(Term::Hole, Term::Hole)]).all(|weaker| {
            let mut system = equations.to_vec();
            system[index] = weaker;
            is_solvable(&system, finite)
        })
    })
}

/// Whether `part` is `whole` with some subterms replaced by holes.
pub fn weakens(part: &Term, whole: &Term) -> bool {
    match (part, whole) {
        (Term::Apply(name, parts), Term::Apply(other, wholes)) => {
            (name, parts.len()) == (other, wholes.len())
                && parts.iter().zip(wholes).all(|(part, whole)| weakens(part, whole))
        }
        _ => *part == Term::Hole || part == whole,
    }
}

#[test]
fn the_unifier_tells_clashes_from_cycles() {
    let system = |sides: &[(&str, &str)]| -> Vec<Equation> {
        let mut reader = crate::term::Reader::default();
        sides.iter().map(|(left, right)| (reader.read(left), reader.read(right))).collect()
    };
    let cycle = system(&[("X", "f(Y, _)"), ("Y", "X")]);
    assert!(is_solvable(&cycle, false) && !is_solvable(&cycle, true) && is_minimal(&cycle, true));
    let clash = system(&[("f(X, X, c)", "f(a, b, _)")]);
    assert!(!is_solvable(&clash, false) && !is_minimal(&clash, false));
}
