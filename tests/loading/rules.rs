//! Rules with `=>`, and what else the loader translates.

use super::{output, run, whylog};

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

#[test]
fn a_cleanup_is_told_how_its_goal_ended() {
    let program = "ending(G, After) :- ignore(catch((setup_call_catcher_cleanup(true, G, C, write(C)), After), _, true)), nl.";
    let goal = "ending(true, true), ending(fail, true), ending((true ; true), !), ending(throw(a), true), \
                ending((true ; true), throw(b)), ending((true ; throw(c)), fail)";
    let endings = "exit\nfail\n!\nexception(a)\nexternal_exception(b)\nexception(c)\n";
    assert_eq!(output(program, goal), endings);
}

#[test]
fn residual_variables_include_those_that_the_goal_hides() {
    let goal = "freeze(Old, true), dif(Same, a), \
                call_residue_vars((hidden, freeze(Old, fail), var(Same), freeze(B, true), B = 1), Vs), \
                length(Vs, N), write(N)";
    assert_eq!(output("hidden :- freeze(_, true).", goal), "2");
}

#[test]
fn foreach_copies_only_what_its_generator_binds() {
    let program = "put(T, N, V) :- setarg(N, T, V).";
    let goal = "T = t(a, b), foreach(between(1, 2, N), put(T, N, f(N, W))), W = w, write(T)";
    assert_eq!(output(program, goal), "t(f(1,w),f(2,w))");
}
