//! The collector of path nodes, which keeps the record small however long a run is.
//!
//! Dropping unreachable nodes is not enough: after a loop of a million additions, every one of
//! them is on the path of the sum. An explanation reads only the last few thousand, and wants to
//! know where the chain began. So a node that is reachable is kept only if it is
//! - *near*, which means within an explanation's reach of a root, or
//! - a *landmark*, one of the newest few events of its site among the nodes that are not near.
//!   A goal that ran once, such as the call that started the loop, is always a landmark.
//!
//! Every other node is left out. A link to one becomes a [`PathNode::Gap`], which leads on to
//! the kept nodes behind it:
//!
//! ```text
//! sum(N, 1, S)  <-  Gap  <-  ... the last 4,000 additions ...  <-  S
//! ```
//!
//! Links point only at older nodes. One pass from the newest node down therefore decides what is
//! kept, and one pass up copies it and works out where each gap leads.

use rustc_hash::FxHashMap;

use super::path::{Kind, Packed};
use super::{PathId, PathNode, Paths};

/// How many landmarks each site may have.
const LANDMARKS_PER_SITE: u8 = 8;

// The first pass gives each node a mark, which is made of these bits.
const REACHABLE: u16 = 1;
/// How much further from this node others are still near.
const REACH: u16 = 0x3ffe;
/// A witness leads to the node, so it does not compete with the running program's nodes.
const WITNESSED: u16 = 1 << 14;
const KEPT: u16 = 1 << 15;
/// The second pass no longer needs the reach, and puts this bit there for a step.
const IS_STEP: u16 = 2;

/// How much of the reach it takes to pass a node. The whole of it is enough for 8,000 calls or
/// 4,000 built-ins, which is more than an explanation follows.
fn cost(kind: Kind) -> u16 {
    match kind {
        Kind::Made => 4,
        Kind::Step | Kind::Join => 2,
        _ => 0,
    }
}

/// Passes reachability down from the newest of `nodes`, until it comes to one that may be kept,
/// because it has a claim or its site has landmarks still `wanted`. Returns the index of that one.
#[inline(always)]
fn mark_far(nodes: &[Packed], marks: &mut [u16], wanted: &[u8]) -> Option<usize> {
    // Dead and far nodes alternate unpredictably, so no branch tells them apart.
    for (index, node) in nodes.iter().enumerate().rev() {
        let mark = marks[index];
        for link in node.links() {
            if let Some(older) = marks.get_mut(link.index()) {
                *older |= mark & REACHABLE;
            }
        }
        if mark > u16::from(wanted[node.site() as usize] == 0) {
            return Some(index);
        }
    }
    None
}

/// How much of what lies behind a root is near.
#[derive(Clone, Copy)]
pub struct Claim(u16);

impl Claim {
    /// A value or a step of the running program.
    pub const RUNNING: Claim = Claim(REACHABLE | REACH);
    /// The same, but the root itself is kept even if too many nodes are near.
    pub const FIRM: Claim = Claim(Claim::RUNNING.0 | KEPT);
    /// A witness that is likely to be shown.
    pub const WITNESS: Claim = Claim(Claim::FIRM.0 | WITNESSED);
    /// Any other witness. It reaches back about a hundred equations.
    pub const MINOR_WITNESS: Claim = Claim(REACHABLE | KEPT | WITNESSED | 256);
}

/// How many nodes one collection may keep.
#[derive(Clone, Copy)]
pub struct Quota {
    /// The newest so many that are near the running program.
    pub running: usize,
    /// The newest so many that are near a witness, and as many landmarks.
    pub witnessed: usize,
    /// Besides those, the near ones among so many of the oldest nodes.
    pub oldest: usize,
}

/// The kept nodes that lie behind a node that was left out.
#[derive(Clone, Copy)]
struct Summary {
    path: PathId,
    /// A bit for each site that `path` leads to. A second node of one site would add nothing to an
    /// explanation and is not joined in, so the summary of a loop soon stops growing.
    sites: u64,
}

