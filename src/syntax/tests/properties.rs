use dashu_int::IBig;
use fastrand::Rng;

use super::*;
use crate::term::{Atom, Constant, Shape, Terms};

const NAMES: &[&str] = &[
    "a", "e", "A", "", "[]", "{}", ".", ",", "|", ";", "!", "-", "+", "*", "/", "^", "=", ":-",
    "\\+", "\\", "is", "dynamic", "é", "→", "/*", "..", "%", "a b", "pre", "post", "++", "left",
    "$VAR",
];

fn random_text(rng: &mut Rng) -> String {
    let limit = ['\x7f', '\u{2100}', char::MAX][rng.usize(..3)];
    (0..rng.usize(..3)).map(|_| rng.char(..=limit)).collect()
}

fn random_term(rng: &mut Rng, tree: &mut Tree, depth: usize, iso: bool) -> Node {
    let name = Atom::new(NAMES[rng.usize(..NAMES.len())]);
    let constant = match rng.usize(..if depth == 0 { 8 } else { 24 }) {
        0 => return tree.variable(rng.usize(..2), Span::default()),
        1 => Constant::Int(rng.i64(-2..3) * 100),
        2 => (IBig::from(rng.i128(..)) >> rng.usize(..90)).into(),
        3 => Constant::Float(
            Some(f64::from_bits(rng.u64(..))).filter(|value| value.is_finite()).unwrap_or(0.0),
        ),
        4 if !iso => Constant::String(random_text(rng).into()),
        5 => Constant::Atom(Atom::new(&random_text(rng))),
        4..8 => Constant::Atom(name),
        _ => {
            let arity = [1, 1, 2, 2, 2, 3][rng.usize(..6)];
            let arguments: Vec<_> =
                (0..arity).map(|_| random_term(rng, tree, depth - 1, iso)).collect();
            return tree.compound(name, &arguments, Span::default());
        }
    };
    tree.constant(constant, Span::default())
}

/// The shapes in preorder, with variables numbered as they first appear.
fn shapes(tree: &Tree, root: Node) -> Vec<Shape> {
    let (mut pending, mut shapes, mut seen) = (vec![root], Vec::new(), Vec::new());
    while let Some(node) = pending.pop() {
        pending.extend(tree.arguments(node).iter().rev());
        shapes.push(match tree.shape(node) {
            Shape::Var(number) => {
                seen.push(number);
                Shape::Var(seen.iter().position(|&other| other == number).unwrap())
            }
            shape => shape,
        });
    }
    shapes
}

#[test]
fn quoted_output_reads_back_as_the_same_term() {
    use OperatorKind::*;
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut operators = Operators::default();
        for name in ["pre", "post", "++", "left", "a b", "..", "e"] {
            let kind = [Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf][rng.usize(..7)];
            operators.add(Atom::new(name), [0, 1, 200, 500, 999, 1000, 1200][rng.usize(..7)], kind);
        }
        let read = if rng.bool() { iso() } else { ReadOptions::default() };
        let mut tree = Tree::new();
        tree.fresh_variable(None);
        tree.fresh_variable(None);
        let root = random_term(&mut rng, &mut tree, 4, read.iso);
        let spacing = if rng.bool() { Spacing::Standard } else { Spacing::NextArgument };
        let options = WriteOptions {
            iso: read.iso,
            ignore_ops: rng.u8(..8) == 0,
            spacing,
            ..WriteOptions::canonical()
        };
        let text = write_term(&tree, root, &operators, &options);
        let back =
            parse_term(&text, &operators, &read).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(shapes(&back, back.root()), shapes(&tree, root), "{text}");
    }
}

#[test]
fn any_text_gives_clauses_or_errors_with_a_place() {
    const PIECES: &[&str] = &[
        "(", ")", "[", "]", "{", "}", "'", "\"", "`", "0'", "0x", "1", "1.0", "_", "X", " ", "\n",
        ". ", ".\n", "*/", "\\x", "\\u", "“", "\0", "\u{a0}", "\u{301}", "-->", "#!",
    ];
    let (mut rng, operators, mut reader) = (Rng::with_seed(2), Operators::default(), Reader::new());
    let pieces = [PIECES, NAMES].concat();
    for _ in 0..50_000 {
        let text: String =
            (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let options = if rng.bool() { iso() } else { ReadOptions::default() };
        let (mut offset, mut before) = (0, 0);
        while let Some(clause) = reader.read(&text, &mut offset, &operators, &options) {
            let span = clause.map_or_else(|error| error.span, |tree| tree.span(tree.root()));
            assert!(
                offset > before && text.get(span.range()).is_some_and(|place| !place.is_empty()),
                "{text:?}"
            );
            before = offset;
        }
    }
}
