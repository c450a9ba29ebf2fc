//! A repair as text: a suggestion in the source, or a diff.

use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::style::{Ink, Layout, printable, shortened};
use crate::syntax::Source;
use crate::syntax::diagnostic::{Edit, Repair};
use crate::trial::repair::edited_text;

/// A suggestion shows at most so many lines of each change, and so many characters of a line.
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 160;
/// A diff has so many unchanged lines around each change, as `patch` expects.
const CONTEXT: usize = 3;

/// Some lines of a file, from `line` on, and those that replace them.
struct Hunk {
    line: usize,
    old: Vec<String>,
    new: Vec<String>,
}

impl Repair {
    /// The message, and the source as it would be, ending in a line feed.
    pub fn text(&self, layout: &Layout) -> String {
        self.suggestion(None, layout)
    }

    /// The file's name is left out if it is `named`, the one that the reader has just seen.
    pub(super) fn suggestion(&self, named: Option<&str>, layout: &Layout) -> String {
        let mut text =
            format!("{}: {}\n", layout.paint(Ink::Bold, "help"), printable(&self.message));
        for (source, edits) in self.by_file() {
            let hunks = hunks(source, &edits);
            let width = hunks
                .iter()
                .map(|hunk| (hunk.line + hunk.new.len().max(hunk.old.len()) - 1).to_string().len())
                .max()
                .unwrap_or(1);
            if named != Some(source.name()) {
                text += &format!("{:width$}--> {}\n", "", super::message::place(&edits[0].region));
            }
            text += &format!("{:width$} |\n", "");
            text += &underlined(source, &edits, width, layout).unwrap_or_else(|| {
                hunks.iter().map(|hunk| hunk.suggestion(width, layout)).collect()
            });
        }
        text
    }

    /// The edits as a unified diff.
    pub fn diff(&self, layout: &Layout) -> String {
        let mut text = String::new();
        for (source, edits) in self.by_file() {
            text +=
                &layout.paint(Ink::Bold, &format!("--- {0}\n+++ {0}", printable(source.name())));
            text.push('\n');
            let (lines, hunks): (Vec<&str>, _) =
                (source.text().lines().collect(), hunks(source, &edits));
            let mut growth = 0;
            for group in
                hunks.chunk_by(|one, next| next.line <= one.line + one.old.len() + 2 * CONTEXT)
            {
                let (start, last) =
                    (group[0].line.saturating_sub(CONTEXT + 1), &group[group.len() - 1]);
                let end = lines.len().min(last.line - 1 + last.old.len() + CONTEXT);
                let added: isize = group
                    .iter()
                    .map(|hunk| hunk.new.len() as isize - hunk.old.len() as isize)
                    .sum();
                let (first, length) = (start as isize + 1, (end - start) as isize);
                text +=
                    &format!("@@ -{first},{length} +{},{} @@\n", first + growth, length + added);
                growth += added;
                let context = |range: std::ops::Range<usize>| {
                    lines[range].iter().map(|line| format!(" {}\n", safe(line))).collect::<String>()
                };
                let mut done = start;
                for hunk in group {
                    text += &context(done..hunk.line - 1);
                    text.extend(
                        hunk.old
                            .iter()
                            .map(|line| layout.paint(Ink::Red, &format!("-{}", safe(line))) + "\n"),
                    );
                    text.extend(
                        hunk.new.iter().map(|line| {
                            layout.paint(Ink::Green, &format!("+{}", safe(line))) + "\n"
                        }),
                    );
                    done = hunk.line - 1 + hunk.old.len();
                }
                text += &context(done..end);
            }
        }
        text
    }

    pub(super) fn by_file(&self) -> Vec<(&Arc<Source>, Vec<Edit>)> {
        let mut files: Vec<(&Arc<Source>, Vec<Edit>)> = Vec::new();
        for edit in &self.edits {
            match files.iter_mut().find(|file| Arc::ptr_eq(file.0, &edit.region.source)) {
                Some(file) => file.1.push(edit.clone()),
                None => files.push((&edit.region.source, vec![edit.clone()])),
            }
        }
        files.iter_mut().for_each(|file| file.1.sort_by_key(|edit| edit.region.span));
        files
    }
}

