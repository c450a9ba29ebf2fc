//! A system of equations between trees, held in one arena.

/// One occurrence of a variable or a symbol in a [`System`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    /// Nodes are numbered from 0 in the order they were made.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// The variable with this id.
    Variable(u32),
    /// The symbol with this id.
    Symbol(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Owner {
    Nobody,
    Parent { node: Node, position: u32 },
    Equation(u32),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    label: Label,
    first_arg: u32,
    arity: u32,
    owner: Owner,
}

/// Equations between terms. Terms are trees: a node is used once, as an argument or as a side.
///
/// Methods that take a [`Node`] or the index of an equation panic if it is not of this system.
#[derive(Clone, Debug, Default)]
pub struct System {
    entries: Vec<Entry>,
    args: Vec<Node>,
    equations: Vec<(Node, Node)>,
    first_occurrences: Vec<Option<Node>>,
}

impl System {
    /// A new occurrence of a variable. Number the variables from 0, without large gaps.
    pub fn variable(&mut self, id: u32) -> Node {
        let node = self.push(Label::Variable(id), &[]);
        if self.first_occurrences.len() <= id as usize {
            self.first_occurrences.resize(id as usize + 1, None);
        }
        self.first_occurrences[id as usize].get_or_insert(node);
        node
    }

    /// A symbol applied to arguments. Two such nodes clash if their symbols or arities differ.
    ///
    /// # Panics
    /// If an argument is already in use.
    pub fn apply(&mut self, symbol: u32, args: &[Node]) -> Node {
        let node = self.push(Label::Symbol(symbol), args);
        for (position, &arg) in (0..).zip(args) {
            self.adopt(arg, Owner::Parent { node, position });
        }
        node
    }

    /// Adds an equation and returns its index, counted from 0.
    ///
    /// # Panics
    /// If a side is already in use.
    pub fn equate(&mut self, left: Node, right: Node) -> usize {
        let index = self.equations.len();
        self.adopt(left, Owner::Equation(index as u32));
        self.adopt(right, Owner::Equation(index as u32));
        self.equations.push((left, right));
        index
    }

    fn push(&mut self, label: Label, args: &[Node]) -> Node {
        let node = Node(self.entries.len() as u32);
        self.entries.push(Entry {
            label,
            first_arg: self.args.len() as u32,
            arity: args.len() as u32,
            owner: Owner::Nobody,
        });
        self.args.extend_from_slice(args);
        node
    }

    fn adopt(&mut self, node: Node, owner: Owner) {
        let entry = &mut self.entries[node.index()];
        assert!(entry.owner == Owner::Nobody, "{node:?} is used twice");
        entry.owner = owner;
    }

    /// How many equations there are.
    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// Every node, arguments before the symbols that hold them.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + DoubleEndedIterator + use<> {
        (0..self.entries.len() as u32).map(Node)
    }

    /// The left and right side of an equation.
    pub fn sides(&self, equation: usize) -> (Node, Node) {
        self.equations[equation]
    }

    /// The variable or symbol at a node.
    pub fn label(&self, node: Node) -> Label {
        self.entries[node.index()].label
    }

    /// The arguments of a node; none for a variable or a constant.
    pub fn args(&self, node: Node) -> &[Node] {
        let entry = &self.entries[node.index()];
        &self.args[entry.first_arg as usize..][..entry.arity as usize]
    }

    /// The node that has this one as an argument, and the position there, counted from 0.
    pub fn parent(&self, node: Node) -> Option<(Node, usize)> {
        match self.entries[node.index()].owner {
            Owner::Parent { node, position } => Some((node, position as usize)),
            _ => None,
        }
    }

    /// The node that stands for this one in the unification graph: the first occurrence of a
    /// variable, or a symbol itself.
    pub fn vertex(&self, node: Node) -> Node {
        match self.label(node) {
            Label::Variable(id) => self.first_occurrences[id as usize].unwrap_or(node),
            Label::Symbol(_) => node,
        }
    }

    /// The equation of which this node is a whole side.
    pub(crate) fn side_of(&self, node: Node) -> Option<usize> {
        match self.entries[node.index()].owner {
            Owner::Equation(index) => Some(index as usize),
            _ => None,
        }
    }

    pub(crate) fn is_variable(&self, node: Node) -> bool {
        matches!(self.label(node), Label::Variable(_))
    }

    /// One more than the largest variable id.
    pub(crate) fn variable_count(&self) -> usize {
        self.first_occurrences.len()
    }

    /// Whether two symbol nodes have one symbol and one arity.
    pub(crate) fn agree(&self, one: Node, other: Node) -> bool {
        let (one, other) = (&self.entries[one.index()], &self.entries[other.index()]);
        one.label == other.label && one.arity == other.arity
    }
}
