//! Reading one file term by term, with its included files and its conditional sections.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::files::{FileId, Origin};
use super::goals::{Goal, Status, Wanted};
use super::messages::Notice;
use super::rules::OpenRules;
use super::trees::{graft, is_directive, items, parts, strip_module};
use super::units::OpenUnit;
use crate::machine::{Exception, Location, Machine, ModuleId, PredicateId, SourceId};
use crate::prolog::State;
use crate::syntax::{Node, Reader, Source, Span, SyntaxError, Tree, translate_grammar_rule};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Stored, Terms};

/// A text that is being read.
struct Input {
    id: SourceId,
    source: Arc<Source>,
    offset: usize,
}

/// A section from `:- if` to `:- endif`.
struct Conditional {
    opened_at: Location,
    is_active: bool,
    /// A branch has been taken, or the whole section is being skipped.
    is_settled: bool,
}

/// The state of loading one file.
pub struct Loading {
    pub file: FileId,
    pub module: Atom,
    /// The text that the current term is from.
    pub source: SourceId,
    inputs: Vec<Input>,
    conditionals: Vec<Conditional>,
    pub initializations: Vec<Goal>,
    pub unit: Option<OpenUnit>,
    /// The predicate of the previous clause.
    pub previous: Option<PredicateId>,
    /// The same with its name and arity, while its next clause needs no checks.
    pub current: Option<((Atom, usize), PredicateId)>,
    /// The predicates with clauses here, and their first head until that has been warned of.
    pub started: FxHashMap<PredicateId, Option<Location>>,
    pub tabled: FxHashSet<(Atom, usize)>,
    /// The predicate of the previous term, if that was a rule with `=>`.
    pub rules: Option<OpenRules>,
    pub checks_singletons: bool,
    pub checks_contiguity: bool,
}

impl Loading {
    pub fn new(file: FileId) -> Loading {
        Loading {
            file,
            module: atom!("user"),
            source: SourceId::default(),
            inputs: Vec::new(),
            conditionals: Vec::new(),
            initializations: Vec::new(),
            unit: None,
            previous: None,
            current: None,
            started: FxHashMap::default(),
            tabled: FxHashSet::default(),
            rules: None,
            checks_singletons: true,
            checks_contiguity: true,
        }
    }

    pub fn at(&self, span: Span) -> Location {
        Location { source: self.source, span }
    }

    pub fn load(
        mut self,
        machine: &mut Machine,
        origin: Origin,
        source: Source,
    ) -> Result<(), Exception> {
        let (depth, before) = (State::of(machine).files.open.len(), machine.flags.reading);
        self.open(machine, origin.clone(), source);
        let mut outcome = self.read_terms(machine);
        self.close_sections(machine);
        if !machine.flags.iso() {
            machine.flags.reading.double_quotes = before.double_quotes;
            machine.flags.reading.back_quotes = before.back_quotes;
        }
        // The file stays open meanwhile, so that its goals find the files beside it.
        let open = &mut State::of(machine).files.open;
        open.truncate(depth);
        open.push(origin);
        for goal in self.initializations {
            outcome = outcome.and_then(|()| goal.run(machine, "initialization goal").map(drop));
        }
        State::of(machine).files.open.truncate(depth);
        outcome
    }

    /// Goes on in another text until that ends.
    pub fn open(&mut self, machine: &mut Machine, origin: Origin, source: Source) {
        let source = Arc::new(source);
        let id = machine.add_source(source.clone());
        if let Some((span, message, help)) = source.encoding_warning() {
            Notice::warning(message).at(Location { source: id, span }, "").hint(help).send(machine);
        }
        let files = &mut State::of(machine).files;
        files.note_part(self.file, id, &origin);
        files.open.push(origin);
        self.inputs.push(Input { id, source, offset: 0 });
    }

    fn read_terms(&mut self, machine: &mut Machine) -> Result<(), Exception> {
        let mut reader = Reader::new();
        while let Some(Input { id, source, offset }) = self.inputs.last_mut() {
            self.source = *id;
            match reader.read(source.text(), offset, &machine.operators, &machine.flags.reading) {
                Some(Ok(tree)) if tree.functor(tree.root()) != Some((atom!("end_of_file"), 0)) => {
                    self.term(machine, tree)?;
                }
                Some(Err(error)) => self.syntax_error(machine, error),
                _ => {
                    self.inputs.pop();
                    State::of(machine).files.open.pop();
                }
            }
        }
        Ok(())
    }

    fn close_sections(&mut self, machine: &mut Machine) {
        self.close_rules(machine);
        let has_ended = self.inputs.is_empty();
        if let Some(conditional) = self.conditionals.last().filter(|_| has_ended) {
            Notice::error("this `:- if` has no `:- endif`")
                .at(conditional.opened_at, "")
                .send(machine);
        }
        if let Some(unit) = self.unit.as_ref().filter(|_| has_ended) {
            Notice::warning("this unit has no `:- end_tests`").at(unit.location, "").send(machine);
        }
        self.close_unit(machine);
    }

