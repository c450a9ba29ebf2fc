//! Completion and highlighting for the line editor.

use std::borrow::Cow;
use std::path::Path;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::{Context, Helper, hint::Hinter, validate::Validator};
use whylog::printable;

/// The toplevel's own commands, which are not predicates.
const COMMANDS: [(&str, usize); 4] =
    [("why", 0), ("why", 1), ("compare_modes", 1), ("debug_query", 1)];
const LOADERS: [&str; 3] = ["consult(", "ensure_loaded(", "use_module("];

#[derive(Default)]
pub struct Assistant {
    pub predicates: Vec<(&'static str, usize)>,
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let (kind, last) = pieces(before).last().unwrap_or((Piece::Other, ""));
        if kind == Piece::OpenQuote {
            return Ok((cursor - last.len() + 1, file_names(&last[1..], Some(&last[..1]))));
        }
        let rest = before.trim_end_matches(|c| is_word(c) || "/.-".contains(c));
        let is_load_list = before.trim_start().starts_with('[') && !before.contains(']');
        if is_load_list || LOADERS.iter().any(|loader| rest.trim_end().ends_with(loader)) {
            return Ok((rest.len(), file_names(&before[rest.len()..], None)));
        }
        Ok(match kind {
            Piece::Name => (cursor - last.len(), self.predicate_names(last)),
            _ => (cursor, Vec::new()),
        })
    }
}

impl Assistant {
    fn predicate_names(&self, start: &str) -> Vec<Pair> {
        let all = self.predicates.iter().chain(&COMMANDS);
        let fitting = all.filter(|(name, _)| name.starts_with(start) && name.chars().all(is_word));
        let pair = |&(name, arity): &(&str, usize)| Pair {
            display: format!("{name}/{arity}"),
            replacement: format!("{name}{}", if arity > 0 { "(" } else { "" }),
        };
        fitting.map(pair).collect()
    }
}

/// The files whose path begins with `start`. Outside quotes, only programs and folders.
fn file_names(start: &str, quote: Option<&str>) -> Vec<Pair> {
    let (folder, start) = start.split_at(start.rfind('/').map_or(0, |slash| slash + 1));
    let entries = Path::new(if folder.is_empty() { "." } else { folder }).read_dir();
    let pair = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_hidden = name.starts_with('.') && start.is_empty();
        if !name.starts_with(start) || is_hidden || printable(&name) != name {
            return None;
        }
        let is_atom =
            |name: &&str| name.starts_with(char::is_lowercase) && name.chars().all(is_word);
        let replacement = match (entry.path().is_dir(), quote) {
            (true, _) => format!("{folder}{name}/"),
            (false, Some(quote)) => format!("{folder}{name}{quote}"),
            (false, None) => match Some(name.strip_suffix(".pl")?).filter(is_atom) {
                Some(stem) => format!("{folder}{stem}"),
                None => format!("'{folder}{name}'"),
            },
        };
        Some(Pair { display: name, replacement })
    };
    let mut pairs: Vec<Pair> = entries.into_iter().flatten().flatten().filter_map(pair).collect();
    pairs.sort_by(|one, other| one.display.cmp(&other.display));
    pairs
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let painted = pieces(line).map(|(kind, text)| {
            let code = match kind {
                Piece::Variable => "36",
                Piece::Number => "35",
                Piece::Quoted | Piece::OpenQuote => "32",
                Piece::Comment => "2",
                Piece::Name
                    if self.predicates.binary_search_by_key(&text, |known| known.0).is_ok() =>
                {
                    "1"
                }
                Piece::Name | Piece::Other => return text.to_owned(),
            };
            format!("\x1b[{code}m{text}\x1b[0m")
        });
        Cow::Owned(painted.collect())
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Piece {
    Name,
    Variable,
    Number,
    Quoted,
    OpenQuote,
    Comment,
    Other,
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Splits a line that is still being typed, so nothing in it is an error.
fn pieces(mut rest: &str) -> impl Iterator<Item = (Piece, &str)> {
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let word = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
        let (kind, length) = match first {
            '%' => (Piece::Comment, rest.find('\n').unwrap_or(rest.len())),
            '\'' | '"' | '`' => match closing_quote(rest, first) {
                Some(end) => (Piece::Quoted, end + 1),
                None => (Piece::OpenQuote, rest.len()),
            },
            '0' if rest.starts_with("0'") => (Piece::Number, rest.ceil_char_boundary(3)),
            '0'..='9' => (Piece::Number, word),
            _ if first == '_' || first.is_uppercase() && word > 0 => (Piece::Variable, word),
            _ if word > 0 => (Piece::Name, word),
            _ => (Piece::Other, first.len_utf8()),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        Some((kind, piece))
    })
}

fn closing_quote(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    text.char_indices().skip(1).find_map(|(at, c)| {
        let closes = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes.then_some(at)
    })
}
