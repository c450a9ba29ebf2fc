//! Collecting the tests and helpers between `begin_tests` and `end_tests`.
//!
//! A helper whose name is taken is renamed to `unit:name`, and so are the unit's calls of it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::test_options::TestOptions;
use crate::machine::{Builtin, Location, Machine, ModuleId, Outcome, SourceId};
use crate::prolog::State;
use crate::prolog::builtins::expect;
use crate::prolog::closures;
use crate::prolog::load::clauses::Rule;
use crate::prolog::load::files::FileId;
use crate::prolog::load::messages::Notice;
use crate::prolog::load::reading::Loading;
use crate::prolog::load::trees::{as_atom, parts};
use crate::syntax::{Node, Operators, Tree, WriteOptions, write_term};
use crate::term::{Atom, Term};

/// About how many bytes of a test's name are kept.
pub const NAME_LENGTH: usize = 200;

/// A term with options in it: a test, or the directive that opens a unit.
#[derive(Clone)]
pub struct Part {
    pub tree: Tree,
    pub source: SourceId,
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

type Renamings = FxHashMap<(Atom, usize), Atom>;

/// A unit that is being read.
pub struct OpenUnit {
    pub location: Location,
    unit: Unit,
    /// The module around the unit.
    outer: Atom,
    tests: Vec<(Tree, SourceId)>,
    /// Held back until the next directive, since one may call another that is yet to be renamed.
    helpers: Vec<(Tree, SourceId)>,
    renamings: Renamings,
}

impl OpenUnit {
    pub fn take(&mut self, tree: &Tree, rule: Rule, source: SourceId) {
        let is_test = matches!(parts(tree, rule.head), ("test", [_] | [_, _]));
        if is_test { &mut self.tests } else { &mut self.helpers }.push((tree.clone(), source));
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
        let part = Part { tree: tree.clone(), source: self.source, options };
        self.unit = Some(OpenUnit {
            location,
            unit: Unit { name, file: self.file, part, tests: Vec::new() },
            outer: std::mem::replace(&mut self.module, Atom::new(&format!("plunit_{name}"))),
            tests: Vec::new(),
            helpers: Vec::new(),
            renamings: Renamings::default(),
        });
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
        self.add_helpers(machine);
        let Some(OpenUnit { mut unit, outer, tests, renamings, .. }) = self.unit.take() else {
            return;
        };
        (self.module, self.current) = (outer, None);
        rename_goals(&mut unit.part.tree, unit.part.options.goals(), &renamings);
        for (mut tree, source) in tests {
            let Rule { head, body, .. } = Rule::of(&tree);
            let (name, options) = (tree.arguments(head)[0], tree.arguments(head).get(1).copied());
            let Some(options) = read_options(machine, &tree, source, options) else { continue };
            rename_goals(&mut tree, options.goals().chain(body), &renamings);
            let style = WriteOptions { max_length: Some(NAME_LENGTH), ..WriteOptions::plain() };
            let name = write_term(&tree, name, &Operators::default(), &style);
            let head = Location { source, span: tree.span(head) };
            unit.tests.push(Test { name, head, body, part: Part { tree, source, options } });
        }
        State::of(machine).units.all.push(Arc::new(unit));
    }

    /// Adds the helpers of the open unit that have been held back.
    pub fn add_helpers(&mut self, machine: &mut Machine) {
        let Some(mut open) = self.unit.take() else { return };
        for (tree, _) in &open.helpers {
            let Some((name, arity)) = tree.functor(Rule::of(tree).head) else { continue };
            let Some(id) = machine.database.find_defined(ModuleId::USER, name, arity) else {
                continue;
            };
            let owner = State::of(machine).files.owners.get(&id).map(|owner| owner.module);
            if owner.is_some_and(|owner| owner != self.module) {
                let own = Atom::new(&format!("{}:{name}", open.unit.name));
                let renamed = machine.database.intern(ModuleId::USER, own, arity);
                machine.database.declare(renamed, machine.database[id].dynamic);
                open.renamings.insert((name, arity), own);
            }
        }
        let reading = self.source;
        for (mut tree, source) in open.helpers.drain(..) {
            let rule = Rule::of(&tree);
            rename_goals(&mut tree, rule.body.into_iter().chain([rule.head]), &open.renamings);
            self.source = source;
            self.add(machine, &tree, rule);
        }
        (self.source, self.unit) = (reading, Some(open));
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

fn rename_goals(tree: &mut Tree, goals: impl Iterator<Item = Node>, renamings: &Renamings) {
    let mut pending: Vec<(Node, usize)> = goals.map(|goal| (goal, 0)).collect();
    while let Some((goal, extra)) = pending.pop() {
        let Some((name, arity)) = tree.functor(goal) else { continue };
        if let Some(&own) = renamings.get(&(name, arity + extra)) {
            tree.rename(goal, own);
            continue;
        }
        let (positions, more) = called_arguments(name.as_str(), arity + extra, extra);
        let arguments = positions.iter().filter_map(|&at| tree.arguments(goal).get(at));
        pending.extend(arguments.map(|&argument| (argument, more)));
    }
}

/// Which arguments a goal calls, and how many more arguments it gives them.
fn called_arguments(name: &str, arity: usize, extra: usize) -> (&'static [usize], usize) {
    match (name, arity) {
        // Also inside a grammar body, where each part gets two more arguments.
        ("," | ";" | "|" | "->" | "*->" | "\\+", _) => (&[0, 1], extra),
        ("forall" | "call_cleanup" | ":-", 2) | ("setup_call_cleanup", 3) => (&[0, 1, 2], 0),
        ("not" | "once" | "ignore" | "assertion" | "time", 1)
        | ("assert" | "asserta" | "assertz" | "retract" | "retractall", 1) => (&[0], 0),
        (
            "findall" | "bagof" | "setof" | "aggregate_all" | "^" | ">>" | "limit"
            | "with_output_to",
            _,
        ) => (&[1], 0),
        ("catch", 3) => (&[0, 2], 0),
        ("call" | "maplist" | "foldl", 1..) => (&[0], arity - 1),
        ("include" | "exclude", 3) | ("partition", 4) => (&[0], 1),
        ("phrase", 2 | 3) => (&[0], 2),
        ("predsort", 3) => (&[0], 3),
        _ => (&[], 0),
    }
}

/// The units that have been loaded.
#[derive(Default)]
pub struct Units {
    pub all: Vec<Arc<Unit>>,
    /// True if the body of the running test has left a choice point.
    pub has_left_choice: bool,
}

fn note_choices(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let is_left = machine.choice_height() > expect::count(machine, arguments[0])?;
    State::of(machine).units.has_left_choice |= is_left;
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
];
