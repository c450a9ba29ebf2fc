//! Unification by transforming a set of equations, one rule at a time, into solved form.
//!
//! Over rational trees `X = f(X)` stays as it is and cannot be eliminated, so one more rule,
//! merge, deals with two such equations for one variable.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{SharedTerms, TermId, Unifier};
use crate::slicing::{Label, Mode, System};

/// A rule of a [`Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Drops `t = t`.
    Delete,
    /// Replaces an equation between like symbols by equations between their arguments.
    Decompose,
    /// Turns `t = X` round.
    Orient,
    /// Given `X = t` with no `X` in `t`, replaces `X` by `t` in the other equations.
    Eliminate,
    /// Over rational trees, given `X = s` and a `X = t` no shallower, replaces that by `s = t`.
    Merge,
    /// Fails on an equation between different symbols.
    Clash,
    /// Over finite trees, fails on `X = t` with `X` inside `t`.
    OccursCheck,
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Rule::Delete => "delete",
            Rule::Decompose => "decompose",
            Rule::Orient => "orient",
            Rule::Eliminate => "eliminate",
            Rule::Merge => "merge",
            Rule::Clash => "clash",
            Rule::OccursCheck => "occurs-check",
        })
    }
}

type Equation = (TermId, TermId);

/// A solver that shows its work. Each item is a rule and the equation it was applied to, always
/// the first equation that a rule applies to. A step takes at least linear time.
#[derive(Clone, Debug)]
pub struct Derivation {
    mode: Mode,
    terms: SharedTerms,
    equations: Vec<Equation>,
    failed: bool,
}

impl Derivation {
    /// Starts from the equations of a system.
    pub fn new(system: &System, mode: Mode) -> Derivation {
        let mut terms = SharedTerms::default();
        let mut made: Vec<TermId> = Vec::new();
        for node in system.nodes() {
            let args: Vec<TermId> = system.args(node).iter().map(|arg| made[arg.index()]).collect();
            made.push(terms.make(system.label(node), &args));
        }
        let sides = (0..system.equation_count()).map(|index| system.sides(index));
        let equations = sides.map(|(left, right)| (made[left.index()], made[right.index()]));
        let mut derivation =
            Derivation { mode, terms, equations: equations.collect(), failed: false };
        derivation.drop_duplicates();
        derivation
    }

    /// The arena that holds the sides of the equations.
    pub fn terms(&self) -> &SharedTerms {
        &self.terms
    }

    /// The equations now, or `None` once a rule has failed.
    pub fn equations(&self) -> Option<&[(TermId, TermId)]> {
        (!self.failed).then_some(&self.equations)
    }

    /// Applies the remaining rules and gives the most general unifier, if there is one.
    pub fn finish(mut self) -> Option<Unifier> {
        self.by_ref().for_each(drop);
        let binding = |&(left, right): &Equation| Some((self.variable(left)?, right));
        let bindings = self.equations()?.iter().map(binding).collect::<Option<_>>()?;
        Some(Unifier { terms: self.terms, bindings })
    }

    fn variable(&self, term: TermId) -> Option<u32> {
        match self.terms.label(term) {
            Label::Variable(id) => Some(id),
            Label::Symbol(_) => None,
        }
    }

    fn drop_duplicates(&mut self) {
        let mut seen = FxHashSet::default();
        self.equations.retain(|&equation| seen.insert(equation));
    }

    /// The shallowest other equation with the same left side, if it is no deeper than this one.
    fn shallower_twin(&self, (left, right): Equation) -> Option<TermId> {
        let twins = self.equations.iter().filter(|other| other.0 == left && other.1 != right);
        let twin = twins.map(|other| other.1).min_by_key(|&term| self.terms.height(term))?;
        (self.terms.height(twin) <= self.terms.height(right)).then_some(twin)
    }

    fn choose(&self) -> Option<(usize, Rule)> {
        let terms = &self.terms;
        // A variable is solved if it occurs once, as a left side.
        let lefts = self.equations.iter().flat_map(|&(left, _)| terms.args(left)).copied();
        let rights = self.equations.iter().map(|&(_, right)| right);
        let mut unsolved: FxHashSet<_> = terms.subterms(lefts.chain(rights)).into_iter().collect();
        let mut seen = FxHashSet::default();
        unsolved.extend(self.equations.iter().map(|&(left, _)| left).filter(|&l| !seen.insert(l)));

        let rule = |&(left, right): &Equation| match (self.variable(left), self.variable(right)) {
            _ if left == right => Some(Rule::Delete),
            (None, Some(_)) => Some(Rule::Orient),
            (None, None) => {
                let head = |term| (terms.label(term), terms.args(term).len());
                Some(if head(left) == head(right) { Rule::Decompose } else { Rule::Clash })
            }
            (Some(_), _) if !unsolved.contains(&left) => None,
            (Some(_), _) if !terms.subterms([right]).contains(&left) => Some(Rule::Eliminate),
            (Some(_), _) if self.mode == Mode::Finite => Some(Rule::OccursCheck),
            (Some(_), _) => {
                // Merging with a variable would only be turned round and merged again.
                let twin = self.shallower_twin((left, right))?;
                self.variable(twin).is_none().then_some(Rule::Merge)
            }
        };
        self.equations
            .iter()
            .enumerate()
            .find_map(|(index, equation)| Some((index, rule(equation)?)))
    }

    fn eliminate(&mut self, index: usize) {
        let (variable, value) = self.equations[index];
        let mut replaced = FxHashMap::default();
        for term in self.terms.subterms(self.equations.iter().flat_map(|&(a, b)| [a, b])) {
            let args: Vec<TermId> = self.terms.args(term).iter().map(|arg| replaced[arg]).collect();
            let label = self.terms.label(term);
            let new = if term == variable { value } else { self.terms.make(label, &args) };
            replaced.insert(term, new);
        }
        for (left, right) in &mut self.equations {
            (*left, *right) = (replaced[left], replaced[right]);
        }
        self.equations[index] = (variable, value);
    }
}

impl Iterator for Derivation {
    type Item = (Rule, (TermId, TermId));

    fn next(&mut self) -> Option<Self::Item> {
        self.equations()?;
        let (index, rule) = self.choose()?;
        let (left, right) = self.equations[index];
        match rule {
            Rule::Delete => drop(self.equations.remove(index)),
            Rule::Decompose => {
                let args = |term| self.terms.args(term).iter().copied();
                self.equations.splice(index..=index, args(left).zip(args(right)));
            }
            Rule::Orient => self.equations[index] = (right, left),
            Rule::Eliminate => self.eliminate(index),
            Rule::Merge => self.equations[index] = (self.shallower_twin((left, right))?, right),
            Rule::Clash | Rule::OccursCheck => self.failed = true,
        }
        self.drop_duplicates();
        Some((rule, (left, right)))
    }
}
