//! What to do about text that does not parse: find the operators that it lacks, name the feature of
//! SWI-Prolog that it needs, and remember which predicates have lost a clause.

use super::absent::Absences;
use super::imports::Import;
use super::messages::Notice;
use super::reading::Loading;
use crate::machine::{Exception, Location, Machine, ModuleId};
use crate::prolog::State;
use crate::prolog::library::{self, LIBRARIES};
use crate::syntax::{
    Node, Operator, Operators, Source, Span, SyntaxError, Tree, is_alphanumeric, parse_term,
    quote_atom, read_term, starts_name,
};
use crate::term::Atom;

/// Where a clause that starts with this name was dropped because of a syntax error, if one was.
pub fn lost_clause(machine: &Machine, name: Atom) -> Option<Location> {
    State::read(machine).files.lost.get(&name).copied()
}

/// Operators that are not in force, and with which a text would parse.
enum Remedy {
    /// The library of this name exports them.
    Library(&'static str),
    /// They are private to this module, or not imported from it.
    Module(ModuleId),
}

impl Remedy {
    /// Finds the operators with which `parse` succeeds, and gives its result with them.
    fn find<T>(machine: &Machine, parse: impl Fn(&Operators) -> Option<T>) -> Option<(Remedy, T)> {
        let libraries = LIBRARIES.iter().enumerate();
        let libraries = libraries
            .map(|(index, own)| (Remedy::Library(own.0), &library::header(index).operators[..]));
        let modules = machine.database.program_modules().into_iter();
        let modules = modules.map(|id| (Remedy::Module(id), &machine.database[id].operators[..]));
        let mut candidates = libraries.chain(modules).filter(|own| !own.1.is_empty());
        candidates.find_map(|(remedy, added)| {
            let mut operators = machine.operators.clone();
            let visible = added.iter().filter(|(_, own)| own.priority > 0);
            visible.for_each(|(name, own)| operators.add(*name, own.priority, own.kind));
            Some((remedy, parse(&operators)?))
        })
    }
}

fn import_hint(library: &str) -> String {
    format!("its operators come from a library: add `:- use_module(library({library})).`")
}

/// The warning that `tree` is written with operators of a module which does not pass them on.
fn borrowed_operators(machine: &Machine, module: ModuleId, tree: &Tree) -> Notice {
    let mut pending: Vec<Node> = vec![tree.root()];
    let mut names = rustc_hash::FxHashSet::default();
    while let Some(node) = pending.pop() {
        names.extend(tree.functor(node).filter(|own| own.1 > 0).map(|own| own.0));
        pending.extend(tree.arguments(node));
    }
    let owner = &machine.database[module];
    let is_needed = |(name, own): &&(Atom, Operator)| {
        names.contains(name) && machine.operators.lookup(*name, own.kind.fixity()) != Some(*own)
    };
    let needed: Vec<_> = owner.operators.iter().filter(is_needed).collect();
    let declarations = needed.iter().map(|(name, own)| {
        format!("`op({}, {}, {})`", own.priority, own.kind.name(), quote_atom(name.as_str()))
    });
    let (declarations, name) = (declarations.collect::<Vec<_>>().join(" and "), owner.name);
    let advice = match needed.iter().all(|own| owner.exported_operators.contains(own)) {
        true => format!("import {declarations} from `{name}`"),
        false => format!("add {declarations} to the exports of `{name}`"),
    };
    Notice::warning(format!("this needs an operator of the module `{name}`"))
        .hint(format!("{advice}; SWI-Prolog would not read it"))
}

/// Reads a query. It may use a module's private operators, after a warning. If it lacks those of
/// a library, the error says which.
pub fn parse_query(machine: &mut Machine, text: &str) -> Result<Tree, SyntaxError> {
    let parse = |operators: &Operators| parse_term(text, operators, &machine.flags.reading);
    let error = match parse(&machine.operators) {
        Ok(tree) => return Ok(tree),
        Err(error) => error,
    };
    match Remedy::find(machine, |operators| parse(operators).ok()) {
        Some((Remedy::Module(module), tree)) => {
            borrowed_operators(machine, module, &tree).send(machine);
            Ok(tree)
        }
        Some((Remedy::Library(name), _)) => {
            Err(SyntaxError { help: Some(import_hint(name)), ..error })
        }
        None => Err(error),
    }
}

impl Loading {
    /// Deals with an error in the clause that lies in `whole`. If other operators make it readable,
    /// returns it with the offset of its end.
    pub fn recover(
        &mut self,
        machine: &mut Machine,
        source: &Source,
        whole: Span,
        error: SyntaxError,
    ) -> Result<Option<(Tree, usize)>, Exception> {
        let parse = |operators: &Operators| {
            let mut end = whole.start as usize;
            let tree = read_term(source.text(), &mut end, operators, &machine.flags.reading)?;
            Some((tree.ok()?, end))
        };
        let is_mistake = !error.is_lack_of_memory();
        let kind = if is_mistake { "syntax error: " } else { "" };
        let notice = Notice::error(format!("{kind}{}", error.message));
        let notice = notice.at(self.at(error.span), "");
        match is_mistake.then(|| Remedy::find(machine, parse)).flatten() {
            // Going on as if the line were there leaves one message instead of one for each clause.
            Some((Remedy::Library(name), read)) => {
                notice.hint(import_hint(name)).send(machine);
                Import::all(self.module).take_library(machine, name)?;
                return Ok(Some(read));
            }
            Some((Remedy::Module(module), read)) => {
                if !self.operator_lenders.contains(&module) {
                    self.operator_lenders.push(module);
                    let notice = borrowed_operators(machine, module, &read.0);
                    notice.at(self.at(error.span), "").send(machine);
                }
                return Ok(Some(read));
            }
            None if is_mistake
                && !is_news(&mut State::of(machine).files.absences, source, &error) => {}
            None => error.help.into_iter().fold(notice, Notice::hint).send(machine),
        }
        for name in head_names(&source.text()[whole.range()]) {
            State::of(machine).files.lost.entry(name).or_insert(self.at(error.span));
        }
        Ok(None)
    }
}

/// One message is enough for syntax that whylog leaves out, such as that of dicts.
fn is_news(absences: &mut Absences, source: &Source, error: &SyntaxError) -> bool {
    match error.code.strip_suffix("_not_supported") {
        Some(feature) => absences.note_loss(feature),
        None if absences.lacks_operators => false,
        // `Dict.name(Arguments)` looks like a final dot that lacks its space, until dicts are seen.
        None => {
            !(&source.text()[error.span.range()] == "."
                && absences.has_told("dicts")
                && is_attached(source, error.span))
        }
    }
}

/// Whether a name follows the span without a space.
fn is_attached(source: &Source, span: Span) -> bool {
    source.text()[span.end as usize..].starts_with(is_alphanumeric)
}

/// The names that may be heads in a text that did not parse: its first word, and since a dot may be
/// missing, each that starts a line.
fn head_names(mut text: &str) -> Vec<Atom> {
    loop {
        text = text.trim_start();
        let end = if text.starts_with('%') { "\n" } else { "*/" };
        match text.split_once(end) {
            Some((_, rest)) if text.starts_with('%') || text.starts_with("/*") => text = rest,
            _ => break,
        }
    }
    let name = |line: &str| match line.strip_prefix('\'') {
        Some(quoted) => quoted.split_once('\'').map(|parts| Atom::new(parts.0)),
        None if line.starts_with(starts_name) => {
            line.split(|letter| !is_alphanumeric(letter)).next().map(Atom::new)
        }
        None => None,
    };
    text.lines().filter_map(name).collect()
}
