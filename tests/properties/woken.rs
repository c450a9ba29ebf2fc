//! A woken goal runs before the next goal of the clause, whether or not that goal is inlined.

use whylog::Engine;

const PROGRAM: &str = "
    guard(big, N) :- N > 5.
    guard(_, _).
    inner_guard([big|_], f(N)) :- N > 5.
    inner_guard(_, _).
    condition(big, N) :- ( N > 5 -> write(then) ; write(else) ).
    failure(big) :- fail.
    equation(big, N) :- N = 2.
    equations(X, N) :- X = big, N = 2.
    sum(big, N) :- 7 is N + 1.
    after_call(X, N) :- bind(X), N = 2.
    after_branch(X, N) :- ( N = 1 -> X = big ; true ), N = 2.
    after_builtin(X, N) :- atom_length(a, X), N > 5.
    recovery(X, N) :- catch(throw(big), X, N = 2).
    bind(big).
";

#[test]
fn an_inlined_goal_does_not_skip_a_woken_goal() {
    for (goal, expected) in [
        ("guard(X, 1)", "woke"),
        ("inner_guard([X], f(1))", "woke"),
        ("condition(X, 1)", "wokeelse"),
        ("failure(X)", "woke"),
        ("equation(X, 1)", "woke"),
        ("equations(X, 1)", "woke"),
        ("sum(X, 1)", "woke"),
        ("after_call(X, 1)", "woke"),
        ("after_branch(X, 1)", "woke"),
        ("after_builtin(X, 1)", "woke"),
        ("recovery(X, 1)", "woke"),
        ("freeze(Y, fail), \\+ condition(Y, 1)", ""),
        ("freeze(Y, (var(Z), write(early))), equations(Y, Z)", "early"),
    ] {
        for explain in [true, false] {
            let mut options = crate::options(false);
            options.explain = explain;
            let mut engine = Engine::new(options);
            engine.capture_output();
            engine.load_text("woken.pl", PROGRAM).unwrap();
            let query = format!("freeze(X, write(woke)), ({goal} ; true)");
            assert!(engine.query(&query).unwrap().advance().unwrap());
            assert_eq!(engine.take_output(), expected, "{goal}, explain: {explain}");
        }
    }
}
