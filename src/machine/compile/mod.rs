//! The clause compiler. Each variable gets a slot of the frame, the head becomes `Get`
//! instructions on the argument slots, and control, unification and arithmetic are inlined.

mod arithmetic;
mod calls;
mod constraints;
mod control;
mod terms;

use rustc_hash::FxHashMap;

pub use arithmetic::{Test, as_test};
pub use control::inner_goals;

use super::database::{Compiled, Input};
use super::frame::ARGUMENTS;
use super::instruction::{Instruction, Operand, Slot};
use super::{Clause, ClauseId, Database, ModuleId, Site, SiteId, SiteKind};
use crate::term::atom::atom;
use crate::term::room::has_room_for;
use crate::term::{Stored, Tag};

/// A fact with more cells than this is matched as a stored term.
const LARGEST_COMPILED_FACT: usize = 256;
/// The most memory that compiling takes for a cell of a rule. Without it the rule is interpreted.
const BYTES_PER_CELL: usize = 400;

/// `ordinal` is the clause's position in its predicate.
pub fn compile(database: &mut Database, id: ClauseId, clause: &Clause, ordinal: u32) -> Compiled {
    let arity = clause.term.arguments(clause.head()).len();
    let mut compiler = Compiler {
        recording: database.recording,
        database,
        id,
        module: clause.module,
        term: &clause.term,
        code: Vec::new(),
        sites: Vec::new(),
        variables: FxHashMap::default(),
        initialised: Vec::new(),
        positions: FxHashMap::default(),
        frame_size: (ARGUMENTS + arity) as Slot,
        free_temporaries: Vec::new(),
        used_temporaries: Vec::new(),
        may_have_woken: false,
    };
    let fits = match clause.body() {
        Some(body) => {
            has_room_for(clause.term.cells.len().saturating_mul(BYTES_PER_CELL))
                && compiler.count_variables()
                && !control::is_too_nested(&clause.term, body)
        }
        None => clause.term.cells.len() <= LARGEST_COMPILED_FACT && compiler.count_variables(),
    };
    if fits {
        compiler.clause(clause, ordinal);
    } else {
        compiler.interpreted_clause(clause, ordinal);
    }
    let Compiler { mut code, sites, frame_size, .. } = compiler;
    code.iter_mut().filter_map(Instruction::size_mut).for_each(|size| *size = frame_size);
    Compiled { instructions: code.into(), frame_size: frame_size as usize, sites }
}

#[derive(Default)]
struct Variable {
    occurrences: usize,
    /// The preorder number of its last occurrence.
    last: usize,
    slot: Option<Slot>,
    is_initialised: bool,
}

struct Compiler<'a> {
    database: &'a mut Database,
    id: ClauseId,
    module: ModuleId,
    recording: bool,
    term: &'a Stored,
    code: Vec<Instruction>,
    sites: Vec<SiteId>,
    variables: FxHashMap<usize, Variable>,
    /// The variables that have a value here, in the order that they got it.
    initialised: Vec<usize>,
    /// The preorder number of each compound.
    positions: FxHashMap<usize, usize>,
    frame_size: Slot,
    free_temporaries: Vec<Slot>,
    /// The temporaries of the current goal.
    used_temporaries: Vec<Slot>,
    /// The code so far may have bound an attributed variable whose goals have not run yet.
    may_have_woken: bool,
}

