//! A witnessed goal as a term: its text with the values that it saw.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::position::Position;
use crate::explain::record::position::Provenance;
use crate::explain::record::run::Run;
use crate::machine::{Clause, Event, Input, SiteId, SiteKind, Witness};
use crate::syntax::{Spacing, WriteOptions, write_term};
use crate::term::{Atom, Cell, Constant, Shape, Tag, Terms, atom};

/// A term in a message is cut off after about this many bytes.
pub const SHORT_TEXT: usize = 60;
/// It is also cut off at this depth, which is how a cyclic term ends.
const DEEPEST_TEXT: usize = 14;

/// A subterm of a witnessed goal: some of its text, or a cell of the values that it saw.
#[derive(Clone, Copy)]
pub enum Part {
    /// The call as a whole, whose arguments are the witness's roots.
    Call,
    Text(Position),
    Cell(usize),
}

impl Part {
    pub fn at(source: Provenance) -> Option<Part> {
        match source {
            Provenance::Text { exact, .. } => Some(Part::Text(exact)),
            Provenance::Witness(at) => Some(Part::Cell(at)),
            Provenance::Made(_) | Provenance::Nowhere => None,
        }
    }
}

pub struct Values<'a> {
    run: &'a Run<'a>,
    witness: &'a Witness,
    /// For an inlined goal, the root that holds each variable's value.
    roots: FxHashMap<Cell, usize>,
    /// The first occurrence of each variable of the text that has been met so far.
    text_variables: RefCell<Vec<Position>>,
}

impl<'a> Values<'a> {
    pub fn new(run: &'a Run<'a>, witness: &'a Witness) -> Values<'a> {
        let site = &run.machine.database[witness.site];
        let variable = |(root, input): (usize, &Input)| {
            Some((run.clause(site.clause)?.term.cells[input.at as usize], root))
        };
        let inputs = site.inputs.iter().take(site.variable_inputs.min(witness.roots));
        let roots = inputs.enumerate().filter_map(variable).collect();
        Values { run, witness, roots, text_variables: RefCell::default() }
    }

    /// The whole goal.
    pub fn goal(&self) -> Part {
        match self.run.machine.database[self.witness.site].kind {
            SiteKind::Call(_) => Part::Call,
            _ if self.run.callee(self.witness.counted_site).is_some() => Part::Call,
            _ => Part::Text(self.run.goal_position(self.witness.site)),
        }
    }

    pub fn goal_text(&self) -> String {
        self.write(self.goal(), 2 * SHORT_TEXT)
    }

    pub fn argument_text(&self, index: usize) -> String {
        self.text(self.arg(self.goal(), index))
    }

    pub fn text(&self, part: Part) -> String {
        self.write(part, SHORT_TEXT)
    }

    pub fn text_at(&self, source: Provenance) -> String {
        Part::at(source).map_or_else(|| "_".to_owned(), |part| self.text(part))
    }

    /// The cell of the witness that a part stands for, if that holds an unbound variable.
    pub fn unbound_cell(&self, part: Part) -> Option<usize> {
        match self.resolve(part) {
            Part::Cell(at) if self.witness.terms.cells[at].is_variable() => Some(at),
            _ => None,
        }
    }

    /// The first elements of a list, and what follows them.
    pub fn elements(&self, mut list: Part, most: usize) -> (Vec<Part>, Part) {
        let mut elements = Vec::new();
        while elements.len() < most && self.shape(list) == Shape::Compound(atom::DOT, 2) {
            elements.push(self.arg(list, 0));
            list = self.arg(list, 1);
        }
        (elements, list)
    }

    fn write(&self, part: Part, length: usize) -> String {
        let names = self.unbound_names();
        let name = |number: usize| {
            Some(
                names
                    .get(&number)
                    .map_or_else(|| self.written_name(number), |name| name.to_string()),
            )
        };
        let options = WriteOptions {
            max_length: Some(length),
            max_depth: DEEPEST_TEXT,
            spacing: Spacing::Goals,
            variable_name: Some(&name),
            quoted: true,
            ..WriteOptions::default()
        };
        write_term(self, part, &self.run.machine.operators, &options)
    }

    /// The goal's variables that have values or are passed on, each with its name, its position
    /// in the text and its cell.
    pub fn variables(&self) -> Vec<(Atom, Position, usize)> {
        let position = self.run.goal_position(self.witness.site);
        let Some(clause) =
            self.run.clause(position.clause).filter(|_| self.witness.site.is_shown())
        else {
            return Vec::new();
        };
        let mut pairs: Vec<(usize, usize)> = match self.goal() {
            Part::Call if self.witness.site != self.witness.counted_site => Vec::new(),
            Part::Call => {
                clause.term.arguments(position.at).zip(0..self.witness.roots).rev().collect()
            }
            _ => {
                let inputs = &self.run.machine.database[self.witness.site].inputs;
                let roots = inputs
                    .iter()
                    .zip(0..self.roots.len())
                    .map(|(input, root)| (input.at as usize, root));
                roots.rev().collect()
            }
        };
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some((at, cell)) = pairs.pop().filter(|&(at, _)| seen.insert(at)) {
            match clause.term.shape(at) {
                Shape::Var(_) => {
                    let position = Position { at, ..position };
                    found.extend(
                        self.run.variable_name(position).map(|name| (name, position, cell)),
                    );
                }
                _ => pairs.extend(
                    clause.term.arguments(at).zip(self.witness.terms.arguments(cell)).rev(),
                ),
            }
        }
        found
    }

    /// Gives each unbound variable of the witness the name that the goal's text has for it.
    fn unbound_names(&self) -> FxHashMap<usize, Atom> {
        let named = |(name, _, cell): (Atom, Position, usize)| match self.shape(Part::Cell(cell)) {
            Shape::Var(number) => Some((number, name)),
            _ => None,
        };
        self.variables().into_iter().rev().filter_map(named).collect()
    }

    /// The name of a variable that [`Terms::shape`] has numbered, or `_`.
    fn written_name(&self, number: usize) -> String {
        let position = self.text_variables.borrow().get(number >> 1).copied();
        let name = position.filter(|_| number & 1 == 1).and_then(|at| self.run.variable_name(at));
        name.map_or("_", Atom::as_str).to_owned()
    }

    /// Variables of the text get odd numbers, and those of the witness even ones.
    fn number_in_text(&self, variable: Position) -> usize {
        let mut known = self.text_variables.borrow_mut();
        let index = known.iter().position(|&other| other == variable).unwrap_or_else(|| {
            known.push(variable);
            known.len() - 1
        });
        index << 1 | 1
    }

    fn clause(&self, position: Position) -> &'a Clause {
        &self.run.machine.database[position.clause]
    }

