//! Prolog terms as Rust values.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Operators, WriteOptions, write_term};
use crate::term::{Atom, Attributes, Cell, Constant, Shape, Store, Stored, Term, Terms, atom};

/// `Display` cuts a value short after about this many bytes.
pub(super) const LONGEST_TEXT: usize = 1_000_000;

static STANDARD_OPERATORS: LazyLock<Arc<Operators>> = LazyLock::new(Arc::default);

/// A copy of a Prolog term that is independent of its engine.
///
/// It is a handle into a graph, so it is cheap to clone, and safe to hold, print and drop even
/// if the term is cyclic, a million deep, or unfolds to an exponential tree. Code that walks a
/// value can tell from [`Value::identity`] where it has been. Printing stops after a megabyte.
///
/// ```
/// use whylog::{Value, View};
///
/// let pair = Value::compound("-", &[Value::atom("a"), Value::list(&[1.into(), 2.into()])]);
/// assert_eq!(pair.to_string(), "a-[1,2]");
/// assert_eq!(pair.view(), View::Compound { name: "-", arity: 2 });
/// let items = pair.argument(1).and_then(|list| list.items()).unwrap();
/// assert_eq!(items[1].view(), View::Integer(2));
/// ```
#[derive(Clone)]
pub struct Value {
    pub(super) stored: Arc<Stored>,
    pub(super) at: usize,
    pub(super) operators: Arc<Operators>,
    lineage: Arc<Lineage>,
}

/// The serial number of the graph in which a variable first stood, and its cell there.
type VariableId = (u64, usize);

/// What keeps a variable itself when it is copied into a larger value.
struct Lineage {
    serial: u64,
    inherited: FxHashMap<usize, VariableId>,
}

impl Lineage {
    fn new(inherited: FxHashMap<usize, VariableId>) -> Arc<Lineage> {
        static GRAPHS: AtomicU64 = AtomicU64::new(0);
        Arc::new(Lineage { serial: GRAPHS.fetch_add(1, Ordering::Relaxed), inherited })
    }
}

/// The outermost layer of a [`Value`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum View {
    /// Within one answer, the occurrences of a variable have one number.
    Variable(usize),
    /// The empty list is the atom `[]`.
    Atom(&'static str),
    Integer(i64),
    /// An integer that does not fit 64 bits, in decimal.
    BigInteger(String),
    Float(f64),
    String(Arc<str>),
    /// A list cell has the name `.` and two arguments.
    Compound {
        name: &'static str,
        arity: usize,
    },
}

impl Value {
    pub(super) fn new(stored: Stored) -> Value {
        let (operators, lineage) = (STANDARD_OPERATORS.clone(), Lineage::new(FxHashMap::default()));
        Value { stored: Arc::new(stored), at: 0, operators, lineage }
    }

    pub(super) fn with_operators(self, operators: &Operators) -> Value {
        Value { operators: Arc::new(operators.clone()), ..self }
    }

    fn build(build: impl FnOnce(&mut Store) -> Term) -> Value {
        let mut store = Store::new(false);
        let term = build(&mut store);
        Value::new(store.save(term, Attributes::Drop))
    }

    /// A new variable.
    pub fn variable() -> Value {
        Value::build(Store::new_variable)
    }

    pub fn atom(name: &str) -> Value {
        Value::build(|_| Atom::new(name).into())
    }

    pub fn string(text: &str) -> Value {
        Value::build(|store| store.new_string(text))
    }

    /// A compound, or an atom if there are no arguments.
    pub fn compound(name: &str, arguments: &[Value]) -> Value {
        Value::combine(arguments, |store, terms| store.new_compound(Atom::new(name), terms))
    }

    pub fn list(items: &[Value]) -> Value {
        Value::combine(items, Store::new_list)
    }

