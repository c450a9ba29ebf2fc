//! The text of a reduced program.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nearest::{names_are_alike, orphans};
use super::program::{Program, QUERY};
use super::rule::{Role, Rule, hole};
use crate::machine::{Clause, Machine, ModuleId, PredicateId, SourceId, Unknown};
use crate::prolog::builtins::clause_text;
use crate::syntax::diagnostic::Region;
use crate::syntax::{Fixity, Operators, Quotes, Span, Tree, is_finite, quote_atom};
use crate::term::{Atom, Constant, OccursCheck, Shape, Terms, atom};

/// In a larger clause, a variable that occurs once in each branch keeps its name.
const LARGEST_BRANCHED_CLAUSE: usize = 2000;
const MOST_COMPARED_NAMES: usize = 100_000;
const MOST_NAMED_LINES: usize = 8;

/// The program's text, and where its clauses were written. `None` if a clause is too vast to write.
pub fn program_text(
    program: &Program,
    shown: &[bool],
    machine: &Machine,
) -> Option<(String, Vec<Region>)> {
    let is_failure_slice = program.rules[QUERY].false_after.is_some();
    let mut order: Vec<usize> = (1..shown.len()).filter(|&number| shown[number]).collect();
    order.sort_by_key(|&number| program.rules_of(number).first().map(|rule| rule.location));
    order.push(QUERY);
    let orphans =
        orphans(program).into_iter().filter(|&number| !shown[number] && !is_failure_slice);
    let orphans: Vec<usize> = orphans.take(MOST_COMPARED_NAMES / order.len()).collect();
    let (mut text, mut regions, mut names) = (String::new(), Vec::new(), FxHashSet::default());
    for number in order {
        let (procedure, all) = (&program.procedures[number], program.rules_of(number));
        let rules: Vec<&Rule> = all.iter().filter(|rule| !rule.is_hidden).collect();
        let places = rules.iter().filter(|_| number != QUERY).filter_map(|rule| rule.location);
        let own: Vec<Region> = places
            .map(|place| Region { source: machine.source(place.source).clone(), span: place.span })
            .collect();
        text += "\n";
        text += &heading(&own, all.len() - rules.len(), is_failure_slice);
        regions.extend(own);
        let is_alike = |&&other: &&usize| {
            let (other, module) =
                (&program.procedures[other], |id: PredicateId| machine.database[id].module);
            other.id.map(module) == procedure.id.map(module)
                && names_are_alike(procedure.name, other.name)
        };
        if let Some(&other) = orphans.iter().find(is_alike).filter(|_| number != QUERY) {
            text += &orphan_note(program, other, machine).unwrap_or_default();
        }
        if procedure.is_dynamic || rules.is_empty() {
            let name = operand(procedure.name, &program.operators);
            text += &format!(":- dynamic({name}/{}).\n", procedure.arity);
        }
        if procedure.is_tabled {
            text += &program.table_directive(number);
        }
        for rule in rules {
            names.extend(rule.remaining().filter_map(|at| Some(rule.functor(at)?.0)));
            text += &rule_text(rule, &program.operators)?;
        }
    }
    let directives = flags(program) + &operators(&program.operators, &names);
    Some((if directives.is_empty() { text } else { format!("\n{directives}{text}") }, regions))
}

/// A comment that says where the clauses come from, and how many are left out.
fn heading(regions: &[Region], hidden: usize, is_failure_slice: bool) -> String {
    let mut parts = Vec::new();
    if let Some(first) = regions.first() {
        let file = first.source.name();
        let in_file = regions.iter().filter(|region| region.source.name() == file);
        let lines = in_file.map(|region| region.source.line(region.span.start).to_string());
        let mut lines: Vec<String> = lines.take(MOST_NAMED_LINES).collect();
        lines.extend((lines.len() < regions.len()).then(|| "...".into()));
        lines.dedup();
        parts.push(format!("{}:{}", file.replace(char::is_control, "?"), lines.join(", ")));
    }
    match hidden {
        0 => {}
        1 if is_failure_slice => parts.push("left out: 1 clause".into()),
        _ if is_failure_slice => parts.push(format!("left out: {hidden} clauses")),
        1 => parts.push("left out: 1 clause that matches no call".into()),
        _ => parts.push(format!("left out: {hidden} clauses that match no call")),
    }
    if parts.is_empty() { String::new() } else { format!("% {}\n", parts.join("; ")) }
}

fn orphan_note(program: &Program, number: usize, machine: &Machine) -> Option<String> {
    let (procedure, place) =
        (&program.procedures[number], program.rules_of(number).first()?.location?);
    let line = machine.source(place.source).line(place.span.start);
    let (name, arity) = (quote_atom(procedure.name.as_str()), procedure.arity);
    Some(format!("% {name}/{arity} on line {line} looks alike, but is never called\n"))
}

pub fn operand(name: Atom, operators: &Operators) -> String {
    let text = quote_atom(name.as_str());
    if operators.is_operator(name) { format!("({text})") } else { text.to_string() }
}

