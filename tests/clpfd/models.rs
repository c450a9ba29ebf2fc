//! Random small models. Each constraint has its text, and a plain definition of when it holds.

use std::rc::Rc;

use fastrand::Rng;

pub const NAMES: [&str; 3] = ["A", "B", "C"];

pub type Point = [i128; 3];

/// A piece of Prolog text, and its meaning at a point.
pub struct Part<T> {
    pub text: String,
    pub at: Rc<dyn Fn(&Point) -> T>,
}

/// `None` where a function has no value.
type Expression = Part<Option<i128>>;
pub type Formula = Part<bool>;

fn part<T>(text: String, at: impl Fn(&Point) -> T + 'static) -> Part<T> {
    Part { text, at: Rc::new(at) }
}

/// Values on both sides of every boundary between the solver's ways to store a domain.
const REMOTE: [i128; 8] = [63, 64, -65, 20_000, (1 << 60) - 1, 1 << 60, -(1 << 60), 1 << 62];

type Function = fn(i128, i128) -> Option<i128>;

fn floor(x: i128, y: i128) -> Option<i128> {
    Some(x.checked_div(y)? - i128::from(x % y != 0 && (x < 0) != (y < 0)))
}

fn power(base: i128, exponent: i128) -> Option<i128> {
    match base {
        0 => Some((exponent == 0).into()),
        -1 | 1 => Some(base.pow((exponent & 1) as u32)),
        _ => Some(base.pow(exponent.try_into().ok()?)),
    }
}

/// The first few are linear.
const FUNCTIONS: [(&str, Function); 14] = [
    ("+", |x, y| Some(x + y)),
    ("-", |x, y| Some(x - y)),
    ("min", |x, y| Some(x.min(y))),
    ("max", |x, y| Some(x.max(y))),
    ("//", i128::checked_div),
    ("div", floor),
    ("rem", i128::checked_rem),
    ("mod", |x, y| Some(x - floor(x, y)? * y)),
    ("rdiv", |x, y| (x.checked_rem(y)? == 0).then(|| x / y)),
    ("/\\", |x, y| Some(x & y)),
    ("\\/", |x, y| Some(x | y)),
    ("xor", |x, y| Some(x ^ y)),
    ("*", |x, y| Some(x * y)),
    ("^", power),
];

type Test<T> = fn(&T, &T) -> bool;

const RELATIONS: [(&str, Test<i128>); 6] = [
    ("#=", i128::eq),
    ("#\\=", i128::ne),
    ("#<", i128::lt),
    ("#=<", i128::le),
    ("#>", i128::gt),
    ("#>=", i128::ge),
];

const CONNECTIVES: [(&str, Test<bool>); 6] = [
    ("#/\\", |p, q| p & q),
    ("#\\/", |p, q| p | q),
    ("#\\", bool::ne),
    ("#==>", bool::le),
    ("#<==", bool::ge),
    ("#<==>", bool::eq),
];

pub struct Generator {
    pub random: Rng,
    /// Domains also have values far from zero.
    pub is_remote: bool,
    /// Expressions only add, subtract and scale, so solutions are never far from the constants.
    pub is_linear: bool,
}