/// The nearest kept step at or above a step.
#[derive(Clone, Copy)]
struct Anchor {
    step: PathId,
    site: u32,
    /// How many callers up it is.
    distance: u32,
}

/// One collection: claim the roots, prune, relocate the roots, and finish.
pub struct Pruning {
    /// The second pass overwrites each of these with its [`Summary`] or [`Anchor`].
    old: Paths,
    new: Paths,
    marks: Vec<u16>,
    /// Near nodes below this index may have been left out to keep within the quota.
    forced_below: usize,
    /// The bit that [`Summary::sites`] has for each site and number of hops, or 0.
    bits: Vec<u64>,
    bits_given: u32,
    /// The nodes made for summaries, so that each is made once.
    made: FxHashMap<Packed, PathId>,
}

impl Pruning {
    /// `sites` is more than any site that a node names.
    pub fn new(paths: &mut Paths, sites: usize) -> Pruning {
        let old = std::mem::take(paths);
        let (marks, bits) = (vec![0; old.top()], vec![0; 4 * sites]);
        let (new, made) = (Paths::default(), FxHashMap::default());
        Pruning { old, new, marks, forced_below: 0, bits, bits_given: 0, made }
    }

    /// A root may come from a dead stack slot, so one that names no node is ignored.
    #[inline(always)]
    pub fn claim(&mut self, root: PathId, claim: Claim) {
        if let Some(mark) = self.marks.get_mut(root.index()) {
            *mark = (*mark & REACH).max(claim.0 & REACH) | (*mark | claim.0) & !REACH;
        }
    }

    /// Keeps the newest `events` events of a branch.
    pub fn claim_history(&mut self, mut newest: PathId, events: usize) {
        for _ in 0..events {
            let Some(&node) = self.old.nodes.get(newest.index()) else { return };
            if !node.kind().is_event() {
                return;
            }
            self.claim(newest, Claim(REACHABLE | KEPT));
            newest = node.second;
        }
    }

    /// Keeps every node that the roots lead to, with all of its history.
    pub fn keep_all(&mut self) {
        for index in (0..self.marks.len()).rev() {
            if self.marks[index] != 0 {
                let node = self.node(index);
                self.marks[index] |= KEPT;
                self.marks[node.first.index()] |= REACHABLE;
                self.marks[node.second.index()] |= REACHABLE;
            }
        }
        self.copy();
    }

    /// Keeps the near nodes and the landmarks. Returns whether too many nodes were near.
    pub fn prune(&mut self, mut quota: Quota) -> bool {
        let mut wanted = vec![LANDMARKS_PER_SITE; self.bits.len() / 4];
        let mut landmarks = quota.witnessed;
        // A node that is not an event has site 0.
        wanted[0] = 0;
        let mut end = self.marks.len();
        while let Some(index) = mark_far(&self.old.nodes[..end], &mut self.marks[..end], &wanted) {
            let wanted = &mut wanted[self.old.nodes[index].site() as usize];
            if !self.keep_if_near(index, &mut quota) && *wanted > 0 && landmarks > 0 {
                (*wanted, landmarks) = (*wanted - 1, landmarks - 1);
                self.keep(index, Claim(REACHABLE));
            }
            end = index;
        }
        self.copy();
        self.forced_below > 0
    }

    #[inline(always)]
    fn keep_if_near(&mut self, index: usize, quota: &mut Quota) -> bool {
        let (mark, is_old) = (self.marks[index], index < quota.oldest);
        let mut reach = mark & REACH;
        let is_witnessed = mark & WITNESSED != 0 && quota.witnessed > 0;
        let room = if is_witnessed { &mut quota.witnessed } else { &mut quota.running };
        if reach > 0 && *room > 0 {
            *room -= 1;
        } else if reach > 0 && !is_old {
            (reach, self.forced_below) = (0, self.forced_below.max(index));
        }
        let is_kept = reach > 0 || mark & KEPT != 0;
        if is_kept {
            let reach = reach.saturating_sub(cost(self.old.nodes[index].kind()));
            self.keep(index, Claim(REACHABLE | reach | mark & WITNESSED));
        }
        is_kept
    }

