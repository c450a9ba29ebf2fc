//! Claims as questions for a person.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::Claim;
use super::model::{Question, QuestionKind};
use super::program::{Changes, Observed};
use crate::explain::trees::grammar::Phrase;
use crate::machine::Machine;
use crate::syntax::{
    ARGUMENT_PRIORITY, Operators, Spacing, WriteOptions, numbered_name, write_term,
};
use crate::term::{Attributes, Constant, Shape, Stored, Term, Terms, atom};

/// A term in a question is cut short at this many bytes.
const LONGEST_SHOWN: usize = 600;
/// Terms are told apart by this many bytes of their text, and beyond that by their cells.
const LONGEST_COMPARED: usize = 1 << 16;
const MOST_ANSWERS_SHOWN: usize = 20;
const MOST_CONSTRAINTS_SHOWN: usize = 10;
/// A constraint with this many subterms is not shown.
const LARGEST_CONSTRAINT: usize = 200;
const MOST_CHANGES_SHOWN: usize = 4;

/// Writes the subterms of one stored term, with the same name for a variable in all of them.
struct Writer<'a> {
    term: &'a Stored,
    operators: &'a Operators,
    longest: usize,
    /// Each variable that has been written, with its rank and how often.
    seen: RefCell<FxHashMap<usize, (usize, usize)>>,
    names: FxHashMap<usize, String>,
}

impl<'a> Writer<'a> {
    /// Runs `compose` twice: once to learn which variables occur twice, since the others are `_`.
    fn compose(
        term: &'a Stored,
        operators: &'a Operators,
        longest: usize,
        compose: impl Fn(&Writer) -> String,
    ) -> String {
        let (seen, names) = Default::default();
        let mut writer = Writer { term, operators, longest, seen, names };
        let text = compose(&writer);
        let mut repeated =
            Vec::from_iter(writer.seen.take().into_iter().filter(|seen| seen.1.1 > 1));
        if repeated.is_empty() {
            return text;
        }
        repeated.sort_by_key(|(_, (rank, _))| *rank);
        let named = repeated.into_iter().enumerate();
        writer.names = named.map(|(rank, (variable, _))| (variable, numbered_name(rank))).collect();
        compose(&writer)
    }

    fn write(&self, at: usize) -> String {
        let name = |variable: usize| {
            let mut seen = self.seen.borrow_mut();
            let rank = seen.len();
            seen.entry(variable).or_insert((rank, 0)).1 += 1;
            Some(self.names.get(&variable).cloned().unwrap_or_else(|| "_".to_owned()))
        };
        let options = WriteOptions {
            quoted: true,
            max_length: Some(self.longest),
            priority: ARGUMENT_PRIORITY,
            spacing: Spacing::Goals,
            variable_name: Some(&name),
            ..WriteOptions::default()
        };
        write_term(self.term, at, self.operators, &options)
    }

    /// The goal of a sample, and then its constraints.
    fn goal(&self, predicate: Option<&Observed>, is_answer: bool) -> String {
        let (term, write) = (self.term, |at| self.write(at));
        let (goal, prefix) = (term.arg(0, 0), predicate.map(Observed::prefix).unwrap_or_default());
        let grammar = predicate.and_then(|predicate| predicate.grammar);
        let phrase = grammar.map(|notation| Phrase { terms: term, goal, notation, write: &write });
        let mut text = match phrase.as_ref().and_then(|phrase| Some((phrase, phrase.lists()?))) {
            Some((phrase, [before, after])) => {
                let is_whole = term.shape(after) == Shape::Constant(Constant::Atom(atom::NIL));
                // What follows the terminals is shown, as a rule may have looked at it.
                let is_open = matches!(term.shape(after), Shape::Var(_));
                if is_answer && phrase.consumed(before, after).is_some() {
                    let rule = phrase.rule().unwrap_or_default();
                    match is_whole || is_open {
                        true => format!("{prefix}{rule}"),
                        false => format!("{prefix}{rule} /* before {} */", phrase.list(after)),
                    }
                } else {
                    let start =
                        format!("{prefix}{}, {}", phrase.nonterminal(), phrase.list(before));
                    match is_whole {
                        true => format!("phrase({start})"),
                        false => format!("phrase({start}, {})", phrase.list(after)),
                    }
                }
            }
            None if predicate.is_none() => self.conjunction(goal),
            None => prefix + &self.write(goal),
        };
        // A constraint that leads to other variables is counted, since there may be very many.
        let own = FxHashSet::from_iter(self.seen.borrow().keys().copied());
        let is_own = |&at: &usize| {
            let parts = term.subterms(at).take(LARGEST_CONSTRAINT);
            parts.enumerate().all(|(count, at)| match term.shape(at) {
                Shape::Var(variable) => own.contains(&variable),
                _ => count + 1 < LARGEST_CONSTRAINT,
            })
        };
        let mut others = constraints(term).count();
        for constraint in constraints(term).filter(is_own).take(MOST_CONSTRAINTS_SHOWN) {
            let is_qualified = term.shape(constraint) == Shape::Compound(atom::COLON, 2);
            let bare = if is_qualified { term.arg(constraint, 1) } else { constraint };
            text += &format!(", {}", self.write(bare));
            others -= 1;
        }
        if others > 0 {
            text += &format!(" /* and {others} more of its constraints */");
        }
        text
    }