impl Generator {
    fn number(&mut self, range: std::ops::RangeInclusive<i128>) -> i128 {
        self.random.i128(range)
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())]
    }

    /// The values of a variable in ascending order, and the constraint that says so.
    pub fn domain(&mut self, variable: usize) -> (Vec<i128>, Formula) {
        let low = self.number(-3..=2);
        let mut values: Vec<i128> = (low..=low + self.number(1..=5))
            .filter(|&value| value == low || self.random.u8(..5) > 0)
            .collect();
        values.extend(REMOTE.iter().filter(|_| self.is_remote && self.random.u8(..3) == 0));
        values.sort_unstable();
        let texts: Vec<String> = values.iter().map(|value| format!("({value})")).collect();
        let text = format!("{} in {}", NAMES[variable], texts.join("\\/"));
        (values.clone(), part(text, move |point| values.contains(&point[variable])))
    }

    fn leaf(&mut self) -> Part<i128> {
        let (variable, constant) = (self.random.usize(..4), self.number(-2..=4));
        match NAMES.get(variable) {
            Some(name) => part((*name).to_owned(), move |point| point[variable]),
            None => part(format!("({constant})"), move |_| constant),
        }
    }

    fn leaves(&mut self, count: usize) -> Part<Vec<i128>> {
        let leaves: Vec<_> = (0..count).map(|_| self.leaf()).collect();
        let texts: Vec<&str> = leaves.iter().map(|leaf| leaf.text.as_str()).collect();
        part(format!("[{}]", texts.join(",")), move |point| {
            leaves.iter().map(|leaf| (leaf.at)(point)).collect()
        })
    }

    pub fn expression(&mut self, depth: u32) -> Expression {
        if depth == 0 || self.random.u8(..3) == 0 {
            let Part { text, at } = self.leaf();
            return part(text, move |point| Some(at(point)));
        }
        // Products and powers are only of leaves, so that no value overflows.
        let kinds = match (self.is_linear, depth, self.is_remote) {
            (true, ..) => 2,
            (false, 1, false) => 14,
            (false, 1, true) => 13,
            _ => 12,
        };
        let ((name, function), factor) = (self.pick(&FUNCTIONS[..kinds]), self.number(-3..=3));
        let (Part { text: x, at: left }, Part { text: y, at: right }) =
            (self.expression(depth - 1), self.expression(depth - 1));
        match self.random.u8(..10) {
            0 => part(format!("abs({x})"), move |point| Some(left(point)?.abs())),
            1 => part(format!("-({x})"), move |point| Some(-left(point)?)),
            2 if depth == 1 => {
                part(format!("({factor})*{x}"), move |point| Some(factor * left(point)?))
            }
            _ => {
                part(format!("{name}({x},{y})"), move |point| function(left(point)?, right(point)?))
            }
        }
    }

    fn comparison(&mut self) -> Formula {
        let ((name, test), depths) =
            (self.pick(&RELATIONS), [self.random.u32(..3), self.random.u32(..2)]);
        let [left, right] = depths.map(|depth| self.expression(depth));
        let text = format!("{} {name} {}", left.text, right.text);
        part(text, move |point| {
            (left.at)(point).zip((right.at)(point)).is_some_and(|(x, y)| test(&x, &y))
        })
    }

    fn formula(&mut self, depth: u32) -> Formula {
        match self.random.u8(if depth == 0 { 0..6 } else { 6..12 }) {
            0 => {
                let (Part { text, at }, low) = (self.leaf(), self.number(-1..=2));
                part(format!("{text} in ({low})..3\\/5"), move |point| {
                    (low..=3).contains(&at(point)) || at(point) == 5
                })
            }
            1 => self.tuples(),
            2..6 => self.comparison(),
            6 => {
                let Part { text, at } = self.formula(depth - 1);
                part(format!("#\\ ({text})"), move |point| !at(point))
            }
            _ => {
                let ((name, test), inner) = (self.pick(&CONNECTIVES), self.random.u32(..depth));
                let (left, right) = (self.formula(inner), self.formula(0));
                part(format!("({}) {name} ({})", left.text, right.text), move |point| {
                    test(&(left.at)(point), &(right.at)(point))
                })
            }
        }
    }

    fn tuples(&mut self) -> Formula {
        let rows: Vec<Vec<i128>> =
            (0..12).map(|_| vec![self.number(-1..=3), self.number(-1..=3)]).collect();
        let [one, other] = [self.leaves(2), self.leaves(2)];
        let text = format!("tuples_in([{},{}], {rows:?})", one.text, other.text);
        part(text, move |point| {
            rows.contains(&(one.at)(point)) && rows.contains(&(other.at)(point))
        })
    }

    fn global(&mut self) -> Formula {
        let (
            Part { text: list, at: items },
            Part { text: x, at: first },
            Part { text: y, at: second },
        ) = (self.leaves(3), self.leaf(), self.leaf());
        let (name, test) = self.pick(&RELATIONS);
        let lengths = [0; 3].map(|_| self.number(1..=3));
        let pairs = [(0, 1), (0, 2), (1, 2)];
        let kind = self.random.u8(..if self.is_linear { 7 } else { 13 });
        let text = match kind {
            0 => format!("all_different({list})"),
            1 => format!("all_distinct({list})"),
            2 => format!("scalar_product([2,-1,1], {list}, {name}, {x})"),
            3 => format!("element({x}, {list}, {y})"),
            4 => format!("serialized({list}, {lengths:?})"),
            5 => format!("lex_chain([{list}, [{x},{y},1]])"),
            6 => format!("circuit({list})"),
            7 => format!("global_cardinality({list}, [0-{x}, 1-{y}, 2-_, 3-_])"),
            8 => format!(
                "{list} = [S1,S2,S3], cumulative([task(S1,{},_,2,a), task(S2,2,_,1,b), task(S3,{x},_,{y},c)], [limit(2)])",
                lengths[0]
            ),
            9 => format!(
                "{list} = [X1,Y1,X2], disjoint2([r(X1,2,Y1,{}), r(X2,{},{x},2)])",
                lengths[0], lengths[1]
            ),
            10 => format!("zcompare(O, {x}, {y}), dif(O, >)"),
            11 => format!(
                "automaton({list}, [source(e),sink(e)], [arc(e,0,e), arc(e,1,o), arc(o,1,e), arc(o,2,o)])"
            ),
            _ => format!("{x} = {y}"),
        };
        // Each use has variables of its own.
        let suffix = self.random.u32(..);
        let text = ["S1", "S2", "S3", "X1", "Y1", "X2", "O"]
            .iter()
            .fold(text, |text, local| text.replace(local, &format!("_{local}_{suffix}")));
        part(text, move |point| {
            let (items, x, y) = (items(point), first(point), second(point));
            let count = |key| items.iter().filter(|&&item| item == key).count() as i128;
            let are_apart = |one: i128, length: i128, other: i128, others: i128| {
                one + length <= other || other + others <= one
            };
            match kind {
                0 | 1 => pairs.iter().all(|&(i, j)| items[i] != items[j]),
                2 => test(&(2 * items[0] - items[1] + items[2]), &x),
                3 => (1..=3).contains(&x) && items[x as usize - 1] == y,
                4 => pairs
                    .iter()
                    .all(|&(i, j)| are_apart(items[i], lengths[i], items[j], lengths[j])),
                5 => items <= vec![x, y, 1],
                6 => items == [2, 3, 1] || items == [3, 1, 2],
                7 => {
                    items.iter().all(|item| (0..=3).contains(item))
                        && count(0) == x
                        && count(1) == y
                }
                8 => {
                    let tasks = [(items[0], lengths[0], 2), (items[1], 2, 1), (items[2], x, y)];
                    let load = |time| {
                        tasks
                            .iter()
                            .filter(|task| (task.0..task.0 + task.1).contains(&time))
                            .map(|task| task.2)
                            .sum::<i128>()
                    };
                    x > 0 && y >= 0 && items.iter().all(|&time| load(time) <= 2)
                }
                9 => {
                    are_apart(items[0], 2, items[2], lengths[1])
                        || are_apart(items[1], lengths[0], x, 2)
                }
                10 => x <= y,
                11 => matches!(items[..], [0, 0, 0] | [0, 1, 1] | [1, 1, 0] | [1, 2, 1]),
                _ => x == y,
            }
        })
    }

    pub fn constraint(&mut self) -> Formula {
        match self.random.u8(..8) {
            0..3 => self.comparison(),
            3..5 => self.formula(2),
            _ => self.global(),
        }
    }
}
