//! Tests that go from text to terms and back.

mod grammar_rules;
mod properties;
mod reading;
mod writing;

use super::*;

fn parse(text: &str) -> Tree {
    parse_term(text, &Operators::default(), &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn iso() -> ReadOptions {
    ReadOptions { iso: true, double_quotes: Quotes::Codes, ..ReadOptions::default() }
}

/// Writes a tree with its variables' own names.
fn show(tree: &Tree, options: WriteOptions<'_>) -> String {
    let name =
        |number| Some(tree.variable_name(number).map_or("_", |name| name.as_str()).to_owned());
    let options = WriteOptions { variable_name: Some(&name), ..options };
    write_term(tree, tree.root(), &Operators::default(), &options)
}

/// The source text of every subterm, in preorder.
fn spanned<'a>(text: &'a str, tree: &Tree) -> Vec<&'a str> {
    let (mut pending, mut texts) = (vec![tree.root()], Vec::new());
    while let Some(node) = pending.pop() {
        texts.push(&text[tree.span(node).range()]);
        pending.extend(tree.arguments(node).iter().rev());
    }
    texts
}