    /// The goals of a query, without the brackets that an argument would need.
    fn conjunction(&self, mut at: usize) -> String {
        let mut text = String::new();
        while self.term.shape(at) == Shape::Compound(atom::COMMA, 2) {
            text += &format!("{}, ", self.write(self.term.arg(at, 0)));
            at = self.term.arg(at, 1);
        }
        text + &self.write(at)
    }
}

/// The constraints of a sample.
pub fn constraints(sample: &Stored) -> impl Iterator<Item = usize> {
    let cells =
        std::iter::successors(Some(sample.arg(0, 1)), |&list| sample.arguments(list).nth(1));
    cells.filter_map(|list| sample.arguments(list).next())
}

pub fn has_variables(term: &Stored) -> bool {
    term.cells.iter().any(|cell| cell.is_variable())
}

pub fn term_text(term: &Stored, at: usize, operators: &Operators) -> String {
    Writer::compose(term, operators, LONGEST_SHOWN, |writer| writer.write(at))
}

/// A sample of a call, or of one of its answers.
pub fn goal_text(
    sample: &Stored,
    predicate: Option<&Observed>,
    is_answer: bool,
    operators: &Operators,
) -> String {
    Writer::compose(sample, operators, LONGEST_SHOWN, |writer| writer.goal(predicate, is_answer))
}

/// A text that two terms share if they differ only in the names of their variables.
pub fn variant_key(term: &Stored, operators: &Operators) -> String {
    let mut text = Writer::compose(term, operators, LONGEST_COMPARED, |writer| writer.write(0));
    if text.len() >= LONGEST_COMPARED {
        let mut hasher = DefaultHasher::new();
        (&term.cells, &term.blobs).hash(&mut hasher);
        text += &hasher.finish().to_string();
    }
    text
}

/// The same for the arguments of a goal on the heap, whatever its name.
pub fn arguments_key(machine: &mut Machine, goal: Term) -> String {
    let arguments = machine.store.new_list(&machine.store.arguments(goal));
    variant_key(&machine.store.save(arguments, Attributes::Drop), &machine.operators)
}

