//! Collecting the tests between `begin_tests` and `end_tests`. A unit is a module, whose default
//! import is the module around it.

use std::sync::Arc;

use super::clauses::Rule;
use super::files::FileId;
use super::messages::Notice;
use super::reading::Loading;
use super::test_options::TestOptions;
use super::trees::{as_atom, parts};
use crate::machine::{Builtin, Location, Machine, ModuleId, Outcome, SourceId, Work};
use crate::prolog::builtins::expect;
use crate::prolog::{State, closures};
use crate::syntax::{Node, Operators, Tree, WriteOptions, write_term};
use crate::term::{Atom, Attributes, Stored, Term};

/// About how many bytes of a test's name are kept.
pub const NAME_LENGTH: usize = 200;

/// A term with options in it: a test, or the directive that opens a unit.
#[derive(Clone)]
pub struct Part {
    pub tree: Tree,
    pub source: SourceId,
    pub module: ModuleId,
    pub options: TestOptions,
}

pub struct Test {
    pub name: String,
    pub head: Location,
    pub body: Option<Node>,
    pub part: Part,
}

pub struct Unit {
    pub name: Atom,
    pub file: FileId,
    pub part: Part,
    pub tests: Vec<Test>,
}

/// A unit that is being read.
pub struct OpenUnit {
    pub location: Location,
    unit: Unit,
    /// The module around the unit.
    outer: ModuleId,
}

pub fn is_test(tree: &Tree, rule: Rule) -> bool {
    rule.module.is_none() && matches!(parts(tree, rule.head), ("test", [_] | [_, _]))
}

impl OpenUnit {
    pub fn add_test(&mut self, machine: &mut Machine, tree: &Tree, rule: Rule, source: SourceId) {
        let Rule { head, body, .. } = rule;
        let (name, options) = (tree.arguments(head)[0], tree.arguments(head).get(1).copied());
        let Some(options) = read_options(machine, tree, source, options) else { return };
        let style = WriteOptions { max_length: Some(NAME_LENGTH), ..WriteOptions::plain() };
        let name = write_term(tree, name, &Operators::default(), &style);
        let head = Location { source, span: tree.span(head) };
        let part = Part { tree: tree.clone(), source, module: self.unit.part.module, options };
        self.unit.tests.push(Test { name, head, body, part });
    }
}

impl Loading {
    pub fn open_unit(
        &mut self,
        machine: &mut Machine,
        tree: &Tree,
        name: Node,
        options: Option<Node>,
    ) {
        let location = self.at(tree.span(name));
        if let Some(open) = &self.unit {
            Notice::error("a unit cannot begin inside another")
                .at(location, "")
                .at(open.location, "this one has no `:- end_tests`")
                .send(machine);
            self.close_unit(machine);
        }
        let Some(name) = as_atom(tree, name) else {
            return Notice::error("the name of a unit must be an atom")
                .at(location, "")
                .send(machine);
        };
        let options = read_options(machine, tree, self.source, options).unwrap_or_default();
        let module = machine.database.intern_module(Atom::new(&format!("plunit_{name}")));
        machine.database[module].is_unit = true;
        if module != self.module {
            machine.database.set_default_import(module, Some(self.module));
        }
        let part = Part { tree: tree.clone(), source: self.source, module, options };
        let unit = Unit { name, file: self.file, part, tests: Vec::new() };
        self.unit = Some(OpenUnit { location, unit, outer: self.module });
        self.enter(machine, module);
    }

    pub fn end_unit(&mut self, machine: &mut Machine, tree: &Tree, name: Node) {
        let location = self.at(tree.span(name));
        match &self.unit {
            Some(open) if Some(open.unit.name) == as_atom(tree, name) => {}
            Some(open) => Notice::error("this is not the name of the open unit")
                .at(location, "")
                .at(open.location, "it begins here")
                .send(machine),
            None => Notice::error("no unit is open here").at(location, "").send(machine),
        }
        self.close_unit(machine);
    }

    pub fn close_unit(&mut self, machine: &mut Machine) {
        let Some(OpenUnit { unit, outer, .. }) = self.unit.take() else { return };
        self.enter(machine, outer);
        State::of(machine).units.all.push(Arc::new(unit));
    }
}

fn read_options(
    machine: &mut Machine,
    tree: &Tree,
    source: SourceId,
    list: Option<Node>,
) -> Option<TestOptions> {
    let report = |option| {
        Notice::error("this is not an option of a test")
            .at(Location { source, span: tree.span(option) }, "")
            .hint("a goal that must hold afterwards is written `true(Goal)`")
            .send(machine);
    };
    TestOptions::read(tree, list).map_err(report).ok()
}

/// The units that have been loaded.
#[derive(Default)]
pub struct Units {
    pub all: Vec<Arc<Unit>>,
    /// True if the body of the running test has left a choice point.
    pub has_left_choice: bool,
    /// The ball of the first `assertion/1` that has failed since this was last taken.
    pub failed_assertion: Option<Stored>,
}

fn note_choices(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let is_left = machine.choice_height() > expect::count(machine, arguments[0])?;
    State::of(machine).units.has_left_choice |= is_left;
    Ok(true)
}

fn note_assertion(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Save)?;
    let ball = machine.store.save(arguments[0], Attributes::Drop);
    State::of(machine).units.failed_assertion.get_or_insert(ball);
    Ok(true)
}

pub(super) fn forget_units(machine: &mut Machine, file: FileId) {
    State::of(machine).units.all.retain(|unit| unit.file != file);
}

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "run_tests(+Which)",
        "Runs the tests of a `Unit`, of `Unit:Test`, or of a list of those. Fails if any does.",
        closures::call,
    ),
    Builtin::new("$note_choices(+Height)", "Notes a choice point above Height.", note_choices),
    Builtin::new("$note_assertion(+Ball)", "Makes the running test fail.", note_assertion),
];
