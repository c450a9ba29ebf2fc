use super::*;
use crate::term::{Atom, Constant};

#[test]
fn operators_group_by_priority_and_kind() {
    for (text, expected) in [
        ("a:-b,c;d->e", ":-(a,;(','(b,c),->(d,e)))"),
        ("1-2-3*4^5^6", "-(-(1,2),*(3,^(4,^(5,6))))"),
        ("X=(a,b)", "=(X,','(a,b))"),
        ("a:-(b;c,d)", ":-(a,;(b,','(c,d)))"),
        ("f(a:-b,c)", "f(:-(a,b),c)"),
        ("[a|b:-c]", "[a|:-(b,c)]"),
        ("(a|b)", "'|'(a,b)"),
        ("- 1 + -1 -1", "-(+(-(1),-1),1)"),
        ("-a^2", "-(^(a,2))"),
        ("-(a)^2", "^(-(a),2)"),
        ("- = -", "=(-,-)"),
        ("- - -", "-(-(-))"),
        ("'+'-plus", "-(+,plus)"),
        ("\\+ (a,b)", "\\+(','(a,b))"),
        ("\\+(a,b)", "\\+(a,b)"),
        ("\\+ =(a,b)", "\\+(=(a,b))"),
        ("f(-,:-,[-|-])", "f(-,:-,[-|-])"),
        (":- dynamic a/1,b/2", ":-(dynamic(','(/(a,1),/(b,2))))"),
        ("{}(a)+[ ](b)", "+({a},[](b))"),
    ] {
        assert_eq!(show(&parse(text), WriteOptions::canonical()), expected, "{text}");
    }
}

