//! Puts the clauses of all modules into one name space, so that a sliced program is one plain file.
//!
//! A predicate keeps its name unless another module, or a library, has taken it. It is then called
//! `module_name`. Each goal is given the name of the definition that it means, without a qualifier.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rule::Rule;
use crate::machine::{Clause, ClauseId, Database, ModuleId, PredicateId, inner_goals};
use crate::term::{Atom, Cell, Constant, Shape, Stored, Tag, Terms, atom};

/// A closure may lack so many arguments.
const MOST_ADDED_ARGUMENTS: usize = 9;

pub struct FlatNames<'a> {
    database: &'a Database,
    /// A closure does not show its arity, so all arities of a name are renamed together.
    names: FxHashMap<(ModuleId, Atom), Atom>,
}

impl<'a> FlatNames<'a> {
    pub fn new(database: &'a Database) -> FlatNames<'a> {
        let all = database.predicates().map(|(_, predicate)| predicate);
        let mut own: Vec<_> = all.filter(|it| !it.module.is_library() && it.is_defined()).collect();
        own.sort_by_key(|predicate| predicate.module);
        let (mut names, mut taken) = (FxHashMap::default(), FxHashSet::default());
        for predicate in own {
            let (module, (name, arity)) = (predicate.module, predicate.indicator());
            names.entry((module, name)).or_insert_with(|| {
                let hides_library = module != ModuleId::USER
                    && database.lookup(ModuleId::SYSTEM, name, arity).is_some();
                let prefixed =
                    |name: &Atom| Some(Atom::new(&format!("{}_{name}", database[module].name)));
                let mut choices =
                    std::iter::successors(Some(name), prefixed).skip(hides_library.into());
                choices.find(|&name| taken.insert(name)).unwrap_or(name)
            });
        }
        FlatNames { database, names }
    }

    pub fn of(&self, id: PredicateId) -> Atom {
        let predicate = &self.database[id];
        self.names.get(&(predicate.module, predicate.name)).copied().unwrap_or(predicate.name)
    }

    pub fn rule(&self, id: Option<ClauseId>, clause: &Clause) -> Rule {
        let mut rule = Rule::new(id, clause);
        let owner = clause.predicate.map_or(ModuleId::USER, |id| self.database[id].module);
        let is_plain = [owner, clause.module] == [ModuleId::USER; 2] && clause.body().is_none();
        if !is_plain && rule.is_tree() {
            let view = Flat { names: self, clause };
            let root = Part { at: 0, goal_of: Some(clause.module) };
            let (term, sources) = Stored::from_tree(&view, root);
            rule.replace_term(term, &sources.iter().map(|part| part.at).collect::<Vec<_>>());
        }
        rule
    }
}

/// A clause as it reads in one name space.
struct Flat<'a> {
    names: &'a FlatNames<'a>,
    clause: &'a Clause,
}

#[derive(Clone, Copy)]
struct Part {
    at: usize,
    /// The module in which it is looked up, if it is a goal or a closure.
    goal_of: Option<ModuleId>,
}

impl Flat<'_> {
    /// The definition that a goal, a closure or the head stands for.
    fn meaning(&self, part: Part) -> Option<PredicateId> {
        let (database, symbol) = (self.names.database, self.clause.term.symbol(part.at));
        if part.at == self.clause.head() {
            return self.clause.predicate;
        }
        let module = part.goal_of.filter(|_| matches!(symbol.tag(), Tag::Atom | Tag::Functor))?;
        (symbol.arity()..=symbol.arity() + MOST_ADDED_ARGUMENTS).find_map(|arity| {
            let named = database.find(module, symbol.name(), arity);
            let meaning = named.and_then(|id| database.meaning(id));
            meaning.or_else(|| database.lookup(module, symbol.name(), arity))
        })
    }

    fn is_goal_within(&self, parent: Part, index: usize) -> bool {
        let term = &self.clause.term;
        let (at, symbol) = (term.arg(parent.at, index), term.symbol(parent.at));
        let is_declared = |id: PredicateId| {
            self.names.database[id].qualified().checked_shr(index as u32).unwrap_or(0) & 1 == 1
        };
        parent.at != self.clause.head()
            && match (symbol.name().as_str(), index) {
                (":-", _) | ("^" | ">>", 1) | ("call" | "phrase" | "maplist" | "foldl", 0) => true,
                _ => {
                    inner_goals(term, parent.at).any(|inner| inner == at)
                        || self.meaning(parent).is_some_and(is_declared)
                }
            }
    }
}

impl Terms for Flat<'_> {
    type Id = Part;

    fn shape(&self, part: Part) -> Shape {
        let own = self.meaning(part).filter(|&id| !self.names.database[id].module.is_library());
        match (self.clause.term.shape(part.at), own.map(|id| self.names.of(id))) {
            (Shape::Compound(_, arity), Some(name)) => Shape::Compound(name, arity),
            (Shape::Constant(_), Some(name)) => Shape::Constant(Constant::Atom(name)),
            (shape, _) => shape,
        }
    }

    fn arg(&self, compound: Part, index: usize) -> Part {
        let term = &self.clause.term;
        let goal_of = compound.goal_of.filter(|_| self.is_goal_within(compound, index));
        let mut part = Part { at: term.arg(compound.at, index), goal_of };
        while part.goal_of.is_some() && term.symbol(part.at) == Cell::functor(atom::COLON, 2) {
            let name = Some(term.symbol(term.arg(part.at, 0))).filter(|name| name.is(Tag::Atom));
            let Some(name) = name else { break };
            let module = self.names.database.find_module(name.name()).unwrap_or(ModuleId::BASE);
            part = Part { at: term.arg(part.at, 1), goal_of: Some(module) };
        }
        part
    }

    fn identity(&self, compound: Part) -> usize {
        self.clause.term.identity(compound.at)
    }
}
