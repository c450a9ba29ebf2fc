//! An answer: the values of a query's variables, and their text as the toplevel prints it.

use std::cell::RefCell;
use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::value::{LONGEST_TEXT, Value, View};
use crate::machine::{Exception, Machine, Solution, Work};
use crate::report::{Layout, Reply};
use crate::syntax::{Spacing, WriteOptions, cycle_entries, try_write_term};
use crate::term::atom::atom;
use crate::term::room::most_that_fit;
use crate::term::{Atom, Attributes, Shape, Term, Terms};

/// However long the values before it, a value gets this many bytes.
const LEAST_ROOM: usize = 200;
/// The most memory that naming a variable takes.
const BYTES_PER_NAME: usize = 200;
/// Of the right side of `=`.
const VALUE_PRIORITY: u16 = 699;

/// One answer to a query. It prints as at the toplevel.
///
/// ```
/// let mut engine = whylog::Engine::default();
/// let answer = engine.query("X = f(X, _), Y = Z")?.next().unwrap()?;
/// assert_eq!(answer.to_string(), "X = f(X, _),\nY = Z");
/// let x = answer.get("X").unwrap();
/// assert_eq!(x.argument(0).unwrap().identity(), x.identity());
/// # Ok::<(), whylog::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer {
    names: Vec<Atom>,
    /// A compound of the values, and then the list of residual goals.
    whole: Value,
    /// The variables with identical values, in the order of the query.
    groups: Vec<Vec<usize>>,
}

impl Answer {
    /// The answer at which the innermost query stands.
    pub(super) fn capture(machine: &mut Machine, names: &[Atom]) -> Result<Answer, Exception> {
        let mut terms: Vec<Term> = (0..names.len()).map(|at| machine.query_term(at)).collect();
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by(|&one, &other| machine.store.compare(terms[one], terms[other]));
        let mut groups: Vec<Vec<usize>> = order
            .chunk_by(|&one, &other| machine.store.is_identical(terms[one], terms[other]))
            .map(<[usize]>::to_vec)
            .collect();
        groups.sort();
        terms.push(Term::NIL);
        let plain = machine.store.new_compound(atom!("answer"), &terms);
        machine.check_room(plain, Work::Save)?;
        let constrained = !machine.store.attributed_variables(plain).is_empty();
        let whole = constrained.then(|| with_residual_goals(machine, &terms[..names.len()]));
        let whole = whole
            .flatten()
            .unwrap_or_else(|| Value::new(machine.store.save(plain, Attributes::Drop)));
        Ok(Answer {
            names: names.to_vec(),
            whole: whole.with_operators(&machine.operators),
            groups,
        })
    }

    /// The value of one of the query's variables.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.whole.argument(self.names.iter().position(|known| known.as_str() == name)?)
    }

    /// Every named variable of the query with its value, in the order of the query.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, Value)> {
        let value =
            |(index, name): (usize, &Atom)| (name.as_str(), self.whole.part(self.root(index)));
        self.names.iter().enumerate().map(value)
    }

    /// The constraints that still hold on the values, such as `dif(X, a)`.
    pub fn residual_goals(&self) -> Vec<Value> {
        let goals = self.whole.part(self.root(self.names.len())).items().unwrap_or_default();
        goals.into_iter().map(without_library).collect()
    }

    fn root(&self, index: usize) -> usize {
        self.whole.stored.arg(self.whole.at, index)
    }

    /// The answer as text, with values cut short once they have taken `most_bytes` together.
    pub fn reply(&self, most_bytes: usize) -> Reply {
        let most_names = self.whole.stored.cells.len().min(most_bytes);
        let names = most_that_fit(most_names, BYTES_PER_NAME);
        let most_bytes = if names < most_names { names } else { most_bytes };
        let mut printer = Printer::new(self);
        printer.name_other_variables(most_bytes);
        printer.reply(most_bytes, &|variable| printer.variables.get(&variable).cloned())
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.reply(LONGEST_TEXT).text(&Layout::default()))
    }
}

/// `copy_term/3` gives `clpfd:Goal`, which a program that imported the library writes as `Goal`.
fn without_library(goal: Value) -> Value {
    let is_library = goal.argument(0).is_some_and(|module| module.view() == View::Atom("clpfd"));
    let is_qualified = matches!(goal.view(), View::Compound { name: ":", .. });
    goal.argument(1).filter(|_| is_qualified && is_library).unwrap_or(goal)
}

/// Runs `copy_term/3` in a query of its own, which leaves no trace.
fn with_residual_goals(machine: &mut Machine, terms: &[Term]) -> Option<Value> {
    let store = &mut machine.store;
    let copies: Vec<Term> = (0..=terms.len()).map(|_| store.new_variable()).collect();
    let (&goals, values) = copies.split_last()?;
    let arguments = [store.new_list(terms), store.new_list(values), goals];
    let goal = store.new_compound(atom!("copy_term"), &arguments);
    let whole = store.new_compound(atom!("answer"), &copies);
    machine.open_goal(goal).ok()?;
    let found = matches!(machine.next_solution(), Solution::Found);
    let stored = found.then(|| machine.store.save(whole, Attributes::Drop));
    machine.close_query(false);
    stored.map(Value::new)
}

/// What is printed for some variables with one value: `X = Y, Y = Value`.
struct Chain {
    names: Vec<String>,
    /// `None` if they are unbound.
    value: Option<usize>,
}

