//! The libraries written in Prolog, embedded, and an index of what they export.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::syntax::{Operators, ReadOptions, Tree, read_term};
use crate::term::{Atom, Constant, Shape, Terms, atom};

/// The name and text of each `.pl` file in this folder.
pub const LIBRARIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

/// The place in [`LIBRARIES`] of the library that exports each predicate.
pub static EXPORTS: LazyLock<FxHashMap<(Atom, usize), usize>> = LazyLock::new(|| {
    let (operators, options) = (Operators::default(), ReadOptions::default());
    let mut exports = FxHashMap::default();
    for (index, (_, text)) in LIBRARIES.iter().enumerate() {
        if let Some(Ok(header)) = read_term(text, &mut 0, &operators, &options) {
            exports.extend(exported(&header).map(|indicator| (indicator, index)));
        }
    }
    exports
});

/// The predicates listed by a `:- module(Name, Exports)`.
fn exported(header: &Tree) -> impl Iterator<Item = (Atom, usize)> {
    let exports =
        header.arguments(header.root()).first().and_then(|&module| header.arguments(module).get(1));
    let cells = std::iter::successors(exports, |&&list| header.arguments(list).get(1));
    cells.filter_map(|&list| {
        let export = *header.arguments(list).first()?;
        let &[name, arity] = header.arguments(export) else { return None };
        let Shape::Constant(Constant::Int(arity)) = header.shape(arity) else { return None };
        let hidden_arguments = if header.functor(export)?.0 == atom::SLASH { 0 } else { 2 };
        Some((header.functor(name)?.0, arity as usize + hidden_arguments))
    })
}