fn flags(program: &Program) -> String {
    let occurs_check = match program.occurs_check {
        OccursCheck::False => None,
        OccursCheck::True => Some("true"),
        OccursCheck::Error => Some("error"),
    };
    // Quoted text has been read already, so the flag must not change the strings that are written.
    let mut blobs = program.rules.iter().flat_map(|rule| &rule.term.blobs);
    let has_strings = blobs.any(|blob| matches!(blob, Constant::String(_)));
    let quotes = program.flags.reading.double_quotes;
    let quotes = Quotes::NAMES.iter().find(|named| named.1 == quotes && quotes != Quotes::String);
    let settings = [
        ("iso", program.flags.iso().then_some("true")),
        ("occurs_check", occurs_check),
        ("double_quotes", quotes.filter(|_| !has_strings).map(|named| named.0)),
        ("unknown", (program.flags.unknown != Unknown::Error).then_some("fail")),
    ];
    let set = |(flag, value): (&str, Option<&str>)| {
        Some(format!(":- set_prolog_flag({flag}, {}).\n", value?))
    };
    settings.into_iter().filter_map(set).collect()
}

/// The declarations of those `names` whose operators are not the usual ones.
fn operators(operators: &Operators, names: &FxHashSet<Atom>) -> String {
    let usual = Operators::default();
    let mut names: Vec<Atom> = names.iter().copied().collect();
    names.sort_unstable_by_key(|name| name.as_str());
    let mut text = String::new();
    for name in names {
        for fixity in [Fixity::Prefix, Fixity::Infix, Fixity::Postfix] {
            let (own, usual) = (operators.lookup(name, fixity), usual.lookup(name, fixity));
            if let Some(operator) = own.or(usual).filter(|_| own != usual) {
                let priority = own.map_or(0, |own| own.priority);
                let (kind, name) = (operator.kind.name(), operand(name, operators));
                text += &format!(":- op({priority}, {kind}, {name}).\n");
            }
        }
    }
    text
}

fn rule_text(rule: &Rule, operators: &Operators) -> Option<String> {
    if !rule.is_tree() && !is_finite(&rule.term, &[0]) {
        let text = clause_text(&rule.term, operators, |_| None).ok()?;
        let (term, rest) = (text.trim_end_matches(".\n"), "maplist(call, Cycles), assertz(Clause)");
        return Some(format!(":- @(Clause, Cycles) = {term},\n   {rest}.\n"));
    }
    let lone = lone_variables(rule);
    if rule.roles.is_empty() {
        let name = |variable| rule.name(variable).filter(|_| !lone.contains(&variable));
        return clause_text(&rule.term, operators, name).ok();
    }
    let mut tree = Tree::new();
    let mut nodes = rule.copy(&mut tree);
    let nothing = tree.atom(atom::TRUE, Span::default());
    for at in rule.positions().rev() {
        let parts = nodes.get(rule.term.arguments(at)).unwrap_or_default();
        nodes[at] = match (rule.roles[at], parts) {
            (role, _) if role.is_goal() && rule.gone.contains(&at) => nothing,
            _ if rule.gone.contains(&at) || lone.contains(&at) => hole(&mut tree),
            (Role::Conjunction, &[goal, other] | &[other, goal]) if other == nothing => goal,
            _ => rule.rebuild(&mut tree, &nodes, at),
        };
        if rule.false_after == Some(at) {
            let stop = tree.atom(atom::FALSE, Span::default());
            nodes[at] = tree.compound(atom::COMMA, &[nodes[at], stop], Span::default());
        }
        // An if-then that is left alone before a `;` must not gain an else.
        let is_arrow = matches!(tree.functor(nodes[at]), Some((atom::ARROW | atom::SOFT_ARROW, 2)));
        let parent = rule.parents[at];
        if is_arrow
            && (rule.roles[at], rule.roles[parent]) == (Role::Conjunction, Role::Branches)
            && rule.term.arg(parent, 0) == at
        {
            nodes[at] = tree.compound(atom::COMMA, &[nothing, nodes[at]], Span::default());
        }
    }
    let clause = Clause::from_tree(&tree, nodes[0], ModuleId::USER, SourceId::default());
    clause_text(&clause.term, operators, |variable| clause.variable_name(variable)).ok()
}

/// The occurrences of variables that meet no other on any way through the clause.
fn lone_variables(rule: &Rule) -> FxHashSet<usize> {
    let mut occurrences: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for at in rule.remaining() {
        if let Shape::Var(variable) = rule.term.shape(at) {
            occurrences.entry(variable).or_default().push(at);
        }
    }
    let may_branch =
        rule.roles.contains(&Role::Branches) && rule.term.cells.len() <= LARGEST_BRANCHED_CLAUSE;
    let exclude_each_other = |mut one: usize, mut other: usize| {
        while one != other {
            (one, other) = (rule.parents[one.max(other)], one.min(other));
        }
        rule.roles[one] == Role::Branches && rule.functor(one) == Some((atom::SEMICOLON, 2))
    };
    let is_lone = |at: usize, all: &[usize]| {
        all.iter().all(|&other| other == at || (may_branch && exclude_each_other(at, other)))
    };
    occurrences
        .values()
        .flat_map(|all| all.iter().copied().filter(|&at| is_lone(at, all)))
        .collect()
}
