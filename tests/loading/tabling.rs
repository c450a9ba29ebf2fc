//! Tabled predicates.

use super::{output, run, whylog};

const CLOSURES: &str = "
    :- table left/2, right/2, double/2, odd/2, even/2.
    :- dynamic edge/2.
    left(X, Y) :- left(X, Z), edge(Z, Y) ; edge(X, Y).
    right(X, Y) :- edge(X, Z), right(Z, Y) ; edge(X, Y).
    double(X, Y) :- double(X, Z), double(Z, Y) ; edge(X, Y).
    odd(X, Y) :- edge(X, Z), even(Z, Y) ; edge(X, Y).
    even(X, Y) :- edge(X, Z), odd(Z, Y).
    mutual(X, Y) :- distinct(X-Y, (even(X, Y) ; odd(X, Y))).

    agrees :-
        findall(A-B, edge(A, B), Edges),
        vertices_edges_to_ugraph([], Edges, Graph),
        transitive_closure(Graph, Closure),
        forall((member(Name, [mutual, left, right, double]), member(X, [3, 1, _])),
               (   findall(X-Y, call(Name, X, Y), Found),
                   findall(X-Y, (member(X-Ys, Closure), member(Y, Ys)), Wanted),
                   msort(Found, Wanted)
               )).
    random_graph(Seed) :-
        set_random(seed(Seed)), retractall(edge(_, _)), abolish_all_tables,
        forall((between(1, 5, A), between(1, 5, B), random(3) =:= 0), assertz(edge(A, B))).";

#[test]
fn every_form_of_recursion_finds_the_transitive_closure() {
    let goal = "aggregate_all(count, (between(1, 12, N), random_graph(N), agrees), C), write(C)";
    assert_eq!(output(CLOSURES, goal), "12");
}

#[test]
fn tables_remember_answers_and_serve_grammars() {
    let program = ":- table fib/2, sum//1.
        fib(0, 0). fib(1, 1).
        fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.
        sum(X + Y) --> sum(X), [+, Y].
        sum(X) --> [X].";
    let goal = "fib(90, F), phrase(sum(S), [1, +, 2, +, 3]), write_canonical(F-S)";
    assert_eq!(output(program, goal), "-(2880067194370816120,+(+(1,2),3))");
}

#[test]
fn a_mode_keeps_the_best_answer() {
    let program = ":- table cost(_, _, min), route(_, _, lattice(shorter/3)).
        cost(X, Y, C) :- edge(X, Y, C) ; cost(X, Z, A), edge(Z, Y, B), C is A + B.
        route(X, Y, [X|R]) :- edge(X, Y, _), R = [Y] ; edge(X, Z, _), route(Z, Y, R).
        shorter(A, B, C) :- length(A, M), length(B, N), ( M < N -> C = A ; C = B ).
        edge(a, b, 5). edge(a, c, 1). edge(c, b, 1). edge(b, a, 1). edge(b, d, 1). edge(c, d, 9).";
    let goal = "setof(Y-C, cost(a, Y, C), L), route(a, d, R), length(R, N), write(L/N)";
    assert_eq!(output(program, goal), "[a-3,b-2,c-1,d-3]/3");
}

#[test]
fn an_exception_leaves_no_table_half_full() {
    let program = ":- table n/1.\nn(1).
        n(X) :- n(Y), Y < 4, X is Y + 1, ( X == 3, flag(thrown, 0, 1) -> throw(x) ; true ).";
    assert_eq!(output(program, "catch(n(_), x, true), findall(X, n(X), L), write(L)"), "[1,2,3,4]");
}

#[test]
fn tables_take_cyclic_terms() {
    let goal = "X = f(X), same(X, Y), X == Y, write(yes)";
    assert_eq!(output(":- table same/2.\nsame(X, X).\nsame(X, Y) :- same(Y, X).", goal), "yes");
}

