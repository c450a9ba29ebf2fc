//! Sites: the goals of compiled clauses, as the record names them.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{ClauseId, Database, PredicateId};
use crate::machine::instruction::Slot;
use crate::term::{Atom, Paths};

/// The index of a site, shifted left by one. The lowest bit is set if the user wrote the goal, and
/// clear for a library's goal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct SiteId(pub u32);

impl SiteId {
    /// The caller of a query or a woken goal.
    pub const NOWHERE: SiteId = SiteId(0);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize >> 1
    }

    #[inline(always)]
    pub fn is_shown(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum SiteKind {
    Call(PredicateId),
    /// `=`.
    Unify,
    Is,
    /// A comparison or type test.
    Test,
    /// `\+` or `not`.
    Negation,
    Forall,
    Findall,
    /// An if-then without an else.
    MissingElse,
    Cut,
    Fail,
}

/// A subterm of an inlined goal whose value is in a slot.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub at: u32,
    pub(in crate::machine) slot: Slot,
}

#[derive(Clone, Debug)]
pub struct Site {
    pub clause: ClauseId,
    /// The goal's position in the clause.
    pub goal: usize,
    pub kind: SiteKind,
    /// For a predicate that was reached through a meta-call, the user's goal that led to it.
    pub via: Option<SiteId>,
    /// The variables of an inlined goal that have values when it runs. For `is/2` and `findall/3`
    /// one more input follows them: the result, at the position of the expression or the generator.
    pub inputs: Box<[Input]>,
    /// How many of the inputs are variables.
    pub variable_inputs: usize,
}

impl Site {
    pub fn new(clause: ClauseId, goal: usize, kind: SiteKind) -> Site {
        Site { clause, goal, kind, via: None, inputs: Box::default(), variable_inputs: 0 }
    }
}

pub struct Sites {
    all: Vec<Site>,
    free: Vec<usize>,
    indirect: FxHashMap<SiteId, FxHashMap<PredicateId, SiteId>>,
}

impl Default for Sites {
    fn default() -> Sites {
        let nowhere = Site::new(ClauseId::ASSERTED_FACT, 0, SiteKind::Fail);
        Sites { all: vec![nowhere], free: Vec::new(), indirect: FxHashMap::default() }
    }
}

impl Sites {
    /// Frees sites, and returns them with those reached through them.
    pub fn release(&mut self, mut sites: Vec<SiteId>) -> Vec<SiteId> {
        let indirect = sites.iter().filter_map(|site| self.indirect.remove(site));
        let indirect: Vec<SiteId> = indirect.flat_map(|callees| callees.into_values()).collect();
        sites.extend(indirect);
        sites.retain(|&site| site != SiteId::NOWHERE);
        self.free.extend(sites.iter().map(|site| site.index()));
        sites
    }
}

impl Index<SiteId> for Database {
    type Output = Site;

    #[inline(always)]
    fn index(&self, id: SiteId) -> &Site {
        &self.sites.all[id.index()]
    }
}

impl Database {
    /// A number above the id of every site.
    pub(in crate::machine) fn site_limit(&self) -> usize {
        2 * self.sites.all.len()
    }

    /// A number above the id of every clause.
    pub(in crate::machine) fn clause_limit(&self) -> usize {
        self.clauses.len()
    }

    /// A path node has room for only so many sites. Any further goal runs unrecorded.
    pub(in crate::machine) fn add_site(&mut self, site: Site, shown: bool) -> SiteId {
        let index = match self.sites.free.pop() {
            Some(index) => {
                self.sites.all[index] = site;
                index
            }
            None if self.sites.all.len() >= Paths::MAX_SITES / 2 => return SiteId::NOWHERE,
            None => {
                self.sites.all.push(site);
                self.sites.all.len() - 1
            }
        };
        SiteId((index as u32) << 1 | u32::from(shown))
    }

    /// The site for calls of `predicate` that the user's goal at `site` leads to.
    pub(in crate::machine) fn indirect_site(
        &mut self,
        site: SiteId,
        predicate: PredicateId,
    ) -> SiteId {
        if !site.is_shown() {
            return SiteId::NOWHERE;
        }
        let known = self.sites.indirect.get(&site).and_then(|callees| callees.get(&predicate));
        known.copied().unwrap_or_else(|| {
            let Site { clause, goal, .. } = self[site];
            let indirect =
                Site { via: Some(site), ..Site::new(clause, goal, SiteKind::Call(predicate)) };
            let id = self.add_site(indirect, true);
            self.sites.indirect.entry(site).or_default().insert(predicate, id);
            id
        })
    }

    pub(in crate::machine) fn goal_indicator(&self, site: SiteId) -> Option<(Atom, usize)> {
        let symbol = self.clause(self[site].clause)?.term.symbol(self[site].goal);
        Some((symbol.name(), symbol.arity()))
    }

    /// The cells in the largest head of the predicate called at a site.
    pub(in crate::machine) fn largest_head(&self, site: SiteId) -> usize {
        match self[site].kind {
            SiteKind::Call(predicate) => self[predicate].clauses.largest_clause,
            _ => 0,
        }
    }
}
