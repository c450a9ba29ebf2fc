//! Every minimal slice of a system.
//!
//! Any other minimal slice lacks a leaf of the one at hand. So the search makes a hole of each
//! leaf in turn, protecting the leaves it has already tried so that no set of holes comes twice.
//! A minimal slice is connected, so parts that share no variable are searched one by one.

use super::partition::Partition;
use crate::slicing::{Minimal, Mode, Node, System};

/// The search gives up after looking at this many nodes, which takes a second or two.
const WORK: usize = 50_000_000;

/// The minimal slices of a system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AllSlices {
    /// Clashes before cycles, and smaller before larger.
    pub slices: Vec<Minimal>,
    /// False if the search stopped early, so that there may be more.
    pub complete: bool,
}

impl System {
    /// Finds up to `limit` minimal slices. There can be exponentially many, and it can take
    /// exponential time to rule out another, so the search also stops after a fixed amount of work.
    pub fn minimal_slices(&self, mode: Mode, limit: usize) -> AllSlices {
        let mut search = Search { system: self, found: Vec::new(), limit, work: 0 };
        let complete = search.all_parts(Mode::Rational).is_some()
            && (mode == Mode::Rational || search.all_parts(mode).is_some());
        let mut slices = search.found;
        slices.sort_by_cached_key(|Minimal { slice, symptom, .. }| {
            let is_cycle = matches!(symptom, crate::slicing::Symptom::Cycle(..));
            (is_cycle, slice.equations().len(), slice.equations().to_vec(), slice.nodes().to_vec())
        });
        AllSlices { slices, complete }
    }
}

struct Search<'a> {
    system: &'a System,
    found: Vec<Minimal>,
    limit: usize,
    work: usize,
}

/// The leaves of one slice. Those before `tried` are protected, except the last, which is a hole.
struct Choice {
    leaves: Vec<Node>,
    tried: usize,
}

// Each method gives `None` when the search stops early.
impl Search<'_> {
    fn all_parts(&mut self, mode: Mode) -> Option<()> {
        let system = self.system;
        let mut parts = Partition::of_equations(system);
        for node in system.nodes() {
            system.args(node).iter().for_each(|&arg| parts.join(system, node, arg));
        }
        let mut unsearched = vec![true; system.nodes().len()];
        while let Some(failure) = system.failure_within(&unsearched, mode) {
            self.spend(2 * unsearched.len())?;
            let part = parts.find(failure.slice(system).nodes()[0]);
            let kept: Vec<bool> = system.nodes().map(|node| parts.find(node) == part).collect();
            unsearched.iter_mut().zip(&kept).for_each(|(left, &now)| *left &= !now);
            self.one_part(kept, mode)?;
        }
        Some(())
    }

    fn one_part(&mut self, mut kept: Vec<bool>, mode: Mode) -> Option<()> {
        let mut protected = vec![false; kept.len()];
        let mut choices = vec![Choice { leaves: self.leaves(&kept, &protected, mode)?, tried: 0 }];
        while let Some(choice) = choices.last_mut() {
            if let Some(last) = choice.leaves[..choice.tried].last() {
                (kept[last.index()], protected[last.index()]) = (true, true);
            }
            if let Some(next) = choice.leaves.get(choice.tried) {
                kept[next.index()] = false;
                choice.tried += 1;
                choices.push(Choice { leaves: self.leaves(&kept, &protected, mode)?, tried: 0 });
            } else {
                choice.leaves.iter().for_each(|leaf| protected[leaf.index()] = false);
                choices.pop();
            }
        }
        Some(())
    }

    /// The unprotected leaves of a minimal slice within `kept`: a known one, or else a new one.
    fn leaves(&mut self, kept: &[bool], protected: &[bool], mode: Mode) -> Option<Vec<Node>> {
        let system = self.system;
        let open_leaves = |Minimal { slice, .. }: &Minimal| -> Vec<Node> {
            let is_leaf = |node: Node| !system.args(node).iter().any(|&arg| slice.keeps(arg));
            let nodes = slice.nodes().iter().copied();
            nodes.filter(|&node| !protected[node.index()] && is_leaf(node)).collect()
        };
        let fits = |known: &&Minimal| known.slice.nodes().iter().all(|node| kept[node.index()]);
        self.spend(self.found.iter().map(|known| known.slice.nodes().len()).sum::<usize>() / 4)?;
        if let Some(leaves) = self.found.iter().filter(fits).map(open_leaves).min_by_key(Vec::len) {
            return Some(leaves);
        }
        self.spend(kept.len())?;
        let Some(failure) = system.failure_within(kept, mode) else {
            return Some(Vec::new());
        };
        if self.found.len() == self.limit {
            return None;
        }
        let new = failure.minimal_slice(system, mode);
        let (leaves, size, minimal) = (open_leaves(&new), new.slice.nodes().len(), new.minimal);
        self.found.push(new);
        self.spend(50 * size).filter(|()| minimal)?;
        Some(leaves)
    }

    /// However large the system, the first slice is found.
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work += work;
        (self.work <= WORK || self.found.is_empty()).then_some(())
    }
}