#[test]
fn loading_again_empties_the_tables() {
    let program = ":- table p/1.\n:- dynamic q/1.\np(X) :- q(X).";
    assert_eq!(output(program, "\\+ p(_), assertz(q(1)), consult(a), p(X), write(X)"), "1");
}

#[test]
fn a_wrong_declaration_is_an_error() {
    run(&[("a.pl", ":- table p(_, least).")], "true").says(2, &["tabled mode", "`least`"]);
}

#[test]
fn a_predicate_may_be_tabled_after_it_has_run() {
    let program = "p(1).\np(1).\nall(L) :- findall(X, p(X), L).";
    let goal = "all(A), table(p/1), all(B), clause(p(1), true), untable(p/1), all(C), write(A-B-C)";
    assert_eq!(output(program, goal), "[1,1]-[1]-[1,1]");
}

/// Each answer of `n/1` must be taken once, although they arrive in six replays.
#[test]
fn no_derivation_is_made_twice() {
    let program = ":- table n/1, m/1, total(_, sum), routes(_, lattice(plus/3)).
        n(X) :- m(X), flag(taken, N, N + 1).\nn(0).
        m(X) :- n(Y), Y < 6, X is Y + 1.
        total(a, X) :- n(X) ; X = 1 ; X = 1.
        routes(d, 1).\nroutes(X, N) :- member(X-Y, [a-b, a-c, b-d, c-d]), routes(Y, N).";
    let goal = "total(a, T), flag(taken, N, N), routes(a, R), write(T-N-R)";
    assert_eq!(output(program, goal), "23-6-2");
}

#[test]
fn an_exception_that_a_tabled_clause_catches_drops_only_the_inner_table() {
    let program = ":- table outer/1, inner/1.
        outer(0).\nouter(X) :- catch(inner(X), x, X = caught).\nouter(X) :- inner(X).
        inner(X) :- outer(Y), Y == 0, ( flag(thrown, 0, 1) -> throw(x) ; X = 1 ).";
    assert_eq!(output(program, "setof(X, outer(X), L), write(L)"), "[0,1,caught]");
}

#[test]
fn negation_works_where_it_is_stratified() {
    let program = ":- table wins/1.\n:- dynamic move/2.
        wins(X) :- move(X, Y), tnot(wins(Y)).\nmove(a, b).\nmove(b, c).\nmove(c, d).";
    assert_eq!(output(program, "setof(X, wins(X), L), write(L)"), "[a,c]");
    let cyclic = run(&[("a.pl", program)], "assertz(move(d, a)), wins(a)");
    cyclic.says(2, &["depends on its own negation"]);
}

#[test]
fn a_call_goes_on_after_its_table_is_abolished() {
    let program = ":- table p/1.\np(X) :- member(X, [1.5, \"two\", f(_)]).";
    let goal = "forall(p(X), (abolish_all_tables, p(_), functor(X, N, _), write(N)))";
    assert_eq!(output(program, goal), "1.5twof");
}

#[test]
fn an_incremental_table_follows_the_database() {
    let program = ":- table p/1 as incremental.\n:- dynamic q/1 as incremental.\np(X) :- q(X).";
    assert_eq!(output(program, "\\+ p(_), assertz(q(1)), p(X), write(X)"), "1");
}

#[test]
fn a_term_that_shares_much_is_not_unfolded() {
    let program =
        ":- table same/2.\nsame(X, X).\nbig(0, a) :- !.\nbig(N, T-T) :- M is N - 1, big(M, T).";
    assert_eq!(output(program, "big(60, T), same(T, U), T == U, write(yes)"), "yes");
}

#[test]
fn a_missing_answer_is_explained_in_the_predicates_own_clauses() {
    let program =
        ":- table path/2.\npath(X, Y) :- path(X, Z), edge(Z, Y).\npath(X, Y) :- edge(X, Y).
edge(york, leeds).\nedge(leeds, hull).";
    let text = whylog(&[("a.pl", program)], &["ask", "path(york, hul)", "a.pl"]).output;
    assert!(text.contains("`hul` is not `hull`") && !text.contains("tabled"), "{text}");
}