struct Printer<'a> {
    answer: &'a Answer,
    chains: Vec<Chain>,
    goals: Vec<usize>,
    variables: FxHashMap<usize, String>,
    /// The names of the compounds that close a cycle, by identity.
    cycles: FxHashMap<usize, String>,
    taken: FxHashSet<&'static str>,
}

impl Printer<'_> {
    fn new(answer: &Answer) -> Printer<'_> {
        let stored = &*answer.whole.stored;
        let (mut chains, mut variables) = (Vec::new(), FxHashMap::default());
        let mut owners = FxHashMap::default();
        for group in &answer.groups {
            let mut names: Vec<String> =
                group.iter().map(|&index| answer.names[index].to_string()).collect();
            let root = answer.root(group[group.len() - 1]);
            let shape = stored.shape(root);
            // `_Name` is not worth a line that only says which other variable it equals.
            if names.iter().any(|name| !name.starts_with('_')) {
                names.retain(|name| !name.starts_with('_'));
            } else if matches!(shape, Shape::Var(_)) {
                names.truncate(1);
            }
            let name = &names[names.len() - 1];
            match shape {
                Shape::Var(number) => variables.extend([(number, name.clone())]),
                Shape::Compound(..) => owners.extend(
                    group.iter().map(|&index| (stored.identity(answer.root(index)), name.clone())),
                ),
                Shape::Constant(_) => {}
            }
            chains.push(Chain { names, value: (!matches!(shape, Shape::Var(_))).then_some(root) });
        }
        let goals: Vec<usize> = answer.residual_goals().iter().map(|goal| goal.at).collect();
        let taken: FxHashSet<&str> = answer.names.iter().map(|name| name.as_str()).collect();
        let mut fresh =
            (1..).map(|number| format!("_S{number}")).filter(|name| !taken.contains(&**name));
        let roots: Vec<usize> =
            chains.iter().filter_map(|chain| chain.value).chain(goals.clone()).collect();
        let mut cycles = FxHashMap::default();
        for entry in cycle_entries(stored, &roots).unwrap_or_default() {
            let name = owners.remove(&stored.identity(entry)).unwrap_or_else(|| {
                let name = fresh.next().unwrap_or_default();
                chains.push(Chain { names: vec![name.clone()], value: Some(entry) });
                name
            });
            cycles.insert(stored.identity(entry), name);
        }
        Printer { answer, chains, goals, variables, cycles, taken }
    }

    /// A trial run shows which of the other variables are printed twice, and in what order.
    fn name_other_variables(&mut self, most_bytes: usize) {
        let printed = RefCell::new(Vec::new());
        self.reply(most_bytes, &|variable| {
            let name = self.variables.get(&variable).cloned();
            printed.borrow_mut().extend(name.is_none().then_some(variable));
            name.or_else(|| Some("_".to_owned()))
        });
        let printed = printed.into_inner();
        let mut seen = FxHashSet::default();
        let repeated: FxHashSet<usize> =
            printed.iter().copied().filter(|&variable| !seen.insert(variable)).collect();
        let mut fresh = (0..).map(letter_name).filter(|name| !self.taken.contains(&**name));
        for variable in printed {
            self.variables.entry(variable).or_insert_with(|| {
                repeated
                    .contains(&variable)
                    .then(|| fresh.next())
                    .flatten()
                    .unwrap_or_else(|| "_".to_owned())
            });
        }
    }

    fn reply(&self, most_bytes: usize, variable_name: &dyn Fn(usize) -> Option<String>) -> Reply {
        let Value { stored, operators, .. } = &self.answer.whole;
        let compound_name = |identity| self.cycles.get(&identity).cloned();
        let (mut room, mut cut_short_at) = (most_bytes, None);
        let mut write = |root: usize, priority: u16| {
            let most = room.max(LEAST_ROOM);
            let options = WriteOptions {
                max_length: Some(most),
                priority,
                spacing: Spacing::NextArgument,
                variable_name: Some(variable_name),
                compound_name: (!self.cycles.is_empty()).then_some(&compound_name),
                ..WriteOptions::quoted()
            };
            let Some(text) = try_write_term(&**stored, root, operators, &options) else {
                cut_short_at = Some(most_bytes - room);
                return String::from("...");
            };
            room = room.saturating_sub(text.len());
            let is_full =
                text.len() + 32 >= most && text.trim_end_matches([')', ']', '}']).ends_with("...");
            if is_full || text.contains(" digits>...") {
                cut_short_at = Some(most_bytes);
            }
            text
        };
        let mut reply = Reply::default();
        for Chain { names, value } in &self.chains {
            let text = value.map(|root| write(root, VALUE_PRIORITY));
            let sides: Vec<&String> = names.iter().chain(&text).collect();
            for pair in sides.windows(2) {
                reply.equations.push(format!("{} = {}", pair[0], pair[1]));
                reply.values.push((pair[0].clone(), sides[sides.len() - 1].clone()));
            }
        }
        reply.residual_goals = self.goals.iter().map(|&goal| write(goal, 999)).collect();
        Reply { cut_short_at, ..reply }
    }
}

/// `_A` to `_Z`, then `_A1` and so on, but never a name that a cycle may have.
fn letter_name(number: usize) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    match number / 26 {
        0 => format!("_{letter}"),
        round if letter == 'S' => format!("_S_{round}"),
        round => format!("_{letter}{round}"),
    }
}
