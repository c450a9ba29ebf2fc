//! Answers, explanations and diagnostics as text for people.

use annotate_snippets::Level;

use super::message::Message;
use super::style::{Ink, Layout, counted, grouped, printable};
use super::{Ending, Reply, Report};
use crate::explain::{Branch, Cause, CauseKind, Completeness, Explanation, Origin, SliceText};
use crate::syntax::diagnostic::{Diagnostic, Mark, Repair, Role, Severity};

const SCREEN_LINES: usize = 40;
/// The first cause gets this many lines, however many others there are.
const LEAST_LINES: usize = 22;
const FULL_LINES: usize = 120;
/// A slice longer than this gets a line for each equation.
const SLICE_WIDTH: usize = 88;

impl Layout {
    /// The line `false.`
    pub fn false_text(&self) -> String {
        self.paint(Ink::Red, "false.") + "\n"
    }

    /// The line that stands for a slice that is left out.
    fn folded(&self, slice: &SliceText) -> String {
        let how = if self.toplevel { "`why.`" } else { "--causes 1" };
        let line = format!(
            "The slice has {}; {how} shows them.",
            counted(slice.equations.len(), "equation")
        );
        format!("\n{}\n", self.paint(Ink::Dim, &line))
    }

    fn room(&self, lines_taken: usize) -> usize {
        if self.full {
            FULL_LINES
        } else {
            SCREEN_LINES.saturating_sub(lines_taken).max(LEAST_LINES)
        }
    }
}

impl Diagnostic {
    /// The message with its marked source, ending in a line feed.
    pub fn text(&self, layout: &Layout) -> String {
        let level = if self.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let footers =
            headed("note", &self.notes).chain(untried(&self.hints, &self.repairs)).collect();
        let advice = suggestions(&self.repairs, &self.marks, layout);
        Message { level, title: &self.message, marks: &self.marks, footers }
            .render(layout, layout.room(2 + advice.lines().count()))
            + &advice
    }
}

impl Origin {
    /// The message with its marked source and its slice.
    pub fn text(&self, layout: &Layout) -> String {
        let mut footers = slice_footers(&self.slice, layout);
        footers.extend(headed("note", &self.notes));
        let level = Level::INFO.with_name("why");
        Message { level, title: &self.message, marks: &self.marks, footers }
            .render(layout, layout.room(4))
    }
}

impl Cause {
    pub(super) fn text(
        &self,
        heading: &'static str,
        layout: &Layout,
        lines_taken: usize,
    ) -> String {
        let mut advice = suggestions(&self.repairs, &self.marks, layout);
        let mut footers = Vec::new();
        match !layout.full && is_tangled(&self.slice) {
            true => advice += &layout.folded(&self.slice),
            false => footers = slice_footers(&self.slice, layout),
        }
        if self.count > 1 {
            footers.push(("note", format!("this happened in {} branches", grouped(self.count))));
        }
        footers.extend(headed("note", &self.notes).chain(untried(&self.hints, &self.repairs)));
        let level = Level::ERROR.with_name(heading);
        let message = Message { level, title: &self.message, marks: &self.marks, footers };
        message.render(layout, layout.room(lines_taken + advice.lines().count())) + &advice
    }

    fn brief_text(&self, layout: &Layout) -> String {
        let title = match self.count {
            0 | 1 => self.message.clone(),
            count => format!("{} (in {} branches)", self.message, grouped(count)),
        };
        let footers = headed("help", &self.hints).take(1).collect();
        let level = Level::WARNING.with_name("also");
        Message { level, title: &title, marks: &self.marks, footers }.render_briefly(layout)
    }
}

impl Explanation {
    /// The causes, the likeliest first and in full. Empty if there is nothing to say.
    pub fn text(&self, layout: &Layout) -> String {
        let later = |cause: &Cause| match layout.full {
            true => cause.text("also", layout, 0),
            false => cause.brief_text(layout),
        };
        let shown = self.causes.iter().skip(1).filter(|cause| layout.full || !cause.is_minor);
        let mut paragraphs: Vec<String> = shown.map(later).collect();
        let omitted = self.omitted + self.causes.len().saturating_sub(1 + paragraphs.len());
        paragraphs.extend(self.closing_remarks(omitted, layout));
        let taken: usize = paragraphs.iter().map(|text| text.lines().count() + 1).sum();
        // The prompt, `false.` and a blank line come before.
        paragraphs
            .splice(0..0, self.causes.first().map(|first| first.text("why", layout, taken + 3)));
        paragraphs.join("\n")
    }

