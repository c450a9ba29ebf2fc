//! Tabled predicates, rules with `=>`, and what else the loader translates.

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
fn a_table_that_cannot_be_kept_is_an_error() {
    let program = "p(1).\n:- dynamic d/1.\n:- table p/1, d/1, q(sum), r/1 as shared, 3.";
    let parts = ["already has clauses", "dynamic", "not a mode", "no options", "`Name/Arity`"];
    run(&[("a.pl", program)], "true").says(2, &parts);
}

#[test]
fn a_matching_rule_binds_nothing_in_its_goal() {
    let program = ":- discontiguous kind/2.
        kind([X, X], K) => K = pair.
        kind([f(N)|_], K), N > 0 => K = positive.
        other.
        kind([_|_], K) => K = list.";
    let goal = "maplist(kind, [[A, A], [A, _], [f(1)], [f(0)], [_]], Ks), \\+ kind([a, a], list), \
                catch(kind(_, k), error(existence_error(E, _), _), true), write(Ks-E)";
    assert_eq!(output(program, goal), "[pair,list,positive,list,list]-matching_rule");
    run(&[("a.pl", program)], "kind(a, k)").says(2, &["no rule with `=>` matches `kind(a,k)`"]);
}

#[test]
fn a_variable_goal_is_stored_as_a_call() {
    let goal = "clause(p(a, b), Body), print(Body)";
    assert_eq!(
        output("p(A, B) :- A, ( \\+ B -> q ; A ).", goal),
        "call(a),(\\+call(b)->q;call(a))"
    );
}

#[test]
fn an_import_may_get_another_name() {
    let program = ":- use_module(library(lists), [append/3 as join]).";
    assert_eq!(output(program, "join([a], [b], L), write(L)"), "[a,b]");
}

#[test]
fn a_program_may_word_and_catch_messages() {
    let program = "prolog:message(bad(X)) --> ['bad ~w'-[X], nl, 'twice'].
        message(own) --> [].
        message_hook(quiet, Kind, _) :- write(Kind).";
    let run =
        run(&[("a.pl", program)], "print_message(warning, bad(1)), print_message(error, quiet)");
    assert_eq!((&*run.output, &*run.errors), ("error", "warning: bad 1\nwarning: twice\n"));
}

#[test]
fn the_flag_unknown_may_ask_for_a_warning() {
    let goal = "set_prolog_flag(unknown, warning), \\+ nothing(1)";
    run(&[("a.pl", "")], goal).says(0, &["warning: unknown procedure nothing/1"]);
}

#[test]
fn garbage_is_collected_on_request() {
    let goal = "make_garbage, statistics(globalused, A), garbage_collect, \
                statistics(globalused, B), ( B < A - 10000 -> write(freed) ; write(A-B) )";
    assert_eq!(output("make_garbage :- length(_, 5000).", goal), "freed");
}

#[test]
fn a_test_that_leaves_a_choice_point_gets_a_warning() {
    let tests = ":- begin_tests(u).\ntest(open, X == 1) :- p(X).\ntest(meant, nondet) :- p(_).
        test(closed) :- p(2).\ntest(cut) :- p(_), !.\n:- end_tests(u).\np(1). p(2).";
    let run = whylog(&[("a.pl", tests)], &["test", "a.pl"]);
    assert_eq!(run.errors.matches("choice point").count(), 1, "{}", run.errors);
    run.says(0, &["test u:open passed, but left a choice point"]);
}

#[test]
fn goals_are_expanded_in_clauses_and_grammar_rules() {
    let program = "goal_expansion(square(X, Y), Y is X * X).
        goal_expansion(noted(X), (write(X), noted(X))).
        noted(_).
        p(L) :- findall(Y, (member(X, [2, 3]), square(X, Y)), L), noted(a).
        q(Y) --> [X], { square(X, Y) }.";
    assert_eq!(output(program, "p(L), phrase(q(Y), [4]), write(L-Y)"), "a[4,9]-16");
}
