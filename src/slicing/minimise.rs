//! Cuts a slice down until one more hole anywhere would lose what it shows.
//!
//! Every kept node is a candidate for a hole. Trying each in turn would solve the slice once per
//! node. Instead the candidates are halved: one half is filled in while the other is decided,
//! so each node is filled in and taken out O(log n) times. A node under a hole is joined to nothing
//! and is never needed, so the ancestors of a node that remains remain too.

use std::ops::Range;

use super::refill::{Claim, Refill};
use super::{Slice, System};

/// A slice of up to this many equations, and [`MINIMAL_NODES`] nodes, is always made minimal.
/// A larger one is made minimal if that takes near-linear time, as it nearly always does.
pub const MINIMAL_EQUATIONS: usize = 2_000;

/// See [`MINIMAL_EQUATIONS`].
pub const MINIMAL_NODES: usize = 50_000;

/// The smaller slice, and whether it is minimal. The claim must hold of `slice`.
pub(crate) fn minimise(system: &System, slice: &Slice, claim: &Claim) -> (Slice, bool) {
    let nodes = slice.nodes();
    let small = slice.equations().len() <= MINIMAL_EQUATIONS && nodes.len() <= MINIMAL_NODES;
    let refill = Refill::new(system, slice, claim);
    let mut search = Search {
        budget: if small { usize::MAX } else { 400 * refill.size() + (1 << 24) },
        refill,
        needed: vec![true; nodes.len()],
        minimal: true,
    };
    // The node that is asked about stays, with its ancestors.
    let fixed = match *claim {
        Claim::Value { node, .. } if !system.is_variable(node) => Slice::of_nodes(system, [node]),
        _ => Slice::default(),
    };
    for (index, _) in nodes.iter().enumerate().filter(|&(_, &node)| fixed.keeps(node)) {
        search.refill.fill(index);
    }
    search.decide(0..nodes.len());
    let needed = nodes.iter().zip(&search.needed).filter(|&(_, &needed)| needed);
    let kept = needed.map(|(node, _)| node).chain(fixed.nodes()).copied();
    (Slice::of_nodes(system, kept), search.minimal)
}

struct Search<'a> {
    refill: Refill<'a>,
    needed: Vec<bool>,
    budget: usize,
    minimal: bool,
}

impl Search<'_> {
    /// Decides the nodes in `range`, while every other node still thought needed is filled in.
    /// The recursion is as deep as the logarithm of the range.
    fn decide(&mut self, range: Range<usize>) {
        if self.refill.work() > self.budget {
            self.minimal = false;
        } else if self.refill.claim_holds() {
            self.needed[range].fill(false);
        } else if range.len() > 1 {
            let middle = range.start + range.len() / 2;
            self.decide_beside(range.start..middle, middle..range.end);
            self.decide_beside(middle..range.end, range.start..middle);
        }
    }

    /// Decides the nodes in `open`, with the needed ones of `filled` put back for the time being.
    fn decide_beside(&mut self, open: Range<usize>, filled: Range<usize>) {
        let checkpoint = self.refill.checkpoint();
        for index in filled.filter(|&index| self.needed[index]) {
            self.refill.fill(index);
        }
        self.decide(open);
        self.refill.undo(checkpoint);
    }
}
