//! The source, cut into pieces at the ends of all marks, so that any choice can be lit.
//!
//! A piece carries its byte offset, and a choice the offsets of its marks. One choice is lit
//! here, so that the page reads without its script.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::markup::{block, prose, text};
use crate::report::style::{counted, printable, shortened};
use crate::syntax::diagnostic::{Mark, Role};
use crate::syntax::{Source, Span};

/// A longer file is shown only around its marks.
const WHOLE_FILE: usize = 150;
const CONTEXT_LINES: usize = 3;
const MOST_LINES_OF_A_MARK: usize = 12;
pub(super) const MOST_MARKS_OF_A_CHOICE: usize = 400;
/// Once the page has so many lines or marks, further marks are left out.
const MOST_LINES: usize = 3000;
const MOST_MARKS: usize = 8000;
/// A longer stretch of one line between two marks loses its middle.
const LONGEST_PIECE: usize = 200;
/// Widths by which the style sheet tells whether a line wraps. If it may, its labels quote their
/// marks instead of standing under them.
const LINE_WIDTHS: [(usize, &str); 2] = [(48, " narrow"), (84, " wide")];
const TAB: &str = "    ";

#[derive(Default)]
pub(super) struct Listing {
    files: Vec<File>,
    choices: usize,
    marks: usize,
    /// The choice that is lit when the page opens.
    lit: Option<usize>,
    is_cut_short: bool,
}

struct File {
    source: Arc<Source>,
    lines: BTreeSet<usize>,
    cuts: BTreeSet<u32>,
    /// By line.
    labels: BTreeMap<usize, Vec<Caption>>,
    lit: Vec<(Span, Role)>,
}

struct Caption {
    choice: usize,
    mark: Mark,
}

impl Listing {
    /// The attributes of a link that lights the marks, unless none of them can be shown.
    pub fn link(&mut self, marks: &[Mark], may_open: bool) -> Option<String> {
        let choice = self.choices;
        let is_lit = may_open && self.lit.is_none();
        let mut marks: Vec<&Mark> =
            marks.iter().filter(|mark| !mark.region.span.is_empty()).collect();
        if let Some(rest) = marks.get_mut(1..) {
            rest.sort_by_key(|mark| mark.role);
        }
        let (mut entries, mut target) = (Vec::new(), None);
        for mark in marks {
            if entries.len() == MOST_MARKS_OF_A_CHOICE || self.is_full() {
                self.is_cut_short = true;
                break;
            }
            let (index, span) = (self.file(&mark.region.source), mark.region.span);
            self.files[index].add(mark, choice, is_lit);
            self.marks += 1;
            target.get_or_insert((index, mark.region.source.line(span.start)));
            entries.push(format!("{index} {} {} {}", span.start, span.end, class(mark.role)));
        }
        let (file, line) = target?;
        self.choices += 1;
        self.lit = self.lit.or(is_lit.then_some(choice));
        let current = if is_lit { " aria-current='true'" } else { "" };
        let entries = entries.join(",");
        Some(format!(
            "href='#f{file}-{line}' data-choice='{choice}' data-marks='{entries}'{current}"
        ))
    }

    /// Shows the start of a source, even if nothing in it is marked.
    pub fn show(&mut self, source: &Arc<Source>) {
        let index = self.file(source);
        self.files[index].show(1, MOST_LINES_OF_A_MARK);
    }

    fn is_full(&self) -> bool {
        let lines: usize = self.files.iter().map(|file| file.lines.len()).sum();
        self.marks >= MOST_MARKS || lines >= MOST_LINES
    }

    /// Each run of `compare` has its own copy of the query.
    fn file(&mut self, source: &Arc<Source>) -> usize {
        let is_same = |file: &File| {
            Arc::ptr_eq(&file.source, source)
                || (file.source.name(), file.source.text()) == (source.name(), source.text())
        };
        self.files.iter().position(is_same).unwrap_or_else(|| {
            self.files.push(File::new(source.clone()));
            self.files.len() - 1
        })
    }

    pub fn html(&self) -> String {
        if self.files.is_empty() {
            return String::new();
        }
        let mut files: Vec<(usize, &File)> = self.files.iter().enumerate().collect();
        files.sort_by_key(|(_, file)| file.source.name() != "<query>");
        let files: String = files.iter().map(|(index, file)| file.html(*index, self.lit)).collect();
        let dimmed = if self.lit.is_some() { " dimmed" } else { "" };
        let notice = match self.is_cut_short {
            true => "<p class='remark'>Some marks are left out, to keep the page small.</p>",
            false => "",
        };
        format!(
            "<aside class='source{dimmed}' aria-label='Source'>\n<h2>Source</h2>\n\
             <div class='files' tabindex='0'>\n{files}</div>\n<p class='legend'>\
             <span class='primary'>main place</span> <span class='secondary'>what led there</span> \
             <span class='background'>also involved</span></p>{notice}\n</aside>\n"
        )
    }
}

