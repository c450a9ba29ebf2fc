//! Plain union-find over the nodes of a system, for the algorithms that need no paths.

use crate::slicing::{Node, System};

#[derive(Clone, Debug)]
pub(super) struct Partition(Vec<Node>);

impl Partition {
    /// Joins the occurrences of each variable, and the two sides of each equation.
    pub fn of_equations(system: &System) -> Partition {
        let mut partition = Partition(system.nodes().map(|node| system.vertex(node)).collect());
        for equation in 0..system.equation_count() {
            let (left, right) = system.sides(equation);
            partition.join(system, left, right);
        }
        partition
    }

    pub fn find(&mut self, mut node: Node) -> Node {
        while self.0[node.index()] != node {
            let grandparent = self.0[self.0[node.index()].index()];
            self.0[node.index()] = grandparent;
            node = grandparent;
        }
        node
    }

    /// A class is known by its first variable, or else by its first symbol.
    pub fn join(&mut self, system: &System, one: Node, other: Node) {
        let mut roots = [self.find(one), self.find(other)];
        roots.sort_by_key(|&root| (!system.is_variable(root), root));
        self.0[roots[1].index()] = roots[0];
    }
}