impl Compiler<'_> {
    /// Returns false if the clause is cyclic, or shares so much that it cannot be unfolded.
    fn count_variables(&mut self) -> bool {
        let limit = 8 * self.term.cells.len() + 256;
        for (position, at) in self.term.subterms(0).enumerate() {
            if position > limit {
                return false;
            }
            if let Some(number) = self.variable_at(at) {
                let variable = self.variables.entry(number).or_default();
                (variable.occurrences, variable.last) = (variable.occurrences + 1, position);
            } else if self.term.cells[at].is(Tag::Struct) {
                self.positions.entry(at).or_insert(position);
            }
        }
        true
    }

    fn clause(&mut self, clause: &Clause, ordinal: u32) {
        for (slot, argument) in (ARGUMENTS as Slot..).zip(self.term.arguments(clause.head())) {
            match self.variable_at(argument) {
                Some(number) if !self.is_initialised(number) => {
                    self.variable(number).slot = Some(slot);
                    self.initialise(number);
                }
                _ => self.get(slot, argument),
            }
        }
        self.emit_recorded(Instruction::Entered { ordinal });
        match clause.body() {
            Some(body) => self.body(body),
            None => self.emit(Instruction::Proceed),
        }
    }

    /// Code that matches the stored head and hands the body to the library's interpreter.
    fn interpreted_clause(&mut self, clause: &Clause, ordinal: u32) {
        self.emit(Instruction::GetStoredHead);
        self.emit_recorded(Instruction::Entered { ordinal });
        if let Some(goal) = clause.body() {
            let (body, barrier) = (self.new_slot(), self.new_slot());
            self.emit(Instruction::SaveCut { slot: barrier });
            let predicate = self.database.intern(self.module, atom!("$run_body").private(), 2);
            let site = self.site(Site::new(self.id, goal, SiteKind::Call(predicate)));
            self.execute(predicate, site, vec![Operand::slot(body), Operand::slot(barrier)]);
        } else {
            self.emit(Instruction::Proceed);
        }
    }

    fn emit(&mut self, instruction: Instruction) {
        self.may_have_woken = instruction.leaves_goals_woken(self.may_have_woken);
        self.code.push(instruction);
    }

    /// Emits what runs the woken goals before a goal that may fail or bind, if there can be any.
    fn wake(&mut self) {
        if self.may_have_woken {
            self.emit(Instruction::Wake);
        }
    }

    fn emit_recorded(&mut self, instruction: Instruction) {
        if self.recording {
            self.emit(instruction);
        }
    }

    /// Emits an instruction that counts something for a goal, if the user wrote the goal.
    fn emit_shown(&mut self, instruction: Instruction) {
        if !self.module.is_library() {
            self.emit_recorded(instruction);
        }
    }

    /// Makes the jump at `from` land on the next instruction.
    fn land(&mut self, from: usize) {
        // Every other kind of jump is taken by a failure, which drops the woken goals.
        self.may_have_woken |= matches!(self.code[from], Instruction::Jump { .. });
        let distance = (self.code.len() - from) as u32;
        if let Some(offset) = self.code[from].offset_mut() {
            *offset = distance;
        }
    }

    fn site(&mut self, site: Site) -> SiteId {
        let id = self.database.add_site(site, !self.module.is_library());
        self.sites.push(id);
        id
    }

    /// A site whose inputs are the goal's variables that have values now.
    fn inlined_site(&mut self, goal: usize, kind: SiteKind) -> SiteId {
        let inputs = self.inputs(&[goal]);
        let site = Site {
            variable_inputs: inputs.len(),
            inputs: inputs.into(),
            ..Site::new(self.id, goal, kind)
        };
        self.site(site)
    }

    /// The first occurrences in `roots` of the variables that have values now.
    fn inputs(&self, roots: &[usize]) -> Vec<Input> {
        if !self.recording {
            return Vec::new();
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let input = |at: usize| {
            let number = self.variable_at(at).filter(|&number| seen.insert(number))?;
            Some(Input { at: at as u32, slot: self.slot_of(number)? })
        };
        roots.iter().flat_map(|&root| self.term.subterms(root)).filter_map(input).collect()
    }

    fn variable_at(&self, at: usize) -> Option<usize> {
        let cell = self.term.cells[at];
        cell.is_variable().then(|| cell.payload())
    }

    fn variable(&mut self, number: usize) -> &mut Variable {
        self.variables.entry(number).or_default()
    }

    fn is_initialised(&self, number: usize) -> bool {
        self.variables.get(&number).is_some_and(|variable| variable.is_initialised)
    }

    /// The slot of a variable that has a value here.
    fn slot_of(&self, number: usize) -> Option<Slot> {
        self.variables.get(&number).filter(|variable| variable.is_initialised)?.slot
    }

    /// The variable at `at`, if this is its first occurrence on this branch.
    fn new_variable_at(&self, at: usize) -> Option<usize> {
        self.variable_at(at).filter(|&number| !self.is_initialised(number))
    }

    /// Notes that the variable has a value from here on, and returns its slot.
    fn initialise(&mut self, number: usize) -> Slot {
        let slot = self.variable(number).slot.unwrap_or_else(|| self.new_slot());
        let variable = self.variable(number);
        (variable.slot, variable.is_initialised) = (Some(slot), true);
        self.initialised.push(number);
        slot
    }

    /// Starts another branch, in which only the first `length` variables of `initialised` have
    /// values.
    fn rewind(&mut self, length: usize) {
        for number in self.initialised.split_off(length) {
            self.variable(number).is_initialised = false;
        }
    }

    fn new_slot(&mut self) -> Slot {
        self.frame_size += 1;
        self.frame_size - 1
    }

    /// A slot that is free again after the current goal.
    fn temporary(&mut self) -> Slot {
        let slot = self.free_temporaries.pop().unwrap_or_else(|| self.new_slot());
        self.used_temporaries.push(slot);
        slot
    }

    fn release_temporaries(&mut self) {
        self.free_temporaries.append(&mut self.used_temporaries);
    }
}