impl Hunk {
    fn suggestion(&self, width: usize, layout: &Layout) -> String {
        let side = |lines: &[String], sign: char, ink: Ink| -> String {
            let shown = (self.line..).zip(lines).take(MOST_LINES);
            let rows = shown.map(|(number, line)| {
                format!(
                    "{number:width$} {}\n",
                    layout
                        .paint(ink, &format!("{sign} {}", shortened(&spaced(line), LONGEST_LINE)))
                )
            });
            rows.chain((lines.len() > MOST_LINES).then(|| "...\n".to_owned())).collect()
        };
        side(&self.old, '-', Ink::Red) + &side(&self.new, '+', Ink::Green)
    }
}

pub(super) fn share_a_line(one: &Edit, next: &Edit) -> bool {
    next.region.start().0 <= one.region.end().0
}

/// The lines that differ, in groups. `edits` are in the order of the text.
fn hunks(source: &Arc<Source>, edits: &[Edit]) -> Vec<Hunk> {
    let mut hunks = Vec::new();
    for group in edits.chunk_by(share_a_line) {
        let (first, last) = (group[0].region.start().0, group[group.len() - 1].region.end().0);
        let (start, end) =
            (source.line_span(first).start as usize, source.line_span(last).end as usize);
        let (whole, kept_after) = (edited_text(source, group), source.text().len() - end);
        let lines = |text: &str| -> Vec<String> { text.split('\n').map(str::to_owned).collect() };
        let (mut old, mut new) =
            (lines(&source.text()[start..end]), lines(&whole[start..whole.len() - kept_after]));
        while old.last().is_some_and(|line| new.last() == Some(line)) {
            old.pop();
            new.pop();
        }
        let same = old.iter().zip(&new).take_while(|pair| pair.0 == pair.1).count();
        hunks.push(Hunk { line: first + same, old: old.split_off(same), new: new.split_off(same) });
    }
    hunks
}

/// The new lines with `~` under what is new. `None` unless each edit puts text within a short line.
fn underlined(source: &Source, edits: &[Edit], width: usize, layout: &Layout) -> Option<String> {
    let mut text = String::new();
    for group in edits.chunk_by(|one, next| one.region.start().0 == next.region.start().0) {
        let number = group[0].region.start().0;
        let (line, mut done) = (source.line_span(number), source.line_span(number).start as usize);
        let (mut new, mut marks) = (String::new(), String::new());
        for edit in group {
            let is_plain = !edit.text.trim().is_empty()
                && !edit.text.contains('\n')
                && edit.region.end().0 == number;
            let (kept, added) = (
                spaced(
                    source
                        .text()
                        .get(done..edit.region.span.start as usize)
                        .filter(|_| is_plain)?,
                ),
                spaced(&edit.text),
            );
            let sign = if edit.region.span.is_empty() { "+" } else { "~" };
            marks += &format!(
                "{}{}",
                " ".repeat(kept.width()),
                layout.paint(Ink::Green, &sign.repeat(added.width()))
            );
            new += &format!("{kept}{}", layout.paint(Ink::Green, &added));
            done = edit.region.span.end as usize;
        }
        let rest = spaced(&source.text()[done..line.end as usize]);
        (line.range().len() <= LONGEST_LINE).then_some(())?;
        text += &format!("{number:width$} | {new}{}\n{:width$} | {marks}\n", rest.trim_end(), "");
    }
    Some(text)
}

/// Safe for a terminal, with each tab as four spaces, as in the marked source above it.
fn spaced(line: &str) -> String {
    printable(&line.replace('\t', "    "))
}

/// Safe for a terminal, but with its tabs, so that the diff still applies.
fn safe(line: &str) -> String {
    line.split('\t').map(printable).collect::<Vec<_>>().join("\t")
}
