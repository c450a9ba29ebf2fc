//! The marked lines of one source, cut to the width of a screen and safe for a terminal.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::style::is_unprintable;
use crate::syntax::Source;
use crate::syntax::diagnostic::Mark;

/// A line of more characters than this is shown only around its marks.
const LONGEST_LINE: usize = 110;
/// How many bytes of such a line are kept on either side of each end of a mark, at the least
/// and in all.
const LEAST_CONTEXT: usize = 8;
const TOTAL_CONTEXT: usize = 64;
const GAP: &str = "...";

/// A stand-in for a source, with the same line numbers. Lines that are not shown are empty.
pub(super) struct Excerpt {
    pub text: String,
    pub first_line: usize,
    /// Where each mark is in `text`. A mark ends with its first line.
    pub ranges: Vec<Range<usize>>,
}

impl Excerpt {
    pub fn new(source: &Source, marks: &[&Mark]) -> Excerpt {
        let mut marked_lines: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, mark) in marks.iter().enumerate() {
            marked_lines.entry(source.line(mark.region.span.start)).or_default().push(index);
        }
        // A single line between two marked ones is shown rather than folded.
        let shown: BTreeSet<usize> = (marked_lines.keys())
            .flat_map(|&line| [line, line + usize::from(marked_lines.contains_key(&(line + 2)))])
            .collect();
        let first_line = shown.first().copied().unwrap_or(1);
        let ranges = vec![0..0; marks.len()];
        let mut excerpt = Excerpt { text: String::new(), first_line, ranges };
        let mut current = first_line;
        for line in shown {
            excerpt.text.extend(std::iter::repeat_n('\n', line - current));
            current = line;
            let (start, text) = (source.line_span(line).start as usize, source.line_text(line));
            let indices = marked_lines.remove(&line).unwrap_or_default();
            let within = |offset: u32| (offset as usize).saturating_sub(start).min(text.len());
            let spans = indices.iter().map(|&index| marks[index].region.span);
            let ends: Vec<usize> =
                spans.flat_map(|span| [span.start, span.end]).map(within).collect();
            let moved = excerpt.push_line(text, &ends);
            for (&index, pair) in indices.iter().zip(moved.chunks(2)) {
                excerpt.ranges[index] = pair[0]..pair[1].max(pair[0]);
            }
        }
        excerpt.text.push('\n');
        excerpt
    }

    /// Adds the parts of a line around `offsets`, and returns where those went.
    fn push_line(&mut self, line: &str, offsets: &[usize]) -> Vec<usize> {
        let mut moved = BTreeMap::new();
        let mut end = 0;
        for window in windows(line, offsets) {
            if window.start > end {
                self.text.push_str(GAP);
            }
            for (at, c) in line[window.clone()].char_indices() {
                moved.insert(window.start + at, self.text.len());
                self.text.push(if is_unprintable(c) && c != '\t' { picture(c) } else { c });
            }
            end = window.end;
            moved.insert(end, self.text.len());
        }
        if end < line.len() {
            self.text.push_str(GAP);
        }
        offsets.iter().map(|offset| moved.get(offset).copied().unwrap_or(self.text.len())).collect()
    }
}

/// The parts of a line to show, in order and apart.
fn windows(line: &str, offsets: &[usize]) -> Vec<Range<usize>> {
    let fits = line.chars().nth(LONGEST_LINE).is_none();
    let context = if fits { line.len() } else { TOTAL_CONTEXT / offsets.len().max(1) };
    let context = context.max(LEAST_CONTEXT);
    let centres: BTreeSet<usize> =
        offsets.iter().copied().chain(offsets.is_empty().then_some(0)).collect();
    let mut windows: Vec<Range<usize>> = Vec::new();
    for centre in centres {
        let start = line.floor_char_boundary(centre.saturating_sub(context));
        let end = line.ceil_char_boundary(centre + context);
        let end = if end + GAP.len() >= line.len() { line.len() } else { end };
        match windows.last_mut() {
            Some(last) if start <= last.end + GAP.len() => last.end = end,
            _ => windows.push(if start <= GAP.len() { 0 } else { start }..end),
        }
    }
    windows
}

/// A visible character of one column, in place of a control character.
fn picture(c: char) -> char {
    let picture = char::from_u32(0x2400 + u32::from(c)).filter(|_| c < ' ');
    picture.unwrap_or(char::REPLACEMENT_CHARACTER)
}
