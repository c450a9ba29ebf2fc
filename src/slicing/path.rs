//! Paths in the unification graph, written out edge by edge, and their checker.

use super::{Label, Node, Slice, System};

/// An edge of the unification graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edge {
    /// From the left side of this equation to its right side.
    Equation(usize),
    /// From the parent of this node down to it.
    Branch(Node),
}

/// An edge, walked in its own direction or against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step {
    /// The edge that is walked.
    pub edge: Edge,
    /// Left to right for an equation, downwards for a branch.
    pub forward: bool,
}

/// The label of a branch edge: an argument position of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Projection {
    /// The symbol of the parent.
    pub symbol: u32,
    /// The arity of the parent.
    pub arity: usize,
    /// The position of the argument, counted from 0.
    pub position: usize,
}

impl Step {
    /// The step along an edge.
    pub fn along(edge: Edge) -> Step {
        Step { edge, forward: true }
    }

    /// The same edge, the other way.
    pub fn inverse(self) -> Step {
        Step { forward: !self.forward, ..self }
    }

    /// The nodes where the step starts and ends, or `None` if the system has no such edge.
    pub fn ends(self, system: &System) -> Option<(Node, Node)> {
        let (from, to) = match self.edge {
            Edge::Equation(index) if index < system.equation_count() => system.sides(index),
            Edge::Branch(node) if node.index() < system.nodes().len() => {
                (system.parent(node)?.0, node)
            }
            _ => return None,
        };
        Some(if self.forward { (from, to) } else { (to, from) })
    }

    /// The label of the edge; an equation has none.
    pub fn label(self, system: &System) -> Option<Projection> {
        let Edge::Branch(node) = self.edge else {
            return None;
        };
        let (parent, position) = system.parent(node)?;
        let Label::Symbol(symbol) = system.label(parent) else {
            return None;
        };
        Some(Projection { symbol, arity: system.args(parent).len(), position })
    }

    /// How much deeper into a term the step leads.
    fn descent(self) -> isize {
        match (self.edge, self.forward) {
            (Edge::Equation(_), _) => 0,
            (Edge::Branch(_), true) => 1,
            (Edge::Branch(_), false) => -1,
        }
    }
}

/// What a path proves: in every solution, `to` is the subterm of `from` at `signature`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Judgement {
    /// The vertex where the path starts.
    pub from: Node,
    /// The vertex where it ends.
    pub to: Node,
    /// The steps down that match no step up. Empty if the two vertices unify.
    pub signature: Vec<Projection>,
}

/// Why a sequence of steps proves nothing. Each case holds the index of the step at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError {
    /// The system has no such edge.
    #[error("step {} is not an edge of the system", .0 + 1)]
    NoSuchEdge(usize),
    /// The step does not start where the path has got to.
    #[error("step {} does not start where the path has got to", .0 + 1)]
    Gap(usize),
    /// The step goes up, and the step that comes down again is missing or has another label.
    #[error("step {} goes up a branch, and no step comes down one with the same label", .0 + 1)]
    Unmatched(usize),
}

/// The path exists, but it is too long to write out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the path is too long to write out")]
#[non_exhaustive]
pub struct PathTooLong;

/// A walk through the unification graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    start: Node,
    steps: Vec<Step>,
}

impl Path {
    /// Any sequence of steps; [`Path::check`] says whether it proves something.
    pub fn new(start: Node, steps: Vec<Step>) -> Path {
        Path { start, steps }
    }

    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Checks that the steps join up and that every step up is matched by a step down.
    pub fn check(&self, system: &System) -> Result<Judgement, PathError> {
        let from = system.vertex(self.start);
        let mut at = from;
        let mut open: Vec<(usize, Projection)> = Vec::new();
        let mut signature = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            let (source, target) = step.ends(system).ok_or(PathError::NoSuchEdge(index))?;
            if system.vertex(source) != at {
                return Err(PathError::Gap(index));
            }
            at = system.vertex(target);
            match step.label(system) {
                None => {}
                Some(label) if !step.forward => open.push((index, label)),
                Some(label) => match open.pop() {
                    None => signature.push(label),
                    Some((_, opened)) if opened == label => {}
                    Some((up, _)) => return Err(PathError::Unmatched(up)),
                },
            }
        }
        match open.pop() {
            Some((up, _)) => Err(PathError::Unmatched(up)),
            None => Ok(Judgement { from, to: at, signature }),
        }
    }

    /// The normal form in the free group: no step is followed by its inverse.
    pub fn normalised(&self) -> Path {
        let mut steps = Vec::new();
        for &step in &self.steps {
            push_reduced(&mut steps, step);
        }
        Path::new(self.start, steps)
    }

    /// The path cut into segments, each of which climbs to a side of one equation, crosses it,
    /// and descends. The first has no equation if the path starts by descending.
    pub fn segments(&self) -> impl Iterator<Item = &[Step]> {
        self.steps.chunk_by(|step, next| step.descent() < 0 || next.descent() > 0)
    }

    /// The linear slice of each segment.
    pub fn slices(&self, system: &System) -> Vec<Slice> {
        let slice = |steps: &[Step]| Slice::of_edges(system, steps.iter().map(|step| step.edge));
        self.segments().map(slice).collect()
    }

    /// The least slice that keeps every edge of the path.
    pub fn slice(&self, system: &System) -> Slice {
        Slice::of_edges(system, self.steps.iter().map(|step| step.edge))
    }

    /// Makes a normalised cycle easier to read. If it ends by retracing its first steps, these are
    /// dropped, and it is rotated to start at a variable if it can. The result also holds the node
    /// where the new path ends, and the compound that it first descends into.
    pub(crate) fn tighten_cycle(&self, system: &System) -> Option<(Path, Node, Node)> {
        let mut steps = self.steps.as_slice();
        while let [first, middle @ .., last] = steps
            && *first == last.inverse()
        {
            steps = middle;
        }
        let mut depths = vec![0];
        for step in steps {
            depths.push(depths[depths.len() - 1] + step.descent());
        }
        // The cycle may be rotated to start wherever every earlier step up has been matched by a
        // step down. Those are the points that lie at least as deep as any point of the lap before.
        let mut deepest = depths.iter().max()? - depths.last()?;
        let mut starts = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            if depths[index] >= deepest {
                deepest = depths[index];
                starts.push((index, step.ends(system)?.0));
            }
        }
        let rank = |&&(_, node): &&(usize, Node)| (!system.is_variable(node), system.vertex(node));
        let &(first, start) = starts.iter().min_by_key(rank)?;
        let steps = [&steps[first..], &steps[..first]].concat();
        let mut depth = 0;
        let descent = steps.iter().find(|step| {
            depth += step.descent();
            depth > 0
        })?;
        let compound = descent.ends(system)?.0;
        let end = steps.last()?.ends(system)?.1;
        Some((Path::new(start, steps), end, compound))
    }
}

pub(crate) fn push_reduced(steps: &mut Vec<Step>, step: Step) {
    if steps.pop_if(|last| *last == step.inverse()).is_none() {
        steps.push(step);
    }
}
