//! Predicates, their clauses, and the sites of their goals.
//!
//! There are two name spaces. The user's program and every meta-call look in the user's, and
//! fall back on the library's; library code sees only its own, so the user may redefine any of it.

mod chains;
mod clause;
mod guard;
mod keys;
mod modules;
mod site;
mod switch;

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

pub use chains::{Cursor, End};
pub use clause::{Clause, ClauseId, Compiled, Location, SourceId};
pub use keys::{Call, key_of};
pub use modules::ModuleId;
pub use site::{Input, Site, SiteId, SiteKind};
pub use switch::{Switch, Target};

use super::builtin::Function;
use super::frame::ARGUMENTS;
use super::instruction::{Code, stub};
use crate::term::raw::{Buffer, Ptr};
use crate::term::{Atom, Cell, atom};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct PredicateId(pub(super) u32);

impl PredicateId {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Predicate {
    pub name: Atom,
    pub arity: usize,
    pub module: ModuleId,
    pub dynamic: bool,
    /// A library's helper, which the user's program does not see.
    pub hidden: bool,
    /// Where it was declared dynamic.
    pub declared_at: Option<Location>,
    /// It has or had clauses, was declared, or is built in.
    defined: bool,
    /// The predicate that runs in place of this one. See [`Database::divert`].
    pub diverted_to: Option<PredicateId>,
    clauses: chains::ClauseList,
}

impl Predicate {
    pub fn indicator(&self) -> (Atom, usize) {
        (self.name, self.arity)
    }

    pub fn is_defined(&self) -> bool {
        self.defined
    }

    pub fn clause_count(&self) -> usize {
        self.clauses.live()
    }
}

/// How a call of a predicate starts.
pub(super) enum Entry {
    /// Worked out at the next call.
    Unresolved,
    /// A small static predicate.
    Switch(Switch),
    /// A dynamic or large predicate.
    Chain,
    Builtin(Function),
    /// `call/N`.
    MetaCall,
    /// The user has not defined it, and the library has.
    Library {
        id: PredicateId,
        watched: bool,
    },
}

pub struct Database {
    predicates: Vec<Predicate>,
    pub(super) entries: Buffer<Entry>,
    /// By space, then by functor.
    names: [FxHashMap<Cell, PredicateId>; 2],
    clauses: Vec<Option<Clause>>,
    free_clauses: Vec<ClauseId>,
    /// Clauses that are out of the database but may still be running or in the record.
    pub(super) retired: Vec<ClauseId>,
    /// Replaced switches, which choice points may still point into.
    pub(super) old_targets: Vec<Box<[Target]>>,
    sites: site::Sites,
    /// Counts changes, for the logical update view.
    pub generation: u64,
    epoch: chains::Epoch,
    /// With this off every clause is tried, which tests use to show that indexing is invisible.
    pub indexing: bool,
    pub(super) recording: bool,
    pub(super) largest_frame: usize,
    /// About how much memory the clauses take.
    pub(super) bytes: usize,
}

impl Index<PredicateId> for Database {
    type Output = Predicate;

    #[inline(always)]
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.index()]
    }
}

impl IndexMut<PredicateId> for Database {
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.predicates[id.index()]
    }
}

impl Index<ClauseId> for Database {
    type Output = Clause;

    #[inline(always)]
    fn index(&self, id: ClauseId) -> &Clause {
        self.clause(id).expect("a clause in use is not freed")
    }
}

impl Database {
    pub(super) fn new(recording: bool) -> Database {
        let mut database = Database {
            predicates: Vec::new(),
            entries: Buffer::default(),
            names: Default::default(),
            clauses: Vec::new(),
            free_clauses: Vec::new(),
            retired: Vec::new(),
            old_targets: Vec::new(),
            sites: site::Sites::default(),
            generation: 0,
            epoch: chains::Epoch::default(),
            indexing: true,
            recording,
            largest_frame: 64,
            bytes: 0,
        };
        for arity in 1..=11 {
            database.define_entry(atom::CALL, arity, Entry::MetaCall);
        }
        database
    }

    #[inline]
    pub fn find(&self, module: ModuleId, name: Atom, arity: usize) -> Option<PredicateId> {
        self.names[module.index()].get(&Cell::functor(name, arity)).copied()
    }

    pub fn find_defined(&self, module: ModuleId, name: Atom, arity: usize) -> Option<PredicateId> {
        self.find(module, name, arity).filter(|&id| self[id].defined)
    }

