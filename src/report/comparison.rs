//! The runs of one query over cyclic terms and with the occurs check, side by side.

use serde_json::json;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::style::{Ink, Layout, printable, shortened};
use super::{Ending, Reply, Report, json};
use crate::explain::{Cause, Completeness};
use crate::syntax::diagnostic::Diagnostic;

pub(super) const MODES: [&str; 2] = ["cyclic terms", "occurs check"];
const COLUMN_WIDTH: usize = 36;
const LONGEST_CELL: usize = 4 * COLUMN_WIDTH;

/// What the occurs check changes for one query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    pub rational: Report,
    pub occurs_check: Report,
    /// The first cycle that the rational run built.
    pub first_cycle: Option<Cause>,
    /// What had been captured before either run, such as the output of loading.
    pub output: String,
    /// The warnings and errors from before either run that no handler took.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Agreement {
    /// The runs agree, and no cycle was built as far as the record tells.
    NoCycle,
    /// A cycle was built, but the answers, output and errors agree.
    Harmless,
    /// The answers, output or errors differ.
    Different,
    /// The runs agree as far as they got, but both met a limit or one was interrupted.
    Undecided,
}

/// A line of the table: a heading, and a cell for each run.
pub(super) struct Row {
    pub heading: String,
    pub cells: [String; 2],
    pub differs: bool,
}

impl Comparison {
    pub fn agreement(&self) -> Agreement {
        match self.rows().iter().any(|row| row.differs) {
            true => Agreement::Different,
            false if self.is_cut_short() => Agreement::Undecided,
            false if self.first_cycle.is_some() => Agreement::Harmless,
            false => Agreement::NoCycle,
        }
    }

    fn runs(&self) -> [&Report; 2] {
        [&self.rational, &self.occurs_check]
    }

    /// Then it says nothing that one run got further than the other.
    fn is_cut_short(&self) -> bool {
        let runs = self.runs();
        runs.iter().all(|run| run.was_stopped()) || runs.iter().any(|run| run.was_interrupted())
    }

    pub(super) fn rows(&self) -> Vec<Row> {
        let (runs, is_cut_short) = (self.runs(), self.is_cut_short());
        let mut rows = Vec::new();
        for index in 0..runs[0].replies.len().max(runs[1].replies.len()) {
            let replies = runs.map(|run| run.replies.get(index));
            let cells = replies.map(|reply| reply.map_or_else(String::new, answer_cell));
            let differs =
                cells[0] != cells[1] && !(is_cut_short && replies.iter().any(Option::is_none));
            rows.push(Row { heading: format!("answer {}", index + 1), cells, differs });
        }
        let [one, other] = runs.map(|run| run.output.as_str());
        if !one.is_empty() || !other.is_empty() {
            let differs = one != other
                && !(is_cut_short && (one.starts_with(other) || other.starts_with(one)));
            rows.push(Row {
                heading: "output".to_owned(),
                cells: output_cells(one, other),
                differs,
            });
        }
        let [one, other] = runs.map(|run| match &run.ending {
            Ending::Error { term, .. } => term.clone(),
            Ending::Halted(status) => status.to_string(),
            Ending::Exhausted | Ending::Enough => String::new(),
        });
        let differs = one != other && !is_cut_short;
        rows.push(Row { heading: "end".to_owned(), cells: runs.map(ending_cell), differs });
        rows
    }

    /// The agreement as a word and a sentence.
    pub(super) fn verdict(&self) -> (&'static str, &'static str) {
        let is_recorded = self.occurs_check.explanation.recording != Completeness::Off;
        match self.agreement() {
            Agreement::NoCycle if !is_recorded => {
                ("same", "the runs agree; cycles were not recorded")
            }
            Agreement::NoCycle => {
                ("same", "no cycle was built, so the occurs check changes nothing")
            }
            Agreement::Harmless => ("same", "a cycle was built, but the runs agree"),
            Agreement::Different => ("different", "the occurs check changes what this query does"),
            Agreement::Undecided => ("undecided", "the runs agree as far as they got"),
        }
    }

    /// The agreement, the runs side by side, and the first cycle.
    pub fn text(&self, layout: &Layout) -> String {
        let (word, sentence) = self.verdict();
        let mut text = format!("{}: {sentence}.\n\n", layout.paint(Ink::Bold, word));
        text += &table(&self.rows(), layout);
        if self.runs().iter().any(|run| run.was_stopped() && !run.was_interrupted()) {
            text +=
                "\nA run that was stopped may never end; --inferences N sets how far it goes.\n";
        }
        if let Some(cycle) = &self.first_cycle {
            text += &format!("\n{}", cycle.text("first cycle", layout, text.lines().count()));
        }
        text
    }