    fn resolve(&self, part: Part) -> Part {
        let own = self.run.goal_position(self.witness.site).clause;
        match part {
            Part::Text(position) if position.clause == own => self
                .roots
                .get(&self.clause(position).term.cells[position.at])
                .map_or(part, |&root| Part::Cell(root)),
            _ => part,
        }
    }

    fn called(&self) -> Atom {
        let head =
            |clause| self.run.clause(clause).map(|clause| clause.term.symbol(clause.head()).name());
        match self.witness.event {
            Event::Cycle(Some(clause)) => head(clause),
            _ => None,
        }
        .unwrap_or_else(|| self.run.goal_functor(self.called_site()).0)
    }

    fn called_site(&self) -> SiteId {
        if self.run.callee(self.witness.counted_site).is_some() {
            self.witness.counted_site
        } else {
            self.witness.site
        }
    }
}

impl Terms for Values<'_> {
    type Id = Part;

    fn shape(&self, part: Part) -> Shape {
        match self.resolve(part) {
            Part::Call if self.witness.roots == 0 => Shape::Constant(Constant::Atom(self.called())),
            Part::Call => Shape::Compound(self.called(), self.witness.roots),
            Part::Text(position) => match self.clause(position).term.shape(position.at) {
                Shape::Var(at) => Shape::Var(self.number_in_text(Position { at, ..position })),
                shape => shape,
            },
            Part::Cell(at) if self.witness.terms.cells[at].is(Tag::Marked) => {
                Shape::Constant(Constant::Atom(Atom::new("...")))
            }
            Part::Cell(at) => match self.witness.terms.shape(at) {
                Shape::Var(number) => Shape::Var(number << 1),
                shape => shape,
            },
        }
    }

    fn arg(&self, compound: Part, index: usize) -> Part {
        match self.resolve(compound) {
            Part::Call => Part::Cell(index),
            Part::Text(position) => Part::Text(Position {
                at: self.clause(position).term.arg(position.at, index),
                ..position
            }),
            Part::Cell(at) => Part::Cell(self.witness.terms.arg(at, index)),
        }
    }

    fn identity(&self, compound: Part) -> usize {
        match self.resolve(compound) {
            Part::Call => usize::MAX,
            Part::Text(position) => self.clause(position).term.identity(position.at) << 1 | 1,
            Part::Cell(at) => self.witness.terms.identity(at) << 1,
        }
    }
}

/// The cells of a witness that lead to `target`: that one, its parent, and so on up to a root.
pub fn way_to(witness: &Witness, target: usize) -> Vec<usize> {
    let mut way = vec![target];
    // Cells were copied breadth-first, so a parent comes before its arguments.
    for at in (0..target).rev() {
        if witness.terms.arguments(at).contains(&way[way.len() - 1]) {
            way.push(at);
        }
    }
    way
}
