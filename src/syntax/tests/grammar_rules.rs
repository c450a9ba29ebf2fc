use super::*;
use crate::syntax::dcg::GrammarFault;

#[test]
fn rules_become_clauses() {
    for (rule, clause) in [
        ("a --> []", "a(S0,S0)"),
        ("a --> \"hi\"", "a([104,105|S0],S0)"),
        ("a --> [x], b", "a([x|S0],S1):-b(S0,S1)"),
        ("a(S1) --> b, [S1]", "a(S1,S0,S2):-b(S0,S3),S3=[S1|S2]"),
        ("a --> {p}, !, b", "a(S0,S1):-p,!,b(S0,S1)"),
        ("a --> b, !", "a(S0,S1):-b(S0,S2),!,S2=S1"),
        ("a --> \\+ b", "a(S0,S1):- \\+b(S0,_),S0=S1"),
        ("a --> b -> c | []", "a(S0,S1):-b(S0,S2)->c(S2,S1);S0=S1"),
        ("a --> X, call(g, 1)", "a(S0,S1):-phrase(X,S0,S2),call(g,1,S2,S1)"),
        ("m:a --> n:b", "m:a(S0,S1):-n:b(S0,S1)"),
        ("a, [x] --> b", "a(S0,S2):-b(S0,S1),S2=[x|S1]"),
        ("a, [x], c --> b", "a(S0,S2):-b(S0,S1),S2=[x|S3],c(S3,S1)"),
        ("a, X --> b", "a(S0,S2):-b(S0,S1),phrase(X,S2,S1)"),
        ("a --> [x|T]", "a(S0,S1):-lists:append([x|T],S1,S0)"),
        ("s() --> t()", "s(S0,S1):-t(S0,S1)"),
    ] {
        let translated = translate_grammar_rule(&parse(rule)).unwrap();
        assert_eq!(show(&translated, WriteOptions::quoted()), clause);
    }
}

#[test]
fn goals_keep_the_spans_of_the_rule() {
    let text = "a --> b(X), [c]";
    let clause = translate_grammar_rule(&parse(text)).unwrap();
    let expected = [text, "a", "", "", "b(X), [c]", "b(X)", "X", "", "", "[c]", "", "[c]", "c", ""];
    assert_eq!(spanned(text, &clause), expected);
}

#[test]
fn a_faulty_rule_shows_its_culprit() {
    for (rule, fault, culprit) in [
        ("X --> a", GrammarFault::Unbound, "X"),
        ("a --> b, 1", GrammarFault::NotCallable, "1"),
        ("a --> [b|c]", GrammarFault::NotAList, "[b|c]"),
        ("a, 1 --> c", GrammarFault::NotCallable, "1"),
        ("a", GrammarFault::NotARule, "a"),
    ] {
        let error = translate_grammar_rule(&parse(rule)).unwrap_err();
        assert_eq!((error.fault, &rule[error.span.range()]), (fault, culprit));
    }
}

#[test]
fn a_long_body_is_translated() {
    let rule = parse(&format!("a --> {}b", "b ; ".repeat(200_000)));
    let clause = show(&translate_grammar_rule(&rule).unwrap(), WriteOptions::quoted());
    assert_eq!(clause.matches("b(S0,S1)").count(), 200_001);
}
