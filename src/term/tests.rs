//! Properties of the store on random graphs, against naive models that share no code with it.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use fastrand::Rng;

use super::{Atom, Attributes, OccursCheck, Store, Term, Terms};

const SEEDS: u64 = 300;

#[derive(Clone, Debug)]
enum Node {
    Variable,
    /// A constant, if it has no children.
    Symbol(&'static str, Vec<usize>),
}

#[derive(Clone, Debug)]
struct Graph(Vec<Node>);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Finite,
    Cyclic,
    CyclicAndGround,
}

impl Graph {
    /// Few symbols, so that different nodes often unfold to equal or nearly equal trees.
    fn random(rng: &mut Rng, kind: Kind) -> Graph {
        let size = rng.usize(2..10);
        let node = |index: usize| {
            let targets = if kind == Kind::Finite { index } else { size };
            match rng.usize(..10) {
                0 | 1 if kind != Kind::CyclicAndGround => Node::Variable,
                roll if roll == 2 || targets == 0 => {
                    Node::Symbol(["a", "b"][rng.usize(..2)], vec![])
                }
                3 => Node::Symbol(["g", "h"][rng.usize(..2)], vec![rng.usize(..targets)]),
                _ => Node::Symbol("f", vec![rng.usize(..targets), rng.usize(..targets)]),
            }
        };
        Graph((0..size).map(node).collect())
    }

    /// Adds twins of every compound, and points each edge at any twin of its target. Node `i`
    /// then has the tree of node `i % size`. Many twins take the store past its small-term paths.
    fn refolded(&self, rng: &mut Rng) -> Graph {
        let (size, copies) = (self.0.len(), [2, 3, 40][rng.usize(..3)]);
        let mut twin = |node: &usize| match self.0[*node] {
            Node::Variable => *node,
            Node::Symbol(..) => node + size * rng.usize(..copies),
        };
        let nodes = self.0.iter().cycle().take(size * copies).map(|node| match node {
            Node::Variable => Node::Variable,
            Node::Symbol(name, children) => {
                Node::Symbol(name, children.iter().map(&mut twin).collect())
            }
        });
        Graph(nodes.collect())
    }

    fn build(&self, store: &mut Store) -> Vec<Term> {
        let outline = |node: &Node| match node {
            Node::Variable => store.new_variable(),
            Node::Symbol(name, children) => store.new_skeleton(Atom::new(name), children.len()),
        };
        let terms: Vec<Term> = self.0.iter().map(outline).collect();
        for (node, &term) in terms.iter().enumerate() {
            for (index, &child) in self.children(node).iter().enumerate() {
                store.set_argument(term, index, terms[child]);
            }
        }
        terms
    }

    /// The graph of some terms, and their nodes in it.
    fn read(store: &Store, roots: &[Term]) -> (Graph, Vec<usize>) {
        let (mut terms, mut numbers, mut nodes) = (Vec::new(), HashMap::new(), Vec::new());
        let mut number = |term: Term, terms: &mut Vec<Term>| {
            *numbers.entry(store.deref(term.cell)).or_insert_with(|| {
                terms.push(term);
                terms.len() - 1
            })
        };
        let roots = roots.iter().map(|&root| number(root, &mut terms)).collect();
        while let Some(&term) = terms.get(nodes.len()) {
            let children = store.arguments(term).into_iter().map(|it| number(it, &mut terms));
            let symbol = store.name_and_arity(term);
            nodes.push(
                symbol.map_or(Node::Variable, |it| Node::Symbol(it.0.as_str(), children.collect())),
            );
        }
        (Graph(nodes), roots)
    }

    fn children(&self, node: usize) -> &[usize] {
        if let Node::Symbol(_, children) = &self.0[node] { children } else { &[] }
    }

    fn symbol(&self, node: usize) -> Option<(usize, &str)> {
        if let Node::Symbol(name, children) = &self.0[node] {
            Some((children.len(), name))
        } else {
            None
        }
    }

    /// The pairs of variables that stand at the same places, if the trees agree everywhere else.
    fn bisimulation(&self, left: usize, right: usize) -> Option<Vec<(usize, usize)>> {
        let (mut seen, mut pending) = (HashSet::new(), vec![(left, right)]);
        while let Some((one, other)) = pending.pop() {
            if self.symbol(one) != self.symbol(other) {
                return None;
            }
            if seen.insert((one, other)) {
                pending
                    .extend(self.children(one).iter().copied().zip(self.children(other).to_vec()));
            }
        }
        Some(seen.into_iter().filter(|pair| self.symbol(pair.0).is_none()).collect())
    }

    fn are_equal(&self, left: usize, right: usize) -> bool {
        self.bisimulation(left, right).is_some_and(|pairs| pairs.iter().all(|it| it.0 == it.1))
    }

    fn are_variants(&self, left: usize, right: usize) -> bool {
        self.bisimulation(left, right).is_some_and(|pairs| {
            pairs
                .iter()
                .all(|one| pairs.iter().all(|other| (one.0 == other.0) == (one.1 == other.1)))
        })
    }

