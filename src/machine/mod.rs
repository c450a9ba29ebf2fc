//! The abstract machine: the clause compiler, the database, the run loop and the collector.
//!
//! Arguments and variables live in stack frames, so there is one kind of operand and a choice
//! point copies nothing. Everything that runs code is generic over a [`Recorder`].
//!
//! [`Recorder`]: crate::term::Recorder

pub mod arithmetic;
mod bags;
mod builtin;
mod call;
mod choice;
mod cleanup;
mod collect;
mod compile;
mod database;
mod dispatch;
mod duplicate;
mod exception;
mod flags;
mod frame;
mod guarded_head;
mod inline;
mod inspect;
mod instruction;
pub mod limits;
mod matching;
mod memory;
mod query;
mod question;
mod raw;
mod record;
mod recording;
mod retention;
mod run;
mod slots;
#[cfg(test)]
mod tests;
mod throw;
mod wake;
mod watch;
mod witness;

use std::any::Any;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use builtin::{Builtin, Outcome};
pub use compile::inner_goals;
pub use database::{
    Clause, ClauseId, Database, End, Input, Location, ModuleId, PredicateId, Site, SiteId,
    SiteKind, SourceId,
};
pub use exception::Exception;
pub use flags::{Flags, Unknown};
pub use limits::Limits;
pub use memory::Work;
pub use query::Solution;
pub use record::{Record, SiteRecord, Tally};
pub use retention::INFERENCES_PER_RARE_VISIT;
pub use witness::{Event, Witness};

use crate::syntax::{Operators, Source};
use crate::term::raw::Buffer;
use crate::term::{Atom, Cell, Store, Stored};

/// Loads the library that defines a predicate, if there is one.
pub type Autoloader = fn(&mut Machine, Atom, usize) -> Result<(), Exception>;

pub struct Machine {
    pub store: Store,
    pub database: Database,
    pub record: Record,
    pub retention: retention::Retention,
    pub flags: Flags,
    pub limits: Limits,
    pub operators: Operators,
    pub sources: Vec<Arc<Source>>,
    pub autoloader: Autoloader,
    pub random: arithmetic::Random,
    /// The state of the dialect that runs on this machine, which is `prolog::State`. The machine
    /// only carries it to the built-ins, so it does not know the type.
    pub dialect: Box<dyn Any + Send>,
    /// Each global variable is a compound whose one argument is the value.
    globals: FxHashMap<Atom, Cell>,

    stack: Buffer<Cell>,
    /// While recording, what the record keeps beside each cell of the stack.
    reasons: Buffer<frame::Annotation>,
    /// A frame above this needs a larger stack.
    stack_guard: usize,
    /// The stack below this must stay as it is, because a choice point may return to it.
    protected: usize,
    choices: Buffer<choice::Choice>,
    /// The height of the choice stack just above the newest choice that has a cleanup goal.
    cleanup_height: usize,
    due_cleanups: Vec<cleanup::DueCleanup>,
    bags: Vec<bags::Bag>,
    queries: Vec<query::Query>,
    /// The exception on its way to a handler.
    ball: Stored,
    running: builtin::Running,
    meter: limits::Meter,
    pub collections: collect::Collections,
}

impl Machine {
    pub fn new(recording: bool, dialect: Box<dyn Any + Send>) -> Machine {
        Machine {
            store: Store::new(recording),
            database: Database::new(recording),
            record: Record::default(),
            retention: retention::Retention::default(),
            flags: Flags::default(),
            limits: Limits::default(),
            operators: Operators::default(),
            sources: Vec::new(),
            autoloader: |_, _, _| Ok(()),
            globals: FxHashMap::default(),
            random: arithmetic::Random::default(),
            dialect,
            stack: Buffer::default(),
            reasons: Buffer::default(),
            stack_guard: 0,
            protected: 0,
            choices: Buffer::default(),
            cleanup_height: 0,
            due_cleanups: Vec::new(),
            bags: Vec::new(),
            queries: Vec::new(),
            ball: Stored::default(),
            running: builtin::Running::default(),
            meter: limits::Meter::default(),
            collections: collect::Collections::default(),
        }
    }

    pub fn add_source(&mut self, source: Arc<Source>) -> SourceId {
        self.sources.push(source);
        SourceId(self.sources.len() as u32 - 1)
    }

    pub fn source(&self, id: SourceId) -> &Arc<Source> {
        &self.sources[id.0 as usize]
    }
}
