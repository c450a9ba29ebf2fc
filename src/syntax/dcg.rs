//! Translating a grammar rule into a clause whose parts keep the spans of the rule.

use rustc_hash::FxHashSet;
use thiserror::Error;

use super::{Node, Span, Tree};
use crate::term::{Atom, Constant, Shape, Terms, atom};

/// What is wrong with a grammar rule.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrammarFault {
    #[error("expected a grammar rule, `Head --> Body`")]
    NotARule,
    #[error("this part of a grammar rule cannot be a variable")]
    Unbound,
    #[error("expected a nonterminal: an atom or a compound term")]
    NotCallable,
    #[error("expected terminals: a list or a string")]
    NotAList,
}

/// A grammar rule that has no translation.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{fault}")]
#[non_exhaustive]
pub struct GrammarError {
    pub fault: GrammarFault,
    /// The subterm at fault, in the rule's tree.
    pub culprit: Node,
    pub span: Span,
}

type Result<T> = std::result::Result<T, GrammarError>;

/// The clause for `Head --> Body`. The rule's nodes and variables keep their numbers.
pub fn translate_grammar_rule(rule: &Tree) -> Result<Tree> {
    let taken =
        (0..rule.variable_count()).filter_map(|number| rule.variable_name(number)).collect();
    let mut translator = Translator { rule, clause: rule.clone(), taken, next_name: 0 };
    let root = translator.rule(rule.root())?;
    translator.clause.set_root(root);
    Ok(translator.clause)
}

/// The variables that hold the input before and after a part of the body.
#[derive(Clone, Copy)]
struct Between(usize, usize);

enum Step {
    Translate(Node, Between),
    /// Joins the last two goals.
    Join(Atom, Span),
    Negate(Span, Between),
    Qualify(Node, Span),
}

struct Translator<'a> {
    rule: &'a Tree,
    clause: Tree,
    taken: FxHashSet<Atom>,
    next_name: usize,
}

