//! The most general unifier, read off the classes of a solved system.

use super::{SharedTerms, TermId};
use crate::slicing::{Label, Node, Solution, System};

/// How a unifier is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// No bound variable occurs in a value, except to close a cycle. Written out, it can be
    /// exponentially larger than the system.
    #[default]
    Solved,
    /// A value names other bound variables, which come before it unless they close a cycle. It
    /// is no larger than the system.
    Triangular,
}

/// A substitution, as equations `variable = term`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unifier {
    /// The arena that holds the values.
    pub terms: SharedTerms,
    /// The id of each bound variable, with its value.
    pub bindings: Vec<(u32, TermId)>,
}

impl Unifier {
    /// The total size of the values when written out, up to `usize::MAX`.
    pub fn size(&self) -> usize {
        self.bindings.iter().map(|&(_, term)| self.terms.size(term)).fold(0, usize::saturating_add)
    }
}

impl Solution {
    /// The most general unifier.
    pub fn unifier(&self, system: &System, form: Form) -> Unifier {
        read_off(system, |node| self.class(node), form, |_| true, &[]).0
    }

    /// The whole value of a node, as it stands in the solved form, and the arena that holds it.
    pub fn term(&self, system: &System, node: Node) -> (SharedTerms, TermId) {
        let (unifier, values) =
            read_off(system, |n| self.class(n), Form::Solved, |_| true, &[node]);
        (unifier.terms, values[0])
    }
}

#[derive(Clone, Default)]
struct Class {
    symbol: Option<Node>,
    named: Vec<u32>,
    anonymous: Option<u32>,
    entered: bool,
    /// Whether other values refer to it by its name.
    by_name: bool,
    value: Option<TermId>,
}

/// Builds the unifier, and the values of the nodes `asked` about, from any numbering of the
/// classes. A variable that is not named occurs once and gets no binding.
///
/// A class without a named variable has a single parent class, so writing it in place repeats
/// nothing, and every cycle can be closed by a name.
pub(crate) fn read_off(
    system: &System,
    class_of: impl Fn(Node) -> usize,
    form: Form,
    is_named: impl Fn(u32) -> bool,
    asked: &[Node],
) -> (Unifier, Vec<TermId>) {
    let count = system.nodes().map(|node| class_of(node) + 1).max().unwrap_or(0);
    let mut classes = vec![Class::default(); count];
    let mut roots = Vec::new();
    for node in system.nodes().filter(|&node| system.vertex(node) == node) {
        let class = &mut classes[class_of(node)];
        match system.label(node) {
            Label::Symbol(_) => class.symbol = class.symbol.or(Some(node)),
            Label::Variable(id) if is_named(id) => {
                class.named.push(id);
                class.by_name = form == Form::Triangular;
                roots.push(class_of(node));
            }
            Label::Variable(id) => class.anonymous = class.anonymous.or(Some(id)),
        }
    }
    roots.extend(asked.iter().map(|&node| class_of(node)));
    let mut unifier = Unifier { terms: SharedTerms::default(), bindings: Vec::new() };
    let mut todo: Vec<(usize, bool)> = roots.into_iter().rev().map(|root| (root, false)).collect();
    while let Some((index, arguments_done)) = todo.pop() {
        let class = &mut classes[index];
        let args = class.symbol.map_or(&[][..], |symbol| system.args(symbol));
        if arguments_done {
            let terms = &mut unifier.terms;
            let refer = |&arg: &Node| classes[class_of(arg)].reference(terms);
            let args: Vec<TermId> = args.iter().filter_map(refer).collect();
            classes[index].finish(system, &args, form, &mut unifier);
        } else if class.entered {
            class.by_name |= class.value.is_none();
        } else {
            class.entered = true;
            todo.push((index, true));
            todo.extend(args.iter().rev().map(|&arg| (class_of(arg), false)));
        }
    }
    if form == Form::Solved {
        unifier.bindings.sort_unstable();
    }
    (unifier, asked.iter().filter_map(|&node| classes[class_of(node)].value).collect())
}

impl Class {
    /// A bound class is known by its first variable. An unbound one is known by its last, so that
    /// `X = Y` is its own unifier.
    fn name(&self) -> Option<u32> {
        let named = if self.symbol.is_some() { self.named.first() } else { self.named.last() };
        named.copied().or(self.anonymous)
    }

    fn reference(&self, terms: &mut SharedTerms) -> Option<TermId> {
        match self.name() {
            Some(name) if self.by_name => Some(terms.make(Label::Variable(name), &[])),
            _ => self.value,
        }
    }

    fn finish(&mut self, system: &System, args: &[TermId], form: Form, unifier: &mut Unifier) {
        let label = self.symbol.map(|symbol| system.label(symbol));
        let label = label.or(self.name().map(Label::Variable));
        self.value = label.map(|label| unifier.terms.make(label, args));
        let alias = match form {
            Form::Solved => self.value,
            Form::Triangular => self.reference(&mut unifier.terms),
        };
        for &variable in &self.named {
            let is_name = self.name() == Some(variable);
            let value = if is_name { self.symbol.and(self.value) } else { alias };
            unifier.bindings.extend(value.map(|value| (variable, value)));
        }
    }
}
