//! Directed graphs, and their strongly connected components.

/// The edges of each node in turn, in one list.
#[derive(Default)]
pub struct Graph {
    targets: Vec<usize>,
    /// Where the edges of each node end.
    ends: Vec<usize>,
}

impl Graph {
    /// Adds the next node, with edges to `targets`.
    pub fn add_node(&mut self, targets: impl IntoIterator<Item = usize>) {
        self.targets.extend(targets);
        self.ends.push(self.targets.len());
    }

    pub fn nodes(&self) -> usize {
        self.ends.len()
    }

    pub fn edges(&self) -> usize {
        self.targets.len()
    }

    pub fn targets(&self, node: usize) -> &[usize] {
        &self.targets[if node == 0 { 0 } else { self.ends[node - 1] }..self.ends[node]]
    }

    /// A number for each node, which two nodes share if each can be reached from the other.
    /// This is Tarjan's algorithm, with a stack of its own.
    pub fn components(&self) -> Vec<usize> {
        const UNSEEN: usize = usize::MAX;
        let count = self.nodes();
        // An open node has the earliest visit that it reaches, and a closed one has its
        // component, counted from `count` up so that it is never the earlier.
        let mut lows = vec![UNSEEN; count];
        let (mut open, mut path) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut visits = 0;
        for root in 0..count {
            let mut next = Some(root).filter(|&root| lows[root] == UNSEEN);
            loop {
                if let Some(node) = next.take() {
                    path.push((node, visits, self.targets(node).iter()));
                    open.push(node);
                    (lows[node], visits) = (visits, visits + 1);
                }
                let Some((node, visit, targets)) = path.last_mut() else { break };
                let (node, visit) = (*node, *visit);
                for &target in targets {
                    if lows[target] == UNSEEN {
                        next = Some(target);
                        break;
                    }
                    lows[node] = lows[node].min(lows[target]);
                }
                if next.is_some() {
                    continue;
                }
                path.pop();
                if lows[node] == visit {
                    let start = open.iter().rposition(|&member| member == node).unwrap_or(0);
                    open.drain(start..).for_each(|member| lows[member] = count + node);
                } else if let Some(&(parent, ..)) = path.last() {
                    lows[parent] = lows[parent].min(lows[node]);
                }
            }
        }
        lows
    }
}
