//! The embedding API.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use whylog::{Answer, Engine, ErrorKind, Options, Request, Severity, Value, View};

fn first(engine: &mut Engine, query: &str) -> Answer {
    engine.query(query).unwrap().next().expect("an answer").unwrap()
}

fn ball(engine: &mut Engine, query: &str) -> String {
    engine.query(query).unwrap().advance().unwrap_err().term().to_string()
}

#[test]
fn engines_are_independent_and_move_between_threads() {
    let workers = [1, 2].map(|number| {
        let mut engine = Engine::default();
        engine.load_text("n.pl", &format!("n({number}).")).unwrap();
        std::thread::spawn(move || first(&mut engine, "findall(N, n(N), All)"))
    });
    assert_eq!(
        workers.map(|worker| worker.join().unwrap().to_string()),
        ["All = [1]", "All = [2]"]
    );
}

#[test]
fn values_of_any_shape_can_be_held_printed_and_dropped() {
    let mut engine = Engine::default();
    let program = "deep(0, z) :- !.  deep(N, s(T)) :- M is N - 1, deep(M, T).
                   wide(0, z) :- !.  wide(N, f(T, T)) :- M is N - 1, wide(M, T).";
    engine.load_text("shapes.pl", program).unwrap();
    let answer = first(&mut engine, "Ring = [a|Ring], deep(1000000, Deep), wide(200, Wide)");
    drop(engine);
    let depth = |name| std::iter::successors(answer.get(name), |value| value.argument(0)).count();
    assert_eq!([depth("Deep"), depth("Wide")], [1_000_001, 201]);
    assert!(answer.get("Ring").unwrap().items().is_none());
    assert!(answer.get("Wide").unwrap().to_string().len() < 3_000_000);
    let reply = answer.reply(1000);
    assert_eq!((&*reply.equations[0], reply.cut_short_at), ("Ring = [a|Ring]", Some(1000)));
}

#[test]
fn every_kind_of_term_has_a_view() {
    let answer = first(&mut Engine::default(), r#"B is 2 ** 70, L = [a, 1, 1.5, "s", B, V, V]"#);
    let items = answer.get("L").unwrap().items().unwrap();
    let views: Vec<View> = items.iter().map(Value::view).collect();
    let big = View::BigInteger("1180591620717411303424".to_owned());
    assert_eq!(
        views[..5],
        [View::Atom("a"), View::Integer(1), View::Float(1.5), View::String("s".into()), big]
    );
    assert!(matches!(views[5], View::Variable(_)) && views[5] == views[6]);
    assert_eq!(answer.values().map(|(name, _)| name).collect::<Vec<_>>(), ["B", "L", "V"]);
}

#[test]
fn a_rust_predicate_keeps_state_shares_variables_and_throws() {
    let (mut engine, mut count) = (Engine::default(), 0);
    engine.define("tag", 2, move |arguments| {
        if arguments[0].view() == View::Atom("bad") {
            return Err(Value::compound("refused", &arguments[..1]));
        }
        count += 1;
        arguments[1] = Value::compound("-", &[count.into(), arguments[0].clone()]);
        Ok(true)
    });
    let answer = first(&mut engine, "tag(f(X, Y), A), tag(Y, B), X = x, Y = y");
    assert_eq!(answer.to_string(), "X = x,\nY = y,\nA = 1-f(x, y),\nB = 2-y");
    assert_eq!(ball(&mut engine, "tag(bad, _)"), "refused(bad)");
}

#[test]
fn files_and_halt_can_be_denied() {
    let mut options = Options::default();
    (options.allow_files, options.allow_halt) = (false, false);
    let mut engine = Engine::new(options);
    for query in ["halt", "halt(1)", "open('Cargo.toml', read, _)", "consult('examples/pantry')"] {
        assert!(ball(&mut engine, query).starts_with("error(permission_error("), "{query}");
    }
    let error = Engine::default().query("halt(3)").unwrap().advance().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Halted(3));
}