    /// Keeps a node, and passes a claim on to the nodes that it links to.
    #[inline(always)]
    fn keep(&mut self, index: usize, claim: Claim) {
        let node = self.node(index);
        let [first, second] = node.links();
        self.marks[index] |= KEPT;
        // The first link of a `Made` is the only record of the step that made the value.
        self.claim(first, Claim(claim.0 | if node.kind() == Kind::Made { KEPT } else { 0 }));
        self.claim(second, claim);
    }

    /// A node that was made from a dead stack slot may link to anything. That is cut off here.
    #[inline(always)]
    fn node(&self, index: usize) -> Packed {
        let node = self.old.nodes[index];
        let older = |link: PathId| if link.index() < index { link } else { PathId::FORGOTTEN };
        Packed { first: older(node.first), second: older(node.second), ..node }
    }

    fn copy(&mut self) {
        for path in [PathId::FORGOTTEN, PathId::EMPTY] {
            self.marks[path.index()] = REACHABLE | KEPT;
            self.set_summary(path.index(), Summary { path, sites: 0 });
        }
        for index in PathId::EMPTY.index() + 1..self.marks.len() {
            match self.marks[index] {
                0 => {}
                KEPT.. => self.copy_node(index),
                _ => self.leave_out(index),
            }
        }
    }

    #[inline(always)]
    fn copy_node(&mut self, index: usize) {
        let node = self.node(index);
        let second = match node.kind().is_event() {
            true => self.copy_of(node.second).unwrap_or(PathId::FORGOTTEN),
            false => self.link_to(node.second),
        };
        let copy = Packed { first: self.link_to(node.first), second, ..node };
        let path = self.new.push(copy);
        self.marks[index] = REACHABLE | KEPT;
        let sites = match node.kind() {
            Kind::Step | Kind::CallerGap => {
                return self
                    .set_anchor(index, Anchor { step: path, site: node.site(), distance: 0 });
            }
            Kind::Join => self.summary(node.first).sites | self.summary(node.second).sites,
            Kind::Through => {
                self.summary(node.first).sites | self.bit(self.anchor(node.second).site, node.extra)
            }
            Kind::Gap => self.summary(node.first).sites,
            _ => self.bit(node.site(), 0),
        };
        self.set_summary(index, Summary { path, sites });
    }

    #[inline(always)]
    fn leave_out(&mut self, index: usize) {
        let node = self.old.nodes[index];
        self.marks[index] = REACHABLE;
        let summary = match node.kind() {
            kind @ (Kind::Step | Kind::CallerGap) => {
                let above = self.anchor(node.first);
                let steps = if kind == Kind::Step { 1 } else { node.extra };
                let distance = above.distance.saturating_add(steps);
                return self.set_anchor(index, Anchor { distance, ..above });
            }
            Kind::Join => self.join(self.summary(node.first), self.summary(node.second)),
            Kind::Through => self.summarise_hops(node),
            Kind::Made | Kind::Gap => self.summary(node.first),
            _ => Summary { path: PathId::EMPTY, sites: 0 },
        };
        self.set_summary(index, summary);
    }

    /// The summary of a `Through` node, whose hops may go past the steps that are left out.
    #[inline(always)]
    fn summarise_hops(&mut self, node: Packed) -> Summary {
        let (rest, Anchor { step, site, distance }) =
            (self.summary(node.first), self.anchor(node.second));
        let hops = node.extra.saturating_sub(distance);
        if hops == 0 || rest.sites & self.bit(site, hops) != 0 {
            return rest;
        }
        let path = self.make(PathNode::Through { rest: PathId::EMPTY, step, hops });
        let sites = self.bit(site, hops);
        self.join(rest, Summary { path, sites })
    }

    #[inline(always)]
    fn join(&mut self, one: Summary, other: Summary) -> Summary {
        let sites = one.sites | other.sites;
        let path = if sites == one.sites {
            one.path
        } else if sites == other.sites {
            other.path
        } else {
            self.make(PathNode::Join(one.path, other.path))
        };
        Summary { path, sites }
    }

