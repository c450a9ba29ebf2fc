//! The operator table, which `op/3` changes while a program is read.

use rustc_hash::FxHashMap;

use crate::term::Atom;

/// The priority of a whole term.
pub const TERM_PRIORITY: u16 = 1200;
/// The priority of an argument or a list element.
pub const ARGUMENT_PRIORITY: u16 = 999;

/// Where an operator stands. A name has at most one definition for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's place (`f`) among operands of lower (`x`) or up to equal (`y`) priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OperatorKind {
    Xfx,
    Xfy,
    Yfx,
    Fy,
    Fx,
    Xf,
    Yf,
}

use OperatorKind::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl OperatorKind {
    pub fn from_name(name: &str) -> Option<OperatorKind> {
        [Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf].into_iter().find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Xfx => "xfx",
            Xfy => "xfy",
            Yfx => "yfx",
            Fy => "fy",
            Fx => "fx",
            Xf => "xf",
            Yf => "yf",
        }
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Fy | Fx => Fixity::Prefix,
            Xfx | Xfy | Yfx => Fixity::Infix,
            Xf | Yf => Fixity::Postfix,
        }
    }
}

/// One definition of a name as an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub priority: u16,
    pub kind: OperatorKind,
}

impl Operator {
    /// The highest priority that the left operand may have.
    pub fn left(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, Yfx | Yf))
    }

    /// The highest priority that the right operand may have.
    pub fn right(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, Xfy | Fy))
    }
}

const DEFAULTS: &[(u16, OperatorKind, &str)] = &[
    (1200, Xfx, ":- --> =>"),
    (1200, Fx, ":- ?-"),
    (1150, Fx, "discontiguous dynamic initialization meta_predicate module_transparent"),
    (1150, Fx, "multifile public table thread_initialization thread_local volatile"),
    (1105, Xfy, "|"),
    (1100, Xfy, ";"),
    (1050, Xfy, "-> *->"),
    (1000, Xfy, ","),
    (900, Fy, r"\+"),
    (800, Xfx, ":="),
    (700, Xfx, r"= \= == \== =@= \=@= @< @=< @> @>= =.. is =:= =\= < =< > >= as :< >:<"),
    (600, Xfy, ":"),
    (500, Yfx, r"+ - /\ \/"),
    (400, Yfx, "* / // << >> div mod rdiv rem xor"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, r"+ - \"),
    (1, Fx, "$"),
];

/// The operators in force. The default is SWI-Prolog's table, without `.`.
#[derive(Clone, Debug)]
pub struct Operators {
    by_name: FxHashMap<Atom, [Option<Operator>; 3]>,
}

impl Default for Operators {
    fn default() -> Operators {
        let mut operators = Operators { by_name: FxHashMap::default() };
        for &(priority, kind, names) in DEFAULTS {
            for name in names.split(' ') {
                operators.add(Atom::new(name), priority, kind);
            }
        }
        operators
    }
}

impl Operators {
    /// Defines an operator, replacing one of the same fixity. Priority 0 removes it.
    pub fn add(&mut self, name: Atom, priority: u16, kind: OperatorKind) {
        if priority == 0 {
            return self.remove(name, kind.fixity());
        }
        let definitions = self.by_name.entry(name).or_default();
        definitions[kind.fixity() as usize] = Some(Operator { priority, kind });
    }

    pub fn remove(&mut self, name: Atom, fixity: Fixity) {
        if let Some(definitions) = self.by_name.get_mut(&name) {
            definitions[fixity as usize] = None;
            if definitions.iter().all(Option::is_none) {
                self.by_name.remove(&name);
            }
        }
    }

    pub fn lookup(&self, name: Atom, fixity: Fixity) -> Option<Operator> {
        self.by_name.get(&name)?[fixity as usize]
    }

    pub fn is_operator(&self, name: Atom) -> bool {
        self.by_name.contains_key(&name)
    }

    /// Every definition, by falling priority and then by name.
    pub fn iter(&self) -> impl Iterator<Item = (Atom, Operator)> + use<> {
        let mut all = Vec::new();
        for (&name, definitions) in &self.by_name {
            all.extend(definitions.iter().flatten().map(|&operator| (name, operator)));
        }
        all.sort_by_key(|(name, operator)| (std::cmp::Reverse(operator.priority), name.as_str()));
        all.into_iter()
    }
}
