//! Modules: the name spaces of predicates.
//!
//! A goal is interned in the module of its clause. If that module does not define it, the goal's
//! predicate is an *alias*, which `linking` connects to the definition at its first call.
//!
//! No program can name a library's module. What a program calls `lists` or `system` is a module of
//! its own, which sees only what the libraries export. So nothing that it writes, asserts or calls
//! runs with a library's right to call the `$` primitives.

mod linking;

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use super::{Database, PredicateId};
use crate::syntax::Operator;
use crate::term::atom::atom;
use crate::term::{Atom, Cell};

pub use linking::Links;

/// A chain of imports longer than this is taken for a circle.
const MOST_HOPS: usize = 256;

/// An index, above a bit that is set if the module is one of whylog's own libraries.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct ModuleId(u32);

impl ModuleId {
    pub const USER: ModuleId = ModuleId(0);
    /// Defines the built-ins, and imports what the loaded libraries export.
    pub const SYSTEM: ModuleId = ModuleId(1 << 1 | 1);
    /// What programs call `system`. It is the default import of `user`.
    pub const BASE: ModuleId = ModuleId(2 << 1);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize >> 1
    }

    /// True for whylog's own code, which explanations never show and repairs never edit.
    #[inline(always)]
    pub fn is_library(self) -> bool {
        self.0 & 1 == 1
    }

    /// Where this module's code looks up a goal that it was given without a qualifier. A library
    /// gets such goals only from `user`, because any other caller qualifies them.
    #[inline(always)]
    pub fn context(self) -> ModuleId {
        if self.is_library() { ModuleId::USER } else { self }
    }
}

#[derive(Clone)]
pub struct Module {
    id: ModuleId,
    pub name: Atom,
    /// The module that is asked for whatever this one neither defines nor imports.
    pub default_import: Option<ModuleId>,
    pub exports: Vec<(Atom, usize)>,
    /// The operators declared or imported here, in order. Priority 0 hides one.
    pub operators: Vec<(Atom, Operator)>,
    pub exported_operators: Vec<(Atom, Operator)>,
    /// True for the module of a unit of tests.
    pub is_unit: bool,
    /// The module of each imported predicate, and its name there.
    imports: FxHashMap<Cell, (ModuleId, Atom)>,
    pub(super) predicates: FxHashMap<Cell, PredicateId>,
}

impl Module {
    /// The name and arity of each import, in no order.
    pub fn imports(&self) -> impl Iterator<Item = (Atom, usize)> {
        self.imports.keys().map(|functor| (functor.name(), functor.arity()))
    }

    pub fn import(&self, name: Atom, arity: usize) -> Option<(ModuleId, Atom)> {
        self.imports.get(&Cell::functor(name, arity)).copied()
    }
}

#[derive(Clone)]
pub struct Modules {
    all: Vec<Module>,
    /// Has no library, so that no program can name one.
    by_name: FxHashMap<Atom, ModuleId>,
    /// Gives a module of the program, which has just been made, its first imports.
    pub prepare: fn(&mut Database, ModuleId),
    /// Whether a call of this predicate would load a library.
    pub is_autoloaded: fn(Atom, usize) -> bool,
}

impl Default for Modules {
    fn default() -> Modules {
        let mut modules = Modules {
            all: Vec::new(),
            by_name: FxHashMap::default(),
            prepare: |_, _| {},
            is_autoloaded: |_, _| false,
        };
        modules.add(atom!("user"), Some(ModuleId::BASE), false);
        modules.add(atom!("system"), None, true);
        modules.add(atom!("system"), None, false);
        modules
    }
}

impl Modules {
    fn add(&mut self, name: Atom, default_import: Option<ModuleId>, is_library: bool) -> ModuleId {
        let id = ModuleId((self.all.len() as u32) << 1 | u32::from(is_library));
        self.all.push(Module {
            id,
            name,
            default_import,
            exports: Vec::new(),
            operators: Vec::new(),
            exported_operators: Vec::new(),
            is_unit: false,
            imports: FxHashMap::default(),
            predicates: FxHashMap::default(),
        });
        if !is_library {
            self.by_name.insert(name, id);
        }
        id
    }
}

impl Index<ModuleId> for Database {
    type Output = Module;

    #[inline(always)]
    fn index(&self, id: ModuleId) -> &Module {
        &self.modules.all[id.index()]
    }
}

