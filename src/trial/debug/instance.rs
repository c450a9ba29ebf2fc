//! A clause as it was written, with the values that its variables had in one use.

use rustc_hash::FxHashMap;

use crate::machine::{Clause, Machine};
use crate::syntax::diagnostic::Region;
use crate::syntax::{ARGUMENT_PRIORITY, Spacing, Span, WriteOptions, write_term};
use crate::term::{Shape, Stored, Terms};

/// A value is cut short at this many bytes.
const LONGEST_VALUE: usize = 100;

pub struct Instance {
    pub text: String,
    /// The goal that the clause was about to run.
    pub goal: Option<Region>,
}

/// All the text of a clause. That of a grammar rule reaches beyond the span of its root.
pub fn clause_region(machine: &Machine, clause: &Clause) -> Option<Region> {
    let spans = (0..clause.term.cells.len()).filter_map(|at| Some(clause.location(at)?.span));
    let span = spans.reduce(|one, other| Span {
        start: one.start.min(other.start),
        end: one.end.max(other.end),
    })?;
    Some(Region { source: machine.source(clause.source?).clone(), span })
}

pub fn part_region(machine: &Machine, clause: &Clause, at: usize) -> Option<Region> {
    let location = clause.location(at)?;
    Some(Region { source: machine.source(location.source).clone(), span: location.span })
}

impl Instance {
    /// `seen` is `values((Head :- Body), Goal)`.
    pub fn new(machine: &Machine, clause: &Clause, seen: &Stored) -> Option<Instance> {
        let (whole, term) = (clause_region(machine, clause)?, &clause.term);
        let (rule, running) = (seen.arg(0, 0), seen.arg(0, 1));
        let mut pending = vec![(clause.head(), seen.arg(rule, 0))];
        pending.extend(clause.body().map(|body| (body, seen.arg(rule, 1))));
        let (mut values, mut names, mut goal) = (Vec::new(), FxHashMap::default(), None);
        while let Some((at, value)) = pending.pop() {
            let is_in_body = at != clause.head();
            if is_in_body && goal.is_none() && seen.cells[value] == seen.cells[running] {
                goal = part_region(machine, clause, at);
            }
            match (term.shape(at), seen.shape(value)) {
                (Shape::Var(variable), shape) => {
                    // In a grammar rule, a list that is threaded through may borrow a span.
                    let name = clause.variable_name(variable).map_or("_", |name| name.as_str());
                    let region =
                        part_region(machine, clause, at).filter(|region| region.text() == name);
                    if let Some(region) = region {
                        if let (Shape::Var(free), false) = (shape, name == "_") {
                            names.entry(free).or_insert(name);
                        }
                        values.push((region.span, value));
                    }
                }
                _ => pending.extend(term.arguments(at).zip(seen.arguments(value)).rev()),
            }
        }
        values.sort_by_key(|(span, _)| span.start);
        values.dedup_by_key(|(span, _)| span.start);
        let name = |variable| Some(names.get(&variable).copied().unwrap_or("_").to_owned());
        let (source, mut text) = (whole.source.text(), String::new());
        let mut end = whole.span.start as usize;
        for (span, value) in values {
            text += &source[end..span.start as usize];
            end = span.end as usize;
            let is_argument = text.trim_end().ends_with(['(', '[', ',', '|'])
                && source[end..].trim_start().starts_with([')', ']', ',', '|']);
            let options = WriteOptions {
                quoted: true,
                max_length: Some(LONGEST_VALUE),
                priority: if is_argument { ARGUMENT_PRIORITY } else { 0 },
                spacing: Spacing::Goals,
                variable_name: Some(&name),
                ..WriteOptions::default()
            };
            let value = write_term(seen, value, &machine.operators, &options);
            append_value(&mut text, &value, source[end..].trim_start().starts_with(']'));
        }
        text += &source[end..whole.span.end as usize];
        Some(Instance { text: text + ".", goal })
    }
}

/// Writes `[1|[2]]` as `[1, 2]`, and `N-(-1)` with its brackets.
fn append_value(text: &mut String, value: &str, ends_list: bool) {
    let before_bar =
        text.trim_end().strip_suffix('|').filter(|_| ends_list).map(|rest| rest.trim_end().len());
    match (before_bar, value.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))) {
        (Some(length), Some(items)) => {
            text.truncate(length);
            text.extend((!items.is_empty()).then(|| format!(", {items}")));
        }
        _ if value.starts_with('-') && text.ends_with(crate::syntax::is_symbol) => {
            *text += &format!("({value})");
        }
        _ => *text += value,
    }
}