impl Claim<'_> {
    /// How the database differs at the call from what it was before the query.
    fn circumstances(&self, operators: &Operators) -> Changes {
        let since = |first| self.call.goal.database.since(first, operators, |_| true);
        self.first_database.as_ref().map(since).unwrap_or_default()
    }

    /// What the call has changed by its first answer. Before a later one, other goals have run.
    fn effects(&self, operators: &Operators) -> Changes {
        match self.kind == QuestionKind::Answer && self.answer == 0 && self.first_database.is_some()
        {
            true => self.answer().database.since(&self.call.goal.database, operators, |_| true),
            false => Changes::default(),
        }
    }

    pub fn has_effects(&self, operators: &Operators) -> bool {
        self.effects(operators) != Changes::default()
    }

    /// Whether the claim is about more than the call and its answers.
    pub fn depends_on_effects(&self, operators: &Operators) -> bool {
        self.has_hidden_inputs
            || self.has_effects(operators)
            || self.circumstances(operators) != Changes::default()
    }

    /// A number that two claims share if they ask the same.
    pub fn key(&self, minds_the_call: bool, operators: &Operators) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.kind, self.predicate.map(|predicate| predicate.name)).hash(&mut hasher);
        let samples = match self.kind {
            QuestionKind::Answer if minds_the_call => vec![&self.call.goal, self.answer()],
            QuestionKind::Answer => vec![self.answer()],
            QuestionKind::Error | QuestionKind::Endless => vec![&self.call.goal],
            _ => [&self.call.goal].into_iter().chain(&self.call.answers).collect(),
        };
        samples.iter().for_each(|sample| variant_key(&sample.term, operators).hash(&mut hasher));
        for changes in [self.circumstances(operators), self.effects(operators)] {
            (changes.added, changes.removed).hash(&mut hasher);
        }
        hasher.finish()
    }

    pub fn call_text(&self, operators: &Operators) -> String {
        goal_text(&self.call.goal.term, self.predicate, false, operators)
    }

    pub fn answer_text(&self, answer: &Stored, operators: &Operators) -> String {
        goal_text(answer, self.predicate, true, operators)
    }

    pub fn error_text(&self, operators: &Operators) -> String {
        self.call.error.as_ref().map(|ball| term_text(ball, 0, operators)).unwrap_or_default()
    }

    pub fn question(&self, number: usize, operators: &Operators) -> Question {
        let answers = &self.call.answers;
        let answer = |index: usize| self.answer_text(&answers[index].term, operators);
        let subject = match self.kind {
            QuestionKind::Answer => answer(self.answer),
            _ => self.call_text(operators),
        };
        let listed = |before: String, after: &str| {
            let shown = (0..answers.len().min(MOST_ANSWERS_SHOWN)).map(answer);
            let more = answers.len().checked_sub(MOST_ANSWERS_SHOWN).filter(|&more| more > 0);
            let items = shown.chain(more.map(|more| format!("and {more} more")));
            let items = items.map(|item| format!("    {item}"));
            Vec::from_iter([before].into_iter().chain(items).chain([after.to_owned()]))
        };
        let mut lines = match (self.kind, answers.len()) {
            (QuestionKind::Answer, _) => {
                let term = &self.answer().term;
                let scope = match has_variables(term) && constraints(term).next().is_none() {
                    true if self.predicate.is_some_and(|own| own.grammar.is_none()) => {
                        ", whatever its variables stand for"
                    }
                    _ => "",
                };
                let effect = changes_text(&self.effects(operators), "adds", "removes");
                let effect = effect.map(|effect| format!(", given that it {effect}"));
                vec![format!("Is `{subject}` right{scope}{}?", effect.unwrap_or_default())]
            }
            (QuestionKind::Missing, 0) => {
                vec![format!("`{subject}` has no answer. Is one missing?")]
            }
            (QuestionKind::Missing, 1) => {
                vec![format!("`{subject}` has only the answer `{}`. Is one missing?", answer(0))]
            }
            (QuestionKind::Missing, _) => {
                listed(format!("These are all the answers of `{subject}`:"), "Is one missing?")
            }
            (QuestionKind::Order, 1) => {
                vec![format!("`{subject}` gives `{}` first. Should that come first?", answer(0))]
            }
            (QuestionKind::Order, _) => listed(
                format!("`{subject}` gives its answers in this order:"),
                "Is that the right order, with none too often?",
            ),
            (QuestionKind::Error, _) => {
                let error = self.error_text(operators);
                vec![format!("`{subject}` raises `{error}`. Is an error right for this call?")]
            }
            (QuestionKind::Endless, _) => {
                vec![format!("`{subject}` was still running at the limit. May it run for ever?")]
            }
        };
        let circumstances =
            changes_text(&self.circumstances(operators), "has added", "has removed");
        lines.splice(0..0, circumstances.map(|text| format!("By now the program {text}.")));
        let predicate = self.predicate.map(Observed::indicator);
        Question { number, kind: self.kind, predicate, subject, lines }
    }
}

/// "adds `a` and `b`, and removes `c`"
fn changes_text(changes: &Changes, adds: &str, removes: &str) -> Option<String> {
    let part = |(verb, clauses): (&str, &Vec<String>)| {
        let shown = clauses.iter().take(MOST_CHANGES_SHOWN).map(|clause| format!("`{clause}`"));
        let more = clauses.len().checked_sub(MOST_CHANGES_SHOWN).filter(|&more| more > 0);
        let items = Vec::from_iter(shown.chain(more.map(|more| format!("{more} more"))));
        (!items.is_empty()).then(|| format!("{verb} {}", enumeration(&items)))
    };
    let parts = [(adds, &changes.added), (removes, &changes.removed)].into_iter().filter_map(part);
    Some(Vec::from_iter(parts).join(", and ")).filter(|text| !text.is_empty())
}

/// "a, b and c"
pub fn enumeration(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
