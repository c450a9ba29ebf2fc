//! How terms, slices and paths are written, and how a path is read back.

use super::{Equations, WorkbenchError};
use crate::slicing::{Edge, Label, Node, Path, Slice, Step};
use crate::syntax::{Operators, Spacing, WriteOptions, quote_atom, write_term};
use crate::term::{Shape, Terms};
use crate::workbench::solvers::{SharedTerms, TermId};

/// A symbol's name is cut to this many characters where it only labels something.
const LONGEST_SYMBOL: usize = 40;

/// How a term is written.
#[derive(Clone, Copy)]
pub enum Detail {
    /// With operators, cut after about this many bytes.
    Short(usize),
    /// With operators, as the toplevel writes answers.
    Whole,
    /// Without operators, for programs.
    Canonical,
}

impl Detail {
    fn options<'a>(self) -> WriteOptions<'a> {
        let spacing = Spacing::NextArgument;
        let whole = WriteOptions { quoted: true, priority: 699, spacing, ..Default::default() };
        match self {
            Detail::Short(length) => WriteOptions { max_length: Some(length), ..whole },
            Detail::Whole => whole,
            Detail::Canonical => WriteOptions::canonical(),
        }
    }
}

/// How much of a node is shown.
#[derive(Clone, Copy)]
enum Shown {
    Hole,
    Name(Node),
    Term(Node),
}

/// The system's terms, with each argument shown as `show` says. Variable 0 is the hole.
struct Partial<'a, F> {
    equations: &'a Equations,
    show: F,
}

impl<F: Fn(Node) -> Shown> Terms for Partial<'_, F> {
    type Id = Shown;

    fn shape(&self, term: Shown) -> Shape {
        match term {
            Shown::Hole => Shape::Var(0),
            Shown::Name(node) => Shape::Var(node.index() + 1),
            Shown::Term(node) => {
                self.equations.shape(node).cloned().unwrap_or(Shape::Var(node.index() + 1))
            }
        }
    }

    fn arg(&self, compound: Shown, index: usize) -> Shown {
        match compound {
            Shown::Term(node) => (self.show)(self.equations.system.args(node)[index]),
            _ => Shown::Hole,
        }
    }

    fn identity(&self, compound: Shown) -> usize {
        if let Shown::Term(node) = compound { node.index() } else { usize::MAX }
    }
}

struct Shared<'a>(&'a Equations, &'a SharedTerms);

impl Terms for Shared<'_> {
    type Id = TermId;

    fn shape(&self, term: TermId) -> Shape {
        match self.1.label(term) {
            Label::Variable(id) => Shape::Var(id as usize),
            Label::Symbol(id) => self.0.symbols[id as usize].clone(),
        }
    }

    fn arg(&self, compound: TermId, index: usize) -> TermId {
        self.1.args(compound)[index]
    }

    fn identity(&self, compound: TermId) -> usize {
        compound.index()
    }
}

fn write<T: Terms>(
    terms: &T,
    root: T::Id,
    operators: &Operators,
    detail: Detail,
    name: impl Fn(usize) -> String,
) -> String {
    let name = |variable| Some(name(variable));
    write_term(
        terms,
        root,
        operators,
        &WriteOptions { variable_name: Some(&name), ..detail.options() },
    )
}

impl Equations {
    fn partial(&self, root: Shown, detail: Detail, show: impl Fn(Node) -> Shown) -> String {
        let name = |variable: usize| match variable.checked_sub(1) {
            Some(index) => self.name(self.occurrences[index].node),
            None => "_".to_owned(),
        };
        write(&Partial { equations: self, show }, root, &self.operators, detail, name)
    }

    /// A term with the holes of a slice.
    pub(crate) fn weakened(&self, root: Node, slice: &Slice, detail: Detail) -> String {
        let show = |node| if slice.keeps(node) { Shown::Term(node) } else { Shown::Hole };
        self.partial(show(root), detail, show)
    }

    /// The equations of a slice, with `_` for its holes.
    pub fn write_slice(&self, slice: &Slice) -> Vec<String> {
        slice.equations().iter().map(|&index| self.equation(index, slice, Detail::Whole)).collect()
    }

    pub(crate) fn equation(&self, index: usize, slice: &Slice, detail: Detail) -> String {
        let (left, right) = self.system.sides(index);
        format!("{} = {}", self.weakened(left, slice, detail), self.weakened(right, slice, detail))
    }

    /// A symbol applied to the names of its arguments.
    pub(crate) fn flat(&self, node: Node, detail: Detail) -> String {
        self.partial(Shown::Term(node), detail, Shown::Name)
    }

    /// A symbol applied to holes, or a variable.
    pub(crate) fn outline(&self, node: Node) -> String {
        self.partial(Shown::Term(node), Detail::Short(60), |_| Shown::Hole)
    }

    /// A term of a unifier or derivation. A variable for which `is_alone` holds is written `_`.
    pub(super) fn shared(
        &self,
        terms: &SharedTerms,
        root: TermId,
        detail: Detail,
        is_alone: impl Fn(usize) -> bool,
    ) -> String {
        let name = |id: usize| if is_alone(id) { "_" } else { &self.variables[id].name }.to_owned();
        write(&Shared(self, terms), root, &self.operators, detail, name)
    }

