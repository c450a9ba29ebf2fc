//! Reads `s = t, u = v` into a system, and names its vertices.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::WorkbenchError;
use crate::explain::{Graph, Highlight};
use crate::slicing::{Label, Node, Solution, System};
use crate::syntax::diagnostic::Region;
use crate::syntax::{self, Operators, ReadOptions, Source, Span, Tree};
use crate::term::{Atom, Shape, Terms, atom};

/// Equations read from Prolog text.
///
/// A vertex of their graph is named by its variable. Occurrences of symbols are `w1`, `w2`, … in
/// the order they are written, outermost first, and anonymous variables are `_1`, `_2`, ….
#[derive(Clone, Debug)]
pub struct Equations {
    pub(crate) source: Arc<Source>,
    pub(super) operators: Operators,
    pub(crate) system: System,
    pub(super) symbols: Vec<Shape>,
    pub(super) variables: Vec<Variable>,
    /// For each node of the system.
    pub(super) occurrences: Vec<Occurrence>,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub name: String,
    pub is_named: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Occurrence {
    pub node: Node,
    pub span: Span,
    /// The `n` of `wn`, for a symbol.
    pub number: u32,
}

impl Equations {
    /// Reads equations that are separated by commas or ended by dots. `name` is the file's name in
    /// messages. A variable's name means one variable throughout.
    pub fn parse(name: &str, text: impl AsRef<[u8]>) -> Result<Equations, WorkbenchError> {
        let source = Source::decode(name, text.as_ref())
            .map_err(|error| WorkbenchError::new("syntax_error", "not_text", error))?;
        let source = Arc::new(source);
        let mut builder = Builder::new(source.clone());
        let text = source.text();
        while builder.offset == 0 || !syntax::is_blank(&text[builder.offset..]) {
            let rest = &text[builder.offset..];
            let clause = &rest[..syntax::clause_end(rest).unwrap_or(rest.len())];
            builder.read_clause(clause)?;
            builder.offset += clause.len();
        }
        Ok(builder.finish())
    }

    /// Like [`Equations::parse`], for the bytes that `load` reads from a file or stream.
    pub fn read(
        name: &str,
        load: impl FnOnce() -> std::io::Result<Vec<u8>>,
    ) -> Result<Equations, WorkbenchError> {
        let unreadable = |error| format!("cannot read {name}: {error}");
        let bytes = load().map_err(|e| WorkbenchError::new("io_error", "read", unreadable(e)))?;
        Equations::parse(name, bytes)
    }

    /// The equations as a system, for questions that an [`Inquiry`](super::Inquiry) does not cover.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The name of a node's vertex.
    pub fn name(&self, node: Node) -> String {
        match self.system.label(node) {
            Label::Variable(id) => self.variables[id as usize].name.clone(),
            Label::Symbol(_) => format!("w{}", self.occurrences[node.index()].number),
        }
    }

    /// The vertex with this name, or else the only one that has this symbol.
    pub fn vertex(&self, name: &str) -> Result<Node, WorkbenchError> {
        if let Some(node) = self.system.nodes().find(|&node| self.name(node) == name) {
            return Ok(node);
        }
        let has_symbol = |&node: &Node| self.symbol(node) == name;
        let found: Vec<Node> = self.vertices().into_iter().filter(has_symbol).take(6).collect();
        let error = |message| WorkbenchError::new("domain_error", "vertex", message);
        match found[..] {
            [node] => Ok(node),
            [] => Err(error(format!("the equations have no vertex `{name}`"))
                .with_help("`--graph` lists the vertices".to_owned())),
            _ => {
                let names: Vec<String> = found.iter().map(|&node| self.name(node)).collect();
                Err(error(format!("`{name}` occurs more than once"))
                    .with_help(format!("name one occurrence, such as {}", names.join(" or "))))
            }
        }
    }

    /// The variables, then the symbols in the order of their names.
    pub(crate) fn vertices(&self) -> Vec<Node> {
        self.sorted(self.system.nodes().filter(|&node| self.system.vertex(node) == node))
    }

    /// These nodes in the order of [`Equations::vertices`].
    pub(crate) fn sorted(&self, nodes: impl Iterator<Item = Node>) -> Vec<Node> {
        let mut nodes: Vec<Node> = nodes.collect();
        nodes.sort_by_key(|node| self.occurrences[node.index()].number);
        nodes
    }

    /// The names of the vertices, class by class.
    pub(crate) fn classes(&self, solution: &Solution) -> Vec<Vec<String>> {
        let mut indices = FxHashMap::default();
        let mut classes: Vec<Vec<String>> = Vec::new();
        for vertex in self.vertices() {
            let index = *indices.entry(solution.class(vertex)).or_insert(classes.len());
            classes.resize(classes.len().max(index + 1), Vec::new());
            classes[index].push(self.name(vertex));
        }
        classes
    }

    pub(crate) fn graph(&self, highlight: &Highlight) -> Graph {
        let (equations, nodes) =
            (0..self.system.equation_count(), self.sorted(self.system.nodes()));
        let describe = |node| (self.name(node), self.symbol(node));
        Graph::new(&self.system, equations, &nodes, describe, highlight)
    }

