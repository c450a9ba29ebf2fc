//! Finite terms, with a reader for text without operators.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// `_`, a new variable each time.
    Hole,
    Variable(usize),
    Int(i64),
    Apply(String, Vec<Term>),
}

pub fn apply<const N: usize>(name: &str, arguments: [Term; N]) -> Term {
    Term::Apply(name.into(), arguments.into())
}

pub fn atom(name: &str) -> Term {
    apply(name, [])
}

pub fn list(items: Vec<Term>, tail: Term) -> Term {
    items.into_iter().rfold(tail, |tail, item| apply(".", [item, tail]))
}

pub fn conjunction(goals: Vec<Term>) -> Term {
    goals.into_iter().rev().reduce(|rest, goal| apply(",", [goal, rest])).unwrap_or(atom("true"))
}

impl Term {
    /// The name, which is empty unless the term is callable, and the arguments.
    pub fn parts(&self) -> (&str, &[Term]) {
        match self {
            Term::Apply(name, arguments) => (name, arguments),
            _ => ("", &[]),
        }
    }

    /// Replaces each subterm that has no arguments, from left to right.
    pub fn map_leaves(&self, change: &mut impl FnMut(&Term) -> Term) -> Term {
        match self {
            Term::Apply(name, arguments) if !arguments.is_empty() => {
                let arguments = arguments.iter().map(|argument| argument.map_leaves(change));
                Term::Apply(name.clone(), arguments.collect())
            }
            leaf => change(leaf),
        }
    }

    /// With its variables and holes numbered in the order in which they appear.
    pub fn renumbered(&self) -> Term {
        let mut seen = Vec::new();
        self.map_leaves(&mut |leaf| match leaf {
            Term::Hole | Term::Variable(_) => {
                let known = seen.iter().position(|other| other == leaf && *leaf != Term::Hole);
                Term::Variable(known.unwrap_or_else(|| {
                    seen.push(leaf.clone());
                    seen.len() - 1
                }))
            }
            _ => leaf.clone(),
        })
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_symbolic = |name: &str| !name.starts_with(char::is_alphabetic);
        match (self, self.parts()) {
            (Term::Hole, _) => write!(f, "_"),
            (Term::Variable(number), _) => write!(f, "V{number}"),
            (Term::Int(value), _) => write!(f, "{value}"),
            (_, (name, [])) => write!(f, "{name}"),
            (_, (".", [item, tail])) => write!(f, "[{item}|{tail}]"),
            (_, (name, [left, right])) if is_symbolic(name) => write!(f, "({left} {name} {right})"),
            (_, (name, arguments)) => {
                let arguments: Vec<String> = arguments.iter().map(Term::to_string).collect();
                write!(f, "{name}({})", arguments.join(", "))
            }
        }
    }
}

/// Reads terms in which one name is one variable. `V7` is variable 7.
#[derive(Default)]
pub struct Reader {
    names: Vec<String>,
}

impl Reader {
    const FIRST_OTHER_VARIABLE: usize = 1000;

    pub fn read(&mut self, text: &str) -> Term {
        let mut rest = text;
        let term = self.term(&mut rest);
        assert_eq!(rest.trim(), "", "not a term without operators: {text}");
        term
    }

    fn term(&mut self, rest: &mut &str) -> Term {
        if take(rest, "[]") {
            return atom("[]");
        }
        if take(rest, "[") {
            let items = self.sequence(rest);
            let tail = if take(rest, "|") { self.term(rest) } else { atom("[]") };
            assert!(take(rest, "]"), "expected `]` at {rest}");
            return list(items, tail);
        }
        let end = match rest.strip_prefix('\'') {
            Some(quoted) => quoted.find('\'').map(|end| end + 2),
            None => rest.find(|c| "()[]|, ".contains(c)),
        };
        let word;
        (word, *rest) = rest.split_at(end.unwrap_or(rest.len()));
        if take(rest, "(") {
            let arguments = self.sequence(rest);
            assert!(take(rest, ")"), "expected `)` at {rest}");
            return Term::Apply(word.trim_matches('\'').into(), arguments);
        }
        self.leaf(word)
    }

    fn leaf(&mut self, word: &str) -> Term {
        if let Some(Ok(number)) = word.strip_prefix('V').map(str::parse) {
            Term::Variable(number)
        } else if word == "_" {
            Term::Hole
        } else if word.starts_with(|c: char| c == '_' || c.is_uppercase()) {
            let known = self.names.iter().position(|name| name == word);
            self.names.extend(known.is_none().then(|| word.to_owned()));
            Term::Variable(Self::FIRST_OTHER_VARIABLE + known.unwrap_or(self.names.len() - 1))
        } else {
            word.parse().map_or_else(|_| atom(word.trim_matches('\'')), Term::Int)
        }
    }

    fn sequence(&mut self, rest: &mut &str) -> Vec<Term> {
        let mut items = vec![self.term(rest)];
        while take(rest, ",") {
            items.push(self.term(rest));
        }
        items
    }
}

fn take(rest: &mut &str, token: &str) -> bool {
    *rest = rest.trim_start();
    rest.strip_prefix(token).map(|after| *rest = after).is_some()
}