    /// The document that `whylog compare --json` prints.
    pub fn json(&self) -> String {
        let agreement = self.agreement();
        let name = match agreement {
            Agreement::NoCycle => "no_cycle",
            Agreement::Harmless => "harmless",
            Agreement::Different => "different",
            Agreement::Undecided => "undecided",
        };
        json::document_text(&json!({
            "schema": json::SCHEMA,
            "same": agreement != Agreement::Different,
            "agreement": name,
            "rational": json::report(&self.rational),
            "occurs_check": json::report(&self.occurs_check),
            "causes": json::list(self.first_cycle.as_slice(), json::cause),
            "output": self.output,
            "diagnostics": json::list(&self.diagnostics, json::diagnostic),
        }))
    }

    /// The comparison of a query that neither mode could begin.
    pub fn of_error(mut report: Report) -> Comparison {
        let output = std::mem::take(&mut report.output);
        let diagnostics = std::mem::take(&mut report.diagnostics);
        Comparison {
            rational: report.clone(),
            occurs_check: report,
            first_cycle: None,
            output,
            diagnostics,
        }
    }
}

fn answer_cell(reply: &Reply) -> String {
    reply.text(&Layout::default()).replace('\n', " ")
}

fn ending_cell(run: &Report) -> String {
    match &run.ending {
        Ending::Exhausted if run.has_failed() => "false".to_owned(),
        Ending::Exhausted => "no more answers".to_owned(),
        Ending::Enough => "not asked for more".to_owned(),
        Ending::Error { diagnostic, .. } if run.was_stopped() => {
            format!("stopped: {}", diagnostic.message)
        }
        Ending::Error { diagnostic, .. } => format!("error: {}", diagnostic.message),
        Ending::Halted(status) => format!("halt({status})"),
    }
}

/// The outputs from a little before their first difference.
fn output_cells(one: &str, other: &str) -> [String; 2] {
    let common = one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count();
    let start = if one == other { 0 } else { one.floor_char_boundary(common.saturating_sub(20)) };
    let start = if start < COLUMN_WIDTH { 0 } else { start };
    [one, other].map(|text| format!("{}{}", if start > 0 { "..." } else { "" }, &text[start..]))
}

fn table(rows: &[Row], layout: &Layout) -> String {
    let wrap_row = |row: &Row| {
        row.cells.each_ref().map(|cell| wrapped(&printable(&shortened(cell, LONGEST_CELL))))
    };
    let cells: Vec<[Vec<String>; 2]> = rows.iter().map(wrap_row).collect();
    let width_of = |side: usize| {
        let widths = cells.iter().flat_map(|row| &row[side]).map(|line| line.width());
        widths.fold(MODES[side].len(), usize::max)
    };
    let widths = [width_of(0), width_of(1)];
    let margin = rows.iter().map(|row| row.heading.len()).max().unwrap_or(0);
    let line = |heading: &str, texts: [&str; 2]| {
        let [one, other] = [0, 1]
            .map(|side| texts[side].to_owned() + &" ".repeat(widths[side] - texts[side].width()));
        format!("{heading:margin$} | {one} | {other}")
    };
    let mut text = layout.paint(Ink::Bold, line("", MODES).trim_end()) + "\n";
    let first_difference = rows.iter().position(|row| row.differs);
    for (index, (row, cells)) in rows.iter().zip(&cells).enumerate() {
        for at in 0..cells[0].len().max(cells[1].len()) {
            let texts = cells.each_ref().map(|lines| lines.get(at).map_or("", String::as_str));
            let mut line = line(if at == 0 { &row.heading } else { "" }, texts);
            if at == 0 && first_difference == Some(index) {
                line += &layout.paint(Ink::Red, "  <- the runs part here");
            }
            text.extend([line.trim_end(), "\n"]);
        }
    }
    text
}

/// Lines that fit a column, broken after a space where there is one.
fn wrapped(text: &str) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for c in text.chars() {
        if line.width() + c.width().unwrap_or(0) > COLUMN_WIDTH {
            let rest = line.split_off(line.rfind(' ').map_or(line.len(), |space| space + 1));
            lines.push(std::mem::replace(&mut line, rest).trim_end().to_owned());
        }
        line.push(c);
    }
    lines.push(line);
    lines
}