    pub(crate) fn region(&self, node: Node) -> Region {
        Region { source: self.source.clone(), span: self.span(node) }
    }

    /// The symbol at a node, unless it is a variable.
    pub(super) fn shape(&self, node: Node) -> Option<&Shape> {
        match self.system.label(node) {
            Label::Symbol(id) => Some(&self.symbols[id as usize]),
            Label::Variable(_) => None,
        }
    }

    pub(crate) fn span(&self, node: Node) -> Span {
        self.occurrences[node.index()].span
    }
}

struct Builder {
    equations: Equations,
    symbol_ids: FxHashMap<Shape, u32>,
    variable_ids: FxHashMap<Atom, u32>,
    symbols_seen: u32,
    /// Where the current clause starts.
    offset: usize,
}

impl Builder {
    fn new(source: Arc<Source>) -> Builder {
        let equations = Equations {
            source,
            operators: Operators::default(),
            system: System::default(),
            symbols: Vec::new(),
            variables: Vec::new(),
            occurrences: Vec::new(),
        };
        let (symbol_ids, variable_ids) = Default::default();
        Builder { equations, symbol_ids, variable_ids, symbols_seen: 0, offset: 0 }
    }

    fn locate(&self, span: Span) -> Span {
        Span::new(self.offset + span.start as usize, self.offset + span.end as usize)
    }

    fn region(&self, span: Span) -> Region {
        Region { source: self.equations.source.clone(), span: self.locate(span) }
    }

    fn read_clause(&mut self, clause: &str) -> Result<(), WorkbenchError> {
        let parsed = syntax::parse_term(clause, &self.equations.operators, &ReadOptions::default());
        let tree = parsed.map_err(|error| {
            WorkbenchError::new("syntax_error", error.code, error.message)
                .with_help(error.help)
                .at(self.region(error.span))
        })?;
        let mut todo = vec![tree.root()];
        while let Some(term) = todo.pop() {
            match (tree.functor(term), tree.arguments(term)) {
                (Some((atom::COMMA, 2)), &[first, rest]) => todo.extend([rest, first]),
                (Some((atom::EQUALS, 2)), &[left, right]) => {
                    let (left, right) = (self.add(&tree, left), self.add(&tree, right));
                    self.equations.system.equate(left, right);
                }
                _ => return Err(self.not_an_equation(&tree, term)),
            }
        }
        Ok(())
    }

    fn not_an_equation(&self, tree: &Tree, term: syntax::Node) -> WorkbenchError {
        let joins = |&arg: &syntax::Node| {
            matches!(tree.functor(arg), Some((atom::EQUALS | atom::COMMA, 2)))
        };
        let help = match tree.functor(term) {
            Some((name, 2)) if tree.arguments(term).iter().any(joins) => {
                format!("`{name}` binds less tightly than `=`; write `X = (A {name} B)`")
            }
            _ => "write equations as `f(X, b) = f(a, Y), Z = g(X)`".to_owned(),
        };
        WorkbenchError::new("domain_error", "equation", "expected an equation `Left = Right`")
            .with_help(help)
            .at(self.region(tree.span(term)))
    }

    fn add(&mut self, tree: &Tree, root: syntax::Node) -> Node {
        let mut made = Vec::new();
        // A symbol gets its number on the way down, and its node on the way up.
        let mut todo = vec![(root, None)];
        while let Some((term, number)) = todo.pop() {
            let node = match (tree.shape(term), number) {
                (Shape::Var(variable), _) => {
                    let id = self.variable_id(tree.variable_name(variable));
                    self.equations.system.variable(id)
                }
                (_, None) => {
                    self.symbols_seen += 1;
                    todo.push((term, Some(self.symbols_seen)));
                    todo.extend(tree.arguments(term).iter().rev().map(|&arg| (arg, None)));
                    continue;
                }
                (shape, Some(_)) => {
                    let symbols = &mut self.equations.symbols;
                    let id = *self.symbol_ids.entry(shape).or_insert_with_key(|shape| {
                        symbols.push(shape.clone());
                        symbols.len() as u32 - 1
                    });
                    let args = made.split_off(made.len() - tree.arguments(term).len());
                    self.equations.system.apply(id, &args)
                }
            };
            let span = self.locate(tree.span(term));
            self.equations.occurrences.push(Occurrence { node, span, number: number.unwrap_or(0) });
            made.push(node);
        }
        made[0]
    }

    fn variable_id(&mut self, name: Option<Atom>) -> u32 {
        let variables = &mut self.equations.variables;
        let next = variables.len() as u32;
        let id = name.map_or(next, |name| *self.variable_ids.entry(name).or_insert(next));
        if id == next {
            let text = name.map_or("", Atom::as_str);
            variables.push(Variable { name: text.to_owned(), is_named: name.is_some() });
        }
        id
    }

    fn finish(mut self) -> Equations {
        let taken: std::collections::HashSet<&str> =
            self.variable_ids.keys().map(|name| name.as_str()).collect();
        let free = (1u32..).map(|n| format!("_{n}")).filter(|name| !taken.contains(name.as_str()));
        let anonymous = self.equations.variables.iter_mut().filter(|variable| !variable.is_named);
        anonymous.zip(free).for_each(|(variable, name)| variable.name = name);
        self.equations
    }
}
