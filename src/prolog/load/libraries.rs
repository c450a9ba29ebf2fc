//! Loading the embedded libraries. This runs no goal and heeds none of the user's settings, so
//! it may happen in the middle of any query.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::messages::Notice;
use super::trees::{as_atom, as_count, indicator_text, indicators, is_directive, items, parts};
use crate::machine::{Clause, End, Exception, Machine, ModuleId, Unknown};
use crate::prolog::State;
use crate::prolog::library::{EXPORTS, LIBRARIES};
use crate::syntax::{
    Node, OperatorKind, Operators, ReadOptions, Reader, Source, Tree, read_term,
    translate_grammar_rule,
};
use crate::term::{Atom, Terms, atom};

/// SWI-Prolog's libraries whose predicates are built in here, or in a library of another name.
const ELSEWHERE: &[&str] = &[
    "ansi_term",
    "apply_macros",
    "codesio",
    "format",
    "listing",
    "main",
    "make",
    "pio",
    "plunit",
    "quintus",
    "readutil",
    "sort",
    "statistics",
    "streams",
    "strings",
    "system",
    "when",
    "writef",
];

#[derive(Clone, Default)]
pub struct LoadedLibraries(Vec<usize>);

pub fn autoload(machine: &mut Machine, name: Atom, arity: usize) -> Result<(), Exception> {
    if let Some(&index) = EXPORTS.get(&(name, arity)) {
        load(machine, index);
    } else if machine.flags.unknown == Unknown::Warning {
        Notice::warning(format!("unknown procedure {}", indicator_text((name, arity))))
            .send(machine);
    }
    Ok(())
}

/// Brings in the operators of `library(name)`, and says whether there is such a library. Its
/// predicates are loaded at their first call.
pub fn import(machine: &mut Machine, name: &str) -> bool {
    let Some(text) = text_of(name) else { return ELSEWHERE.contains(&name) };
    if let Some(Ok(header)) =
        read_term(text, &mut 0, &Operators::default(), &ReadOptions::default())
    {
        define_operators(&mut machine.operators, &header, header.arg(header.root(), 0));
    }
    true
}

pub fn exists(name: &str) -> bool {
    text_of(name).is_some() || ELSEWHERE.contains(&name)
}

fn text_of(name: &str) -> Option<&'static str> {
    let name = name.replace('/', "_");
    LIBRARIES.iter().find(|library| library.0 == name).map(|library| library.1)
}

/// Obeys an `op/3` directive, or those among the exports of a `module/2`.
fn define_operators(operators: &mut Operators, tree: &Tree, directive: Node) {
    let goals = match parts(tree, directive) {
        ("module", &[_, exports]) => items(tree, exports),
        _ => vec![directive],
    };
    for goal in goals {
        let ("op", &[priority, kind, names]) = parts(tree, goal) else { continue };
        let kind = OperatorKind::from_name(parts(tree, kind).0);
        let Some((priority, kind)) = as_count(tree, priority).zip(kind) else { continue };
        for name in items(tree, names).into_iter().filter_map(|name| as_atom(tree, name)) {
            operators.add(name, priority as u16, kind);
        }
    }
}

fn load(machine: &mut Machine, index: usize) {
    let loaded = &mut State::of(machine).libraries.0;
    if loaded.contains(&index) {
        return;
    }
    loaded.push(index);
    let (name, text) = LIBRARIES[index];
    let source =
        machine.add_source(Arc::new(Source::new(&format!("library({name})"), text.to_owned())));
    let database = &mut machine.database;
    let (mut defined, mut in_data) = (Vec::new(), FxHashSet::default());
    each_term(text, |tree| {
        let root = tree.root();
        if !is_directive(tree, root) {
            let clause = Clause::from_tree(tree, root, ModuleId::SYSTEM, source);
            let head = clause.term.symbol(clause.head());
            let predicate = database.intern(ModuleId::SYSTEM, head.name(), head.arity());
            note_names_in_data(tree, &mut in_data);
            defined.push(predicate);
            database.add(predicate, clause, End::Back);
        } else if let ("dynamic", &[declaration]) = parts(tree, tree.arg(root, 0)) {
            for ((name, arity), _) in indicators(tree, declaration) {
                let predicate = database.intern(ModuleId::SYSTEM, name, arity);
                database.declare(predicate, true);
            }
        }
    });
    // Meta-calls look a goal up as the user would, so a helper that may reach one stays visible.
    for id in defined {
        let (name, arity) = database[id].indicator();
        database[id].hidden = !name.as_str().starts_with('$')
            && !in_data.contains(&name)
            && !EXPORTS.contains_key(&(name, arity));
    }
}

/// Adds the names that stand in the arguments of a clause's head and goals.
fn note_names_in_data(tree: &Tree, names: &mut FxHashSet<Atom>) {
    let mut pending = vec![(tree.root(), true)];
    while let Some((node, is_goal)) = pending.pop() {
        let Some((name, _)) = tree.functor(node) else { continue };
        if !is_goal {
            names.insert(name);
        }
        let has_goals = is_goal
            && matches!(name, atom::NECK | atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::NOT);
        pending.extend(tree.arguments(node).iter().map(|&argument| (argument, has_goals)));
    }
}