impl Translator<'_> {
    fn rule(&mut self, root: Node) -> Result<Node> {
        let rule = self.rule;
        let Some((left, body)) = self.pair(root, atom::GRAMMAR_RULE) else {
            return Err(self.error(GrammarFault::NotARule, root));
        };
        let start = self.fresh();
        let (first, rest) =
            self.pair(body, atom::COMMA).map_or((body, None), |(first, rest)| (first, Some(rest)));
        let (head, body) = if let Some((head, pushback)) = self.pair(left, atom::COMMA) {
            let (middle, end) = (self.fresh(), self.fresh());
            let goals = [
                self.body(body, Between(start, middle))?,
                self.body(pushback, Between(end, middle))?,
            ];
            let input = self.variable(start);
            (
                self.head(head, input, end)?,
                self.clause.compound(atom::COMMA, &goals, rule.span(body)),
            )
        } else if self.is_terminals(first) && !self.is_partial_list(first) {
            // Leading terminals go into the head, where they select the clause.
            let input = self.terminals(first, start)?;
            let Some(rest) = rest else {
                return self.head(left, input, start);
            };
            let end = self.fresh();
            (self.head(left, input, end)?, self.body(rest, Between(start, end))?)
        } else {
            let (input, end) = (self.variable(start), self.fresh());
            (self.head(left, input, end)?, self.body(body, Between(start, end))?)
        };
        Ok(self.clause.compound(atom::NECK, &[head, body], rule.span(root)))
    }

    fn head(&mut self, mut head: Node, input: Node, end: usize) -> Result<Node> {
        let mut modules = Vec::new();
        while let Some((module, inner)) = self.pair(head, atom::COLON) {
            modules.push((module, self.rule.span(head)));
            head = inner;
        }
        if self.is_terminals(head) {
            return Err(self.error(GrammarFault::NotCallable, head));
        }
        let goal = self.nonterminal(head, input, end)?;
        Ok(modules.into_iter().rfold(goal, |goal, (module, span)| {
            self.clause.compound(atom::COLON, &[module, goal], span)
        }))
    }

    fn body(&mut self, body: Node, between: Between) -> Result<Node> {
        let mut steps = vec![Step::Translate(body, between)];
        let mut goals: Vec<Node> = Vec::new();
        while let Some(step) = steps.pop() {
            let mut last = || goals.pop().expect("a step follows the goals that it uses");
            let goal = match step {
                Step::Translate(part, between) => match self.part(part, between, &mut steps)? {
                    Some(goal) => goal,
                    None => continue,
                },
                Step::Join(name, span) => {
                    let (right, left) = (last(), last());
                    self.clause.compound(name, &[left, right], span)
                }
                Step::Negate(span, between) => {
                    let negation = self.clause.compound(atom::NOT, &[last()], span);
                    self.consuming_nothing(negation, span, between)
                }
                Step::Qualify(module, span) => {
                    self.clause.compound(atom::COLON, &[module, last()], span)
                }
            };
            goals.push(goal);
        }
        Ok(goals[0])
    }

    /// The goal for a part of the body, or else the steps that will make it.
    fn part(
        &mut self,
        part: Node,
        between: Between,
        steps: &mut Vec<Step>,
    ) -> Result<Option<Node>> {
        let Between(start, end) = between;
        let (span, name) = (self.rule.span(part), self.rule.functor(part).map(|(name, _)| name));
        match (name, self.rule.arguments(part)) {
            (Some(name @ (atom::COMMA | atom::ARROW | atom::SOFT_ARROW)), &[left, right]) => {
                let is_test = matches!(
                    self.rule.functor(left),
                    Some((atom::CUT, 0) | (atom::CURLY | atom::NOT, 1))
                );
                let middle = if is_test { start } else { self.fresh() };
                steps.push(Step::Join(name, span));
                steps.push(Step::Translate(right, Between(middle, end)));
                steps.push(Step::Translate(left, Between(start, middle)));
            }
            (Some(atom::SEMICOLON | atom::BAR), &[left, right]) => {
                steps.push(Step::Join(atom::SEMICOLON, span));
                steps.extend([Step::Translate(right, between), Step::Translate(left, between)]);
            }
            (Some(atom::NOT), &[inner]) => {
                let unused = self.clause.fresh_variable(None);
                steps.extend([
                    Step::Negate(span, between),
                    Step::Translate(inner, Between(start, unused)),
                ]);
            }
            (Some(atom::COLON), &[module, inner]) => {
                steps.extend([Step::Qualify(module, span), Step::Translate(inner, between)]);
            }
            _ => return self.goal(part, between).map(Some),
        }
        Ok(None)
    }

    fn goal(&mut self, part: Node, between: Between) -> Result<Node> {
        let (span, Between(start, end)) = (self.rule.span(part), between);
        Ok(match self.rule.shape(part) {
            Shape::Compound(..) if self.is_partial_list(part) => {
                let arguments = [part, self.variable(end), self.variable(start)];
                let library = self.clause.atom(Atom::new("lists"), Span::default());
                let append = self.clause.compound(Atom::new("append"), &arguments, span);
                self.clause.compound(atom::COLON, &[library, append], span)
            }
            _ if self.is_terminals(part) => self.consume(part, between)?,
            Shape::Constant(Constant::Atom(atom::CUT)) => {
                self.consuming_nothing(part, span, between)
            }
            Shape::Constant(Constant::Atom(atom::CURLY)) => self.same_input(span, between),
            Shape::Compound(atom::CURLY, 1) => {
                self.consuming_nothing(self.rule.arg(part, 0), span, between)
            }
            Shape::Var(_) => {
                let arguments = [part, self.variable(start), self.variable(end)];
                self.clause.compound(Atom::new("phrase"), &arguments, span)
            }
            _ => {
                let input = self.variable(start);
                self.nonterminal(part, input, end)?
            }
        })
    }

    fn nonterminal(&mut self, part: Node, input: Node, end: usize) -> Result<Node> {
        let Some((name, _)) = self.rule.functor(part) else {
            return Err(self.error(GrammarFault::NotCallable, part));
        };
        let arguments = [self.rule.arguments(part), &[input, self.variable(end)]].concat();
        Ok(self.clause.compound(name, &arguments, self.rule.span(part)))
    }

    /// The rest is unified only after the goal, so that a cut in it is not skipped.
    fn consuming_nothing(&mut self, goal: Node, span: Span, between: Between) -> Node {
        if between.0 == between.1 {
            return goal;
        }
        let same = self.same_input(span, between);
        self.clause.compound(atom::COMMA, &[goal, same], span)
    }

    fn same_input(&mut self, span: Span, Between(start, end): Between) -> Node {
        let sides = [self.variable(start), self.variable(end)];
        self.clause.compound(atom::EQUALS, &sides, span)
    }

    fn consume(&mut self, terminals: Node, Between(start, end): Between) -> Result<Node> {
        let sides = [self.variable(start), self.terminals(terminals, end)?];
        Ok(self.clause.compound(atom::EQUALS, &sides, self.rule.span(terminals)))
    }

    fn is_terminals(&self, part: Node) -> bool {
        matches!(
            self.rule.shape(part),
            Shape::Compound(atom::DOT, 2)
                | Shape::Constant(Constant::Atom(atom::NIL) | Constant::String(_))
        )
    }

    /// Whether the terminals end in a variable, so that their number is known only when they run.
    fn is_partial_list(&self, terminals: Node) -> bool {
        let tails =
            std::iter::successors(Some(terminals), |&cell| Some(self.pair(cell, atom::DOT)?.1));
        tails.last().is_some_and(|tail| matches!(self.rule.shape(tail), Shape::Var(_)))
    }

    /// The terminals as a list that ends in the variable `end`.
    fn terminals(&mut self, terminals: Node, end: usize) -> Result<Node> {
        let span = self.rule.span(terminals);
        let (mut elements, mut rest) = (Vec::new(), terminals);
        while let Some((element, tail)) = self.pair(rest, atom::DOT) {
            elements.push(element);
            rest = tail;
        }
        match self.rule.shape(rest) {
            Shape::Constant(Constant::Atom(atom::NIL)) => {}
            Shape::Constant(Constant::String(text)) if rest == terminals => {
                let codes = text.chars().map(|c| Constant::Int(u32::from(c).into()));
                elements.extend(codes.map(|code| self.clause.constant(code, span)));
            }
            _ => return Err(self.error(GrammarFault::NotAList, terminals)),
        }
        // An empty list leaves only the variable to stand for what the user wrote.
        let tail =
            self.clause.variable(end, if elements.is_empty() { span } else { Span::default() });
        Ok(self.clause.list(&elements, tail, span))
    }

    fn pair(&self, term: Node, name: Atom) -> Option<(Node, Node)> {
        (self.rule.functor(term)? == (name, 2))
            .then(|| (self.rule.arg(term, 0), self.rule.arg(term, 1)))
    }

    fn fresh(&mut self) -> usize {
        loop {
            let name = Atom::new(&format!("S{}", self.next_name));
            self.next_name += 1;
            if !self.taken.contains(&name) {
                return self.clause.fresh_variable(Some(name));
            }
        }
    }

    fn variable(&mut self, number: usize) -> Node {
        self.clause.variable(number, Span::default())
    }

    fn error(&self, fault: GrammarFault, culprit: Node) -> GrammarError {
        let unbound = matches!(self.rule.shape(culprit), Shape::Var(_));
        let fault = if unbound { GrammarFault::Unbound } else { fault };
        GrammarError { fault, culprit, span: self.rule.span(culprit) }
    }
}