impl File {
    fn new(source: Arc<Source>) -> File {
        let (lines, cuts, labels, lit) = Default::default();
        let mut file = File { source, lines, cuts, labels, lit };
        if file.last_line() <= WHOLE_FILE {
            file.show(1, WHOLE_FILE);
        }
        file
    }

    fn last_line(&self) -> usize {
        self.source.line(self.source.text().len().saturating_sub(1) as u32)
    }

    fn show(&mut self, first: usize, last: usize) {
        self.lines.extend(first.max(1)..=last.min(self.last_line()));
    }

    fn add(&mut self, mark: &Mark, choice: usize, is_lit: bool) {
        let span = mark.region.span;
        let first = self.source.line(span.start);
        let last = self.source.line(span.end - 1).min(first + MOST_LINES_OF_A_MARK);
        self.show(first.saturating_sub(CONTEXT_LINES), last + CONTEXT_LINES);
        self.cuts.extend([span.start, span.end]);
        self.lit.extend(is_lit.then_some((span, mark.role)));
        if !mark.label.is_empty() {
            let labels = self.labels.entry(first).or_default();
            let repeats = |old: &Caption| {
                (old.choice, old.mark.region.span, &old.mark.label) == (choice, span, &mark.label)
            };
            if !labels.iter().any(repeats) {
                labels.push(Caption { choice, mark: mark.clone() });
            }
        }
    }

    fn html(&self, index: usize, lit: Option<usize>) -> String {
        let fold = |count: usize| match count {
            0 => String::new(),
            _ => format!("<div class='fold'>{} not shown</div>\n", counted(count, "line")),
        };
        let name = text(self.source.name());
        let mut html = format!("<section class='file' id='f{index}'><h3>{name}</h3>\n");
        let digits = self.lines.last().map_or(0, |last| last.to_string().len());
        let mut previous = 0;
        for &line in &self.lines {
            html += &fold(line - previous - 1);
            html += &format!(
                "<div class='line' id='f{index}-{line}'><span class='number'>{line:digits$}</span>\
                 <div><code>{}</code>{}</div></div>\n",
                self.pieces(line),
                self.labels(line, lit)
            );
            previous = line;
        }
        html + &fold(self.last_line() - previous) + "</section>\n"
    }

    fn pieces(&self, line: usize) -> String {
        let Span { mut start, end } = self.source.line_span(line);
        let mut html = String::new();
        for &cut in self.cuts.range(start..end).chain([&end]) {
            let piece = &self.source.text()[start as usize..cut as usize];
            if !piece.is_empty() {
                let covers = |(span, _): &&(Span, Role)| (span.start..span.end).contains(&start);
                let role = self.lit.iter().filter(covers).map(|&(_, role)| role).min();
                let lit = role.map_or_else(String::new, |role| format!(" class='{}'", class(role)));
                let piece = block(&shortened(piece, LONGEST_PIECE));
                html += &format!("<span data-at='{start}'{lit}>{piece}</span>");
            }
            start = cut;
        }
        html
    }

    fn labels(&self, line: usize, lit: Option<usize>) -> String {
        let mut labels: Vec<&Caption> = self.labels.get(&line).into_iter().flatten().collect();
        labels.sort_by_key(|label| label.mark.region.span.start);
        let (start, whole) = (self.source.line_span(line).start, self.source.line_text(line));
        let width = |text: &str| printable(&text.replace('\t', TAB)).width();
        let fits =
            |&(most, _): &(usize, &str)| whole.len() <= LONGEST_PIECE && width(whole) <= most;
        let size = LINE_WIDTHS.into_iter().find(fits).map(|(_, class)| class);
        let label = |Caption { choice, mark }: &Caption| {
            let before = &whole[..(mark.region.span.start - start) as usize];
            // Blanks of the same width, with the tabs kept.
            let blanks = before.split('\t').map(|part| " ".repeat(width(part)));
            let indent = size.map(|_| blanks.collect::<Vec<_>>().join("\t")).unwrap_or_default();
            format!(
                "<p class='label {}{}' data-for='{choice}'{}><span class='indent'>{indent}</span>\
                 <span class='says'><q>{}</q> {}</span></p>",
                class(mark.role),
                size.unwrap_or_default(),
                if lit == Some(*choice) { "" } else { " hidden" },
                quotation(mark),
                prose(&mark.label)
            )
        };
        labels.into_iter().map(label).collect()
    }
}

/// The start of a mark's text.
pub(super) fn quotation(mark: &Mark) -> String {
    text(&shortened(mark.region.text().lines().next().unwrap_or_default(), 36))
}

pub(super) fn class(role: Role) -> &'static str {
    match role {
        Role::Primary => "primary",
        Role::Secondary => "secondary",
        Role::Background => "background",
    }
}