impl IndexMut<ModuleId> for Database {
    fn index_mut(&mut self, id: ModuleId) -> &mut Module {
        &mut self.modules.all[id.index()]
    }
}

/// Where the search for a predicate's definition ends.
enum Trail {
    Found(PredicateId),
    /// It is imported from a library that has not been loaded yet.
    Unloaded(ModuleId),
    /// No module of the program has it. This is its name after any renaming import.
    Lost(Atom),
}

impl Database {
    pub fn find_module(&self, name: Atom) -> Option<ModuleId> {
        self.modules.by_name.get(&name).copied()
    }

    /// The program's module of that name, made empty if it is new.
    #[inline]
    pub fn intern_module(&mut self, name: Atom) -> ModuleId {
        self.find_module(name).unwrap_or_else(|| {
            self.bytes += 2 * size_of::<Module>();
            let id = self.modules.add(name, Some(ModuleId::USER), false);
            (self.modules.prepare)(self, id);
            id
        })
    }

    /// The module of the library of that name, made empty if it is new.
    pub fn intern_library(&mut self, name: Atom) -> ModuleId {
        let known = self.libraries().skip(1).find(|&id| self[id].name == name);
        known.unwrap_or_else(|| self.modules.add(name, None, true))
    }

    /// [`ModuleId::SYSTEM`], and then the modules of the libraries.
    fn libraries(&self) -> impl Iterator<Item = ModuleId> {
        self.modules.all.iter().map(|module| module.id).filter(|id| id.is_library())
    }

    /// The program's modules, oldest first.
    pub fn program_modules(&self) -> Vec<ModuleId> {
        let mut modules: Vec<ModuleId> = self.modules.by_name.values().copied().collect();
        modules.sort_unstable();
        modules
    }

    /// The module itself, then its default import, and so on.
    pub fn ancestry(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> {
        std::iter::successors(Some(module), |&module| self[module].default_import).take(MOST_HOPS)
    }

    pub fn set_default_import(&mut self, module: ModuleId, default_import: Option<ModuleId>) {
        self[module].default_import = default_import;
        self.unlink_all();
    }

    /// Makes `name/arity` in `module` mean the predicate that `source` names: a module, and the
    /// name there. With `None` it is imported no longer.
    pub fn import(
        &mut self,
        module: ModuleId,
        (name, arity): (Atom, usize),
        source: Option<(ModuleId, Atom)>,
    ) {
        let functor = Cell::functor(name, arity);
        match source {
            Some(source) => self[module].imports.insert(functor, source),
            None => self[module].imports.remove(&functor),
        };
        self.unlink(name, arity);
    }

    /// Searches the module, its imports, and then its default imports in the same way.
    fn trail(&self, mut module: ModuleId, mut name: Atom, arity: usize) -> Trail {
        let mut is_imported = false;
        for _ in 0..MOST_HOPS {
            if let Some(id) = self.find_defined(module, name, arity) {
                return Trail::Found(id);
            }
            match (self[module].import(name, arity), self[module].default_import) {
                (Some(source), _) => ((module, name), is_imported) = (source, true),
                _ if is_imported && module.is_library() => return Trail::Unloaded(module),
                // The default import of an exporter usually leads back to the importer.
                (None, Some(next)) if !is_imported => module = next,
                _ => break,
            }
        }
        Trail::Lost(name)
    }

    /// The definition that a goal in `module` means: the program's, a built-in, or that of a
    /// library which has been loaded.
    pub fn lookup(&self, module: ModuleId, name: Atom, arity: usize) -> Option<PredicateId> {
        let found = match self.trail(module, name, arity) {
            Trail::Lost(name) => self.trail(ModuleId::SYSTEM, name, arity),
            found => found,
        };
        match found {
            Trail::Found(id) if !self[id].hidden || module.is_library() => Some(id),
            _ => None,
        }
    }

    /// Whether a goal in `module` means a predicate of the program, rather than one of whylog's.
    pub fn is_users(&self, module: ModuleId, name: Atom, arity: usize) -> bool {
        self.lookup(module, name, arity).is_some_and(|id| !self[id].module.is_library())
    }

    /// The library that `module` imports the predicate from, if that has yet to be loaded.
    pub fn awaited_library(&self, module: ModuleId, name: Atom, arity: usize) -> Option<ModuleId> {
        match self.trail(module, name, arity) {
            Trail::Unloaded(library) => Some(library),
            _ => None,
        }
    }
}
