//! Places a unification graph in columns, after Sugiyama.
//!
//! Terms grow to the right, since labels are wide and a page is tall. Vertices take the even
//! columns. An edge takes a slot in each column that it crosses, so it has room for its number
//! and never runs through a vertex. An equation within one column is *flat*, and takes no slot.
//!
//! ```text
//!   f ──1── a      The order in each column comes from a walk of the graph, improved by swapping
//!   ┊              neighbours. The best of several walks is kept. Then each slot moves as near
//!   f ──1── X      to the slots that it is linked to as that order allows.
//! ```

use crate::explain::Graph;

/// Many long edges are slow to place, and nobody can follow them.
const MOST_SLOTS: usize = 1500;
const WALKS: usize = 12;
const SWEEPS: usize = 8;
const SETTLING_ROUNDS: usize = 30;
/// What each slot between the sides of a flat equation costs, in crossings.
const DETOUR: usize = 2;
const VERTEX_HEIGHT: f64 = 38.0;
const EDGE_HEIGHT: f64 = 20.0;
/// Further room between the sides of a flat equation, for its number.
const EQUATION_GAP: f64 = 26.0;

/// A vertex, or a point on an edge.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub column: usize,
    /// Counted from the top of the column.
    pub row: usize,
    pub y: f64,
    /// The slots it is linked to in the column before, and in the column after.
    links: [Vec<usize>; 2],
    flat_links: Vec<usize>,
}

pub(super) struct Arrangement {
    /// The vertices come first, in the graph's order.
    pub slots: Vec<Slot>,
    /// For each edge, its slots from left to right, with both ends.
    pub routes: Vec<Vec<usize>>,
    pub columns: Vec<Vec<usize>>,
    vertices: usize,
}

impl Arrangement {
    pub fn new(graph: &Graph) -> Option<Arrangement> {
        let mut arrangement = Arrangement::unordered(graph);
        if arrangement.slots.len() > MOST_SLOTS {
            return None;
        }
        // A walk from a loose end follows a chain of equations from one end to the other.
        let mut starts: Vec<usize> = (0..arrangement.vertices).collect();
        starts.sort_by_key(|&start| {
            (arrangement.neighbours(start).count() > 1, !graph.vertices[start].on_path)
        });
        let starts = [graph.edges.first().map_or(0, |edge| edge.from)].into_iter().chain(starts);
        let attempts = starts.take(WALKS).map(|start| {
            arrangement.walk(start);
            arrangement.untangle();
            (arrangement.cost(), arrangement.columns.clone())
        });
        if let Some((_, columns)) = attempts.min_by_key(|&(cost, _)| cost) {
            arrangement.columns = columns;
            arrangement.number_rows();
        }
        arrangement.settle();
        Some(arrangement)
    }

    /// From the middle of the highest slot to that of the lowest.
    pub fn height(&self) -> f64 {
        self.slots.iter().map(|slot| slot.y).fold(0.0, f64::max)
    }

