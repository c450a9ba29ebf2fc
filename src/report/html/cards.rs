//! Causes, origins and diagnostics, each as a card that can be chosen.

use super::figure::Extent;
use super::listing::quotation;
use super::markup::{block, prose, text};
use super::{Page, Tone};
use crate::explain::{Cause, Completeness, Constraint, Equation, Explanation, Origin, SliceText};
use crate::report::message::place;
use crate::report::style::{counted, grouped};
use crate::report::text::untried;
use crate::syntax::diagnostic::{Diagnostic, Mark, Region, Repair, Severity};

pub(super) const MOST_CAUSES: usize = 100;
const MOST_MEMBERS: usize = 100;
const MOST_NOTES: usize = 30;
const MOST_REPAIRS: usize = 5;
const MOST_PLACES: usize = 8;

/// A message with its marks, and rows of a heading and some HTML.
pub(super) struct Card<'a> {
    pub badge: String,
    pub message: &'a str,
    pub marks: &'a [Mark],
    pub rows: Vec<(&'static str, String)>,
    pub repairs: &'a [Repair],
    /// HTML that ends the card.
    pub figure: String,
    /// Whether the page may open with this card chosen.
    pub may_open: bool,
    /// Whether the script shows only its title until it is chosen.
    pub is_brief: bool,
}