    /// The user's predicate named `Module:name`. That is how a hook that many modules define,
    /// such as `attr_unify_hook/2`, lives in the flat name space.
    pub fn find_qualified(&self, module: Atom, name: Atom, arity: usize) -> Option<PredicateId> {
        self.find_defined(ModuleId::USER, Atom::new(&format!("{module}:{name}")), arity)
    }

    /// The predicate of that name, made undefined if it is new.
    #[inline]
    pub fn intern(&mut self, module: ModuleId, name: Atom, arity: usize) -> PredicateId {
        self.find(module, name, arity).unwrap_or_else(|| {
            let id = PredicateId(self.predicates.len() as u32);
            let (dynamic, defined, clauses) = (false, false, chains::ClauseList::default());
            self.predicates.push(Predicate {
                name,
                arity,
                module,
                dynamic,
                hidden: false,
                declared_at: None,
                defined,
                diverted_to: None,
                clauses,
            });
            self.entries.push(Entry::Unresolved);
            self.bytes += 2 * (size_of::<Predicate>() + size_of::<Entry>());
            self.names[module.index()].insert(Cell::functor(name, arity), id);
            id
        })
    }

    pub fn predicates(&self) -> impl Iterator<Item = (PredicateId, &Predicate)> {
        (0..).map(PredicateId).zip(&self.predicates)
    }

    pub fn define_builtin(&mut self, name: Atom, arity: usize, run: Function) {
        self.define_entry(name, arity, Entry::Builtin(run));
    }

    fn define_entry(&mut self, name: Atom, arity: usize, entry: Entry) {
        let id = self.intern(ModuleId::SYSTEM, name, arity);
        self[id].defined = true;
        self.set_entry(id, entry);
        if let Some(user) = self.find(ModuleId::USER, name, arity) {
            self.set_entry(user, Entry::Unresolved);
        }
    }

    /// Whether the predicate is written in Rust.
    pub fn is_builtin(&self, id: PredicateId) -> bool {
        self[id].module.is_library()
            && matches!(self.entries[id.index()], Entry::Builtin(_) | Entry::MetaCall)
    }

    /// Whether the predicate only runs other goals, so that the record never hears of its own
    /// success or failure.
    pub fn only_runs_goals(&self, id: PredicateId) -> bool {
        matches!(self.entries[id.index()], Entry::MetaCall | Entry::Library { watched: false, .. })
    }

    /// Makes the predicate exist, even without clauses.
    pub fn declare(&mut self, id: PredicateId, dynamic: bool) {
        self[id].defined = true;
        self[id].dynamic |= dynamic;
        self.set_entry(id, Entry::Unresolved);
    }

    /// Makes every call of `id` run `to`, which has the same arity. The clauses of `id` stay, and
    /// can still be read and changed.
    pub fn divert(&mut self, id: PredicateId, to: PredicateId) {
        self[id].diverted_to = Some(to);
        self.set_entry(id, Entry::Unresolved);
    }

    pub fn add(&mut self, predicate: PredicateId, mut clause: Clause, end: End) -> ClauseId {
        clause.predicate = Some(predicate);
        let id = self.insert(clause);
        self.generation += 1;
        let Some(clause) = &self.clauses[id.index()] else { return id };
        let owner = &mut self.predicates[predicate.index()];
        owner.defined = true;
        owner.clauses.add(id, clause, end, self.generation);
        if !matches!(self.entries[predicate.index()], Entry::Chain) {
            self.set_entry(predicate, Entry::Unresolved);
        }
        id
    }

    pub(super) fn add_query(&mut self, clause: Clause) -> ClauseId {
        self.insert(clause)
    }

    fn insert(&mut self, clause: Clause) -> ClauseId {
        let id = self.free_clauses.pop().unwrap_or_else(|| {
            self.clauses.push(None);
            ClauseId(self.clauses.len() as u32 - 1)
        });
        self.bytes += clause.bytes();
        self.clauses[id.index()] = Some(clause);
        id
    }

    /// Erases the clauses that `unwanted` picks.
    pub fn erase_where(&mut self, predicate: PredicateId, unwanted: impl Fn(&Clause) -> bool) {
        let clauses = self[predicate].clauses.visible(self.generation);
        let doomed: Vec<_> = clauses.filter(|&(id, _)| unwanted(&self[id])).collect();
        doomed.into_iter().for_each(|(_, position)| self.erase(predicate, position));
        self.set_entry(predicate, Entry::Unresolved);
    }

    /// Makes the predicate unknown again.
    pub fn abolish(&mut self, predicate: PredicateId) {
        self.erase_where(predicate, |_| true);
        let owner = &mut self[predicate];
        (owner.defined, owner.dynamic, owner.declared_at) = (false, false, None);
    }