    fn unordered(graph: &Graph) -> Arrangement {
        let mut slots = vec![Slot::default(); graph.vertices.len()];
        let branches = || graph.edges.iter().filter(|edge| !edge.is_equation);
        // Branches form no cycle, so this ends.
        while let Some(edge) =
            branches().find(|edge| slots[edge.to].column <= slots[edge.from].column)
        {
            slots[edge.to].column = slots[edge.from].column + 2;
        }
        let mut routes = Vec::new();
        for edge in &graph.edges {
            let mut ends = [edge.from, edge.to];
            ends.sort_by_key(|&end| slots[end].column);
            let [left, right] = ends;
            let mut route = vec![left];
            for column in slots[left].column + 1..slots[right].column {
                route.push(slots.len());
                slots.push(Slot { column, ..Slot::default() });
            }
            route.push(right);
            if route.len() > 2 {
                for pair in route.windows(2) {
                    slots[pair[0]].links[1].push(pair[1]);
                    slots[pair[1]].links[0].push(pair[0]);
                }
            } else if left != right {
                slots[left].flat_links.push(right);
                slots[right].flat_links.push(left);
            }
            routes.push(route);
        }
        let columns = vec![Vec::new(); slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
        Arrangement { slots, routes, columns, vertices: graph.vertices.len() }
    }

    fn neighbours(&self, slot: usize) -> impl DoubleEndedIterator<Item = usize> {
        let Slot { links: [before, after], flat_links, .. } = &self.slots[slot];
        flat_links.iter().chain(after).chain(before).copied()
    }

    /// Orders the first column by a depth-first walk, and each other by the one before it.
    fn walk(&mut self, start: usize) {
        self.columns.iter_mut().for_each(Vec::clear);
        let mut is_seen = vec![false; self.slots.len()];
        let mut pending: Vec<usize> = (0..self.vertices).rev().chain([start]).collect();
        while let Some(slot) = pending.pop() {
            if !std::mem::replace(&mut is_seen[slot], true) {
                self.columns[self.slots[slot].column].push(slot);
                pending.extend(self.neighbours(slot).rev());
            }
        }
        for index in 1..self.columns.len() {
            self.number_rows();
            let slots = &self.slots;
            let centre = |slot: usize| {
                let before = &slots[slot].links[0];
                before.iter().map(|&other| 1000 * slots[other].row).sum::<usize>()
                    / before.len().max(1)
            };
            // Slots were made in the order of the arguments, which thus settles a tie.
            self.columns[index].sort_by_key(|&slot| (centre(slot), slot));
        }
        self.number_rows();
    }

    fn number_rows(&mut self) {
        for column in &self.columns {
            column.iter().enumerate().for_each(|(row, &slot)| self.slots[slot].row = row);
        }
    }

    /// How often the links of one slot cross those of a slot below it.
    fn crossings(&self, upper: usize, lower: usize) -> usize {
        let side = |side: usize| {
            let rows =
                |slot: usize| self.slots[slot].links[side].iter().map(|&to| self.slots[to].row);
            rows(upper).map(|row| rows(lower).filter(|&other| other < row).count()).sum::<usize>()
        };
        side(0) + side(1)
    }

    fn detours(&self, slot: usize) -> usize {
        let Slot { row, flat_links, .. } = &self.slots[slot];
        flat_links.iter().map(|&other| DETOUR * (self.slots[other].row.abs_diff(*row) - 1)).sum()
    }

    fn cost(&self) -> usize {
        let of_slot = |slot: usize| {
            let Slot { column, row, .. } = self.slots[slot];
            let below = self.columns[column][row + 1..].iter();
            below.map(|&lower| self.crossings(slot, lower)).sum::<usize>() + self.detours(slot)
        };
        (0..self.slots.len()).map(of_slot).sum()
    }

    /// Swaps neighbours wherever that helps.
    fn untangle(&mut self) {
        for _ in 0..SWEEPS {
            let mut has_improved = false;
            for column in 0..self.columns.len() {
                for row in 1..self.columns[column].len() {
                    let before = self.pair_cost(column, row);
                    self.swap(column, row);
                    match self.pair_cost(column, row) < before {
                        true => has_improved = true,
                        false => self.swap(column, row),
                    }
                }
            }
            if !has_improved {
                break;
            }
        }
    }

    fn pair_cost(&self, column: usize, row: usize) -> usize {
        let (upper, lower) = (self.columns[column][row - 1], self.columns[column][row]);
        self.crossings(upper, lower) + self.detours(upper) + self.detours(lower)
    }

    fn swap(&mut self, column: usize, row: usize) {
        self.columns[column].swap(row - 1, row);
        for row in [row - 1, row] {
            self.slots[self.columns[column][row]].row = row;
        }
    }

    fn settle(&mut self) {
        let count = self.columns.len();
        for _ in 0..SETTLING_ROUNDS {
            (0..count).chain((0..count).rev()).for_each(|column| self.settle_column(column));
        }
        let top = self.slots.iter().map(|slot| slot.y).fold(f64::INFINITY, f64::min);
        self.slots.iter_mut().for_each(|slot| slot.y -= top);
    }

    /// The heights nearest to those wanted, by least squares: slots that would overlap are pooled
    /// into blocks, and a block moves as one.
    fn settle_column(&mut self, column: usize) {
        let column = &self.columns[column];
        let mut offsets = vec![0.0];
        for pair in column.windows(2) {
            offsets.push(offsets[offsets.len() - 1] + self.gap(pair[0], pair[1]));
        }
        let mut blocks: Vec<(f64, usize)> = Vec::new();
        for (&slot, offset) in column.iter().zip(&offsets) {
            let heights: Vec<f64> =
                self.neighbours(slot).map(|other| self.slots[other].y).collect();
            let wanted = heights.iter().sum::<f64>() / heights.len().max(1) as f64;
            let (mut sum, mut size) = (wanted - offset, 1);
            while let Some((other_sum, other_size)) =
                blocks.pop_if(|&mut (above, count)| above / count as f64 > sum / size as f64)
            {
                (sum, size) = (sum + other_sum, size + other_size);
            }
            blocks.push((sum, size));
        }
        let tops =
            blocks.iter().flat_map(|&(sum, size)| std::iter::repeat_n(sum / size as f64, size));
        for ((&slot, offset), top) in column.iter().zip(&offsets).zip(tops) {
            self.slots[slot].y = top + offset;
        }
    }

    fn gap(&self, upper: usize, lower: usize) -> f64 {
        let height = |slot| if slot < self.vertices { VERTEX_HEIGHT } else { EDGE_HEIGHT };
        let is_equated = self.slots[upper].flat_links.contains(&lower);
        (height(upper) + height(lower)) / 2.0 + if is_equated { EQUATION_GAP } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::{Equations, Inquiry};

    fn arrangement(text: &str) -> Arrangement {
        let equations = Equations::parse("<query>", text).unwrap();
        Arrangement::new(&equations.examine(&Inquiry::default()).unwrap().graph()).unwrap()
    }

    #[test]
    fn a_chain_of_equations_has_no_crossing() {
        assert_eq!(arrangement("g(Y) = g(Z), f(X) = f(a), k(Z) = k(b), h(X) = h(Y)").cost(), 0);
    }

    #[test]
    fn slots_never_overlap() {
        let arrangement =
            arrangement("f(X, X, g(Y, h(X))) = f(Y, Z, Z), X = X, Y = f(Y, a), Z = Y, a = a");
        for pair in arrangement.columns.iter().flat_map(|column| column.windows(2)) {
            let distance = arrangement.slots[pair[1]].y - arrangement.slots[pair[0]].y;
            assert!(distance > arrangement.gap(pair[0], pair[1]) - 0.001);
        }
    }
}
