//! Loading programs and libraries.

mod messages;

pub use messages::{Message, Messages};

use std::sync::Arc;

use crate::library::{EXPORTS, LIBRARIES};
use crate::machine::{Clause, End, Exception, Machine, Space};
use crate::syntax::{Reader, Source, translate_grammar_rule};
use crate::term::{Atom, Stored, atom};

#[derive(Default)]
struct LoadedLibraries(Vec<usize>);

pub fn autoload(machine: &mut Machine, name: Atom, arity: usize) -> Result<(), Exception> {
    let Some(&index) = EXPORTS.get(&(name, arity)) else { return Ok(()) };
    let loaded = &mut machine.extension::<LoadedLibraries>().0;
    if loaded.contains(&index) {
        return Ok(());
    }
    loaded.push(index);
    let (name, text) = LIBRARIES[index];
    consult(machine, Source::new(name, text.to_owned()), Space::Library)
}

pub fn consult(machine: &mut Machine, source: Source, space: Space) -> Result<(), Exception> {
    let source = Arc::new(source);
    let id = machine.add_source(source.clone());
    let (mut reader, mut offset) = (Reader::new(), 0);
    while let Some(read) =
        reader.read(source.text(), &mut offset, &machine.operators, &machine.flags.reading)
    {
        let Ok(mut tree) = read.inspect_err(|error| eprintln!("{}: {error}", source.name())) else {
            continue;
        };
        let translated;
        if tree.functor(tree.root()) == Some((atom::GRAMMAR_RULE, 2)) {
            let Ok(rule) = translate_grammar_rule(tree) else { continue };
            translated = rule;
            tree = &translated;
        }
        let root = tree.root();
        if tree.functor(root) == Some((atom::NECK, 1)) {
            if space == Space::User {
                let goal = machine.store.load(&Stored::from_tree(tree, tree.arguments(root)[0]).0);
                if !machine.call_once(goal).unwrap_or(false) {
                    eprintln!("a directive failed");
                }
            }
            continue;
        }
        let clause = Clause::from_tree(tree, root, space, id);
        let head = clause.term.symbol(clause.head());
        let predicate = machine.database.intern(space, head.name(), head.arity());
        machine.database.add(predicate, clause, End::Back);
    }
    Ok(())
}

/// Adds the loader's built-ins and the autoloader.
pub fn install(machine: &mut Machine) {
    machine.autoloader = autoload;
}

/// Consults a file. Its faults go to [`Messages`]; the error is for a file that cannot be read,
/// a halt or an interrupt.
pub fn file(machine: &mut Machine, path: &str) -> Result<(), Exception> {
    let source = std::fs::read(path).ok().and_then(|bytes| Source::decode(path, &bytes).ok());
    let source = source.ok_or(Exception::Existence("source_sink", Atom::new(path).into()))?;
    consult(machine, source, Space::User)
}

/// Consults a text as if it were a file called `name`.
pub fn text(machine: &mut Machine, name: &str, text: &str) -> Result<(), Exception> {
    consult(machine, Source::new(name, text.to_owned()), Space::User)
}

/// The names of the user's files, in the order of loading.
pub fn loaded_files(machine: &mut Machine) -> Vec<String> {
    let names = machine.sources.iter().map(|source| source.name().to_owned());
    names.filter(|name| name.ends_with(".pl")).collect()
}
