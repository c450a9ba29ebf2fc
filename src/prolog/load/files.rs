//! Finding files, remembering what each one defined, and replacing that when it is loaded again.

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::absent::Absences;
use super::goals::Goal;
use super::imports::Import;
use super::messages::Notice;
use super::reading::Loading;
use super::transparent::{self, Transparent};
use crate::machine::{Exception, Location, Machine, ModuleId, PredicateId, SourceId};
use crate::prolog::{State, tabling};
use crate::syntax::Source;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FileId(usize);

/// Where a text comes from.
#[derive(Clone)]
pub struct Origin {
    /// As the user gave it, after the folder of the file that loads it.
    pub name: String,
    /// Absolute. `None` for a text that is not on disk.
    pub path: Option<PathBuf>,
}

impl Origin {
    pub fn is_same_as(&self, other: &Origin) -> bool {
        self.path == other.path && (self.path.is_some() || self.name == other.name)
    }

    /// The absolute path, or else the name.
    pub fn atom(&self) -> Atom {
        Atom::new(&self.path.as_ref().map_or((&self.name).into(), |path| path.to_string_lossy()))
    }

    fn modified(&self) -> Option<SystemTime> {
        self.path.as_ref()?.metadata().ok()?.modified().ok()
    }
}

#[derive(Clone)]
struct File {
    origin: Origin,
    /// The file itself and those it includes, each with the time of its last change.
    parts: Vec<(SourceId, Origin, Option<SystemTime>)>,
    predicates: Vec<PredicateId>,
    /// The module that asked for it, which gets its clauses or its exports.
    loader: ModuleId,
    /// The module that it declares, and where.
    module: Option<(ModuleId, Location)>,
}

/// Who defines a predicate.
#[derive(Clone, Copy)]
pub struct Owner {
    pub file: FileId,
    pub location: Location,
}

#[derive(Clone, Default)]
pub struct Files {
    files: Vec<File>,
    /// The texts being read, the innermost last.
    pub open: Vec<Origin>,
    pub owners: FxHashMap<PredicateId, Owner>,
    /// The goal of `initialization(Goal, main)`.
    pub main: Option<Goal>,
    /// The term that is being loaded, and the file that it counts as part of.
    pub place: Option<(FileId, Location)>,
    /// The names of the clauses that syntax errors have cost, and the place of each error.
    pub lost: FxHashMap<Atom, Location>,
    pub absences: Absences,
    pub transparent: Transparent,
    /// No goal of the program may run. See [`check`].
    pub is_only_checking: bool,
}

impl Files {
    pub fn note_predicate(&mut self, file: FileId, predicate: PredicateId) {
        self.files[file.0].predicates.push(predicate);
    }

    pub fn note_part(&mut self, file: FileId, source: SourceId, origin: &Origin) {
        self.files[file.0].parts.push((source, origin.clone(), origin.modified()));
    }

    /// Notes that a file is a module. Returns the declaration of another file that is that module.
    pub fn set_module(&mut self, file: FileId, id: ModuleId, place: Location) -> Option<Location> {
        let other = self.file_of_module(id).map(|found| found.1);
        self.files[file.0].module = Some((id, place));
        other
    }

    pub fn file_of_module(&self, module: ModuleId) -> Option<(Atom, Location)> {
        self.files.iter().find_map(|file| {
            file.module.filter(|own| own.0 == module).map(|own| (file.origin.atom(), own.1))
        })
    }

    pub fn origin(&self, file: FileId) -> &Origin {
        &self.files[file.0].origin
    }

    pub fn is_being_read(&self, file: FileId) -> bool {
        self.open.iter().any(|open| open.is_same_as(self.origin(file)))
    }

    /// The file, or the included file, that a text was read from.
    pub fn origin_of_source(&self, source: SourceId) -> Option<&Origin> {
        let mut parts = self.files.iter().flat_map(|file| &file.parts);
        parts.find(|part| part.0 == source).map(|part| &part.1)
    }

    /// The name of a file without its folder and extension.
    pub fn stem(&self, file: FileId) -> Atom {
        let stem = Path::new(&self.origin(file).name).file_stem().unwrap_or_default();
        Atom::new(&stem.to_string_lossy())
    }