#[test]
fn each_query_gets_its_own_inferences() {
    let mut options = Options::default();
    options.inferences = Some(5000);
    let mut engine = Engine::new(options);
    for _ in 0..3 {
        assert!(ball(&mut engine, "repeat, fail").contains("resource_error(inferences)"));
        assert_eq!(first(&mut engine, "between(1, inf, X), X >= 1000").to_string(), "X = 1000");
    }
}

#[test]
fn diagnostics_and_streams_belong_to_the_host() {
    let mut engine = Engine::default();
    engine.capture_output();
    engine.set_input(&b"hello. "[..]);
    engine.load_text("p.pl", "p(.\n:- fail.\n:- read(X), write(X).").unwrap();
    let severities: Vec<Severity> =
        engine.take_diagnostics().iter().map(|found| found.severity).collect();
    assert_eq!(severities, [Severity::Error, Severity::Warning]);
    assert_eq!((engine.load_errors(), &*engine.take_output()), (1, "hello"));
}

#[test]
fn an_interrupt_during_a_read_stops_the_query_at_once() {
    struct Impatient(whylog::Interrupter);
    impl std::io::Read for Impatient {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.interrupt();
            (&b"yes.\n"[..]).read(buffer)
        }
    }
    let mut engine = Engine::default();
    engine.set_input(Impatient(engine.interrupter()));
    assert_eq!(ball(&mut engine, "read(_)"), "'$aborted'");
}

#[test]
fn residual_goals_leave_the_proof_as_it_was() {
    let mut engine = Engine::default();
    engine.load_text("p.pl", "p(X) :- dif(X, a), q. q.").unwrap();
    let mut query = engine.query("p(X)").unwrap();
    assert_eq!(query.next().unwrap().unwrap().to_string(), "dif(X, a)");
    let printed = format!("{:?}", query.proof_tree().unwrap());
    drop(query);
    let mut query = engine.query("p(X)").unwrap();
    assert!(query.advance().unwrap());
    assert_eq!(format!("{:?}", query.proof_tree().unwrap()), printed);
}

#[test]
fn a_comparison_starts_from_the_engine_and_leaves_it_alone() {
    let mut engine = Engine::default();
    first(
        &mut engine,
        "assertz(p(1)), op(200, xfx, to), nb_setval(k, f(2)), flag(n, _, 3), append(_, _, [])",
    );
    let query = "retract(p(A)), nb_getval(k, B), flag(n, C, 0), append([A to C], [B], L)";
    for _ in 0..2 {
        let comparison = engine.compare(query, &Request::default()).unwrap();
        for run in [comparison.rational, comparison.occurs_check] {
            assert_eq!(run.replies[0].equations[3], "L = [1 to 3, f(2)]");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Each node of a random graph is an equation; only `X` and `Y` are the query's own.
    #[test]
    fn a_printed_answer_reads_back(nodes in prop::collection::vec((0..6usize, 0..6usize, 0..6usize), 6)) {
        let equation = |(index, &(form, one, other)): (usize, &(usize, usize, usize))| match form {
            0 => format!("N{index} = a"),
            1 => "true".to_owned(),
            2 => format!("N{index} = [N{one}|N{other}]"),
            3 => format!("N{index} = (N{one} :- N{other})"),
            4 => format!("N{index} = -(N{one})"),
            _ => format!("N{index} = f(N{one}, N{other})"),
        };
        let body: Vec<String> = nodes.iter().enumerate().map(equation).collect();
        let mut engine = Engine::default();
        engine.load_text("graph.pl", &format!("graph(N0, N1) :- {}.", body.join(", "))).unwrap();
        let printed = first(&mut engine, "graph(X, Y)");
        let check = format!("{printed}, graph(One, Other), X-Y =@= One-Other");
        prop_assert!(engine.query(&check).unwrap().advance().unwrap(), "{}", check);
    }
}
