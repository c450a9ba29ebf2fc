//! If two programs differ in one clause, the debugger must end on the predicate of that clause,
//! whatever cuts, negations and conditions lie between it and the query.

use fastrand::Rng;
use whylog::{Engine, Options, Request};

const PREDICATES: usize = 4;
const CLAUSES: usize = 3;
const PROGRAMS: u64 = 80;

fn argument(rng: &mut Rng) -> &'static str {
    ["X", "Y", "X", "Y", "Z", "a", "b", "c"][rng.usize(..8)]
}

/// A predicate calls only those with lower numbers, so every query ends.
fn goal(rng: &mut Rng, level: usize) -> String {
    let mut call = || format!("p{}({}, {})", rng.usize(..level), argument(rng), argument(rng));
    let [one, two, three] = [call(), call(), call()];
    match rng.usize(..12) {
        0 => format!("\\+ {one}"),
        1 => format!("( {one} -> {two} ; {three} )"),
        2 => format!("{one}, !"),
        3 => format!("findall(X, {one}, [Y|_])"),
        4 => format!("( {one} ; {two} )"),
        5 => format!("once({one})"),
        6 => format!("{one}, X \\== {}", argument(rng)),
        7 => format!("( {one}, ! ; {two} )"),
        _ => one,
    }
}

/// Every answer is ground. Otherwise one that is only too specific counts as right, and a later cut
/// can still make something wrong of it.
fn clause(rng: &mut Rng, level: usize) -> String {
    let head = format!("p{level}({}, {})", argument(rng), argument(rng));
    let count = if level == 0 { 0 } else { rng.usize(1..3) };
    let goals: String = (0..count).map(|_| goal(rng, level) + ", ").collect();
    format!("{head} :- {goals}term_variables({head}, Vs), maplist([V]>>member(V, [a, b]), Vs).\n")
}

fn engine(clauses: &[String]) -> Engine {
    let mut options = Options::default();
    (options.explain, options.effort) = (false, 0);
    let mut engine = Engine::new(options);
    engine.load_text("p.pl", &clauses.concat()).unwrap();
    engine
}

#[test]
fn the_fault_is_in_the_predicate_that_was_changed() {
    let mut found = 0;
    for seed in 0..PROGRAMS {
        let mut rng = Rng::with_seed(seed);
        let correct =
            Vec::from_iter((0..PREDICATES * CLAUSES).map(|at| clause(&mut rng, at / CLAUSES)));
        let (mut changed, at) = (correct.clone(), rng.usize(..correct.len()));
        changed[at] = clause(&mut rng, at / CLAUSES);
        let query = format!("p{}(A, B)", PREDICATES - 1);
        let report = engine(&changed)
            .debug_against(&query, &Request::default(), &mut engine(&correct))
            .unwrap();
        if let Some(fault) = &report.fault {
            found += 1;
            let (program, questions) = (changed.concat(), report.transcript());
            let context = format!("seed {seed}\n{program}was {}{questions}", correct[at]);
            assert_eq!(fault.predicate, format!("p{}/2", at / CLAUSES), "{context}");
        }
    }
    assert!(found > PROGRAMS / 10, "only {found} changes had a symptom");
}
