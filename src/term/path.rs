//! Path expressions: why a cell holds what it holds.
//!
//! A path names the equations that connect a place in the source to a value. Its nodes live in
//! one arena, point only at older nodes, and take constant time to make. Sites and clauses are
//! plain numbers here; the machine gives them meaning.

use super::raw::Buffer;
use super::{Atom, Cell, LiveSet, Tag};

/// Chooses at compile time whether code keeps paths.
pub trait Recorder {
    const ON: bool;
}

/// Keeps nothing, and compiles to nothing.
pub struct Silent;

pub struct Recording;

impl Recorder for Silent {
    const ON: bool = false;
}

impl Recorder for Recording {
    const ON: bool = true;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct PathId(u32);

impl PathId {
    pub const EMPTY: PathId = PathId(0);
    /// Stands for nodes dropped to stay within the record's limit.
    pub const FORGOTTEN: PathId = PathId(1);

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self == PathId::EMPTY
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a built-in gave to one of its arguments, where that fits in a node.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum MadeValue {
    Unknown,
    Int { argument: u8, value: i32 },
    Atom { argument: u8, value: Atom },
}

impl MadeValue {
    #[inline(always)]
    pub fn of(argument: usize, cell: Cell) -> MadeValue {
        let argument = match argument {
            0..8 => argument as u8,
            _ => return MadeValue::Unknown,
        };
        match (cell.tag(), i32::try_from(cell.as_int())) {
            (Tag::Int, Ok(value)) => MadeValue::Int { argument, value },
            (Tag::Atom, _) => MadeValue::Atom { argument, value: cell.name() },
            _ => MadeValue::Unknown,
        }
    }
}

/// One node of a path. The `previous` links chain the events of a branch into its history.
#[derive(Clone, Copy, Debug)]
pub enum PathNode {
    Empty,
    Forgotten,
    /// The concatenation of two paths.
    Join(PathId, PathId),
    /// The equations of `hops` steps, from `step` up through its callers, and then `rest`.
    /// Passing an argument on adds a hop, not a node.
    Through {
        rest: PathId,
        step: PathId,
        hops: u32,
    },
    /// The goal at `site`, run by the clause instance `caller`, equals the head of `clause`.
    /// The node also identifies that new instance of `clause`.
    Step {
        caller: PathId,
        previous: PathId,
        site: u32,
        clause: u32,
    },
    /// The two sides of the `=` goal at `site` are equal.
    Equation {
        step: PathId,
        previous: PathId,
        site: u32,
    },
    /// The built-in at `site` made a value. `inputs` is a `Through` from the step that called it.
    Made {
        inputs: PathId,
        previous: PathId,
        site: u32,
        value: MadeValue,
    },
    /// The value was copied out of another branch, where this was its path.
    Copied(PathId),
    /// The cut at `site` ran.
    Cut {
        step: PathId,
        previous: PathId,
        site: u32,
    },
}

/// A node in 16 bytes. `label` holds the kind (3 bits), a made value's type and argument
/// (2 and 3 bits) and the site.
#[derive(Clone, Copy)]
struct Packed {
    first: PathId,
    second: PathId,
    label: u32,
    extra: u32,
}

const SITE_BITS: u32 = 24;
const KIND_SHIFT: u32 = 29;
/// Kinds from this one up are events, whose `second` is their history.
const FIRST_EVENT: u32 = 4;

impl Packed {
    #[inline(always)]
    fn new(node: PathNode) -> Packed {
        let none = PathId::EMPTY;
        let (kind, first, second, label, extra) = match node {
            PathNode::Empty => (0, none, none, 0, 0),
            PathNode::Forgotten => (0, none, none, 0, 1),
            PathNode::Join(first, second) => (1, first, second, 0, 0),
            PathNode::Through { rest, step, hops } => (2, rest, step, 0, hops),
            PathNode::Copied(path) => (3, path, none, 0, 0),
            PathNode::Step { caller, previous, site, clause } => {
                (4, caller, previous, site, clause)
            }
            PathNode::Equation { step, previous, site } => (5, step, previous, site, 0),
            PathNode::Cut { step, previous, site } => (6, step, previous, site, 0),
            PathNode::Made { inputs, previous, site, value } => {
                let (form, extra) = match value {
                    MadeValue::Unknown => (0, 0),
                    MadeValue::Int { argument, value } => (8 | argument, value as u32),
                    MadeValue::Atom { argument, value } => (16 | argument, value.index()),
                };
                (7, inputs, previous, u32::from(form) << SITE_BITS | site, extra)
            }
        };
        Packed { first, second, label: kind << KIND_SHIFT | label, extra }
    }