    /// The texts of the program in the order of loading, each with its path if it is on disk.
    pub fn sources(&self) -> impl Iterator<Item = (SourceId, Option<&Path>)> {
        self.files.iter().flat_map(|file| &file.parts).map(|part| (part.0, part.1.path.as_deref()))
    }

    /// The files on disk.
    pub fn origins(&self) -> impl Iterator<Item = &Origin> {
        let loaded = self.files.iter().filter(|file| !file.parts.is_empty());
        loaded.map(|file| &file.origin).filter(|origin| origin.path.is_some())
    }

    /// The files that have changed since they were loaded, and the module that loaded each.
    pub fn changed(&self) -> Vec<(Origin, ModuleId)> {
        let has_changed =
            |file: &&File| file.parts.iter().any(|(_, origin, time)| origin.modified() != *time);
        let changed = self.files.iter().filter(has_changed);
        changed.map(|file| (file.origin.clone(), file.loader)).collect()
    }

    fn find(&self, origin: &Origin) -> Option<FileId> {
        self.files.iter().position(|file| file.origin.is_same_as(origin)).map(FileId)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    Always,
    NotLoaded,
    Changed,
}

/// Consults a file. The extension `.pl` may be left out.
pub fn file(machine: &mut Machine, path: &str) -> Result<(), Exception> {
    let origin = search(machine, path)?;
    load(machine, origin, When::Always, &Import::all(ModuleId::USER))
}

/// Consults a text as if it were a file called `name`.
pub fn text(machine: &mut Machine, name: &str, text: &str) -> Result<(), Exception> {
    text_into(machine, name, text, &Import::all(ModuleId::USER))
}

/// As [`text`], but no goal of the program runs: only the directives that declare something are
/// obeyed, no term is expanded, and each `:- if` is taken to hold.
pub fn check(machine: &mut Machine, name: &str, program: &str) -> Result<(), Exception> {
    State::of(machine).files.is_only_checking = true;
    let outcome = text(machine, name, program);
    State::of(machine).files.is_only_checking = false;
    outcome
}

pub fn text_into(
    machine: &mut Machine,
    name: &str,
    text: &str,
    import: &Import,
) -> Result<(), Exception> {
    let source = Source::decode(name, text.as_bytes());
    let source = source.map_err(|_| cannot_load(machine, name, "it is not Prolog text"))?;
    consult(machine, Origin { name: name.to_owned(), path: None }, source, import)
}

/// Finds a file that the program asks for.
pub fn locate(machine: &mut Machine, name: &str) -> Result<Origin, Exception> {
    if State::of(machine).streams.deny_files {
        return Err(cannot_load(machine, name, "this engine may not use files"));
    }
    // The search makes many copies of the name, which may be any text.
    machine.require_room(name.len().saturating_mul(16))?;
    search(machine, name)
}

/// Looks beside the file being loaded, and then in the working directory.
fn search(machine: &mut Machine, name: &str) -> Result<Origin, Exception> {
    let folder = |path: &Path| path.parent().unwrap_or(Path::new("")).to_owned();
    let beside =
        State::of(machine).files.open.last().and_then(|loading| {
            Some((folder(loading.name.as_ref()), folder(loading.path.as_ref()?)))
        });
    let mut is_directory = false;
    for (shown, real) in beside.into_iter().chain([Default::default()]) {
        for candidate in [format!("{name}.pl"), name.to_owned(), format!("{name}.prolog")] {
            let path = real.join(&candidate);
            is_directory |= path.is_dir();
            if path.exists() && !path.is_dir() {
                let name = shown.join(candidate).to_string_lossy().into_owned();
                return Ok(Origin { name, path: Some(path.canonicalize().unwrap_or(path)) });
            }
        }
    }
    if is_directory {
        return Err(cannot_load(machine, name, "it is a directory"));
    }
    Err(Exception::Existence("source_sink", Atom::new(name).into()))
}

fn cannot_load(machine: &mut Machine, name: &str, reason: &str) -> Exception {
    let words = ["load", "source_sink", name].map(|word| Term::from(Atom::new(word)));
    let formal = machine.store.new_compound(atom!("permission_error"), &words);
    let context = [machine.store.new_variable(), Atom::new(reason).into()];
    let context = machine.store.new_compound(atom!("context"), &context);
    Exception::Ball(machine.store.new_compound(atom::ERROR, &[formal, context]))
}

pub fn read(machine: &mut Machine, origin: &Origin) -> Result<Source, Exception> {
    // A device may have no end.
    let most = machine.limits.memory.min(u32::MAX as usize) as u64;
    let mut bytes = Vec::new();
    let opened = std::fs::File::open(origin.path.as_deref().unwrap_or(origin.name.as_ref()));
    let reason = match opened.and_then(|file| file.take(most).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 == most => "it is larger than the memory limit".to_owned(),
        // Decoding copies the text, and a table of its lines may follow.
        Ok(length) if machine.require_room(length.saturating_mul(8)).is_err() => {
            ErrorKind::OutOfMemory.to_string()
        }
        Ok(_) => match Source::decode(&origin.name, &bytes) {
            Ok(source) => return Ok(source),
            Err(_) => "it is a binary file, not Prolog text".to_owned(),
        },
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return Err(Exception::Existence("source_sink", Atom::new(&origin.name).into()));
        }
        Err(error) => error.kind().to_string(),
    };
    Err(cannot_load(machine, &origin.name, &reason))
}