    fn is_skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|conditional| !conditional.is_active)
    }

    fn syntax_error(&self, machine: &mut Machine, error: SyntaxError) {
        if !self.is_skipping() {
            let notice = Notice::error(format!("syntax error: {}", error.message));
            let notice = notice.at(self.at(error.span), "");
            error.help.into_iter().fold(notice, Notice::hint).send(machine);
        }
    }

    fn term(&mut self, machine: &mut Machine, tree: &Tree) -> Result<(), Exception> {
        let root = tree.root();
        if (is_directive(tree, root) && self.conditional(machine, tree)?) || self.is_skipping() {
            return Ok(());
        }
        if self.checks_singletons && tree.variable_count() > 0 {
            self.warn_of_singletons(machine, tree);
        }
        if machine.database.find_defined(ModuleId::USER, atom!("term_expansion"), 2).is_some()
            && let Some(expansion) = self.expand(machine, tree, atom!("term_expansion"))?
        {
            return expansion.iter().try_for_each(|tree| self.expanded(machine, tree));
        }
        self.expanded(machine, tree)
    }

    fn expanded(&mut self, machine: &mut Machine, tree: &Tree) -> Result<(), Exception> {
        let root = tree.root();
        if tree.functor(root) == Some((atom!("=>"), 2)) {
            return self.matching_rule(machine, tree);
        }
        self.close_rules(machine);
        if is_directive(tree, root) {
            self.add_helpers(machine);
            self.current = None;
            return self.directive(machine, tree, strip_module(tree, tree.arg(root, 0)).1);
        }
        if tree.functor(root) != Some((atom::GRAMMAR_RULE, 2)) {
            return self.expanded_clause(machine, tree);
        }
        match translate_grammar_rule(tree) {
            Ok(clause) => self.expanded_clause(machine, &clause)?,
            Err(error) => {
                Notice::error(error.to_string()).at(self.at(error.span), "").send(machine)
            }
        }
        Ok(())
    }

    /// Adds a clause, with its goals rewritten if the program defines `goal_expansion/2`.
    pub fn expanded_clause(&mut self, machine: &mut Machine, tree: &Tree) -> Result<(), Exception> {
        if tree.functor(tree.root()) == Some((atom::NECK, 2))
            && machine.database.find_defined(ModuleId::USER, atom!("goal_expansion"), 2).is_some()
            && let Some(expansion) = self.expand(machine, tree, atom!("$expand_body"))?
        {
            expansion.iter().for_each(|tree| self.clause(machine, tree));
        } else {
            self.clause(machine, tree);
        }
        Ok(())
    }

    /// The terms that the predicate `hook` makes of a term, unless it fails.
    fn expand(
        &self,
        machine: &mut Machine,
        tree: &Tree,
        hook: Atom,
    ) -> Result<Option<Vec<Tree>>, Exception> {
        let (mut goal, span) = (Goal::new(tree, tree.root(), self.source), tree.span(tree.root()));
        let result = goal.tree.fresh_variable(Some(atom!("Expansion")));
        let arguments = [goal.node, goal.tree.variable(result, Span::default())];
        goal.node = goal.tree.compound(hook, &arguments, span);
        let values = match goal.test(machine, Wanted::FirstAnswer)? {
            Ok(mut answers) => answers.swap_remove(0),
            Err(Status::Raised) => return Ok(Some(Vec::new())),
            Err(_) => return Ok(None),
        };
        let mut whole = Tree::new();
        let Some(roots) = graft(&mut whole, &values, &[values.arguments(0).end - 1], span) else {
            let message = "expansion made a cyclic or vast term of this";
            Notice::error(message).at(self.at(span), "").send(machine);
            return Ok(Some(Vec::new()));
        };
        let own_tree = |node: Node| {
            let mut own = Tree::new();
            let root = graft(&mut own, &Stored::from_tree(&whole, node).0, &[0], span)?;
            own.set_root(root[0]);
            Some(own)
        };
        Ok(Some(items(&whole, roots[0]).into_iter().filter_map(own_tree).collect()))
    }

    /// Obeys a directive of conditional compilation, and says whether it was one.
    fn conditional(&mut self, machine: &mut Machine, tree: &Tree) -> Result<bool, Exception> {
        let directive = tree.arg(tree.root(), 0);
        let opened_at = self.at(tree.span(directive));
        let (name, arguments) = parts(tree, directive);
        match (name, arguments.len()) {
            ("if", 1) => {
                let is_settled = self.is_skipping();
                self.conditionals.push(Conditional { opened_at, is_active: false, is_settled });
            }
            ("elif", 1) | ("else" | "endif", 0) => {}
            _ => return Ok(false),
        }
        let Some(mut section) = self.conditionals.pop() else {
            Notice::error(format!("this `:- {name}` has no `:- if`"))
                .at(opened_at, "")
                .send(machine);
            return Ok(true);
        };
        if name == "endif" {
            return Ok(true);
        }
        section.is_active = !section.is_settled
            && arguments
                .first()
                .map_or(Ok(true), |&condition| self.holds(machine, tree, condition))?;
        section.is_settled |= section.is_active;
        self.conditionals.push(section);
        Ok(true)
    }

    fn holds(
        &self,
        machine: &mut Machine,
        tree: &Tree,
        condition: Node,
    ) -> Result<bool, Exception> {
        Ok(Goal::new(tree, condition, self.source).test(machine, Wanted::Success)?.is_ok())
    }
}