    /// A predicate's clauses, in order.
    pub fn clauses_of(&self, predicate: PredicateId) -> impl Iterator<Item = ClauseId> {
        self.clauses_at(predicate, self.generation)
    }

    /// The clauses that a predicate had at some time, less any reclaimed since.
    pub fn clauses_at(
        &self,
        predicate: PredicateId,
        generation: u64,
    ) -> impl Iterator<Item = ClauseId> {
        self[predicate].clauses.visible(generation).map(|(id, _)| id)
    }

    /// `None` once the clause has been freed.
    #[inline(always)]
    pub fn clause(&self, id: ClauseId) -> Option<&Clause> {
        self.clauses.get(id.index())?.as_ref()
    }

    pub(super) fn clauses_mut(&mut self) -> impl Iterator<Item = &mut Clause> {
        self.clauses.iter_mut().flatten()
    }

    /// Frees a clause, and returns the sites that went with it.
    pub(super) fn free(&mut self, id: ClauseId) -> Vec<SiteId> {
        let clause = self.clauses[id.index()].take();
        self.bytes -= clause.as_ref().map_or(0, Clause::bytes);
        let compiled = clause.and_then(|clause| clause.compiled);
        self.free_clauses.push(id);
        compiled.map_or_else(Vec::new, |compiled| self.sites.release(compiled.sites))
    }

    fn set_entry(&mut self, id: PredicateId, entry: Entry) {
        if let Entry::Switch(old) = std::mem::replace(&mut self.entries[id.index()], entry) {
            self.old_targets.push(old.into_targets());
        }
    }

    /// Works out a predicate's entry. Returns false if nothing loaded defines it.
    pub(super) fn resolve(&mut self, id: PredicateId) -> bool {
        let Predicate { name, arity, dynamic, defined, .. } = self[id];
        let entry = if let Some(id) = self[id].diverted_to {
            Entry::Library { id, watched: false }
        } else if !defined {
            let found = self.find_defined(ModuleId::SYSTEM, name, arity);
            let Some(id) = found.filter(|&id| !self[id].hidden) else { return false };
            match self.entries[id.index()] {
                Entry::Builtin(run) => Entry::Builtin(run),
                Entry::MetaCall => Entry::MetaCall,
                _ => Entry::Library { id, watched: !is_transparent(name, arity) },
            }
        } else if dynamic || self[id].clause_count() > Switch::MAX_CLAUSES {
            Entry::Chain
        } else {
            Entry::Switch(self.build_switch(id))
        };
        self.set_entry(id, entry);
        true
    }

    /// A clause's code, compiled on first use.
    pub(super) fn code(&mut self, id: ClauseId) -> Code {
        self.code_as(id, u32::MAX)
    }

    fn code_as(&mut self, id: ClauseId, ordinal: u32) -> Code {
        if let Some(compiled) = &self[id].compiled {
            return Ptr::to_first(&compiled.instructions);
        }
        let mut clause = self.clauses[id.index()].take().expect("a clause in use is not freed");
        let compiled = super::compile::compile(self, id, &clause, ordinal);
        self.largest_frame = self.largest_frame.max(compiled.frame_size);
        let code = Ptr::to_first(&clause.compiled.insert(Box::new(compiled)).instructions);
        self.clauses[id.index()] = Some(clause);
        code
    }

    /// The code for a clause of a chain, where facts are matched without being compiled.
    #[inline]
    pub(super) fn code_in_chain(&mut self, id: ClauseId) -> Code {
        match (self[id].body(), self.recording) {
            (Some(_), _) => self.code(id),
            (None, true) => Ptr::to_first(&stub::RECORDED_FACT),
            (None, false) => Ptr::to_first(&stub::FACT),
        }
    }

    pub(super) fn frame_size(&self, id: ClauseId) -> usize {
        let clause = &self[id];
        let arguments = || ARGUMENTS + clause.term.arguments(clause.head()).len();
        clause.compiled.as_ref().map_or_else(arguments, |compiled| compiled.frame_size)
    }
}

/// Control constructs fail only through their goals, which have places of their own.
fn is_transparent(name: Atom, arity: usize) -> bool {
    use atom::{ARROW, BAR, COMMA, CUT, SEMICOLON, SOFT_ARROW};
    matches!((name, arity), (COMMA | SEMICOLON | BAR | ARROW | SOFT_ARROW, 2) | (CUT, 0))
        || (name.as_str().starts_with('$') && name.as_str() != "$wake")
}
