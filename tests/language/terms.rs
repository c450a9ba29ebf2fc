//! Term and text built-ins, where the comparison with SWI-Prolog does not reach.

use super::{output, output_in};

/// The name and first argument of the formal part of the error that `goal` raises.
fn error_of(goal: &str) -> String {
    output(&format!("catch(({goal}), error(E, _), (E =.. [Name, First|_], write(Name-First)))"))
}

#[test]
fn absurd_sizes_are_resource_errors() {
    for goal in ["functor(_, f, 10000000000)", "length(_, 10000000000)", "N is 2^70, length(_, N)"]
    {
        assert_eq!(error_of(goal), "resource_error-memory", "{goal}");
    }
}

#[test]
fn a_cycle_is_neither_a_list_nor_an_expression() {
    let on_list =
        ["length(L, _)", "msort(L, _)", "_ =.. L", "atom_chars(_, L)", "string_length(L, _)"];
    for goal in on_list {
        assert_eq!(error_of(&format!("L = [a|L], {goal}")), "type_error-list", "{goal}");
    }
    assert_eq!(error_of("X = 1 + X, _ is X"), "type_error-expression");
}

#[test]
fn sorting_merges_equal_infinite_trees() {
    let goal =
        "X = f(1, X), Y = f(1, f(1, Y)), Z = f(0, Z), sort([X, Z, Y], L), L == [Z, X], write(ok)";
    assert_eq!(output(goal), "ok");
}

#[test]
fn the_last_answer_leaves_no_choice() {
    for goal in [
        "between(1, 2, 2)",
        "between(1, 2, X), X = 2",
        "arg(_, f(a, b), a)",
        "sub_atom(abcb, _, _, _, c)",
        "sub_atom(ab, 1, _, _, b)",
        "atom_concat(_, Y, ab), Y = ''",
        "char_type(_, digit(3))",
    ] {
        assert_eq!(
            output(&format!("call_cleanup(({goal}), Done = yes), write(Done)")),
            "yes",
            "{goal}"
        );
    }
}

#[test]
fn long_texts_are_indexed_by_character() {
    let goal = r#"length(Parts, 300), maplist(=('aé'), Parts), atomic_list_concat(Parts, Atom),
        atom_concat(Atom, z, Longer), atom_length(Atom, N), sub_atom(Longer, B, _, A, 'éz'),
        string_code(600, Longer, Code), write([N, B, A, Code])"#;
    assert_eq!(output(goal), "[600,599,0,233]");
}

#[test]
fn text_concat_answers_in_the_form_it_was_given() {
    let goal = r#"text_concat(a, "b", S), text_concat(a, b, A), text_concat([a], L, [a, b]),
        writeq([S, A, L])"#;
    assert_eq!(output(goal), r#"["ab",ab,[b]]"#);
}

#[test]
fn a_seed_repeats_the_random_numbers() {
    let goal = "set_random(seed(7)), X is random(10^40), Y is random(10^40),
        set_random(seed(7)), X =:= random(10^40), X =\\= Y, write(ok)";
    assert_eq!(output(goal), "ok");
}

#[test]
fn the_standard_allows_a_comment_after_a_minus_sign() {
    let goal = "atom_codes('- /**/1', Codes), number_codes(N, Codes), write(N)";
    assert_eq!(output_in(tempfile::tempdir().unwrap().path(), &["--iso"], goal), "-1");
}
