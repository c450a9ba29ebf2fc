//! What tracking, minimising and shortest paths cost: `cargo bench --bench unification`.
//!
//! The peer is the same solver with tracking compiled out. Each time is the best of five runs.
//! The run fails if the time per unit of input grows by more than `WORST_GROWTH` over a factor of
//! eight in size, which a quadratic algorithm would multiply by eight.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use whylog::unify::{Depth, Mode, Node, ShortestPaths, System};

const WORST_GROWTH: f64 = 3.0;

const F: u32 = 0;
const H: u32 = 1;
const ONE: u32 = 2;
const OTHER: u32 = 3;

fn milliseconds<T>(mut run: impl FnMut() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        black_box(run());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..5).map(time).fold(f64::INFINITY, f64::min)
}

/// `h(A1…An, f(B0,B0)…f(Bn-1,Bn-1), An) = h(f(A0,A0)…f(An-1,An-1), B1…Bn, Bn)`, whose solved form
/// has 2ⁿ symbols. For a clash, `A0` and `B0` are different constants.
fn exponential_family(n: u32, clash: bool) -> System {
    let mut system = System::default();
    let side = |system: &mut System, own: u32| {
        let leaf = |system: &mut System, i: u32, family: u32| match i {
            0 if clash => system.apply(ONE + family, &[]),
            _ => system.variable(2 * i + family),
        };
        let mut args = Vec::new();
        for family in 0..2 {
            for i in 1..=n {
                args.push(if family == own {
                    leaf(system, i, family)
                } else {
                    let pair = [leaf(system, i - 1, family), leaf(system, i - 1, family)];
                    system.apply(F, &pair)
                });
            }
        }
        args.push(leaf(system, n, own));
        system.apply(H, &args)
    };
    let (left, right) = (side(&mut system, 0), side(&mut system, 1));
    system.equate(left, right);
    system
}

/// The time for n = 100,000 over the time for eight runs at n = 12,500. The two take turns and last
/// about as long, so that a busy machine slows both alike.
fn growth(clash: bool, mode: Mode) -> f64 {
    let sizes = [(exponential_family(100_000, clash), 1), (exponential_family(12_500, clash), 8)];
    let mut best = [f64::INFINITY; 2];
    for _ in 0..3 {
        for ((system, runs), best) in sizes.iter().zip(&mut best) {
            let start = Instant::now();
            for _ in 0..*runs {
                drop(black_box(system.solve(mode).map_err(|f| f.minimal_slice(system, mode))));
            }
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best[0] / best[1]
}

fn family() -> bool {
    println!("exponential family  mode      n        untracked  tracked  ratio  with slice");
    let mut near_linear = true;
    for clash in [false, true] {
        for mode in [Mode::Rational, Mode::Finite] {
            for n in [12_500, 25_000, 50_000, 100_000] {
                let system = exponential_family(n, clash);
                assert_eq!(system.solve(mode).is_err(), clash);
                let untracked = milliseconds(|| system.is_solvable(mode));
                let tracked = milliseconds(|| system.solve(mode));
                let sliced = system.solve(mode).err().map(|failure| {
                    assert!(
                        failure.path().is_some() && failure.minimal_slice(&system, mode).minimal
                    );
                    tracked + milliseconds(|| failure.minimal_slice(&system, mode))
                });
                println!(
                    "{:<19} {:<9} {n:<8} {untracked:>6.1} ms {tracked:>5.1} ms {:>6.2}{}",
                    if clash { "clash at the bottom" } else { "solvable" },
                    format!("{mode:?}"),
                    tracked / untracked,
                    sliced.map_or(String::new(), |time| format!(" {time:>8.1} ms")),
                );
            }
            let growth = growth(clash, mode);
            println!("  time per unit of n grows by {growth:.2}");
            near_linear &= growth <= WORST_GROWTH;
        }
    }
    near_linear
}

/// `X0 = X1, X1 = X2, …` with each link written by `link`, and the first occurrence of `X0`.
fn chain(links: u32, link: fn(&mut System, Node, Node) -> (Node, Node)) -> (System, Node) {
    let mut system = System::default();
    let first = system.variable(0);
    for i in 0..links {
        let (from, to) = (system.variable(i), system.variable(i + 1));
        let (left, right) = link(&mut system, from, to);
        system.equate(left, right);
    }
    (system, first)
}

fn pair_with_constant(system: &mut System, node: Node) -> Node {
    let constant = system.apply(ONE, &[]);
    system.apply(F, &[node, constant])
}

fn passed(system: &mut System, from: Node, to: Node) -> (Node, Node) {
    (pair_with_constant(system, from), pair_with_constant(system, to))
}

fn nested(system: &mut System, from: Node, to: Node) -> (Node, Node) {
    (from, pair_with_constant(system, to))
}

fn clashing_chain(links: u32, link: fn(&mut System, Node, Node) -> (Node, Node)) -> System {
    let (mut system, _) = chain(links, link);
    for (variable, symbol) in [(0, ONE), (links, OTHER)] {
        let (left, right) = (system.variable(variable), system.apply(symbol, &[]));
        system.equate(left, right);
    }
    system
}

fn minimising() {
    println!("\nminimising a slice of 1,000 equations");
    let (list, first) = chain(1000, nested);
    let (mut ring, _) = chain(999, nested);
    let ends = (ring.variable(0), ring.variable(999));
    ring.equate(ends.0, ends.1);
    for (name, system) in [("clash", clashing_chain(998, passed)), ("cycle", ring)] {
        let failure = system.solve(Mode::Finite).expect_err("it is built to fail");
        assert_eq!(failure.minimal_slice(&system, Mode::Finite).slice.equations().len(), 1000);
        let time = milliseconds(|| failure.minimal_slice(&system, Mode::Finite));
        println!("{name:<19} {time:>6.1} ms");
    }
    let solution = list.solve(Mode::Finite).expect("a list has a solution");
    let time = milliseconds(|| solution.value_slice(&list, first, Depth::Whole));
    println!("{:<19} {time:>6.1} ms", "whole value");
}

/// The search costs most when all vertices are in one class.
fn shortest() {
    println!("\nshortest path, all vertices in one class, finite trees");
    for vertices in [500, 1000] {
        let system = clashing_chain(vertices - 3, |_, from, to| (from, to));
        let time = milliseconds(|| {
            let search = ShortestPaths::new(&system).expect("it is within the limit");
            search.failure(Mode::Finite).expect("it is built to fail")
        });
        println!("{:<19} {time:>6.1} ms", format!("{vertices} vertices"));
    }
}

fn main() -> ExitCode {
    // `cargo test --all-targets` runs this program too, unoptimised and without `--bench`.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let near_linear = family();
    minimising();
    shortest();
    if near_linear { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