impl<'a> Card<'a> {
    pub fn new(tone: Tone, word: &str, message: &'a str, marks: &'a [Mark]) -> Card<'a> {
        let (badge, rows, figure) = (tone.badge(word), Vec::new(), String::new());
        Card { badge, message, marks, rows, repairs: &[], figure, may_open: true, is_brief: false }
    }

    pub fn of_diagnostic(diagnostic: &'a Diagnostic) -> Card<'a> {
        let (tone, word) = match diagnostic.severity {
            Severity::Error => (Tone::Bad, "error"),
            Severity::Warning => (Tone::Neutral, "warning"),
        };
        let mut card = Card::new(tone, word, &diagnostic.message, &diagnostic.marks);
        card.add("note", &diagnostic.notes);
        card.advise(&diagnostic.hints, &diagnostic.repairs);
        card
    }

    pub fn add(&mut self, heading: &'static str, sentences: &[String]) {
        let sentences = sentences.iter().take(MOST_NOTES);
        self.rows.extend(sentences.map(|sentence| (heading, prose(sentence))));
    }

    fn advise(&mut self, hints: &[String], repairs: &'a [Repair]) {
        let hints = untried(hints, repairs).take(MOST_NOTES);
        self.rows.extend(hints.map(|(heading, hint)| (heading, prose(&hint))));
        self.repairs = repairs;
    }

    pub fn add_code(&mut self, heading: &'static str, code: &str) {
        self.rows.push((heading, format!("<code class='block'>{}</code>", block(code))));
    }

    fn add_slice(&mut self, slice: &SliceText) {
        let item = |equation: &Equation| format!("<code>{}</code>", text(&equation.text));
        self.add_list(("slice", "equation"), &slice.equations, item, slice.minimal);
    }

    fn add_conflict(&mut self, constraints: &[Constraint], is_minimal: bool) {
        let item = |Constraint { goal, region, .. }: &Constraint| {
            format!("<span><code>{}</code> {}</span>", text(goal), place_html(region))
        };
        self.add_list(("conflict", "constraint"), constraints, item, is_minimal);
    }

    /// The numbered members of a slice or a conflict, if there are any.
    fn add_list<T>(
        &mut self,
        (heading, noun): (&'static str, &str),
        members: &[T],
        item: impl Fn(&T) -> String,
        is_minimal: bool,
    ) {
        if members.is_empty() {
            return;
        }
        let shown = members.iter().take(MOST_MEMBERS);
        let items: String = shown.map(|member| format!("<li>{}</li>", item(member))).collect();
        let rest = match members.len().saturating_sub(MOST_MEMBERS) {
            0 => String::new(),
            count => format!("and {}", counted(count, &format!("more {noun}"))),
        };
        self.rows.push((heading, format!("<ol>{items}</ol>{rest}")));
        if !is_minimal {
            self.add(
                "note",
                &[format!("this {heading} is not minimal: some of it may not matter")],
            );
        }
    }
}

fn place_html(region: &Region) -> String {
    format!("<span class='place'>{}</span>", text(&place(region)))
}

impl Page {
    pub(super) fn card(&mut self, card: Card) {
        let Card { badge, message, marks, rows, repairs, figure, may_open, is_brief } = card;
        let place_of = |mark: &Mark| place_html(&mark.region);
        let main_place = marks.first().map(place_of).unwrap_or_default();
        let content =
            format!("<span class='message'>{badge} {}</span> {main_place}", prose(message));
        let title = self.choice(marks, may_open, &content);
        let brief = if is_brief && title.starts_with("<a") { " brief" } else { "" };
        self.push(&format!("<article class='card{brief}'><h3>{title}</h3>\n<dl>"));
        // What the script would show in the source.
        for mark in marks.iter().filter(|mark| !mark.label.is_empty()).take(MOST_PLACES) {
            self.push(&format!(
                "<div class='static'><dt>at</dt><dd>{} <code>{}</code>: {}</dd></div>",
                place_of(mark),
                quotation(mark),
                prose(&mark.label)
            ));
        }
        for (heading, html) in rows {
            let class = if heading == "help" { " class='help'" } else { "" };
            self.push(&format!("<div{class}><dt>{heading}</dt><dd>{html}</dd></div>"));
        }
        for repair in repairs.iter().take(MOST_REPAIRS) {
            let html = self.repair(repair);
            self.push(&format!("<div class='help repair'><dt>repair</dt><dd>{html}</dd></div>"));
        }
        self.push(&format!("</dl>{figure}</article>\n"));
    }

    /// A cause. The graph of one that `leads` is open from the start.
    pub(super) fn cause(&mut self, word: &str, cause: &Cause, leads: bool) {
        let tone = if leads { Tone::Bad } else { Tone::Neutral };
        let mut card = Card::new(tone, word, &cause.message, &cause.marks);
        card.is_brief = cause.is_minor && !leads && cause.repairs.is_empty();
        card.add_conflict(&cause.constraints, cause.slice.minimal);
        card.add_slice(&cause.slice);
        if cause.count > 1 {
            card.add("note", &[format!("this happened in {} branches", grouped(cause.count))]);
        }
        card.add("note", &cause.notes);
        card.advise(&cause.hints, &cause.repairs);
        if let Some(graph) = &cause.slice.graph {
            card.figure = self.figure(leads, Extent::Slice, || graph.clone());
        }
        self.card(card);
    }

    pub(super) fn explanation(&mut self, explanation: &Explanation) {
        self.each(&explanation.causes, MOST_CAUSES, "cause", |page, index, cause| {
            page.cause(if index == 0 { "why" } else { "also" }, cause, index == 0);
        });
        let mut remark = |what: &str, how: &str| match self.listing {
            Some(_) => self.remark(&format!("{what}; {how}.")),
            // The host of a fragment has no command line.
            None => self.remark(&format!("{what}.")),
        };
        if explanation.omitted > 0 {
            let causes = counted(explanation.omitted, "less likely cause");
            remark(&format!("This leaves out {causes}"), "`--causes all` shows every one");
        }
        match explanation.recording {
            Completeness::Complete => {}
            Completeness::Partial => remark(
                "The record reached its limit, so some detail is lost",
                "`--explain-limit` raises it",
            ),
            Completeness::Off => {
                remark("This run was not recorded", "no run is under `--no-explain` or trace")
            }
        }
    }

    pub(super) fn origin(&mut self, origin: &Origin) {
        let mut card = Card::new(Tone::Good, "why", &origin.message, &origin.marks);
        card.add_slice(&origin.slice);
        card.add("note", &origin.notes);
        self.card(card);
    }

    /// Text such as an answer or a program's output.
    pub(super) fn code(&mut self, code: &str) {
        self.push(&format!(
            "<div class='panel'><code class='block'>{}</code></div>\n",
            block(code)
        ));
    }
}