    /// The variable, constant or functor name at a node, in full.
    pub(super) fn whole_symbol(&self, node: Node) -> String {
        match self.shape(node) {
            Some(Shape::Compound(name, _)) => quote_atom(name.as_str()).into_owned(),
            _ => self.partial(Shown::Term(node), Detail::Canonical, Shown::Name),
        }
    }

    pub(crate) fn symbol(&self, node: Node) -> String {
        let mut text = self.whole_symbol(node);
        if let Some((end, _)) = text.char_indices().nth(LONGEST_SYMBOL) {
            text.replace_range(end.., "...");
        }
        text
    }

    /// The parent of a branch edge, and the edge's label, such as `f_2`.
    fn branch(&self, step: Step) -> Option<(Node, String)> {
        let Edge::Branch(node) = step.edge else { return None };
        let (parent, position) = self.system.parent(node)?;
        Some((parent, format!("{}_{}", self.symbol(parent), position + 1)))
    }

    /// One string for each step: `+2` crosses equation 2 from left to right, and `-w1.f_2` climbs
    /// to the vertex `w1`, an `f`, from its second argument.
    pub fn write_steps(&self, steps: &[Step]) -> Vec<String> {
        let write = |&step: &Step| match (step.edge, self.branch(step)) {
            (Edge::Equation(index), _) => format!("{}{}", sign(step), index + 1),
            (_, Some((parent, label))) => format!("{}{}.{label}", sign(step), self.name(parent)),
            (Edge::Branch(_), None) => "?".to_owned(),
        };
        steps.iter().map(write).collect()
    }

    /// The label of each step: `e` for an equation, and the like of `-f_2` for a branch.
    pub fn write_labels(&self, steps: &[Step]) -> Vec<String> {
        let write = |&step: &Step| match self.branch(step) {
            Some((_, label)) => format!("{}{label}", sign(step)),
            None => "e".to_owned(),
        };
        steps.iter().map(write).collect()
    }

    /// The labels of the steps down that match no step up.
    pub(crate) fn signature(&self, path: &Path) -> Vec<String> {
        let mut open = 0usize;
        let mut steps = path.steps().to_vec();
        steps.retain(|step| {
            let is_branch = matches!(step.edge, Edge::Branch(_));
            let unmatched = is_branch && step.forward && open == 0;
            if is_branch {
                open = if step.forward { open.saturating_sub(1) } else { open + 1 };
            }
            unmatched
        });
        self.write_labels(&steps)
    }

    /// Reads steps as [`Equations::write_steps`] writes them. They need not prove anything.
    pub fn parse_path(&self, text: &str) -> Result<Path, WorkbenchError> {
        let is_separator = |c: char| c.is_whitespace() || c == ',';
        let symbols: Vec<Node> =
            self.vertices().into_iter().filter(|&node| !self.system.is_variable(node)).collect();
        let (mut steps, mut start) = (Vec::new(), None);
        let mut rest = text.trim_start_matches(is_separator);
        loop {
            let step = self.parse_step(rest, &symbols);
            let Some((step, after, (from, _))) =
                step.and_then(|(step, after)| Some((step, after, step.ends(&self.system)?)))
            else {
                let word = rest.split(is_separator).next().unwrap_or_default();
                let message = format!("step {}, `{word}`, is not an edge", steps.len() + 1);
                let help = "`+2` crosses equation 2, and `-w1.f_2` climbs to `w1` from its second \
                            argument; `--graph` lists the vertices";
                return Err(
                    WorkbenchError::new("domain_error", "path", message).with_help(help.to_owned())
                );
            };
            steps.push(step);
            let start = *start.get_or_insert(from);
            rest = after.trim_start_matches(is_separator);
            if rest.is_empty() {
                return Ok(Path::new(start, steps));
            }
        }
    }

    fn parse_step<'t>(&self, text: &'t str, symbols: &[Node]) -> Option<(Step, &'t str)> {
        let rest = text.strip_prefix(['+', '-'])?;
        let (edge, rest) = match rest.strip_prefix('w') {
            None => ordinal(rest).map(|(index, rest)| (Edge::Equation(index), rest))?,
            Some(rest) => {
                let (index, rest) = ordinal(rest)?;
                let parent = *symbols.get(index)?;
                let rest = rest.strip_prefix(&format!(".{}_", self.symbol(parent)))?;
                let (position, rest) = ordinal(rest)?;
                (Edge::Branch(*self.system.args(parent).get(position)?), rest)
            }
        };
        let step = Step::along(edge);
        Some((if text.starts_with('+') { step } else { step.inverse() }, rest))
    }
}

fn sign(step: Step) -> char {
    if step.forward { '+' } else { '-' }
}

/// Reads a number that counts from 1, as an index.
fn ordinal(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    Some((digits.parse::<usize>().ok()?.checked_sub(1)?, rest))
}

/// Joins items, and past `most` says how many more there are.
pub fn join_up_to(
    items: impl ExactSizeIterator<Item = String>,
    most: usize,
    separator: &str,
) -> String {
    let more = items.len().saturating_sub(most);
    let rest = (more > 0).then(|| format!("... and {more} more"));
    items.take(most).chain(rest).collect::<Vec<_>>().join(separator)
}
