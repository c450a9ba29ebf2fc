//! A model-written collection of searches. A comment in `searches/` gives a query and its kind:
//! `endless`, `endless, impure` if it needs arithmetic, a cut or an effect, `finite`, or `long` for
//! one that is finite and takes millions of inferences.

use crate::{ask, engine, loop_of, was_ended};

const PROGRAMS: &[&str] = &[
    include_str!("searches/relations.pl"),
    include_str!("searches/grammars.pl"),
    include_str!("searches/peano.pl"),
    include_str!("searches/lists.pl"),
    include_str!("searches/graphs.pl"),
    include_str!("searches/numbers.pl"),
    include_str!("searches/modules.pl"),
];

fn searches(kind: &str) -> Vec<(&'static str, &'static str)> {
    let query =
        |line: &'static str| line.strip_prefix("% ")?.strip_prefix(kind)?.strip_prefix(": ");
    let of =
        |&program: &&'static str| program.lines().filter_map(query).map(move |it| (program, it));
    PROGRAMS.iter().flat_map(of).collect()
}

/// With `--nocapture` this prints the figures of `docs/loops.md`.
#[test]
fn endless_searches_get_a_cause_and_pure_ones_a_proof() {
    let (mut total, mut explained) = (0, 0);
    for kind in ["endless", "endless, impure"] {
        let (searches, mut proved) = (searches(kind), 0);
        for &(program, query) in &searches {
            let report = ask(&mut engine(program, 2_000, true), query);
            assert!(report.was_stopped(), "{query} ends");
            let cause = loop_of(&report);
            explained += usize::from(cause.is_some());
            proved += usize::from(cause.is_some_and(|cause| cause.proved));
            println!(
                "{query}\n    {:?}",
                cause.map(|cause| (cause.proved, was_ended(&report), &cause.message))
            );
        }
        println!("{kind}: {proved} of {} are proved", searches.len());
        assert!(kind != "endless" || 100 * proved >= 80 * searches.len());
        total += searches.len();
    }
    println!("{explained} of {total} have a cause");
    assert!(total >= 100 && 100 * explained >= 95 * total);
}

#[test]
fn no_finite_search_is_stopped_or_called_a_loop() {
    let (short, long) = (searches("finite"), searches("long"));
    println!("{} finite searches", short.len() + long.len());
    assert!(short.len() >= 100);
    for &(program, query) in &short {
        let report = ask(&mut engine(program, 1_000_000, true), query);
        assert!(report.error().is_none() && loop_of(&report).is_none(), "{query}");
    }
    // A limit stops each of them half way, and that is no reason to speak of a loop.
    let stopped =
        short.iter().map(|search| (search, 200)).chain(long.iter().map(|it| (it, 40_000)));
    let is_accused = |&(&(program, query), limit): &(&(&str, &str), u64)| {
        let report = ask(&mut engine(program, limit, true), query);
        was_ended(&report) || loop_of(&report).is_some()
    };
    let accused: Vec<&str> = stopped.filter(is_accused).map(|(search, _)| search.1).collect();
    assert_eq!(accused, [""; 0]);
}