/// Loads a file if it is due. If it is a module, `import` takes from it.
pub fn load(
    machine: &mut Machine,
    origin: Origin,
    when: When,
    import: &Import,
) -> Result<(), Exception> {
    let files = &mut State::of(machine).files;
    if let Some(file) = files.find(&origin).filter(|file| !files.files[file.0].parts.is_empty()) {
        let is_due = match when {
            When::Always => true,
            When::NotLoaded => false,
            When::Changed => files.changed().iter().any(|changed| changed.0.is_same_as(&origin)),
        };
        if !is_due {
            return import_file(machine, file, import);
        }
    }
    if files.open.iter().any(|open| open.is_same_as(&origin)) {
        let message = format!("{} loads itself, and is not loaded again", origin.name);
        Notice::warning(message).hint("ensure_loaded/1 loads a file only once").send(machine);
        return Ok(());
    }
    let source = read(machine, &origin)?;
    consult(machine, origin, source, import)
}

pub fn import_file(machine: &mut Machine, file: FileId, import: &Import) -> Result<(), Exception> {
    let module = State::of(machine).files.files[file.0].module;
    module.map_or(Ok(()), |(module, _)| import.take_module(machine, module))?;
    transparent::give_copies(machine);
    Ok(())
}

fn consult(
    machine: &mut Machine,
    origin: Origin,
    source: Source,
    import: &Import,
) -> Result<(), Exception> {
    let files = &mut State::of(machine).files;
    if files.open.is_empty() {
        files.absences = Absences::default();
    }
    let file = files.find(&origin).unwrap_or_else(|| {
        files.files.push(File {
            origin: origin.clone(),
            parts: Vec::new(),
            predicates: Vec::new(),
            loader: import.module,
            module: None,
        });
        FileId(files.files.len() - 1)
    });
    forget(machine, file);
    Loading::new(file, import.module).load(machine, origin, source, import)
}

pub fn unload(machine: &mut Machine, origin: &Origin) {
    let files = &State::read(machine).files;
    if let Some(file) = files.find(origin).filter(|&file| !files.is_being_read(file)) {
        forget(machine, file);
    }
}

/// Removes what a file defined. Asserted clauses stay.
fn forget(machine: &mut Machine, id: FileId) {
    let files = &mut State::of(machine).files;
    let sources: Vec<SourceId> = files.files[id.0].parts.drain(..).map(|part| part.0).collect();
    if sources.is_empty() {
        return;
    }
    let predicates = std::mem::take(&mut files.files[id.0].predicates);
    files.owners.retain(|_, owner| owner.file != id);
    files.lost.retain(|_, location| !sources.contains(&location.source));
    files.files[id.0].module = None;
    let is_own = |source: Option<SourceId>| source.is_some_and(|source| sources.contains(&source));
    for predicate in predicates {
        machine.database.erase_where(predicate, |clause| is_own(clause.source));
        let left = &machine.database[predicate];
        let is_declared_elsewhere = left.dynamic && !is_own(left.declared_at.map(|at| at.source));
        if left.clause_count() == 0 && !is_declared_elsewhere {
            machine.database.abolish(predicate);
        }
        machine.tidy(predicate);
    }
    transparent::drop_copies_from(machine, &sources);
    super::units::forget_units(machine, id);
    tabling::forget_answers(machine);
}
