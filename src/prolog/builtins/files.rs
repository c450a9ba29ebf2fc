//! The file system and the environment.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::{env, fs};

use super::stream_arguments::error_with_message;
use super::text_arguments::text_of;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::term::atom::atom;
use crate::term::{Atom, Constant, Shape, Term, Terms};

/// Raises a permission error if the machine has been denied files.
pub fn check_file_access(
    machine: &mut Machine,
    action: &'static str,
    culprit: Term,
) -> Result<(), Exception> {
    if !State::of(machine).streams.deny_files {
        return Ok(());
    }
    let error = io::Error::new(ErrorKind::PermissionDenied, "this engine may not use files");
    Err(file_error(machine, action, "source_sink", culprit, &error))
}

/// The name of a file that is about to be used.
pub fn file_name_of(
    machine: &mut Machine,
    term: Term,
    action: &'static str,
) -> Result<String, Exception> {
    let name = match machine.store.shape(term) {
        Shape::Var(_) => return Err(Exception::Instantiation),
        Shape::Constant(Constant::Atom(name)) => name.to_string(),
        Shape::Constant(Constant::String(name)) => name.to_string(),
        _ => return Err(Exception::Domain("source_sink", term)),
    };
    check_file_access(machine, action, term).map(|()| name)
}

/// The error for a file, of this kind, that the operating system refused.
pub fn file_error(
    machine: &mut Machine,
    action: &str,
    kind: &str,
    file: Term,
    error: &io::Error,
) -> Exception {
    let [action, kind] = [action, kind].map(|word| Term::from(Atom::new(word)));
    let formal = match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            machine.store.new_compound(atom!("existence_error"), &[kind, file])
        }
        _ => machine.store.new_compound(atom!("permission_error"), &[action, kind, file]),
    };
    let message = error.to_string();
    error_with_message(machine, formal, message.split(" (os error").next().unwrap_or(&message))
}

/// Does something to the file that `term` names.
fn on_file<T>(
    machine: &mut Machine,
    term: Term,
    (action, kind): (&'static str, &str),
    run: impl FnOnce(&Path) -> io::Result<T>,
) -> Result<T, Exception> {
    let name = file_name_of(machine, term, action)?;
    run(Path::new(&name)).map_err(|error| file_error(machine, action, kind, term, &error))
}

fn unify_path(machine: &mut Machine, term: Term, path: &Path) -> Outcome {
    Ok(machine.store.unify(term, Atom::new(&path.to_string_lossy()).into()))
}

fn exists_file(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    on_file(machine, arguments[0], ("access", "file"), |path| Ok(path.is_file()))
}

fn exists_directory(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    on_file(machine, arguments[0], ("access", "directory"), |path| Ok(path.is_dir()))
}

fn delete_file(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    on_file(machine, arguments[0], ("delete", "file"), |path| fs::remove_file(path).map(|()| true))
}

fn rename_file(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let new = file_name_of(machine, arguments[1], "rename")?;
    on_file(machine, arguments[0], ("rename", "file"), |old| fs::rename(old, new).map(|()| true))
}

fn size_file(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let size = on_file(machine, arguments[0], ("access", "file"), Path::metadata)?.len();
    Ok(machine.store.unify(arguments[1], (size as usize).into()))
}

fn make_directory(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    on_file(machine, arguments[0], ("create", "directory"), |path| {
        fs::create_dir(path).map(|()| true)
    })
}

fn delete_directory(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    on_file(machine, arguments[0], ("delete", "directory"), |path| {
        fs::remove_dir(path).map(|()| true)
    })
}

fn directory_files(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let mut names = on_file(machine, arguments[0], ("access", "directory"), |path| {
        path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()
    })?;
    names.extend([".".into(), "..".into()]);
    names.sort();
    let names: Vec<Term> =
        names.iter().map(|name| Atom::new(&name.to_string_lossy()).into()).collect();
    let names = machine.store.new_list(&names);
    Ok(machine.store.unify(arguments[1], names))
}

fn absolute_file_name(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let path = on_file(machine, arguments[0], ("access", "file"), |path| {
        path.canonicalize().or_else(|_| std::path::absolute(path))
    })?;
    unify_path(machine, arguments[1], &path)
}

fn tmp_file(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    check_file_access(machine, "create", arguments[0])?;
    let base = text_of(machine, arguments[0])?;
    let name = format!("whylog_{base}_{}_{:x}", std::process::id(), fastrand::u64(..));
    unify_path(machine, arguments[1], &env::temp_dir().join(name))
}

fn file_base_name(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let path = text_of(machine, arguments[0])?;
    let last = Path::new(&*path).components().next_back();
    unify_path(machine, arguments[1], Path::new(last.map_or("".as_ref(), |last| last.as_os_str())))
}

fn file_directory_name(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let path = text_of(machine, arguments[0])?;
    let parent = Path::new(&*path).parent().unwrap_or(Path::new(&*path));
    unify_path(
        machine,
        arguments[1],
        if parent.as_os_str().is_empty() { Path::new(".") } else { parent },
    )
}

fn getenv(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    check_file_access(machine, "access", arguments[0])?;
    match env::var_os(&*text_of(machine, arguments[0])?) {
        Some(value) => unify_path(machine, arguments[1], Path::new(&value)),
        None => Ok(false),
    }
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("exists_file(+File)", "File exists and is not a directory.", exists_file),
    Builtin::new("exists_directory(+Directory)", "Directory exists.", exists_directory),
    Builtin::new("delete_file(+File)", "Removes File.", delete_file),
    Builtin::new("rename_file(+Old, +New)", "Gives a file a new name.", rename_file),
    Builtin::new("size_file(+File, -Bytes)", "File holds this many bytes.", size_file),
    Builtin::new("make_directory(+Directory)", "Creates Directory.", make_directory),
    Builtin::new("delete_directory(+Directory)", "Removes an empty directory.", delete_directory),
    Builtin::new(
        "directory_files(+Directory, -Names)",
        "Names are the entries of Directory, in order.",
        directory_files,
    ),
    Builtin::new(
        "absolute_file_name(+File, -Absolute)",
        "Absolute names File from the root.",
        absolute_file_name,
    ),
    Builtin::new("tmp_file(+Base, -File)", "File is a new name for a temporary file.", tmp_file),
    Builtin::new("file_base_name(+Path, -Name)", "Name is the last part of Path.", file_base_name),
    Builtin::new(
        "file_directory_name(+Path, -Directory)",
        "Directory is Path without its last part.",
        file_directory_name,
    ),
    Builtin::new("getenv(+Name, -Value)", "The environment variable Name has Value.", getenv),
];
