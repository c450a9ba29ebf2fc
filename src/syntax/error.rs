//! Syntax errors, and the wording that names their likeliest cause.

use thiserror::Error;

use super::Span;
use super::characters::{Escapes, is_alphanumeric, is_layout, quote};
use super::items::{Bracket, Form, Item};
use super::token::Token;

/// Text that is not a term.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{message}")]
#[non_exhaustive]
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// The argument of `syntax_error/1`, such as `operator_expected`.
    pub code: &'static str,
}

pub(super) const MISSING_DOT: &str = "end_of_clause_expected";
const NO_MEMORY: &str = "no_memory";

impl SyntaxError {
    /// Whether the text may be right, and was only too large to read.
    pub fn is_lack_of_memory(&self) -> bool {
        self.code == NO_MEMORY
    }

    pub(super) fn new(code: &'static str, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { span, message: message.into(), help: None, code }
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}

/// A short piece of the text, fit to stand in a message.
pub(super) fn excerpt(text: &str, span: Span) -> String {
    let whole = &text[span.range()];
    let shown: String = whole.chars().take_while(|c| !c.is_control()).take(30).collect();
    let more = if shown.len() < whole.len() { "..." } else { "" };
    format!("`{shown}{more}`")
}

fn first_bytes(span: Span, length: u32) -> Span {
    Span { start: span.start, end: span.start + length }
}

pub(super) fn no_memory(start: Span) -> SyntaxError {
    SyntaxError::new(NO_MEMORY, start, "there is not enough memory to read this clause")
}

/// The error for the token at `index`, which the grammar refused.
pub(super) fn refused_token(text: &str, tokens: &[(Token, Span)], index: usize) -> SyntaxError {
    let (token, span) = tokens[index];
    let first = text[span.range()].chars().next().unwrap_or_default();
    match token {
        Token::UnclosedQuote => unclosed_quote(text, span),
        Token::UnclosedComment => {
            let nests = text[span.range()][2..].contains("*/");
            let help = if nests {
                "comments nest: each `/*` inside it needs its own `*/`"
            } else {
                "end it with `*/`"
            };
            SyntaxError::new(
                "end_of_file_in_block_comment",
                first_bytes(span, 2),
                "this comment is never closed",
            )
            .with_help(help)
        }
        Token::CurlyQuote => {
            let straight = if first < '“' { '\'' } else { '"' };
            let message =
                format!("`{first}` is a curly quote; expected the straight quote `{straight}`");
            SyntaxError::new("illegal_character", span, message)
                .with_help("slides and word processors curl quotes; type them again")
        }
        Token::Illegal => {
            let message =
                format!("the character U+{:04X} may stand only inside quotes", u32::from(first));
            SyntaxError::new("illegal_character", span, message)
        }
        _ => unbalanced(text, &tokens[..index], token, span),
    }
}

fn unbalanced(text: &str, before: &[(Token, Span)], token: Token, span: Span) -> SyntaxError {
    let mut open = Vec::new();
    for &(token, span) in before {
        match token {
            Token::Open | Token::OpenAttached => open.push((span, ')')),
            Token::OpenList => open.push((span, ']')),
            Token::OpenCurly => open.push((span, '}')),
            Token::Close | Token::CloseList | Token::CloseCurly => drop(open.pop()),
            _ => {}
        }
    }
    let found = excerpt(text, span);
    let Some((opener, closer)) = open.pop() else {
        return SyntaxError::new("cannot_start_term", span, format!("this {found} closes nothing"))
            .with_help("remove it, or add the bracket that it should close");
    };
    let opening = excerpt(text, opener);
    if token == Token::End {
        let message = format!(
            "this {opening} is never closed: expected `{closer}` before the end of the clause"
        );
        return SyntaxError::new("unclosed_bracket", opener, message);
    }
    let message = format!("expected `{closer}` to close {opening}, found {found}");
    SyntaxError::new("unclosed_bracket", span, message)
}

fn unclosed_quote(text: &str, span: Span) -> SyntaxError {
    let mark = &text[first_bytes(span, 1).range()];
    let help = if text[..span.start as usize].ends_with(is_alphanumeric) {
        format!("a quote inside quoted text is written twice, or as \\{mark}")
    } else {
        format!("end the text with {mark}")
    };
    SyntaxError::new("end_of_file_in_quoted", first_bytes(span, 1), "this quote is never closed")
        .with_help(help)
}

/// In a clause that has an error, a quote that looks as if it swallowed code is the cause.
pub(super) fn runaway_quote(text: &str, tokens: &[(Token, Span)]) -> Option<SyntaxError> {
    let runs_away = |&&(token, span): &&(Token, Span)| match token {
        Token::QuotedName | Token::DoubleQuoted | Token::BackQuoted => {
            text[span.range()].split_once('\n').is_some_and(|(line, _)| {
                let code_follows = text[span.end as usize..]
                    .trim_start_matches(' ')
                    .starts_with([',', ')', ']', '|', '.', '\n']);
                line.trim_end().ends_with(").") || !code_follows
            })
        }
        _ => false,
    };
    tokens.iter().find(runs_away).map(|&(_, span)| unclosed_quote(text, span))
}

pub(super) fn missing_dot(text: &str, last: Span, cause: &str) -> SyntaxError {
    let start = text.floor_char_boundary((last.end as usize).saturating_sub(1));
    let message = format!("the final dot is missing: expected `.` {cause}");
    SyntaxError::new(MISSING_DOT, Span::new(start, last.end as usize), message)
        .with_help("end every clause with a dot")
}

/// The error for `found`, which follows the complete term that ends with `previous`.
/// `expected` lists what may follow; `clause` is where the clause starts, if no bracket is open.
pub(super) fn operator_expected(
    text: &str,
    previous: Item,
    found: Item,
    expected: &str,
    clause: Option<u32>,
) -> SyntaxError {
    let gap = Span { start: previous.span.end, end: found.span.start };
    let (name, word) = (excerpt(text, previous.span), &text[found.span.range()]);
    let error = |span, message: String| SyntaxError::new("operator_expected", span, message);
    let new_line = text[gap.range()].contains('\n');
    let indent = |at: u32| {
        text[..at as usize].chars().rev().take_while(|&c| c != '\n' && is_layout(c)).count()
    };
    if new_line && clause.is_some_and(|start| indent(found.span.start) <= indent(start)) {
        return missing_dot(text, previous.span, "before the next clause");
    }
    match (previous.form, found.form) {
        (Form::Name | Form::QuotedName, Form::Group(Bracket::Round, _)) if !new_line => {
            let message = format!("there is a space between {name} and its `(`");
            return error(gap, message)
                .with_help("remove the space: arguments follow a name directly");
        }
        (Form::Variable, Form::Group(Bracket::Attached, _)) => {
            let message = format!("{name} is a variable, so it cannot have arguments");
            return error(previous.span, message).with_help(
                "begin a name with a lower-case letter; to call a variable, use call/N",
            );
        }
        _ => {}
    }
    let help = match word {
        _ if word.starts_with('.') => "a final dot needs a space or a line break after it",
        _ if word.len() > 1 && word.ends_with('.') => "put a space before the final dot",
        _ if word.contains(['–', '—', '−']) => {
            "this holds a typographic dash; type `-` instead"
        }
        "<=" => "\"less than or equal\" is written `=<`",
        "!" if text[found.span.end as usize..].starts_with('=') => {
            "\"not equal\" is written `\\=`, or `=\\=` for numbers"
        }
        "&" | "&&" | "and" => "\"and\" is written `,`",
        "or" => "\"or\" is written `;`",
        _ if &text[previous.span.range()] == "not" => {
            "negation is written `\\+ Goal` or `not(Goal)`"
        }
        _ if found.form == Form::Name
            && word.len() > 1
            && word.starts_with(|c: char| c.is_ascii_punctuation()) =>
        {
            "symbols that touch make one name; two operators need a space between them"
        }
        _ if new_line => "a comma may be missing at the end of the line before",
        _ => "a comma may be missing; an atom with a space in it needs quotes",
    };
    error(found.span, format!("expected {expected}, found {}", excerpt(text, found.span)))
        .with_help(help)
}

/// The error for the syntax of SWI-Prolog's dicts (`_{a: 1}`, `D.a`) or rationals (`1r3`).
pub(super) fn missing_feature(text: &str, previous: Item, found: Item) -> Option<SyntaxError> {
    if previous.span.end != found.span.start {
        return None;
    }
    let (word, rest) = (&text[found.span.range()], &text[found.span.end as usize..]);
    let is_denominator = |digits: &str| digits.starts_with(|c: char| c.is_ascii_digit());
    // In `X = Y.next(1).` a space is missing after a final dot, so a key with arguments is left out.
    let is_key = |rest: &str| {
        let after = rest.trim_start_matches(is_alphanumeric);
        after.len() < rest.len()
            && (!after.starts_with('(') || rest.starts_with("put(") || rest.starts_with("get("))
    };
    let dicts = (
        "dicts_not_supported",
        "whylog has no dicts",
        "keep keys and values in library(assoc), or name a term's fields with library(record)",
    );
    let (code, message, help) = match (previous.form, found.form) {
        (Form::Variable, Form::Group(Bracket::Curly, _)) => dicts,
        (Form::Name, Form::Group(Bracket::Curly, _)) if word.contains(':') || word == "{}" => dicts,
        (Form::Variable, Form::Name) if word == "." && is_key(rest) => dicts,
        (Form::Number, Form::Name) if word.strip_prefix('r').is_some_and(is_denominator) => (
            "rationals_not_supported",
            "whylog has no rational numbers",
            "use a float, or keep the numerator and the denominator as two integers",
        ),
        _ => return None,
    };
    Some(SyntaxError::new(code, previous.span.to(found.span), message).with_help(help))
}

pub(super) fn control_character(text: &str, span: Span) -> SyntaxError {
    let escaped = quote(&text[span.range()], '\'', Escapes::Standard);
    let message = "the standard allows no tab or other control character inside quotes";
    SyntaxError::new("illegal_character", span, message)
        .with_help(format!("write it as {}", escaped.trim_matches('\'')))
}

pub(super) fn priority_clash(text: &str, operator: Span, operand: Span) -> SyntaxError {
    let name = excerpt(text, operator);
    let message = format!(
        "operator priority clash: {} cannot be an operand of {name}",
        excerpt(text, operand)
    );
    let help = if name == "`:-`" || name == "`-->`" {
        "if a new clause starts here, end the one before it with a dot; otherwise add parentheses"
    } else {
        "add parentheses to say what belongs together"
    };
    SyntaxError::new("operator_clash", operator, message).with_help(help)
}
