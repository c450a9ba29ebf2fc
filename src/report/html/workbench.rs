//! The page of `unify`.

use super::cards::{Card, MOST_CAUSES};
use super::figure::Extent;
use super::{Heading, Page, Tone};
use crate::explain::Highlight;
use crate::slicing::Slice;
use crate::syntax::Span;
use crate::syntax::diagnostic::{Mark, Region, Role};
use crate::workbench::{Diagnosis, Equations, WorkbenchError};

impl Diagnosis<'_> {
    /// The page that `whylog unify --html` writes.
    pub fn html(&self) -> String {
        let mut page = Page::with_listing();
        let source = &self.equations.source;
        page.listing.iter_mut().for_each(|listing| listing.show(source));
        if let Some(unifier) = self.unifier_text() {
            page.title("The unifier");
            page.code(&unifier);
        } else {
            page.title("Why they fail");
        }
        page.each(self.contradictions(), MOST_CAUSES, "cause", |page, index, found| {
            let mut cause = self.cause(found);
            cause.marks.extend(kept_text(self.equations, &found.slice));
            let (tone, word) =
                if index == 0 { (Tone::Bad, "why") } else { (Tone::Neutral, "also") };
            let mut card = Card::new(tone, word, &cause.message, &cause.marks);
            for (heading, note) in self.notes(found, &cause) {
                match heading {
                    "note" | "help" => card.add(heading, &[note]),
                    _ => card.add_code(heading, &note),
                }
            }
            let graph = || self.equations.graph(&Highlight::of_failure(found));
            card.figure = page.figure(index == 0, Extent::Whole, graph);
            page.card(card);
        });
        self.tally_text().iter().for_each(|tally| page.remark(tally.trim_end()));
        for (title, blocks) in
            [("Questions", self.response_texts()), ("Working", self.working_texts())]
        {
            if !blocks.is_empty() {
                page.title(title);
                page.code(&blocks.join("\n"));
            }
        }
        if self.is_solvable() {
            let figure = page.figure(true, Extent::Whole, || self.graph());
            page.push(&format!("<div class='card'>{figure}</div>\n"));
        }
        let (tone, verdict, sentence) = match self.is_solvable() {
            true => (Tone::Good, "true", "The equations have a solution."),
            false => (Tone::Bad, "false", "The equations have no solution."),
        };
        let subject = if source.name() == "<query>" { source.text() } else { source.name() };
        page.finish(&Heading { command: "unify", subject, tone, verdict, sentence })
    }
}

impl WorkbenchError {
    /// The error as a page.
    pub fn html(&self) -> String {
        let mut page = Page::with_listing();
        page.title("The error");
        page.card(Card::of_diagnostic(&self.diagnostic));
        let (subject, sentence) = ("Equations", "They could not be examined.");
        page.finish(&Heading {
            command: "unify",
            subject,
            tone: Tone::Bad,
            verdict: "error",
            sentence,
        })
    }
}

/// Marks for every part of a slice that is not a hole.
fn kept_text(equations: &Equations, slice: &Slice) -> Vec<Mark> {
    // Of a compound, only the text between its arguments is its own.
    let own_text = slice.nodes().iter().flat_map(|&node| {
        let (whole, arguments) = (equations.span(node), equations.system.args(node).iter());
        let arguments = arguments.map(|&argument| equations.span(argument));
        let starts = [whole.start].into_iter().chain(arguments.clone().map(|span| span.end));
        let ends = arguments.map(|span| span.start).chain([whole.end]);
        starts.zip(ends).map(|(start, end)| Span { start, end })
    });
    let regions = own_text.map(|span| Region { source: equations.source.clone(), span });
    regions.map(|region| Mark { region, role: Role::Background, label: String::new() }).collect()
}
