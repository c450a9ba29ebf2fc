//! Shortest paths and the list of all minimal slices, against brute force.

use std::collections::{BTreeSet, HashSet};

use whylog::unify::{
    Edge, Label, Mode, Node, Projection, SHORTEST_VERTICES, ShortestPaths, Step, Symptom, System,
};

use crate::oracle::{Closure, MODES, agree, assert_minimal, assert_proves, mode_of, random_system};

/// Where a walk is: its vertex, its open steps up, and whether it has descended for good.
type State = (Node, Vec<Projection>, bool);

/// Every end of a walk of up to `longest` steps with no open step up, shortest first.
fn walks(system: &System, start: Node, longest: usize) -> Vec<(usize, Node, bool)> {
    let branches = system.nodes().map(Edge::Branch);
    let edges = branches.chain((0..system.equation_count()).map(Edge::Equation));
    let steps: Vec<Step> = edges.map(Step::along).flat_map(|s| [s, s.inverse()]).collect();
    let mut layer: Vec<State> = vec![(start, Vec::new(), false)];
    let mut seen: HashSet<State> = layer.iter().cloned().collect();
    let mut ends = Vec::new();
    for length in 0..=longest {
        for (at, open, descended) in std::mem::take(&mut layer) {
            if open.is_empty() {
                ends.push((length, at, descended));
            }
            for step in &steps {
                let Some((from, to)) = step.ends(system) else { continue };
                let mut next = (system.vertex(to), open.clone(), descended);
                match step.label(system) {
                    _ if system.vertex(from) != at => continue,
                    None => {}
                    Some(label) if !step.forward => next.1.push(label),
                    Some(label) => match next.1.pop() {
                        None => next.2 = true,
                        Some(opened) if opened == label => {}
                        Some(_) => continue,
                    },
                }
                if length + next.1.len() < longest && seen.insert(next.clone()) {
                    layer.push(next);
                }
            }
        }
    }
    ends
}

#[test]
fn shortest_paths_agree_with_brute_force() {
    const LONGEST: usize = 11;
    let mut failures = 0;
    for seed in 0..500 {
        let system = random_system(seed, 6, 2);
        let shortest = ShortestPaths::new(&system).unwrap();
        let vertices: Vec<Node> = system.nodes().filter(|&n| system.vertex(n) == n).collect();
        let is_symbol = |node| matches!(system.label(node), Label::Symbol(_));
        let (mut clashes, mut cycles) = (Vec::new(), Vec::new());
        for &from in &vertices {
            let ends = walks(&system, from, LONGEST);
            for &to in &vertices {
                let least = |wanted: &[bool]| {
                    ends.iter().find(|end| end.1 == to && wanted.contains(&end.2)).map(|end| end.0)
                };
                for (path, least) in [
                    (shortest.unifies(from, to), least(&[false])),
                    (shortest.reaches(from, to), least(&[false, true])),
                ] {
                    let path = path.map(Result::unwrap);
                    let length = path.as_ref().map(|path| path.steps().len());
                    assert_eq!(length.filter(|&length| length <= LONGEST), least, "seed {seed}");
                    if let Some(proved) = path.map(|path| path.check(&system).unwrap()) {
                        assert_eq!((proved.from, proved.to), (from, to));
                    }
                }
                if is_symbol(from) && is_symbol(to) && !agree(&system, from, to) {
                    clashes.extend(least(&[false]));
                }
                cycles.extend(least(&[true]).filter(|_| from == to));
            }
        }
        for (mode, lengths) in MODES.into_iter().zip([clashes.clone(), [clashes, cycles].concat()])
        {
            let failure = shortest.failure(mode);
            assert_eq!(failure.is_none(), system.is_solvable(mode));
            let Some(failure) = failure else { continue };
            assert_proves(&system, failure.path().unwrap(), failure.symptom());
            let length = Some(failure.path().unwrap().steps().len()).filter(|&n| n <= LONGEST);
            assert_eq!(length, lengths.into_iter().min(), "seed {seed}");
            let found = failure.minimal_slice(&system, mode);
            assert_minimal(&system, found.slice.nodes(), mode_of(found.symptom));
            failures += 1;
        }
    }
    assert!(failures > 100, "{failures}");
}

#[test]
fn the_shortest_path_search_refuses_a_large_system() {
    let mut system = System::default();
    (0..=SHORTEST_VERTICES as u32).for_each(|id| _ = system.variable(id));
    assert_eq!(ShortestPaths::new(&system).unwrap_err().vertices, SHORTEST_VERTICES + 1);
}

/// Makes holes in every order for as long as the system stays unsolvable.
fn every_minimal_slice(system: &System, mode: Mode) -> BTreeSet<Vec<Node>> {
    let fails = |nodes: &Vec<Node>| !Closure::new(system, |n| nodes.contains(&n)).is_solvable(mode);
    let mut todo: Vec<Vec<Node>> = [system.nodes().collect()].into_iter().filter(fails).collect();
    let (mut seen, mut minimal) = (HashSet::new(), BTreeSet::new());
    while let Some(nodes) = todo.pop() {
        let leaves = nodes.iter().filter(|&&n| !system.args(n).iter().any(|a| nodes.contains(a)));
        let without = |leaf: &Node| nodes.iter().copied().filter(|node| node != leaf).collect();
        let weaker: Vec<Vec<Node>> = leaves.map(without).filter(fails).collect();
        if weaker.is_empty() {
            minimal.insert(nodes);
        }
        todo.extend(weaker.into_iter().filter(|nodes| seen.insert(nodes.clone())));
    }
    minimal
}

#[test]
fn all_minimal_slices_agree_with_brute_force() {
    let mut several = 0;
    for seed in 0..1500 {
        let system = random_system(seed, 6, 2);
        if system.nodes().len() > 18 {
            continue;
        }
        let mut expected = BTreeSet::new();
        for mode in MODES {
            expected.extend(every_minimal_slice(&system, mode));
            let all = system.minimal_slices(mode, 1000);
            assert!(all.complete);
            let mut found: Vec<_> = all.slices.iter().map(|m| m.slice.nodes().to_vec()).collect();
            found.sort();
            assert_eq!(found, Vec::from_iter(expected.clone()), "seed {seed}");
            for found in &all.slices {
                assert_proves(&system, found.path.as_ref().unwrap(), found.symptom);
                assert!(mode == Mode::Finite || matches!(found.symptom, Symptom::Clash(..)));
            }
            if expected.len() > 1 {
                several += 1;
                assert!(system.minimal_slices(mode, expected.len()).complete);
                let some = system.minimal_slices(mode, expected.len() - 1);
                assert_eq!((some.slices.len(), some.complete), (expected.len() - 1, false));
            }
        }
    }
    assert!(several > 30, "{several}");
}