    fn unpack(self) -> PathNode {
        let Packed { first, second: previous, label, extra } = self;
        let site = label & ((1 << SITE_BITS) - 1);
        match label >> KIND_SHIFT {
            0 if extra == 0 => PathNode::Empty,
            0 => PathNode::Forgotten,
            1 => PathNode::Join(first, self.second),
            2 => PathNode::Through { rest: first, step: self.second, hops: extra },
            3 => PathNode::Copied(first),
            4 => PathNode::Step { caller: first, previous, site, clause: extra },
            5 => PathNode::Equation { step: first, previous, site },
            6 => PathNode::Cut { step: first, previous, site },
            _ => {
                let argument = (label >> SITE_BITS & 7) as u8;
                let value = match label >> (SITE_BITS + 3) & 3 {
                    0 => MadeValue::Unknown,
                    1 => MadeValue::Int { argument, value: extra as i32 },
                    _ => MadeValue::Atom { argument, value: Atom::from_index(extra) },
                };
                PathNode::Made { inputs: first, previous, site, value }
            }
        }
    }
}

/// The arena of path nodes. It shrinks on backtracking, like the heap.
pub struct Paths {
    nodes: Buffer<Packed>,
    /// Something that outlives backtracking points below here.
    pinned: usize,
    /// The last collection had to forget nodes that were in use.
    has_overflowed: bool,
}

impl Default for Paths {
    fn default() -> Paths {
        let mut paths = Paths { nodes: Buffer::default(), pinned: 2, has_overflowed: false };
        paths.add(PathNode::Empty);
        paths.add(PathNode::Forgotten);
        paths
    }
}

impl Paths {
    pub const NODE_BYTES: usize = size_of::<Packed>();
    pub const MAX_SITES: usize = 1 << SITE_BITS;

    #[inline(always)]
    pub fn add(&mut self, node: PathNode) -> PathId {
        let id = PathId(self.nodes.len() as u32);
        self.nodes.push(Packed::new(node));
        id
    }

    #[inline(always)]
    pub fn join(&mut self, first: PathId, second: PathId) -> PathId {
        if first.is_empty() {
            second
        } else if second.is_empty() {
            first
        } else {
            self.add(PathNode::Join(first, second))
        }
    }

    pub fn get(&self, path: PathId) -> PathNode {
        self.nodes.get(path.index()).map_or(PathNode::Forgotten, |node| node.unpack())
    }

    pub fn set_made_value(&mut self, made: PathId, value: MadeValue) {
        if let PathNode::Made { inputs, previous, site, .. } = self.get(made) {
            self.nodes[made.index()] =
                Packed::new(PathNode::Made { inputs, previous, site, value });
        }
    }

    pub fn set_step_clause(&mut self, step: PathId, clause: u32) {
        self.nodes[step.index()].extra = clause;
    }

    pub fn iter(&self) -> impl Iterator<Item = PathNode> {
        self.nodes.iter().map(|node| node.unpack())
    }

    #[inline(always)]
    pub fn top(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn release(&mut self) {
        self.nodes.release(self.top());
    }

    /// Keeps every present node through backtracking.
    pub fn pin(&mut self) {
        self.pinned = self.top();
    }

    #[inline(always)]
    pub fn truncate(&mut self, top: usize) {
        self.nodes.truncate(top.max(self.pinned));
    }

    /// Drops the nodes that `roots` do not reach. If the rest would nearly fill `room`, only the
    /// newest are kept. History is cut `history` nodes back. Returns what survived, for
    /// [`Paths::relocate`], or `None` if too little was garbage to be worth moving the rest.
    pub fn collect(&mut self, mut roots: LiveSet, history: usize, room: usize) -> Option<LiveSet> {
        let oldest_history = self.top().saturating_sub(history);
        // Once the record has overflowed it will again, so there is no point in looking far.
        let most = if self.has_overflowed { room / 4 } else { room / 4 * 3 };
        let (mut oldest, mut newest_quarter, mut kept) = (self.top(), 0, 0);
        while let Some(index) = roots.last_below(oldest).filter(|&index| index > 1) {
            if kept == room / 4 {
                newest_quarter = oldest;
            }
            if kept == most {
                (oldest, self.has_overflowed) = (newest_quarter, true);
                break;
            }
            let node = &mut self.nodes[index];
            if index < oldest_history && node.label >> KIND_SHIFT >= FIRST_EVENT {
                node.second = node.second.min(PathId::FORGOTTEN);
            }
            roots.insert(node.first.index());
            roots.insert(node.second.index());
            (oldest, kept) = (index, kept + 1);
        }
        self.has_overflowed &= kept == most;
        if kept > self.top() / 2 && self.top() < room / 2 && !self.has_overflowed {
            return None;
        }
        roots.clear_below(oldest);
        roots.insert(PathId::EMPTY.index());
        roots.insert(PathId::FORGOTTEN.index());
        roots.count();
        for (to, from) in roots.iter().enumerate() {
            let mut node = self.nodes[from];
            node.first = Paths::relocate(&roots, node.first);
            node.second = Paths::relocate(&roots, node.second);
            self.nodes[to] = node;
        }
        let live = roots.rank(self.nodes.len());
        self.nodes.truncate(live);
        self.pinned = roots.rank(self.pinned);
        Some(roots)
    }

    /// Where a node went in the collection that returned `survivors`.
    #[inline]
    pub fn relocate(survivors: &LiveSet, path: PathId) -> PathId {
        if survivors.contains(path.index()) {
            PathId(survivors.rank(path.index()) as u32)
        } else {
            PathId::FORGOTTEN
        }
    }
}
