//! The predicates that load files.

use super::files::{self, Origin, When};
use super::libraries;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::builtins::expect;
use crate::prolog::builtins::stream_arguments::read_from;
use crate::prolog::stream::StreamId;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Constant, Shape, Term, Terms};

/// A path of more segments than this is taken for a cyclic term.
const MAX_SEGMENTS: usize = 256;

/// The path that an atom, a string or `folder/name` stands for.
pub fn file_name(machine: &Machine, whole: Term) -> Result<String, Exception> {
    let (mut segments, mut rest) = (Vec::new(), Some(whole));
    while let Some(mut segment) = rest.take() {
        if let Some([folder, name]) = machine.store.matches(segment, atom::SLASH) {
            (rest, segment) = (Some(folder), name);
        }
        segments.push(match machine.store.shape(segment) {
            Shape::Var(_) => return Err(Exception::Instantiation),
            Shape::Constant(Constant::Atom(name)) if segments.len() < MAX_SEGMENTS => {
                name.to_string()
            }
            Shape::Constant(Constant::String(name)) if segments.len() < MAX_SEGMENTS => {
                name.to_string()
            }
            Shape::Compound(_, 1) => return Err(Exception::Existence("source_sink", whole)),
            _ => return Err(Exception::Domain("source_sink", whole)),
        });
    }
    segments.reverse();
    Ok(segments.join("/"))
}

fn library_name(machine: &Machine, file: Term) -> Result<Option<String>, Exception> {
    let library = machine.store.matches(file, atom!("library"));
    library.map(|[name]| file_name(machine, name)).transpose()
}

/// Loads a file or a list of them.
fn load_all(machine: &mut Machine, files: Term, when: When) -> Outcome {
    let (_, files) = machine.strip_module(files);
    let is_list =
        matches!(machine.store.name_and_arity(files), Some((atom::DOT, 2) | (atom::NIL, 0)));
    for file in if is_list { expect::list(machine, files)? } else { vec![files] } {
        let (_, file) = machine.strip_module(file);
        if let Some(name) = library_name(machine, file)? {
            if !libraries::import(machine, &name) {
                return Err(Exception::Existence("source_sink", file));
            }
        } else if machine.store.as_atom(file) == Some(atom!("user")) {
            consult_user(machine)?;
        } else {
            let origin = files::locate(machine, &file_name(machine, file)?)?;
            files::load(machine, origin, when)?;
        }
    }
    Ok(true)
}

/// How many times clauses have been typed in.
#[derive(Default)]
pub struct TypedTexts(usize);

/// Loads what is typed, up to the end of the input or a line `end_of_file.`.
fn consult_user(machine: &mut Machine) -> Result<(), Exception> {
    let (mut text, mut line_start) = (String::new(), 0);
    while let Some(character) = read_from(machine, StreamId::INPUT.into(), |input| input.get())? {
        text.push(character);
        if text.len() > machine.limits.memory {
            return Err(Exception::Resource("memory"));
        }
        if character == '\n' {
            if text[line_start..].trim() == "end_of_file." {
                break;
            }
            line_start = text.len();
        }
    }
    let count = &mut State::of(machine).typed_texts.0;
    *count += 1;
    let name = format!("user://{count}");
    files::text(machine, &name, &text)
}

fn consult(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    arguments.iter().try_fold(true, |_, &files| load_all(machine, files, When::Always))
}

fn ensure_loaded(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    load_all(machine, arguments[0], When::NotLoaded)
}

fn load_files(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let mut when = When::Always;
    for option in expect::list(machine, arguments[1])? {
        if let Some([condition]) = machine.store.matches(option, atom!("if")) {
            when = match expect::atom(machine, condition)?.as_str() {
                "true" => When::Always,
                "changed" => When::Changed,
                "not_loaded" => When::NotLoaded,
                _ => return Err(Exception::Domain("load_condition", condition)),
            };
        }
    }
    load_all(machine, arguments[0], when)
}

fn make(machine: &mut Machine, _: &[Term]) -> Outcome {
    for origin in State::of(machine).files.changed() {
        files::load(machine, origin, When::Changed)?;
    }
    Ok(true)
}

fn exists_source(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if let Some(name) = library_name(machine, arguments[0])? {
        return Ok(libraries::exists(&name));
    }
    Ok(file_name(machine, arguments[0]).is_ok_and(|name| files::locate(machine, &name).is_ok()))
}

fn path_of(origin: &Origin) -> Term {
    Atom::new(&origin.path.as_ref().map_or((&origin.name).into(), |path| path.to_string_lossy()))
        .into()
}

fn source_files(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let paths: Vec<Term> = State::of(machine).files.origins().map(path_of).collect();
    let list = machine.store.new_list(&paths);
    Ok(machine.store.unify(arguments[0], list))
}

fn file_being_loaded(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Some(origin) = State::of(machine).files.open.last().cloned() else { return Ok(false) };
    let folder = origin.path.as_ref().and_then(|path| path.parent());
    let folder = Atom::new(&folder.map_or(".".into(), |folder| folder.to_string_lossy()));
    Ok(machine.store.unify(arguments[0], path_of(&origin))
        && machine.store.unify(arguments[1], folder.into()))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "consult(+Files)",
        "Loads the files, replacing what they defined before.",
        consult,
    ),
    Builtin::new(
        ".(+File, +Files)",
        "`[File, ...]` consults the files; `[user]` reads what is typed.",
        consult,
    ),
    Builtin::new(
        "ensure_loaded(+Files)",
        "Loads the files that are not loaded yet.",
        ensure_loaded,
    ),
    Builtin::new("use_module(+Files)", "Loads the module files or libraries, once.", ensure_loaded),
    Builtin::new(
        "use_module(+File, +Imports)",
        "As use_module/1. Every predicate of a module is visible, whatever Imports says.",
        ensure_loaded,
    ),
    Builtin::new(
        "load_files(+Files, +Options)",
        "Loads the files; with `if(changed)` or `if(not_loaded)`, only those.",
        load_files,
    ),
    Builtin::new("make", "Loads again each file that has changed.", make),
    Builtin::new(
        "exists_source(+File)",
        "File is a file or a library that can be loaded.",
        exists_source,
    ),
    Builtin::new("$source_files(-Paths)", "The files that have been loaded.", source_files),
    Builtin::new(
        "$file_being_loaded(-Path, -Folder)",
        "The innermost file being loaded.",
        file_being_loaded,
    ),
];
