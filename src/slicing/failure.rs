//! Why a system has no solution: a symptom and the path that proves it.

use super::expression::{Expression, Expressions, Piece};
use super::minimise::minimise;
use super::refill::Claim;
use super::{Edge, Mode, Node, Path, Slice, System};

/// The contradiction that a system leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symptom {
    /// Two symbols that differ would have to be equal.
    Clash(Node, Node),
    /// The first node would have to contain itself. It is a variable if the cycle passes through
    /// one. The second node is a compound on the cycle.
    Cycle(Node, Node),
}

#[derive(Clone, Debug)]
enum Evidence {
    Path(Path),
    /// The edges of a path that is too long to write out.
    Edges(Vec<Edge>),
}

/// A proof that a system has no solution.
#[derive(Clone, Debug)]
pub struct Failure {
    symptom: Symptom,
    evidence: Evidence,
}

/// A slice without a solution, cut down as far as it goes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimal {
    /// With a clash it has no solution over rational trees, with a cycle none over finite trees.
    pub slice: Slice,
    /// How the slice fails.
    pub symptom: Symptom,
    /// The path to the symptom within the slice, unless it is too long to write out.
    pub path: Option<Path>,
    /// Whether one more hole anywhere gives the slice a solution. It can be false only beyond
    /// [`MINIMAL_EQUATIONS`](super::MINIMAL_EQUATIONS) or [`MINIMAL_NODES`](super::MINIMAL_NODES).
    pub minimal: bool,
}

impl Failure {
    pub(crate) fn clash(paths: &Expressions, left: Node, right: Node, path: Expression) -> Failure {
        let evidence = Evidence::new(paths, left, &[Piece::Word(vec![path])]);
        Failure { symptom: Symptom::Clash(left, right), evidence }
    }

    /// `pieces` must form a path that leads from `compound` down into its arguments and back to it.
    pub(crate) fn cycle(
        system: &System,
        paths: &Expressions,
        pieces: &[Piece],
        variable: Node,
        compound: Node,
    ) -> Failure {
        let evidence = Evidence::new(paths, compound, pieces);
        if let Evidence::Path(path) = &evidence
            && let Some((path, variable, compound)) = path.tighten_cycle(system)
        {
            return Failure {
                symptom: Symptom::Cycle(variable, compound),
                evidence: Evidence::Path(path),
            };
        }
        Failure { symptom: Symptom::Cycle(variable, compound), evidence }
    }

    /// The clash or cycle.
    pub fn symptom(&self) -> Symptom {
        self.symptom
    }

    /// The normalised path between the clashing symbols, or round the cycle. A path can be
    /// exponentially long; one that is far longer than the system is not written out.
    pub fn path(&self) -> Option<&Path> {
        match &self.evidence {
            Evidence::Path(path) => Some(path),
            Evidence::Edges(_) => None,
        }
    }

    /// The slice that keeps every edge of the path. It has no solution, but it need not be minimal.
    pub fn slice(&self, system: &System) -> Slice {
        match &self.evidence {
            Evidence::Path(path) => path.slice(system),
            Evidence::Edges(edges) => Slice::of_edges(system, edges.iter().copied()),
        }
    }

    /// Cuts the path's slice down to a minimal one. If that slice holds a clash, the result is a
    /// clash. `system` and `mode` are those that gave this failure.
    pub fn minimal_slice(&self, system: &System, mode: Mode) -> Minimal {
        let whole = self.slice(system);
        let fails = |slice: &Slice, mode| system.failure_within(&slice.mask(system), mode);
        let claim = match self.symptom {
            Symptom::Cycle(..) if fails(&whole, Mode::Rational).is_none() => Claim::Cycle,
            _ => Claim::Clash,
        };
        let (slice, minimal) = minimise(system, &whole, &claim);
        // Cutting may have removed part of the path. Only then is a new one sought in what is left.
        let same_kind = matches!(claim, Claim::Clash) == matches!(self.symptom, Symptom::Clash(..));
        let changed = slice != whole || !same_kind;
        let failure = changed.then(|| fails(&slice, mode)).flatten();
        let failure = failure.as_ref().unwrap_or(self);
        Minimal { slice, symptom: failure.symptom, path: failure.path().cloned(), minimal }
    }
}

impl Evidence {
    fn new(paths: &Expressions, start: Node, pieces: &[Piece]) -> Evidence {
        paths
            .write_out(start, pieces)
            .map_or_else(|_| Evidence::Edges(paths.edges(pieces)), Evidence::Path)
    }
}
