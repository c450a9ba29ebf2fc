//! Reading one file term by term, with its included files and its conditional sections.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expansion::Stage;
use super::files::{self, FileId, Origin};
use super::goals::{Goal, Wanted};
use super::imports::Import;
use super::messages::Notice;
use super::rules::OpenRules;
use super::trees::{is_directive, parts, strip_module};
use super::units::OpenUnit;
use crate::machine::{Exception, Location, Machine, ModuleId, PredicateId, SourceId};
use crate::prolog::State;
use crate::prolog::builtins::operators::enter_module;
use crate::syntax::{Node, Reader, Source, Span, Tree, translate_grammar_rule};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Terms};

/// So many bytes of a file are loaded without asking for room. Every library is smaller, so none is
/// ever left half loaded.
const SMALL_FILE: usize = 256 << 10;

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
    pub module: ModuleId,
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
    /// The exports that the file has declared, to be checked at its end.
    pub exports: Vec<(ModuleId, (Atom, usize), Location)>,
    /// The modules whose private operators it has been warned of using.
    pub operator_lenders: Vec<ModuleId>,
    /// The predicate of the previous term, if that was a rule with `=>`.
    pub rules: Option<OpenRules>,
    /// For each stage of expansion, whether the program has a hook. It is asked again after each
    /// directive and each new predicate.
    pub has_hooks: [Option<bool>; 2],
    pub checks_singletons: bool,
    pub checks_contiguity: bool,
}

impl Loading {
    pub fn new(file: FileId, module: ModuleId) -> Loading {
        Loading {
            file,
            module,
            source: SourceId::default(),
            inputs: Vec::new(),
            conditionals: Vec::new(),
            initializations: Vec::new(),
            unit: None,
            previous: None,
            current: None,
            started: FxHashMap::default(),
            exports: Vec::new(),
            operator_lenders: Vec::new(),
            rules: None,
            has_hooks: Default::default(),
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
        import: &Import,
    ) -> Result<(), Exception> {
        let (outer_place, outer_module) =
            (State::of(machine).files.place, enter_module(machine, self.module));
        let (depth, before) = (State::of(machine).files.open.len(), machine.flags.reading);
        self.open(machine, origin.clone(), source);
        let mut outcome = self.read_terms(machine);
        self.close_sections(machine);
        if !machine.flags.iso() {
            machine.flags.reading.double_quotes = before.double_quotes;
            machine.flags.reading.back_quotes = before.back_quotes;
        }
        enter_module(machine, outer_module);
        State::of(machine).files.place = outer_place;
        outcome = outcome.and_then(|()| files::import_file(machine, self.file, import));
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
        self.inputs.push(Input { id, offset: source.program_start(), source });
    }

    fn read_terms(&mut self, machine: &mut Machine) -> Result<(), Exception> {
        let mut reader = Reader::new();
        while let Some(Input { id, source, offset }) = self.inputs.last_mut() {
            let start = *offset;
            if start > SMALL_FILE {
                machine.check_headroom()?;
            }
            self.source = *id;
            match reader.read(source.text(), offset, &machine.operators, &machine.flags.reading) {
                Some(Ok(tree)) if !is_end(tree) => self.term(machine, tree)?,
                Some(Err(error)) => {
                    let (source, whole) = (source.clone(), Span::new(start, *offset));
                    if !self.is_skipping()
                        && let Some((tree, end)) = self.recover(machine, &source, whole, error)?
                    {
                        self.inputs.last_mut().into_iter().for_each(|input| input.offset = end);
                        self.term(machine, &tree)?;
                    }
                }
                _ => {
                    let end = Span::new(start.saturating_sub(1), start);
                    if self.inputs.len() == 1 {
                        self.end_of_file(machine, end)?;
                    }
                    self.inputs.pop();
                    State::of(machine).files.open.pop();
                }
            }
        }
        Ok(())
    }

    /// Lets `term_expansion(end_of_file, Terms)` add to the file.
    fn end_of_file(&mut self, machine: &mut Machine, span: Span) -> Result<(), Exception> {
        let mut tree = Tree::new();
        let root = tree.atom(atom!("end_of_file"), span);
        tree.set_root(root);
        let expansion = self.expand(machine, &tree, Stage::Terms)?.unwrap_or_default();
        expansion.iter().try_for_each(|tree| self.expanded(machine, tree))
    }

    /// Gives up on the rest of the file.
    pub fn skip_rest(&mut self) {
        self.inputs.iter_mut().for_each(|input| input.offset = input.source.text().len());
        self.conditionals.clear();
        self.exports.clear();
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
        if has_ended {
            self.warn_of_undefined_exports(machine);
        }
    }

    fn is_skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|conditional| !conditional.is_active)
    }

    fn term(&mut self, machine: &mut Machine, tree: &Tree) -> Result<(), Exception> {
        let root = tree.root();
        State::of(machine).files.place = Some((self.file, self.at(tree.span(root))));
        if (is_directive(tree, root) && self.conditional(machine, tree)?) || self.is_skipping() {
            return Ok(());
        }
        if self.checks_singletons && tree.variable_count() > 0 {
            self.warn_of_singletons(machine, tree);
        }
        match self.expand(machine, tree, Stage::Terms)? {
            Some(expansion) => expansion.iter().try_for_each(|tree| self.expanded(machine, tree)),
            None => self.expanded(machine, tree),
        }
    }

    /// Loads a term that `term_expansion/2` has seen.
    pub fn expanded(&mut self, machine: &mut Machine, tree: &Tree) -> Result<(), Exception> {
        let root = tree.root();
        if tree.functor(root) == Some((atom!("=>"), 2)) {
            return self.matching_rule(machine, tree);
        }
        self.close_rules(machine);
        if is_directive(tree, root) {
            self.current = None;
            let expansion = self.expand(machine, tree, Stage::Goals)?;
            let trees = expansion.as_deref().unwrap_or(std::slice::from_ref(tree));
            return trees.iter().try_for_each(|tree| {
                let (name, goal) = strip_module(tree, tree.arg(tree.root(), 0));
                let module = name.map_or(self.module, |name| machine.database.intern_module(name));
                self.has_hooks = Default::default();
                self.directive(machine, tree, goal, module)
            });
        }
        if tree.functor(root) != Some((atom::GRAMMAR_RULE, 2)) {
            return if is_end(tree) { Ok(()) } else { self.expanded_clause(machine, tree) };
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
            && let Some(expansion) = self.expand(machine, tree, Stage::Goals)?
        {
            expansion.iter().for_each(|tree| self.clause(machine, tree));
        } else {
            self.clause(machine, tree);
        }
        Ok(())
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
        let goal = Goal::new(tree, condition, self.source, self.module);
        Ok(State::of(machine).files.is_only_checking
            || goal.test(machine, Wanted::Success)?.is_ok())
    }
}

fn is_end(tree: &Tree) -> bool {
    tree.functor(tree.root()) == Some((atom!("end_of_file"), 0))
}
