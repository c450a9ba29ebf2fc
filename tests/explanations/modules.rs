//! Explanations across modules and tables.

use whylog::{Cause, Engine, Options, Request};

use crate::{FILE, assert_noted, first_cause, main_mark};

const SHAPES: &str = ":- module(shapes, [colour/1, twice/3]).\n:- meta_predicate twice(2, ?, ?).\n\
    colour(red).\nsecret(one).\ntwice(G, X, Z) :- call(G, X, Y), call(G, Y, Z).";

fn cause_with_shapes(program: &str, query: &str) -> Cause {
    let folder = tempfile::tempdir().unwrap();
    let shapes = folder.path().join("shapes.pl");
    std::fs::write(&shapes, SHAPES).unwrap();
    let mut options = Options::default();
    options.effort = 0;
    let mut engine = Engine::new(options);
    let import = format!(":- use_module({:?}, [colour/1 as hue, twice/3]).", shapes.display());
    engine.load_text(FILE, &format!("{import}\n{program}")).unwrap();
    engine.ask(query, &Request::default()).explanation.causes.remove(0)
}

#[test]
fn a_clash_is_followed_through_qualified_goals_closures_and_imports() {
    for (goal, message) in [
        ("hue(X)", "`two` is not `red`"),
        ("shapes:secret(X)", "`two` is not `one`"),
        ("call(shapes:secret, X)", "`two` is not `one`"),
        ("maplist(shapes:secret, [one, X])", "`two` is not `one`"),
    ] {
        let cause = cause_with_shapes(&format!("pick(two).\ntry :- pick(X), {goal}."), "try");
        assert_eq!(cause.message, message);
        let slice: Vec<&str> = cause.slice.equations.iter().map(|one| &*one.text).collect();
        assert_eq!(slice[0], "pick(X) = pick(two)", "{goal}: {slice:?}");
    }
}

#[test]
fn a_value_is_followed_through_another_modules_meta_predicate() {
    let cause = cause_with_shapes("up(X, Y) :- Y is X + 2.", "twice(up, 0, Z), Z = 2");
    assert_eq!(main_mark(&cause.marks), (2, "Y is X + 2"));
}

#[test]
fn a_table_says_which_answer_it_has() {
    let program = ":- table cost(_, _, min).\ncost(X, Y, 1) :- edge(X, Y).\n\
        cost(X, Y, C) :- cost(X, Z, A), edge(Z, Y), C is A + 1.\nedge(a, b).\nedge(b, c).";
    let cause = first_cause(program, "cost(a, c, 3)");
    assert_eq!(cause.message, "`cost(a, c, 3)` fails: it gives `2`, not `3`");
    assert_noted(&cause.notes, "least");
    main_mark(&cause.marks);
    assert_noted(&first_cause(program, "cost(a, d, _)").notes, "table");
    assert_eq!(first_cause(program, "cost(a, c, C), C = 3").message, "`2` is not `3`");
}
