//! Random systems, and a slow unifier that shares no code with the real one.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use whylog::unify::{Label, Mode, Node, Path, Symptom, System};

pub const MODES: [Mode; 2] = [Mode::Rational, Mode::Finite];

fn random_term(system: &mut System, rng: &mut Rng, variables: u32, depth: u32) -> Node {
    if depth == 0 || rng.u32(..100) < 45 {
        return match rng.u32(..variables + 2) {
            id if id < variables => system.variable(id),
            id => system.apply(id - variables, &[]),
        };
    }
    let arity = if rng.u32(..5) == 0 { 1 } else { 2 };
    let args: Vec<_> = (0..arity).map(|_| random_term(system, rng, variables, depth - 1)).collect();
    system.apply(2, &args)
}

/// Up to `equations` equations, each solvable by itself so that failures take several.
pub fn random_system(seed: u64, equations: usize, depth: u32) -> System {
    let mut rng = Rng::with_seed(seed);
    let variables = rng.u32(3..12);
    let mut system = System::default();
    for _ in 0..rng.usize(1..=equations) {
        let mut larger = system.clone();
        let left = random_term(&mut larger, &mut rng, variables, depth - 1);
        let right = random_term(&mut larger, &mut rng, variables, depth);
        larger.equate(left, right);
        let is_new = |node: Node| node.index() >= system.nodes().len();
        if Closure::new(&larger, is_new).is_solvable(Mode::Finite) {
            system = larger;
        }
    }
    system
}

/// The unification closure, by merging until nothing changes.
pub struct Closure<'a> {
    system: &'a System,
    class: Vec<usize>,
    symbols: Vec<Node>,
    variables: HashMap<u32, Node>,
}

impl<'a> Closure<'a> {
    /// A node that is not kept is a hole.
    pub fn new(system: &'a System, keeps: impl Fn(Node) -> bool) -> Closure<'a> {
        let class = (0..system.nodes().len()).collect();
        let mut closure = Closure { system, class, symbols: Vec::new(), variables: HashMap::new() };
        for node in system.nodes().filter(|&node| keeps(node)) {
            match system.label(node) {
                Label::Symbol(_) => closure.symbols.push(node),
                Label::Variable(id) => {
                    let first = *closure.variables.entry(id).or_insert(node);
                    closure.merge(first, node);
                }
            }
        }
        for equation in 0..system.equation_count() {
            let (left, right) = system.sides(equation);
            closure.merge(left, right);
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (one, other) in closure.meetings() {
                if agree(system, one, other) {
                    for (&left, &right) in system.args(one).iter().zip(system.args(other)) {
                        changed |= closure.merge(left, right);
                    }
                }
            }
        }
        closure
    }

    fn merge(&mut self, one: Node, other: Node) -> bool {
        let (old, new) = (self.class(one), self.class(other));
        self.class.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
        old != new
    }

    pub fn class(&self, node: Node) -> usize {
        self.class[node.index()]
    }

    fn meetings(&self) -> Vec<(Node, Node)> {
        let pairs = self.symbols.iter().flat_map(|&a| self.symbols.iter().map(move |&b| (a, b)));
        pairs.filter(|&(a, b)| a < b && self.class(a) == self.class(b)).collect()
    }

    fn value(&self, node: Node) -> Option<Node> {
        self.symbols.iter().copied().find(|&symbol| self.class(symbol) == self.class(node))
    }

    /// The classes strictly inside the value of a node.
    pub fn inside(&self, node: Node) -> BTreeSet<usize> {
        let (mut seen, mut todo) = (BTreeSet::new(), vec![node]);
        while let Some(next) = todo.pop() {
            let args = self.value(next).map_or(&[][..], |value| self.system.args(value));
            todo.extend(args.iter().filter(|&&arg| seen.insert(self.class(arg))));
        }
        seen
    }

    pub fn is_solvable(&self, mode: Mode) -> bool {
        let cyclic = |&node: &Node| self.inside(node).contains(&self.class(node));
        self.meetings().iter().all(|&(one, other)| agree(self.system, one, other))
            && (mode == Mode::Rational || !self.symbols.iter().any(cyclic))
    }

    /// The value of a variable down to a depth, with unbound variables numbered as they come.
    pub fn unfold(&self, variable: u32, depth: usize) -> String {
        match self.variables.get(&variable) {
            Some(&node) => self.write(node, depth, &mut Vec::new()),
            None => "_0".into(),
        }
    }

    fn write(&self, node: Node, depth: usize, names: &mut Vec<usize>) -> String {
        let Some(value) = self.value(node) else {
            if !names.contains(&self.class(node)) {
                names.push(self.class(node));
            }
            return format!("_{}", names.iter().take_while(|&&c| c != self.class(node)).count());
        };
        let args = self.system.args(value).iter().filter(|_| depth > 0);
        let args: Vec<_> = args.map(|&arg| self.write(arg, depth - 1, names)).collect();
        format!(
            "{:?}/{}({})",
            self.system.label(value),
            self.system.args(value).len(),
            args.join(",")
        )
    }
}

pub fn agree(system: &System, one: Node, other: Node) -> bool {
    system.label(one) == system.label(other) && system.args(one).len() == system.args(other).len()
}

/// The mode over which a slice with this symptom must be unsolvable and minimal.
pub fn mode_of(symptom: Symptom) -> Mode {
    match symptom {
        Symptom::Clash(..) => Mode::Rational,
        Symptom::Cycle(..) => Mode::Finite,
    }
}

pub fn assert_minimal(system: &System, nodes: &[Node], mode: Mode) {
    assert!(!Closure::new(system, |node| nodes.contains(&node)).is_solvable(mode), "solvable");
    for &hole in nodes {
        let weaker = Closure::new(system, |node| node != hole && nodes.contains(&node));
        assert!(weaker.is_solvable(mode), "{hole:?} is not needed in {system:?}");
    }
}

/// Runs the path checker, and checks that the path is normal and proves the symptom.
pub fn assert_proves(system: &System, path: &Path, symptom: Symptom) {
    let judgement = path.check(system).unwrap();
    assert_eq!(path.normalised(), *path);
    match symptom {
        Symptom::Clash(left, right) => {
            assert_eq!((judgement.from, judgement.to), (left, right));
            assert_eq!(judgement.signature, []);
            assert!(matches!(system.label(left), Label::Symbol(_)));
            assert!(matches!(system.label(right), Label::Symbol(_)));
            assert!(!agree(system, left, right));
        }
        Symptom::Cycle(start, compound) => {
            assert_eq!(
                (judgement.from, judgement.to),
                (system.vertex(start), system.vertex(start))
            );
            assert_eq!(Label::Symbol(judgement.signature[0].symbol), system.label(compound));
        }
    }
}