    /// Copies the parts into one graph, which remembers where its variables came from.
    fn combine(parts: &[Value], build: impl FnOnce(&mut Store, &[Term]) -> Term) -> Value {
        let (mut store, mut loader) = (Store::new(false), Loader::default());
        let parts: Vec<Term> = parts.iter().map(|part| loader.load(&mut store, part)).collect();
        let (ids, mut roots): (Vec<VariableId>, Vec<Term>) = loader.variables.into_iter().unzip();
        roots.push(build(&mut store, &parts));
        let all = store.new_compound(atom::CURLY, &roots);
        let stored = store.save(all, Attributes::Drop);
        let inherited = stored.arguments(0).map(|at| stored.cells[at].payload()).zip(ids).collect();
        let at = stored.arg(0, roots.len() - 1);
        Value { at, lineage: Lineage::new(inherited), ..Value::new(stored) }
    }

    pub fn view(&self) -> View {
        match self.stored.shape(self.at) {
            Shape::Var(number) => View::Variable(number),
            Shape::Compound(name, arity) => View::Compound { name: name.as_str(), arity },
            Shape::Constant(Constant::Atom(name)) => View::Atom(name.as_str()),
            Shape::Constant(Constant::Int(value)) => View::Integer(value),
            Shape::Constant(Constant::Big(value)) => View::BigInteger(value.to_string()),
            Shape::Constant(Constant::Float(value)) => View::Float(value),
            Shape::Constant(Constant::String(text)) => View::String(text),
        }
    }

    /// An argument of a compound, counted from 0.
    pub fn argument(&self, index: usize) -> Option<Value> {
        self.stored.arguments(self.at).nth(index).map(|at| self.part(at))
    }

    /// The elements of a list that ends in `[]`.
    pub fn items(&self) -> Option<Vec<Value>> {
        let (mut items, mut seen, mut rest) = (Vec::new(), FxHashSet::default(), self.at);
        while self.stored.shape(rest) == Shape::Compound(atom::DOT, 2) && seen.insert(rest) {
            items.push(self.part(self.stored.arg(rest, 0)));
            rest = self.stored.arg(rest, 1);
        }
        (self.stored.cells[rest] == Term::NIL.cell).then_some(items)
    }

    /// For a compound, a number that is the same wherever one answer shares that compound.
    pub fn identity(&self) -> Option<usize> {
        (!self.stored.arguments(self.at).is_empty()).then(|| self.stored.identity(self.at))
    }

    pub(super) fn part(&self, at: usize) -> Value {
        Value { at, ..self.clone() }
    }

    /// Whether both are the same handle.
    pub(super) fn is(&self, other: &Value) -> bool {
        Arc::ptr_eq(&self.stored, &other.stored) && self.at == other.at
    }

    pub(super) fn text(&self, most_bytes: usize) -> String {
        let options = WriteOptions { max_length: Some(most_bytes), ..WriteOptions::quoted() };
        write_term(&*self.stored, self.at, &self.operators, &options)
    }
}

/// Makes new instances of values in a store, such that one variable stays one variable.
#[derive(Default)]
pub(super) struct Loader {
    /// Where each graph was loaded, by its serial number.
    starts: FxHashMap<u64, usize>,
    variables: FxHashMap<VariableId, Term>,
}

impl Loader {
    pub fn load(&mut self, store: &mut Store, value: &Value) -> Term {
        if let Shape::Constant(constant) = value.stored.shape(value.at) {
            return store.new_constant(constant);
        }
        let Lineage { serial, inherited } = &*value.lineage;
        let start = *self.starts.entry(*serial).or_insert_with(|| {
            let (start, cells) = (store.load_cells(&value.stored), &value.stored.cells);
            for at in (0..cells.len()).filter(|&at| cells[at] == Cell::reference(at)) {
                let id = inherited.get(&at).copied().unwrap_or((*serial, at));
                let variable = Cell::reference(start + at).into();
                store.unify(variable, *self.variables.entry(id).or_insert(variable));
            }
            start
        });
        store.cell(start + value.at).into()
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Value {
        Value::build(|store| store.new_int(value))
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Value {
        Value::build(|store| store.new_constant(Constant::Float(value)))
    }
}

/// As `writeq/1`.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text(LONGEST_TEXT))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
