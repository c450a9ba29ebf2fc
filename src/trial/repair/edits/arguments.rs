//! Edits that swap, add or drop arguments, or change the brackets and the bar of a list.

use super::{Editor, Kind};
use crate::syntax::Node;
use crate::trial::repair::outline::{Part, Use};

/// In a term with more arguments than this, only neighbours are swapped.
const MOST_SWAPPED: usize = 5;

impl Editor<'_> {
    pub(super) fn change_arguments(&mut self, part: &Part) {
        let outline = self.outline;
        if outline.head.is_none() && part.usage != Use::Goal {
            return;
        }
        match outline.symbol(part.node) {
            (".", 2) => self.change_list(part),
            (_, _) if part.usage == Use::Control => {}
            (name, _) => {
                let is_symmetric = matches!(
                    name,
                    "=" | "==" | "\\=" | "\\==" | "=:=" | "=\\=" | "dif" | "#=" | "#\\="
                ) || (part.usage == Use::Evaluated
                    && matches!(name, "+" | "*" | "max" | "min"));
                if !is_symmetric && outline.head.is_some() {
                    // To turn a comparison round, changing its operator is the plainer edit.
                    let prior = if part.usage == Use::Goal && outline.is_infix(part.node) {
                        -2.5
                    } else {
                        -1.1
                    };
                    self.swap_among(part, outline.tree.arguments(part.node), prior);
                }
                self.change_arity(part);
            }
        }
        if part.usage == Use::Data && outline.head.is_some() && part.parent.is_some() {
            self.wrap(part);
        }
    }

    fn swap_among(&mut self, part: &Part, nodes: &[Node], prior: f32) {
        let outline = self.outline;
        for (at, &one) in nodes.iter().enumerate().take(4 * MOST_SWAPPED) {
            let reach = if nodes.len() > MOST_SWAPPED { 1 } else { MOST_SWAPPED };
            for (distance, &other) in nodes[at + 1..].iter().take(reach).enumerate() {
                let ranges = [outline.grouped(one), outline.grouped(other)];
                let [first, second] = ranges.clone().map(|range| &outline.text[range]);
                if first != second {
                    let [one, other] = ranges;
                    let splices = vec![self.splice(one, second), self.splice(other, first)];
                    let prior = prior - 0.4 * f32::from(distance > 0);
                    self.propose(part.goal, splices, prior, Kind::Other).phrase =
                        Some(format!("with `{first}` and `{second}` swapped"));
                }
            }
        }
    }

    /// Adds or drops an argument, where the name is otherwise used with one more or one less.
    pub(super) fn change_arity(&mut self, part: &Part) {
        let (outline, lexicon) = (self.outline, self.lexicon);
        let Some((name, written)) = outline.tree.functor(part.node) else { return };
        let arity = written + part.extra;
        let is_wanted = |other: usize| match part.usage {
            Use::Head => {
                lexicon.called.contains(&(name, other)) && !lexicon.called.contains(&(name, arity))
            }
            Use::Goal | Use::Closure => {
                lexicon.callable.contains(&(name, other))
                    && !lexicon.callable.contains(&(name, arity))
            }
            Use::Data => written > 0 && lexicon.symbols.contains(&(name, other)),
            Use::Control | Use::Evaluated => false,
        };
        let arguments = outline.tree.arguments(part.node);
        let (Some(&last), false) =
            (arguments.last(), outline.is_infix(part.node) || name.as_str() == ".")
        else {
            return;
        };
        let prior = match part.usage {
            Use::Head => 1.5,
            Use::Data => -1.0,
            _ => -1.5,
        };
        if written > 1 && is_wanted(arity - 1) {
            for index in 0..written {
                let splice = self.removal(arguments, index);
                let phrase =
                    format!("without the argument `{}`", outline.text_of(arguments[index]));
                self.propose(part.goal, vec![splice], prior, Kind::Other).phrase = Some(phrase);
            }
        }
        if !is_wanted(arity + 1) {
            return;
        }
        let variables = outline.named_variables().map(|(_, name)| (name, 0.0));
        for (text, penalty) in
            variables.chain([("_", -0.5), ("[]", -0.5), ("0", -0.5), ("1", -1.0)])
        {
            let (end, phrase) =
                (outline.grouped(last).end, format!("with one more argument, `{text}`"));
            let starts = arguments.iter().map(|&node| outline.grouped(node).start);
            let places = starts
                .map(|start| (start, format!("{text}, ")))
                .chain([(end, format!(", {text}"))]);
            for (at, text) in places {
                self.propose(
                    part.goal,
                    vec![self.splice(at..at, text)],
                    prior + penalty,
                    Kind::Other,
                )
                .phrase = Some(phrase.clone());
            }
        }
    }

    fn change_list(&mut self, part: &Part) {
        let outline = self.outline;
        if !outline.text_of(part.node).starts_with('[') {
            return;
        }
        let (elements, tail) = outline.elements(part.node);
        let punctuation = |before: Node, after: Node, mark: char| {
            let start = outline.grouped(before).end;
            let at = start + outline.text.get(start..outline.grouped(after).start)?.find(mark)?;
            Some(at..at + 1)
        };
        let last = elements[elements.len() - 1];
        if let Some(bar) = punctuation(last, tail, '|') {
            self.replace(part, bar, ",", -0.6, Kind::Other);
            self.replace_whole(part, outline.text_of(tail), -2.8, Kind::Other);
            self.swap_among(part, &[last, tail], -2.5);
            self.replace(
                part,
                outline.grouped(last).end..outline.range(tail).end,
                "",
                -3.2,
                Kind::Other,
            );
        } else if let [.., before, _] = elements[..] {
            if let Some(comma) = punctuation(before, last, ',') {
                let is_spaced = outline.text[comma.end..].starts_with(' ');
                self.replace(
                    part,
                    comma.start..comma.end + usize::from(is_spaced),
                    "|",
                    -0.6,
                    Kind::Other,
                );
            }
        } else {
            self.replace_whole(part, outline.text_of(last), -2.0, Kind::Other);
            self.replace_whole(part, "[]", -3.0, Kind::Value);
            let end = outline.grouped(last).end;
            self.replace(part, end..end, "|_", -3.2, Kind::Other);
        }
        self.swap_among(part, &elements, -2.2);
    }

    /// `X` becomes `[X]`, or `[H|X]` for a variable `H`.
    fn wrap(&mut self, part: &Part) {
        let outline = self.outline;
        let text = outline.text_of(part.node);
        if outline.is_tail(part) && outline.variable(part.node).is_none() {
            return;
        }
        self.replace_whole(
            part,
            &format!("[{text}]"),
            if outline.variable(part.node).is_some() { -2.4 } else { -3.5 },
            Kind::Other,
        );
        let is_argument = part.parent.is_some_and(|(parent, _)| parent == part.goal);
        let own = outline.variable(part.node);
        for (_, name) in
            outline.named_variables().filter(|other| is_argument && Some(other.0) != own)
        {
            if own.is_some() {
                self.replace_whole(part, &format!("[{name}|{text}]"), -4.0, Kind::Other);
            } else if text == "[]" {
                self.replace_whole(part, &format!("[{name}]"), -3.5, Kind::Other);
            }
        }
    }
}