    /// The graph after unification, by merging classes until nothing changes.
    fn unified(&self, left: usize, right: usize) -> Option<Graph> {
        let nodes = 0..self.0.len();
        let mut class: Vec<usize> = nodes.clone().collect();
        let mut pending = vec![(left, right)];
        while let Some((one, other)) = pending.pop() {
            // A class is named after a symbol of its own, if it has one.
            let (one, other) = (class[one], class[other]);
            let (from, to) = if self.symbol(one).is_none() { (one, other) } else { (other, one) };
            if from != to && self.symbol(from).is_some() {
                if self.symbol(from) != self.symbol(to) {
                    return None;
                }
                pending.extend(self.children(from).iter().copied().zip(self.children(to).to_vec()));
            }
            class.iter_mut().filter(|name| **name == from).for_each(|name| *name = to);
        }
        let merged = nodes.map(|node| match &self.0[class[node]] {
            Node::Variable => Node::Variable,
            Node::Symbol(name, children) => {
                Node::Symbol(name, children.iter().map(|&child| class[child]).collect())
            }
        });
        Some(Graph(merged.collect()))
    }

    /// Whether some path from `root` is longer than any without a cycle could be.
    fn is_infinite(&self, root: usize) -> bool {
        let deeper = |level: HashSet<usize>, _| {
            level.into_iter().flat_map(|node| self.children(node).to_vec()).collect()
        };
        !(0..self.0.len()).fold(HashSet::from([root]), deeper).is_empty()
    }

    /// The textbook order on finite trees. Variables are made in the order of their nodes.
    fn usual_order(&self, left: usize, right: usize) -> Ordering {
        if self.symbol(left).is_none() && self.symbol(right).is_none() {
            return left.cmp(&right);
        }
        let pairs = self.children(left).iter().zip(self.children(right));
        pairs.fold(self.symbol(left).cmp(&self.symbol(right)), |order, (&one, &other)| {
            order.then_with(|| self.usual_order(one, other))
        })
    }
}

struct Sample {
    seed: u64,
    graph: Graph,
    store: Store,
    /// For each node, its tree in two foldings.
    terms: Vec<[Term; 2]>,
}

impl Sample {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.terms.len();
        (0..size).flat_map(move |left| (0..size).map(move |right| (left, right)))
    }
}

fn samples(kind: Kind) -> impl Iterator<Item = Sample> {
    (0..SEEDS).map(move |seed| {
        let (mut rng, mut store) = (Rng::with_seed(seed), Store::new(seed % 2 == 1));
        let graph = Graph::random(&mut rng, kind);
        let built = graph.refolded(&mut rng).build(&mut store);
        let twin = |node| if graph.symbol(node).is_some() { node + graph.0.len() } else { node };
        let terms = (0..graph.0.len()).map(|node| [built[node], built[twin(node)]]).collect();
        Sample { seed, graph, store, terms }
    })
}

#[test]
fn identity_and_variance_agree_with_bisimulation() {
    for mut sample in samples(Kind::Cyclic) {
        for (left, right) in sample.pairs() {
            let (one, other) = (sample.terms[left][0], sample.terms[right][1]);
            let (graph, store, case) =
                (&sample.graph, &mut sample.store, (sample.seed, left, right));
            assert_eq!(store.is_identical(one, other), graph.are_equal(left, right), "{case:?}");
            assert_eq!(store.compare(one, other).is_eq(), graph.are_equal(left, right), "{case:?}");
            assert_eq!(store.is_variant(one, other), graph.are_variants(left, right), "{case:?}");
        }
    }
}

#[test]
fn unification_finds_the_most_general_unifier() {
    for mut sample in samples(Kind::Cyclic) {
        for (left, right) in sample.pairs() {
            let (one, other) = (sample.terms[left][0], sample.terms[right][1]);
            let (expected, case) = (sample.graph.unified(left, right), (sample.seed, left, right));
            let found = sample.store.tentatively(|store| {
                store.unify(one, other).then(|| Graph::read(store, &[one, other]))
            });
            assert_eq!(found.is_some(), expected.is_some(), "{case:?}");
            let Some(((mut both, roots), expected)) = found.zip(expected) else { continue };
            assert!(both.are_equal(roots[0], roots[1]), "{case:?}");
            if expected.symbol(left).is_some() {
                let offset = both.0.len();
                both.0.extend(expected.0.into_iter().map(|node| match node {
                    Node::Variable => Node::Variable,
                    Node::Symbol(name, to) => {
                        Node::Symbol(name, to.iter().map(|it| it + offset).collect())
                    }
                }));
                assert!(both.are_variants(roots[0], offset + left), "{case:?}");
            }
        }
    }
}

#[test]
fn the_occurs_check_refuses_just_the_infinite_solutions() {
    for mut sample in samples(Kind::Finite) {
        for (left, right) in sample.pairs() {
            let (one, other) = (sample.terms[left][0], sample.terms[right][1]);
            let finite = sample.graph.unified(left, right).is_some_and(|it| !it.is_infinite(left));
            let checked = |store: &mut Store| store.unify_in_mode(one, other, OccursCheck::True);
            assert_eq!(
                sample.store.tentatively(checked),
                finite,
                "{:?}",
                (sample.seed, left, right)
            );
        }
    }
}