    #[inline(never)]
    fn make(&mut self, node: PathNode) -> PathId {
        *self.made.entry(Packed::new(node)).or_insert_with(|| self.new.add(node))
    }

    /// The first 64 sites that are asked about get a bit each, and later ones share them.
    #[inline(always)]
    fn bit(&mut self, site: u32, hops: u32) -> u64 {
        let key = (site as usize).wrapping_mul(4) + hops.min(3) as usize;
        let Some(bit) = self.bits.get_mut(key) else { return 0 };
        if *bit == 0 {
            *bit = 1 << (self.bits_given % u64::BITS);
            self.bits_given += 1;
        }
        *bit
    }

    /// The old node at `path`, which the second pass has come past.
    #[inline(always)]
    fn overwritten(&self, path: PathId) -> Packed {
        let forgotten =
            Packed { first: PathId::FORGOTTEN, second: PathId::EMPTY, label: 0, extra: 0 };
        self.old.nodes.get(path.index()).copied().unwrap_or(forgotten)
    }

    #[inline(always)]
    fn summary(&self, path: PathId) -> Summary {
        let Packed { first, label, extra, .. } = self.overwritten(path);
        Summary { path: first, sites: u64::from(extra) << 32 | u64::from(label) }
    }

    #[inline(always)]
    fn set_summary(&mut self, index: usize, Summary { path, sites }: Summary) {
        let (label, extra) = (sites as u32, (sites >> 32) as u32);
        self.old.nodes[index] = Packed { first: path, second: PathId::EMPTY, label, extra };
    }

    #[inline(always)]
    fn anchor(&self, step: PathId) -> Anchor {
        let Packed { first, label, extra, .. } = self.overwritten(step);
        Anchor { step: first, site: label, distance: extra }
    }

    #[inline(always)]
    fn set_anchor(&mut self, index: usize, Anchor { step, site, distance }: Anchor) {
        self.marks[index] |= IS_STEP;
        self.old.nodes[index] =
            Packed { first: step, second: PathId::EMPTY, label: site, extra: distance };
    }

    #[inline(always)]
    fn copy_of(&self, path: PathId) -> Option<PathId> {
        let is_kept = *self.marks.get(path.index())? & KEPT != 0;
        is_kept.then(|| self.old.nodes[path.index()].first.copied_if(path.is_copied()))
    }

    /// What a kept node links to instead of `path`.
    #[inline(always)]
    fn link_to(&mut self, path: PathId) -> PathId {
        self.copy_of(path).unwrap_or_else(|| self.gap_for(path))
    }

    #[inline(never)]
    fn gap_for(&mut self, path: PathId) -> PathId {
        let index = path.index();
        // The gap is remembered in the old node. That of a step also stands for its clause's
        // variables, so each step has its own.
        if self.old.nodes[index].second.is_empty() {
            let is_forced = index <= self.forced_below;
            self.old.nodes[index].second = if self.marks[index] & IS_STEP != 0 {
                let Anchor { step, distance, .. } = self.anchor(path);
                self.new.add(PathNode::CallerGap { caller: step, steps: distance, is_forced })
            } else {
                self.make(PathNode::Gap { rest: self.summary(path).path, is_forced })
            };
        }
        self.old.nodes[index].second.copied_if(path.is_copied())
    }

    /// What a root becomes. A step that was left out is forgotten, because a gap for each frame
    /// of a deep recursion would take as much room as the steps did.
    #[inline(always)]
    pub fn relocate(&mut self, root: PathId) -> PathId {
        match self.marks.get(root.index()) {
            Some(&REACHABLE) => self.gap_for(root),
            _ => self.copy_of(root).unwrap_or(PathId::FORGOTTEN),
        }
    }

    /// The nodes that are left. Backtracking frees none of them.
    pub fn finish(self) -> Paths {
        let mut paths = self.old;
        paths.nodes.clear();
        paths.nodes.extend_from_slice(&self.new.nodes);
        paths.pin();
        paths
    }
}
