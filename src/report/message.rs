//! One message in the style of rustc: a title, marked source, and notes below it.

use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::excerpt::Excerpt;
use super::style::{Layout, PLACEHOLDER, printable, shortened};
use crate::syntax::diagnostic::{Mark, Region, Role};

/// More marks than this help nobody.
const MOST_MARKS: usize = 40;
const MOST_MARKS_ON_A_LINE: usize = 8;
const LONGEST_TITLE: usize = 400;
const LONGEST_LABEL: usize = 120;
const LONGEST_FOOTER_LINE: usize = 600;

pub(super) struct Message<'a> {
    pub level: Level<'static>,
    pub title: &'a str,
    /// The first is the main one.
    pub marks: &'a [Mark],
    /// Each has a heading, and may have several lines.
    pub footers: Vec<(&'static str, String)>,
}

impl Message<'_> {
    /// The text, with as many of the most important marks as fit in `most_lines`.
    pub fn render(&self, layout: &Layout, most_lines: usize) -> String {
        let mut marks = self.marks_by_importance();
        let is_background = |mark: &&Mark| mark.role == Role::Background;
        let needed = marks.iter().filter(|mark| mark.role == Role::Primary).count().clamp(1, 2);
        if !layout.full {
            let foreground = marks.iter().rposition(|mark| !is_background(mark));
            marks.truncate(foreground.map_or(1, |last| last + 1));
        }
        loop {
            let text = self.render_marks(&marks, layout, LONGEST_FOOTER_LINE);
            let has_background = marks.len() > needed && marks.last().is_some_and(is_background);
            if text.lines().count() <= most_lines || marks.len() <= needed {
                return text;
            }
            // Half of the background would suggest that the other half is innocent.
            let foreground = marks.iter().rposition(|mark| !is_background(mark));
            let kept = foreground.map_or(0, |last| last + 1).max(needed);
            marks.truncate(if has_background { kept } else { marks.len() - 1 });
        }
    }

    /// The text with the main mark alone.
    pub fn render_briefly(&self, layout: &Layout) -> String {
        self.render_marks(
            &self.marks.iter().take(1).collect::<Vec<_>>(),
            layout,
            LONGEST_FOOTER_LINE,
        )
    }

    /// The text with its footers uncut, for a caller that has bounded them itself.
    pub fn render_whole(&self, layout: &Layout) -> String {
        self.render_marks(&self.marks_by_importance(), layout, usize::MAX)
    }

    fn marks_by_importance(&self) -> Vec<&Mark> {
        let mut candidates: Vec<&Mark> = self.marks.iter().collect();
        if let Some(rest) = candidates.get_mut(1..) {
            rest.sort_by_key(|mark| (mark.role, mark.label.is_empty()));
        }
        let line = |mark: &Mark| mark.region.source.line(mark.region.span.start);
        let mut marks: Vec<&Mark> = Vec::new();
        for mark in candidates {
            let neighbours: Vec<&&Mark> = (marks.iter())
                .filter(|other| share_source(mark, other) && line(mark) == line(other))
                .collect();
            let repeats = |other: &&&Mark| {
                let (one, two) = (mark.region.span, other.region.span);
                // A mark that says nothing is not worth stacking on another.
                let overlaps = one.start < two.end && two.start < one.end;
                (overlaps && mark.label.is_empty()) || (one == two && mark.label == other.label)
            };
            if neighbours.len() < MOST_MARKS_ON_A_LINE && !neighbours.iter().any(repeats) {
                marks.push(mark);
            }
            if marks.len() == MOST_MARKS {
                break;
            }
        }
        marks
    }

    fn render_marks(&self, marks: &[&Mark], layout: &Layout, footer_width: usize) -> String {
        let mut files: Vec<Vec<&Mark>> = Vec::new();
        for &mark in marks {
            match files.iter_mut().find(|file| share_source(file[0], mark)) {
                Some(file) => file.push(mark),
                None => files.push(vec![mark]),
            }
        }
        let title = printable(&shortened(self.title, LONGEST_TITLE));
        let mut group = Group::with_title(self.level.clone().primary_title(title))
            .elements(files.iter().map(|file| snippet(file)));
        for (heading, footer) in &self.footers {
            let lines = footer.lines().map(|line| printable(&shortened(line, footer_width)));
            let text = lines.collect::<Vec<_>>().join("\n");
            group = group.element(Level::NOTE.with_name(*heading).message(text));
        }
        let renderer = if layout.colour { Renderer::styled() } else { Renderer::plain() };
        // Lines are already cut, and only the source knows the true column of a mark.
        let rendered = renderer.term_width(4000).render(&[group]);
        let mut places = files.iter().map(|file| place(&file[0].region));
        let mut text = String::new();
        for line in rendered.lines() {
            match line.split_once(PLACEHOLDER) {
                Some((arrow, _)) => text.extend([arrow, &places.next().unwrap_or_default()]),
                None => text.push_str(line.trim_end()),
            }
            text.push('\n');
        }
        text
    }
}

fn share_source(one: &Mark, other: &Mark) -> bool {
    Arc::ptr_eq(&one.region.source, &other.region.source)
}

fn snippet<'a>(marks: &[&Mark]) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let excerpt = Excerpt::new(&marks[0].region.source, marks);
    let annotations = marks.iter().zip(excerpt.ranges).map(|(mark, range)| {
        let is_primary = mark.role == Role::Primary;
        let kind = if is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = printable(&shortened(&mark.label, LONGEST_LABEL));
        kind.span(range).label(Some(label).filter(|label| !label.is_empty()))
    });
    let snippet = Snippet::source(excerpt.text).line_start(excerpt.first_line);
    snippet.path(PLACEHOLDER.to_string()).annotations(annotations)
}

/// `pantry.pl:4:19`
pub(super) fn place(region: &Region) -> String {
    let (line, column) = region.start();
    format!("{}:{line}:{column}", printable(region.file()))
}