#[test]
fn the_order_is_total_and_independent_of_folding() {
    for mut sample in samples(Kind::Cyclic).chain(samples(Kind::CyclicAndGround)) {
        let mut order = HashMap::new();
        for (left, right) in sample.pairs() {
            let (ones, others) = (sample.terms[left], sample.terms[right]);
            let found = ones.map(|one| others.map(|other| sample.store.compare(one, other)));
            assert_eq!(found, [[found[0][0]; 2]; 2], "{:?}", (sample.seed, left, right));
            order.insert((left, right), found[0][0]);
        }
        for (left, middle) in sample.pairs() {
            let (first, case) = (order[&(left, middle)], (sample.seed, left, middle));
            assert_eq!(first, order[&(middle, left)].reverse(), "{case:?}");
            for right in 0..sample.terms.len() {
                let second = order[&(middle, right)];
                if first.is_le() && second.is_le() {
                    assert_eq!(order[&(left, right)], first.then(second), "{case:?} {right}");
                }
            }
        }
    }
}

#[test]
fn the_order_is_the_usual_one_on_finite_terms() {
    for mut sample in samples(Kind::Finite) {
        for (left, right) in sample.pairs() {
            let found = sample.store.compare(sample.terms[left][0], sample.terms[right][1]);
            let case = (sample.seed, left, right);
            assert_eq!(found, sample.graph.usual_order(left, right), "{case:?}");
        }
    }
}

#[test]
fn a_copy_is_the_same_tree_with_new_variables() {
    for Sample { seed, graph, mut store, terms } in samples(Kind::Cyclic) {
        for (node, [term, _]) in terms.into_iter().enumerate() {
            let copy = store.duplicate(term, Attributes::Keep);
            let (both, roots) = Graph::read(&store, &[term, copy]);
            assert!(both.are_variants(roots[0], roots[1]), "{seed} {node}");
            let renaming = both.bisimulation(roots[0], roots[1]).unwrap();
            let old: HashSet<usize> = renaming.iter().map(|pair| pair.0).collect();
            assert!(renaming.iter().all(|pair| !old.contains(&pair.1)), "{seed} {node}");
            assert_eq!(store.variables(copy).len(), old.len(), "{seed} {node}");
            assert_eq!(store.is_cyclic(copy), graph.is_infinite(node), "{seed} {node}");
        }
    }
}

#[test]
fn the_hash_follows_the_tree() {
    for mut sample in samples(Kind::CyclicAndGround).chain(samples(Kind::Finite)) {
        for (left, right) in sample.pairs() {
            let one = sample.store.hash(sample.terms[left][0]);
            let other = sample.store.hash(sample.terms[right][1]);
            let case = (sample.seed, left, right);
            if sample.graph.are_equal(left, right) {
                assert_eq!(one, other, "{case:?}");
            } else if one.is_some() && !sample.graph.is_infinite(left) {
                assert_ne!(one, other, "{case:?}");
            }
        }
    }
}

#[test]
fn deep_terms_and_exponential_trees_are_handled_as_graphs() {
    for (depth, width) in [(300_000, 1), (2_000, 2)] {
        let mut store = Store::new(false);
        let variable = store.new_variable();
        let [open, closed, twin] = [variable, Term::NIL, Term::NIL].map(|leaf| {
            (0..depth)
                .fold(leaf, |below, _| store.new_compound(Atom::new("f"), &vec![below; width]))
        });
        assert_eq!(store.compare(open, closed), Ordering::Less);
        assert!(store.is_identical(closed, twin) && !store.is_variant(open, closed));
        assert_eq!(store.hash(closed), store.hash(twin));
        let copy = store.duplicate(open, Attributes::Drop);
        assert!(store.is_variant(open, copy) && !store.is_cyclic(copy));
        assert!(store.unify_in_mode(open, closed, OccursCheck::True));
        assert_eq!(store.shape(variable), store.shape(Term::NIL));
    }
}

#[test]
fn numbers_are_ordered_by_value_with_a_float_before_an_equal_integer() {
    use super::Constant::{Float, Int};
    let big = |shift: usize| (dashu_int::IBig::ONE << shift).into();
    let ascending = [
        Float(f64::NAN),
        Float(f64::NEG_INFINITY),
        Int(i64::MIN),
        Float(-1.5),
        Int(-1),
        Float(-0.0),
        Float(0.0),
        Int(0),
        Float(0.5),
        Float(1.0),
        Int(1),
        Float(1.5),
        Float(2f64.powi(53)),
        Int((1 << 53) + 1),
        Float(2f64.powi(70)),
        big(70),
        big(2000),
        Float(f64::INFINITY),
    ];
    let mut store = Store::new(false);
    let terms = ascending.map(|constant| store.new_constant(constant));
    for (left, &one) in terms.iter().enumerate() {
        for (right, &other) in terms.iter().enumerate() {
            assert_eq!(store.compare(one, other), left.cmp(&right), "{left} {right}");
        }
    }
}