#[test]
fn every_kind_of_token_is_read() {
    for (text, expected) in [
        (r"[0'a,0''',0'',0' ,0'\n,0'é,0'\x41\]", "[97,39,39,32,10,233,65]"),
        ("[0xFF_FF,0o17,0b11,36'Z,1 000 000,1_0]", "[65535,15,3,35,1000000,10]"),
        (
            "[-9223372036854775808,0x10000000000000000]",
            "[-9223372036854775808,18446744073709551616]",
        ),
        ("[1e3,1.5E-3,-1.0Inf,1.5NaN]", "[1000.0,0.0015,-1.0Inf,1.5NaN]"),
        (r"'\x41\\101\\s\u00e9''\c   z'", r"'AA é\'z'"),
        ("'a\\\nb'", "ab"),
        (r#"["a""b",`ab`]"#, r#"["a\"b",[97,98]]"#),
        ("été(Été,\u{a0}中文,हिन्दी,→)", "été(Été,中文,हिन्दी,→)"),
        ("#!/usr/bin/env whylog\n/* /* */ */ a % b\n.%", "a"),
    ] {
        assert_eq!(show(&parse(text), WriteOptions::canonical()), expected, "{text}");
    }
}

#[test]
fn the_standard_is_stricter() {
    let read = |text| parse_term(text, &Operators::default(), &iso());
    for text in
        ["f(a:-b)", "[a|b:-c]", "- = -", "1e3", "1_000", r"'\e'", r"'\x41'", "0''", "'a\nb'"]
    {
        parse(text);
        assert!(read(text).is_err(), "{text}");
    }
    let tree = read(r#"f(- 1, (-) = (-), -, "a" '=' b /* /* */)"#).unwrap();
    assert_eq!(show(&tree, WriteOptions::canonical()), "f(-1,=(-,-),-,=([97],b))");
}

#[test]
fn every_subterm_has_its_span() {
    let text = "f([a, b], (X + 1) * -2)";
    let expected = [text, "[a, b]", "a", "b]", "b", "]", "(X + 1) * -2", "X + 1", "X", "1", "-2"];
    assert_eq!(spanned(text, &parse(text)), expected);
}

#[test]
fn variables_are_numbered_and_counted() {
    let tree = parse("f(X, _, Y, X, _, _Z)");
    let names: Vec<_> = (0..tree.variable_count())
        .map(|number| tree.variable_name(number).map(Atom::as_str))
        .collect();
    assert_eq!(names, [Some("X"), None, Some("Y"), None, Some("_Z")]);
    let singletons: Vec<_> =
        tree.singletons().map(|(name, node)| (name.as_str(), tree.span(node).start)).collect();
    assert_eq!(singletons, [("Y", 8), ("_Z", 17)]);
}

fn clauses(text: &str) -> Vec<Result<String, SyntaxError>> {
    let (operators, mut offset) = (Operators::default(), 0);
    let trees =
        std::iter::from_fn(|| read_term(text, &mut offset, &operators, &ReadOptions::default()));
    trees.map(|tree| Ok(show(&tree?, WriteOptions::quoted()))).collect()
}

#[test]
fn an_error_names_its_cause_and_reading_goes_on() {
    for (mistake, place, cause) in [
        ("a(1)", ")", "the final dot is missing"),
        ("a :- b,\n    c", "c", "the final dot is missing"),
        ("a :- b\n    c.", "c", "a comma may be missing"),
        ("a :- b,\nc :- d.", ":-", "end the one before it with a dot"),
        ("a.b.", ".", "needs a space"),
        ("f (a).", " ", "a space between `f` and its `(`"),
        ("Likes(a).", "Likes", "is a variable"),
        ("f(_{a: 1}).", "_{a: 1}", "no dicts"),
        ("f(D) :- g(D.key).", "D.", "no dicts"),
        ("f(1r3).", "1r3", "no rational numbers"),
        ("f(a,).", ")", "remove the comma"),
        ("a :- b, .", ",", "expected a term after `,`"),
        ("f(a b).", "b", "expected an operator, `,` or `)`"),
        ("f([a).", ")", "expected `]`"),
        ("f(g(a).", "(", "never closed"),
        ("f(a)).", ")", "closes nothing"),
        ("f([a|b,c]).", ",", "expected `]` after the tail"),
        ("f(‘a’).", "‘", "curly quote"),
        ("f(\"a).", "\"", "never closed"),
        ("f('a).", "'", "never closed"),
        ("f('it's').", "'", "never closed"),
        (r"f('a\qb').", r"\q", "not an escape"),
        ("f(1e999).", "1e999", "too large"),
        ("a = b = c.", "=", "priority clash"),
        ("a :- X <= 1.", "<=", "`=<`"),
        ("a :- X=-1.", "=-", "need a space"),
        ("f(\x07).", "\x07", "U+0007"),
    ] {
        let text = format!("before.\n{mistake}\nafter('x').\n");
        let [Ok(_), Err(error), Ok(after)] = &clauses(&text)[..] else {
            panic!("{mistake}: {:?}", clauses(&text));
        };
        let said = format!("{error}; {}", error.help.as_deref().unwrap_or_default());
        assert!(said.contains(cause), "{mistake}: {said}");
        assert_eq!((&text[error.span.range()], after.as_str()), (place, "after(x)"), "{mistake}");
    }
}

#[test]
fn the_end_of_the_file_may_come_too_soon() {
    for (text, message) in [
        ("a(1) % done\n", "the final dot is missing: expected `.` before the end of the file"),
        ("/* a.\nb.\n", "this comment is never closed"),
        ("a(", "this `(` is never closed: expected `)` before the end of the clause"),
    ] {
        let messages: Vec<_> =
            clauses(text).into_iter().map(|clause| clause.unwrap_err().message).collect();
        assert_eq!(messages, [message]);
    }
    assert_eq!(clauses(" % nothing"), []);
    for text in ["", "a. b"] {
        assert!(parse_term(text, &Operators::default(), &ReadOptions::default()).is_err());
    }
}

#[test]
fn a_clause_ends_only_at_a_final_dot() {
    assert_eq!(clause_end("X = 'a. ', Y =.. 0'. , 1.5. b."), Some(27));
    for text in ["a", "'a. ", "/* a. ", "a % b.\n"] {
        assert_eq!(clause_end(text), None, "{text}");
    }
    assert!(is_blank(" % a\n/* b */") && !is_blank("/* b"));
}

#[test]
fn a_number_is_the_whole_text() {
    for (text, value) in [(" /**/-12", -12), ("+3", 3), ("0'a", 97), ("-0x1f", -31)] {
        assert_eq!(parse_number(text), Some(Constant::Int(value)), "{text}");
    }
    for text in ["", "a", "3 ", "3.", "- 1", "--1", "-/**/1", "1.0e", "0X1", "0'"] {
        assert_eq!(parse_number(text), None, "{text}");
    }
    assert_eq!(parse_number("1e1"), Some(Constant::Float(10.0)));
    assert_eq!(parse_iso_number("1e1"), None);
    assert_eq!(parse_iso_number("- 1"), Some(Constant::Int(-1)));
}

#[test]
fn terms_a_million_deep_or_long_are_read_and_written() {
    for (before, after) in [("f(", ")"), ("[", "]"), ("a,", ""), ("", "+a")] {
        let text = format!("{}a{}", before.repeat(1_000_000), after.repeat(1_000_000));
        assert!(show(&parse(&text), WriteOptions::quoted()) == text, "{before}a{after}");
    }
    let list = format!("[{}0]", "1,".repeat(1_000_000));
    assert!(show(&parse(&list), WriteOptions::quoted()) == list);
}
