//! A written clause, arranged for questions about its tokens.

use rustc_hash::FxHashMap;

use super::LARGEST_CLAUSE;
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::vocabulary::written;
use crate::machine::{Clause, ClauseId};
use crate::term::{Atom, Cell};

pub struct Variable {
    pub name: Atom,
    /// In the order of the text.
    pub occurrences: Vec<usize>,
}

impl Variable {
    /// It is written once, and its name does not say that this is meant.
    pub fn is_singleton(&self) -> bool {
        self.occurrences.len() == 1 && !self.name.as_str().starts_with('_')
    }
}

pub struct Outline<'a> {
    pub run: &'a Run<'a>,
    pub id: ClauseId,
    pub clause: &'a Clause,
    /// The named variables, in the order of the text.
    pub variables: Vec<Variable>,
    /// For each subterm, the compound that holds it and its index there.
    parents: FxHashMap<usize, (usize, usize)>,
}

impl<'a> Outline<'a> {
    pub fn new(run: &'a Run<'a>, id: ClauseId) -> Option<Outline<'a>> {
        let clause = run.clause(id).filter(|clause| {
            clause.source.is_some()
                && !run.is_library(id)
                && clause.term.cells.len() <= LARGEST_CLAUSE
        })?;
        let mut parents = FxHashMap::default();
        for parent in clause.term.subterms(0).take(LARGEST_CLAUSE) {
            let arguments = clause.term.arguments(parent).enumerate();
            parents.extend(arguments.map(|(index, at)| (at, (parent, index))));
        }
        let mut tokens: Vec<usize> = written(clause).collect();
        tokens.sort_by_key(|&at| clause.location(at));
        tokens.dedup_by_key(|at| (clause.location(*at), clause.term.cells[*at]));
        let mut variables: Vec<Variable> = Vec::new();
        for at in tokens {
            let Some(name) = run.variable_name(Position { clause: id, at }) else { continue };
            match variables.iter_mut().find(|variable| variable.name == name) {
                Some(variable) => variable.occurrences.push(at),
                None => variables.push(Variable { name, occurrences: vec![at] }),
            }
        }
        Some(Outline { run, id, clause, variables, parents })
    }

    pub fn is_query(&self) -> bool {
        self.clause.predicate.is_none()
    }

    pub fn position(&self, at: usize) -> Position {
        Position { clause: self.id, at }
    }

    pub fn parent(&self, at: usize) -> Option<(usize, usize)> {
        self.parents.get(&at).copied()
    }

    /// The functor that a subterm is an argument of, and which argument.
    pub fn slot(&self, at: usize) -> Option<(Cell, usize)> {
        self.parent(at).map(|(parent, index)| (self.clause.term.symbol(parent), index))
    }

    pub fn is_inside(&self, at: usize, outer: usize) -> bool {
        std::iter::successors(Some(at), |&at| Some(self.parent(at)?.0)).any(|at| at == outer)
    }

    pub fn is_in_head(&self, at: usize) -> bool {
        self.is_inside(at, self.clause.head())
    }

    pub fn variable_at(&self, at: usize) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.occurrences.contains(&at))
    }

    pub fn text(&self, at: usize) -> String {
        self.run
            .region(self.position(at))
            .as_ref()
            .map(crate::syntax::diagnostic::Region::excerpt)
            .unwrap_or_default()
    }

    /// `on line 12`, or `in the query`.
    pub fn line_phrase(&self, at: usize) -> String {
        self.run.line_phrase(self.position(at))
    }
}
