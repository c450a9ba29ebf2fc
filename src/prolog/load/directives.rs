//! The directives that need their place in the file. Any other is an ordinary goal.

use super::builtins::file_name;
use super::clauses::Rule;
use super::files::{self};
use super::goals::Goal;
use super::messages::Notice;
use super::reading::Loading;
use super::trees::{again, as_atom, indicators, items, new_variables, parts, set_clause};
use crate::machine::{Exception, Machine, ModuleId};
use crate::prolog::State;
use crate::prolog::builtins::error_message;
use crate::syntax::{Node, Tree};
use crate::term::{Attributes, Cell, Stored};

/// The names that `encoding/1` accepts. The encoding itself is told from a file's bytes.
const ENCODINGS: &[&str] = &[
    "utf8",
    "UTF-8",
    "ascii",
    "iso_latin_1",
    "text",
    "utf16be",
    "utf16le",
    "unicode_be",
    "unicode_le",
];

impl Loading {
    pub fn directive(
        &mut self,
        machine: &mut Machine,
        tree: &Tree,
        goal: Node,
    ) -> Result<(), Exception> {
        let place = self.at(tree.span(goal));
        let word = |node| as_atom(tree, node).map_or("", |word| word.as_str());
        match parts(tree, goal) {
            ("module", &[name, exports]) => return self.module(machine, tree, name, exports),
            ("include", &[file]) => self.include(machine, tree, file),
            ("initialization", &[goal]) => {
                self.initializations.push(Goal::new(tree, goal, self.source))
            }
            ("initialization", &[goal, when]) => {
                let goal = Goal::new(tree, goal, self.source);
                match word(when) {
                    "now" => _ = goal.run(machine, "initialization goal")?,
                    "after_load" | "program" => self.initializations.push(goal),
                    "main" => State::of(machine).files.main = Some(goal),
                    _ => Notice::error("expected `now`, `after_load`, `program` or `main`")
                        .at(self.at(tree.span(when)), "")
                        .send(machine),
                }
            }
            ("begin_tests", &[name]) => self.open_unit(machine, tree, name, None),
            ("begin_tests", &[name, options]) => self.open_unit(machine, tree, name, Some(options)),
            ("end_tests", &[name]) => self.end_unit(machine, tree, name),
            ("encoding", &[name]) if ENCODINGS.contains(&word(name)) => {}
            ("encoding", &[_]) => Notice::error("unknown encoding")
                .at(place, "")
                .hint("whylog reads UTF-8, UTF-16 and Windows-1252")
                .send(machine),
            ("style_check", &[changes]) => self.style_check(tree, changes),
            ("table", &[predicates]) => return self.table(machine, tree, predicates),
            ("use_module", &[_, imports]) => {
                Goal::new(tree, goal, self.source).run(machine, "directive")?;
                items(tree, imports)
                    .into_iter()
                    .for_each(|import| self.alias(machine, tree, import));
            }
            _ => {
                Goal::new(tree, goal, self.source).run(machine, "directive")?;
                self.note_declarations(machine, tree, goal);
            }
        }
        Ok(())
    }

    fn module(
        &mut self,
        machine: &mut Machine,
        tree: &Tree,
        name: Node,
        exports: Node,
    ) -> Result<(), Exception> {
        match as_atom(tree, name) {
            Some(name) => self.module = name,
            None => Notice::error("the name of a module must be an atom")
                .at(self.at(tree.span(name)), "")
                .send(machine),
        }
        for export in items(tree, exports) {
            if let ("op", [_, _, _]) = parts(tree, export) {
                Goal::new(tree, export, self.source).run(machine, "directive")?;
            }
        }
        Ok(())
    }

    /// Defines the new name of an import `Name/Arity as New`.
    fn alias(&mut self, machine: &mut Machine, tree: &Tree, import: Node) {
        let ("as", &[old, new]) = parts(tree, import) else { return };
        let (&[((old, arity), span)], Some(new)) = (&indicators(tree, old)[..], as_atom(tree, new))
        else {
            return;
        };
        if new == old || arity > Cell::MAX_ARITY {
            return;
        }
        let mut clause = Tree::new();
        let arguments = new_variables(&mut clause, arity);
        let head = clause.compound(new, &arguments, tree.span(import));
        let arguments = again(&mut clause, &arguments);
        let body = Some(clause.compound(old, &arguments, span));
        set_clause(&mut clause, Rule { module: None, head, body }, tree.span(import));
        self.clause(machine, &clause);
    }

    fn include(&mut self, machine: &mut Machine, tree: &Tree, file: Node) {
        let place = self.at(tree.span(file));
        let term = machine.store.load(&Stored::from_tree(tree, file).0);
        let found = file_name(machine, term).and_then(|name| {
            let origin = files::locate(machine, &name)?;
            Ok((files::read(machine, &origin)?, origin))
        });
        match found {
            Ok((_, origin))
                if State::of(machine).files.open.iter().any(|open| open.is_same_as(&origin)) =>
            {
                Notice::error(format!("{} includes itself", origin.name))
                    .at(place, "this file is already being read")
                    .send(machine);
            }
            Ok((source, origin)) => self.open(machine, origin, source),
            Err(exception) => {
                let ball = machine.ball_of(exception, None);
                let ball = machine.store.save(ball, Attributes::Drop);
                Notice::error(error_message(&ball, &machine.operators)).at(place, "").send(machine);
            }
        }
    }

    fn style_check(&mut self, tree: &Tree, changes: Node) {
        for change in items(tree, changes) {
            let (sign @ ("+" | "-"), &[check]) = parts(tree, change) else { continue };
            match parts(tree, check).0 {
                "singleton" => self.checks_singletons = sign == "+",
                "discontiguous" => self.checks_contiguity = sign == "+",
                _ => {}
            }
        }
    }

    /// Notes where a directive that has run declared predicates dynamic, and for which module.
    fn note_declarations(&mut self, machine: &mut Machine, tree: &Tree, goal: Node) {
        let (mut pending, mut declared) = (vec![goal], Vec::new());
        while let Some(goal) = pending.pop() {
            match parts(tree, goal) {
                (",", &[first, second]) => pending.extend([second, first]),
                ("dynamic", &[declaration]) => declared.extend(indicators(tree, declaration)),
                _ => {}
            }
        }
        for ((name, arity), span) in declared {
            if arity > Cell::MAX_ARITY {
                continue;
            }
            let Some(id) = machine.database.find_defined(ModuleId::USER, name, arity) else {
                continue;
            };
            let location = self.at(span);
            machine.database[id].declared_at.get_or_insert(location);
            // Units may share a dynamic predicate, with each other and with the program.
            let is_shared =
                self.unit.is_some() && State::of(machine).files.owners.contains_key(&id);
            if !is_shared
                && let Err(notice) = self.claim(machine, (name, arity), self.module, location)
            {
                notice.send(machine);
            }
        }
    }
}

/// Runs the goal of `initialization(Goal, main)`, if a file had one, and then halts.
pub fn run_main(machine: &mut Machine) -> Result<(), Exception> {
    let Some(goal) = State::of(machine).files.main.take() else { return Ok(()) };
    let status = goal.run(machine, "main goal")?;
    Err(Exception::Halt(status as i32))
}