/// Visits a library's clauses and directives, with grammar rules translated.
fn each_term(text: &str, mut visit: impl FnMut(&Tree)) {
    const WELL_FORMED: &str = "a test reads every library";
    let (mut operators, options) = (Operators::default(), ReadOptions::default());
    let (mut reader, mut offset) = (Reader::new(), 0);
    while let Some(read) = reader.read(text, &mut offset, &operators, &options) {
        let tree = read.expect(WELL_FORMED);
        if tree.functor(tree.root()) == Some((atom::GRAMMAR_RULE, 2)) {
            visit(&translate_grammar_rule(tree).expect(WELL_FORMED));
            continue;
        }
        if is_directive(tree, tree.root()) {
            define_operators(&mut operators, tree, tree.arg(tree.root(), 0));
        }
        visit(tree);
    }
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashMap;

    use super::*;
    use crate::prolog::builtins::is_primitive;
    use crate::prolog::load::clauses::Rule;

    /// The libraries share one name space with each other and with the built-ins.
    #[test]
    fn each_predicate_has_one_definition() {
        let mut machine = crate::prolog::new_machine(false);
        let (mut owners, mut faults) = (FxHashMap::default(), Vec::new());
        for (index, (library, text)) in LIBRARIES.iter().enumerate() {
            each_term(text, |tree| {
                let (name, arity) = tree.functor(Rule::of(tree).head).unwrap();
                if !is_directive(tree, tree.root())
                    && (*owners.entry((name, arity)).or_insert(index) != index
                        || is_primitive(&machine, name, arity))
                {
                    faults.push(format!("{library} defines {name}/{arity} again"));
                }
            });
        }
        for (&(name, arity), &index) in EXPORTS.iter() {
            load(&mut machine, index);
            if machine.database.find_defined(ModuleId::SYSTEM, name, arity).is_none() {
                faults.push(format!("{} does not define {name}/{arity}", LIBRARIES[index].0));
            }
        }
        assert_eq!(faults, Vec::<String>::new());
    }

    /// For each documented predicate, which arguments are goals or closures.
    fn closure_positions() -> FxHashMap<(&'static str, usize), Vec<usize>> {
        let lines = LIBRARIES.iter().flat_map(|library| library.1.lines());
        let heads = lines.filter_map(|line| line.strip_prefix("%! ")?.split_once('('));
        let positions = heads.map(|(name, rest)| {
            let modes: Vec<&str> = rest.split(", ").collect();
            let called = (0..modes.len()).filter(|&at| modes[at].starts_with(':')).collect();
            let hidden = if rest.ends_with("//") { 2 } else { 0 };
            ((name.trim_matches('\''), modes.len() + hidden), called)
        });
        positions.chain((1..=8).map(|arity| (("call", arity), vec![0]))).collect()
    }

    /// A library may be the only one loaded, so it must not call another's helper. A closure is
    /// looked up as the user would, so a helper passed as one needs a `$` name.
    #[test]
    fn every_goal_and_closure_resolves() {
        const INLINED: &[&str] =
            &[",", ";", "->", "*->", "\\+", "not", "once", "ignore", "forall", "findall", "catch"];
        let machine = crate::prolog::new_machine(false);
        let builtins = machine.database.predicates().map(|(_, predicate)| predicate.indicator());
        let public: FxHashSet<_> = builtins.chain(EXPORTS.keys().copied()).collect();
        let (positions, mut faults) = (closure_positions(), Vec::new());
        for (library, text) in LIBRARIES {
            let mut own = FxHashSet::default();
            each_term(text, |tree| match is_directive(tree, tree.root()) {
                true => own.extend(indicators(tree, tree.root()).iter().map(|found| found.0)),
                false => own.extend(tree.functor(Rule::of(tree).head)),
            });
            each_term(text, |tree| {
                let mut pending = Vec::from_iter(Rule::of(tree).body.map(|body| (body, false)));
                while let Some((goal, is_closure)) = pending.pop() {
                    let Some((name, arity)) = tree.functor(goal) else { continue };
                    match name.as_str() {
                        // What a program may define, and the empty grammar body.
                        ":" | "term_expansion" | "goal_expansion" | "$trace_key" | "[]" => continue,
                        "^" => {
                            pending.push((tree.arg(goal, 1), is_closure));
                            continue;
                        }
                        _ => {}
                    }
                    let arities = arity..=if is_closure { arity + 7 } else { arity };
                    let sees_own = !is_closure || name.as_str().starts_with('$');
                    let resolves = arities.map(|arity| (name, arity)).any(|indicator| {
                        public.contains(&indicator) || (sees_own && own.contains(&indicator))
                    });
                    if !resolves {
                        faults.push(format!("{library} cannot reach {name}/{arity}"));
                    }
                    let is_inlined = INLINED.contains(&name.as_str()) && arity < 4;
                    for &at in positions.get(&(name.as_str(), arity)).into_iter().flatten() {
                        pending.push((tree.arg(goal, at), is_closure || !is_inlined));
                    }
                }
            });
        }
        assert_eq!(faults, Vec::<String>::new());
    }
}
