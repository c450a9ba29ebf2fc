//! A message with marks in the user's text, safe to send to a terminal.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::syntax::{Source, Span};

/// More marks than this help nobody.
const MOST_MARKS: usize = 24;

/// A line longer than this is shown only around a single mark.
const LONGEST_LINE: usize = 400;

pub(super) struct Mark {
    pub span: Span,
    pub label: Option<String>,
    pub is_primary: bool,
}

/// The text with its control characters escaped.
pub(super) fn printable(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if c.is_control() { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    escaped
}

/// `marks` come most important first. Each note has a heading, and may have several lines.
pub(super) fn render(
    heading: &str,
    title: &str,
    marks: Option<(&Source, Vec<Mark>)>,
    notes: &[(&str, String)],
    styled: bool,
) -> String {
    let mut group = Group::with_title(Level::ERROR.with_name(heading).primary_title(title));
    if let Some((source, marks)) = marks {
        group = add_marks(group, source, marks);
    }
    for (heading, note) in notes {
        let lines: Vec<String> = note.lines().map(printable).collect();
        group = group.element(Level::NOTE.with_name(*heading).message(lines.join("\n")));
    }
    let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group]) + "\n"
}

fn add_marks<'a>(group: Group<'a>, source: &Source, mut marks: Vec<Mark>) -> Group<'a> {
    let name = printable(source.name());
    let Some((line, column)) = marks.first().map(|mark| source.position(mark.span.start)) else {
        return group;
    };
    marks.truncate(MOST_MARKS);
    let line_of = |mark: &Mark| source.line_span(source.line(mark.span.start));
    if marks.len() > 1 && marks.iter().any(|mark| line_of(mark).range().len() > LONGEST_LINE) {
        return group.element(Origin::path(name).line(line).char_column(column));
    }
    // The renderer replaces the ASCII controls. These take two bytes, as their stand-in does.
    let text = source.text().replace(|c| matches!(c, '\u{80}'..='\u{9f}'), "¿");
    let annotations = marks.into_iter().map(|mark| {
        let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let end = mark.span.end.min(line_of(&mark).end);
        kind.span(Span { end, ..mark.span }.range()).label(mark.label)
    });
    group.element(Snippet::source(text).path(name).annotations(annotations))
}
