use super::*;
use crate::term::{Atom, Constant, Shape, Terms};

/// Each of these is what SWI-Prolog's `writeq/1` prints for it.
#[test]
fn spaces_and_parentheses_stand_only_where_needed() {
    for text in [
        "- 1",
        "- -1",
        "- - 1",
        "-a",
        "- -a",
        "- (-)",
        "- (a+b)",
        "(- 2)^3",
        "-1^2",
        "1- -1",
        "1-(2-3)",
        "1*(2+3)",
        "\\+a",
        "\\+ (a,b)",
        "a=(\\+)",
        "[-|-]",
        "f(:-,a)",
        "f((a:-b),c)",
        "[a|(b:-c)]",
        "a|b",
        "a:-b,c;d->e",
        "p:- \\+a",
        "a is -1",
        "a is (b:-c)",
        "(a:-b)is c",
        "f(x)mod[a]",
        "dynamic a,b",
        "- {a}",
        "{a,b}",
        "{}(a,b)",
        "(',')=a",
        r#"f(',','|',;,!,[],{},'.','','A','/*','a\\b','a\'b\n\x1B\',"a\"b'")"#,
    ] {
        assert_eq!(show(&parse(text), WriteOptions::quoted()), text);
    }
}

#[test]
fn options_change_the_text() {
    let (plain, quoted) = (WriteOptions::plain(), WriteOptions::quoted());
    let depth = |max_depth| WriteOptions { max_depth, ..plain };
    for (text, options, expected) in [
        (r#"'A b'+"c"+'$VAR'(27)"#, plain, "A b+c+B1"),
        ("'$VAR'(1)+{a,b}", WriteOptions::canonical(), "+('$VAR'(1),{','(a,b)})"),
        (
            "f(a,[b,c|d])",
            WriteOptions { spacing: Spacing::NextArgument, ..quoted },
            "f(a, [b, c|d])",
        ),
        ("a=b", WriteOptions { priority: 699, ..quoted }, "(a=b)"),
        ("-(1)", WriteOptions { iso: true, ..quoted }, "- (1)"),
        ("[[1,2,3],[a,b,c],f(x,y)]", depth(4), "[[1,2|...],[a|...],f(...,...)]"),
        ("a+b+c+d+e", depth(3), "... + ... + d+e"),
        (
            "f([alpha,beta,gamma])",
            WriteOptions { max_length: Some(16), ..plain },
            "f([alpha,beta,...])",
        ),
    ] {
        assert_eq!(show(&parse(text), options), expected);
    }
}

#[test]
fn floats_are_short_and_have_a_dot() {
    for text in [
        "0.1",
        "-0.0",
        "100000000000000.0",
        "1.0e+15",
        "0.0001",
        "1.0e-5",
        "1.2345678901234568e+17",
    ] {
        assert_eq!(format_float(text.parse().unwrap()), text);
    }
}

/// Nodes, each with a name and the indexes of its arguments.
struct Graph(Vec<(&'static str, Vec<usize>)>);

impl Terms for Graph {
    type Id = usize;

    fn shape(&self, term: usize) -> Shape {
        match (Atom::new(self.0[term].0), self.0[term].1.len()) {
            (name, 0) => Shape::Constant(Constant::Atom(name)),
            (name, arity) => Shape::Compound(name, arity),
        }
    }

    fn arg(&self, compound: usize, index: usize) -> usize {
        self.0[compound].1[index]
    }

    fn identity(&self, compound: usize) -> usize {
        compound
    }
}

#[test]
fn cycles_get_names() {
    let graph = Graph(vec![("f", vec![0, 1]), (".", vec![2, 1]), ("a", vec![]), ("g", vec![0])]);
    let write = |root, options| write_term(&graph, root, &Operators::default(), &options);
    let quoted = WriteOptions::quoted();
    assert_eq!(write(0, quoted), "@(S_1,[S_1=f(S_1,S_2),S_2=[a|S_2]])");
    assert_eq!(write(3, quoted), "@(g(S_1),[S_1=f(S_1,S_2),S_2=[a|S_2]])");
    assert_eq!(write(1, WriteOptions { max_depth: 3, ..quoted }), "[a,a|...]");
    assert_eq!(cycle_entries(&graph, &[3, 1]), Some(vec![0, 1]));

    let name = |identity: usize| ["X", "Y"].get(identity).map(|&name| name.to_owned());
    let named = WriteOptions { compound_name: Some(&name), ..quoted };
    assert_eq!([0, 1, 3].map(|root| write(root, named)), ["f(X,Y)", "[a|Y]", "g(X)"]);
}

#[test]
fn an_exponential_tree_can_be_cut_short() {
    struct Refusing(usize);
    impl std::fmt::Write for Refusing {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 = self.0.checked_sub(text.len()).ok_or(std::fmt::Error)?;
            Ok(())
        }
    }
    let levels = (1..=200).map(|below| ("f", vec![below, below]));
    let graph = Graph(levels.chain([("a", vec![])]).collect());
    let (operators, plain) = (Operators::default(), WriteOptions::plain());
    let short = WriteOptions { max_length: Some(6), ..plain };
    assert_eq!(write_term(&graph, 0, &operators, &short), "f(f(f(...)))");
    assert!(write_term_to(&mut Refusing(9000), &graph, 0, &operators, &plain).is_err());
}
