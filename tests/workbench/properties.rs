//! The solver, its paths and its slices, against the oracle on random systems.

use whylog::unify::{Depth, Label, Mode, Node, Symptom};

use crate::oracle::{Closure, MODES, assert_minimal, assert_proves, mode_of, random_system};

#[test]
fn a_failure_has_a_checked_path_and_a_minimal_slice() {
    let (mut clashes, mut cycles) = (0, 0);
    for seed in 0..3000 {
        let system = random_system(seed, 12, 3);
        let closure = Closure::new(&system, |_| true);
        for mode in MODES {
            assert_eq!(system.is_solvable(mode), closure.is_solvable(mode), "seed {seed}");
            assert_eq!(system.solve(mode).is_ok(), closure.is_solvable(mode), "seed {seed}");
            let Err(failure) = system.solve(mode) else { continue };
            assert_proves(&system, failure.path().unwrap(), failure.symptom());
            let slice = failure.slice(&system);
            let alone = Closure::new(&system, |node| slice.keeps(node));
            assert!(!alone.is_solvable(mode_of(failure.symptom())), "seed {seed}");

            let found = failure.minimal_slice(&system, mode);
            assert!(found.minimal);
            assert_minimal(&system, found.slice.nodes(), mode_of(found.symptom));
            let path = found.path.unwrap();
            assert_proves(&system, &path, found.symptom);
            assert_eq!(path.slice(&system), found.slice, "seed {seed}");
            match found.symptom {
                Symptom::Clash(..) => clashes += 1,
                Symptom::Cycle(variable, _) => {
                    assert!(closure.is_solvable(Mode::Rational), "a clash is preferred");
                    assert!(matches!(system.label(variable), Label::Variable(_)), "seed {seed}");
                    cycles += 1;
                }
            }
        }
    }
    assert!(clashes > 500 && cycles > 200, "{clashes} clashes, {cycles} cycles");
}

#[test]
fn unifies_and_reaches_follow_the_closure() {
    for seed in 0..300 {
        let system = random_system(seed, 8, 3);
        let Ok(solution) = system.solve(Mode::Rational) else { continue };
        let closure = Closure::new(&system, |_| true);
        for from in system.nodes() {
            let inside = closure.inside(from);
            for to in system.nodes() {
                let same = closure.class(from) == closure.class(to);
                let unifies = solution.unifies(from, to);
                let reaches = solution.reaches(&system, from, to);
                assert_eq!(unifies.is_some(), same);
                assert_eq!(reaches.is_some(), same || inside.contains(&closure.class(to)));
                for path in unifies.into_iter().chain(reaches) {
                    let proved = path.unwrap().check(&system).unwrap();
                    assert_eq!((proved.from, proved.to), (system.vertex(from), system.vertex(to)));
                    assert_eq!(proved.signature.is_empty(), same);
                }
            }
        }
    }
}

#[test]
fn a_value_slice_gives_the_value_and_is_minimal() {
    for seed in 0..600 {
        let system = random_system(seed, 8, 3);
        let Ok(solution) = system.solve(Mode::Rational) else { continue };
        for node in system.nodes().filter(|&node| system.vertex(node) == node) {
            let Label::Variable(id) = system.label(node) else { continue };
            let value = |keeps: &dyn Fn(Node) -> bool, levels| {
                Closure::new(&system, keeps).unfold(id, levels)
            };
            let support = solution.support(&system, &[node]);
            assert_eq!(value(&|node| support.keeps(node), 0), value(&|_| true, 0));
            for (depth, levels) in [(Depth::Top, 0), (Depth::Whole, 9)] {
                let slice = solution.value_slice(&system, node, depth).slice;
                let whole = value(&|_| true, levels);
                assert_eq!(value(&|node| slice.keeps(node), levels), whole, "seed {seed}");
                for &hole in slice.nodes() {
                    let weaker = value(&|node| node != hole && slice.keeps(node), levels);
                    assert_ne!(weaker, whole, "seed {seed}");
                }
            }
        }
    }
}