    fn closing_remarks(&self, omitted: usize, layout: &Layout) -> Option<String> {
        let mut remarks = String::new();
        if omitted > 0 {
            let (verb, them) = if omitted == 1 { ("is", "it") } else { ("are", "them") };
            let how = match (layout.toplevel, layout.full) {
                (false, _) => format!("; --causes all shows {them}, and --tree the whole search"),
                (true, false) => "; `why.` shows more".to_owned(),
                (true, true) => String::new(),
            };
            remarks +=
                &format!("{} {verb} not shown{how}.\n", counted(omitted, "less likely cause"));
        }
        remarks += match self.recording {
            Completeness::Complete => "",
            Completeness::Partial => {
                "The record reached its limit, so some detail is lost; --explain-limit raises it.\n"
            }
            Completeness::Off => "There is no explanation under --no-explain or trace.\n",
        };
        Some(remarks).filter(|remarks| !remarks.is_empty())
    }
}

impl Reply {
    /// The equations and residual goals, one to a line and without a final dot, or `true`.
    pub fn text(&self, layout: &Layout) -> String {
        let lines: Vec<String> =
            self.equations.iter().chain(&self.residual_goals).map(|line| printable(line)).collect();
        let notice = self.cut_short_at.map_or_else(String::new, |size| {
            let size = grouped(size as u64);
            layout.paint(Ink::Dim, &format!("% Cut short at {size} bytes; print/1 writes it all."))
                + "\n"
        });
        notice + &if lines.is_empty() { layout.paint(Ink::Bold, "true") } else { lines.join(",\n") }
    }

    /// The proof tree and the origin of a value, each after a blank line, if they were asked for.
    pub fn reasons_text(&self, layout: &Layout) -> String {
        let proof = self.proof.iter().map(|proof| Branch::tree_text(proof, layout));
        let origin = self.origin.iter().map(|origin| origin.text(layout));
        proof.chain(origin).map(|text| format!("\n{text}")).collect()
    }
}

impl Report {
    /// `false.` and why, for a query that has failed.
    pub fn failure_text(&self, layout: &Layout) -> String {
        let mut paragraphs = vec![layout.false_text()];
        paragraphs.push(self.explanation.text(layout));
        paragraphs.extend(self.failure_tree.iter().map(|tree| Branch::tree_text(tree, layout)));
        paragraphs.retain(|text| !text.is_empty());
        paragraphs.join("\n")
    }

    /// The error that ended the query, if one did.
    pub fn error(&self) -> Option<&Diagnostic> {
        match &self.ending {
            Ending::Error { diagnostic, .. } => Some(diagnostic),
            _ => None,
        }
    }
}

fn headed<'a>(
    heading: &'static str,
    texts: &'a [String],
) -> impl Iterator<Item = (&'static str, String)> + 'a {
    texts.iter().map(move |text| (heading, text.clone()))
}

/// The hints that are not shown as suggestions. Each repair's message is a hint too, for the sake
/// of programs that read only those.
pub(super) fn untried<'a>(
    hints: &'a [String],
    repairs: &'a [Repair],
) -> impl Iterator<Item = (&'static str, String)> + 'a {
    headed("help", hints).filter(|(_, hint)| repairs.iter().all(|repair| repair.message != *hint))
}

fn suggestions(repairs: &[Repair], marks: &[Mark], layout: &Layout) -> String {
    let mut files =
        marks.iter().filter(|mark| mark.role != Role::Background).map(|mark| mark.region.file());
    let only_file = files.next().filter(|&first| files.all(|file| file == first));
    repairs.iter().map(|repair| repair.suggestion(only_file, layout)).collect()
}

/// True for a slice of many lines with names such as `Bs_4`, which the user never wrote.
fn is_tangled(slice: &SliceText) -> bool {
    let has_made_up_name = |text: &str| {
        text.as_bytes()
            .windows(3)
            .any(|own| own[0].is_ascii_alphanumeric() && own[1] == b'_' && own[2].is_ascii_digit())
    };
    slice.equations.len() > 4
        && slice.equations.iter().filter(|equation| has_made_up_name(&equation.text)).count() > 2
}

fn slice_footers(slice: &SliceText, layout: &Layout) -> Vec<(&'static str, String)> {
    if slice.equations.is_empty() {
        return Vec::new();
    }
    let mut lines: Vec<String> =
        slice.equations.iter().map(|equation| printable(&equation.text)).collect();
    let most = if layout.full { 30 } else { 6 };
    if lines.len() > most {
        let middle = most / 2..lines.len() - (most / 2 - 1);
        let gap = format!("... {} ...", counted(middle.len(), "more equation"));
        lines.splice(middle, [gap]);
    }
    let width: usize = lines.iter().map(|line| line.chars().count() + 2).sum();
    let mut footers = vec![("slice", lines.join(if width > SLICE_WIDTH { ",\n" } else { ", " }))];
    if !slice.minimal {
        let note = "this slice is not minimal: some of it may not matter";
        footers.push(("note", note.to_owned()));
    }
    footers
}

pub(super) fn is_loop(explanation: &Explanation) -> bool {
    explanation.causes.first().is_some_and(|cause| cause.kind == CauseKind::Loop)
}
