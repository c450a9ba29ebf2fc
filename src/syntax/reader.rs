//! Reading clauses one at a time, and going on after an error.

use lalrpop_util::ParseError;

use super::error::{self, MISSING_DOT, SyntaxError};
use super::items::Items;
use super::resolver::{Resolver, Stacks};
use super::token::{Token, Tokens};
use super::{Operators, Span, Tree};
use crate::term::room::{can_push, has_room_for};

/// `grammar/generate.sh` makes this from `grammar/prolog.lalrpop`.
#[allow(clippy::all)]
mod grammar {
    include!("../../grammar/prolog.rs");
}

/// What quoted text stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quotes {
    String,
    Codes,
    Chars,
    Atom,
}

impl Quotes {
    /// The values of the flag `double_quotes`.
    pub const NAMES: [(&str, Quotes); 4] = [
        ("codes", Quotes::Codes),
        ("chars", Quotes::Chars),
        ("atom", Quotes::Atom),
        ("string", Quotes::String),
    ];
}

/// The flags that change how text is read. The default is SWI-Prolog's.
#[derive(Clone, Copy, Debug)]
pub struct ReadOptions {
    pub double_quotes: Quotes,
    pub back_quotes: Quotes,
    /// Accept only the standard's syntax.
    pub iso: bool,
}

impl Default for ReadOptions {
    fn default() -> ReadOptions {
        ReadOptions { double_quotes: Quotes::String, back_quotes: Quotes::Codes, iso: false }
    }
}

/// How many bytes may be read a second time after an error. Without a bound, a large file
/// with the same mistake on every line would take quadratic time.
const REREAD_LIMIT: usize = 16 * 1024;

/// The most memory that a token takes in the parser's stacks, the tree and the stored term.
pub(super) const BYTES_PER_TOKEN: usize = 200;

/// Reads many clauses with the same memory.
#[derive(Default)]
pub struct Reader {
    tokens: Vec<(Token, Span)>,
    items: Items,
    stacks: Stacks,
    tree: Tree,
}

impl Reader {
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Like [`read_term`], but the tree lasts only until the next clause is read.
    pub fn read(
        &mut self,
        text: &str,
        offset: &mut usize,
        operators: &Operators,
        options: &ReadOptions,
    ) -> Option<Result<&Tree, SyntaxError>> {
        let ended = self.scan(text, *offset, options);
        let Some(&(_, last)) = self.tokens.last() else {
            *offset = text.len();
            return None;
        };
        *offset = if ended { last.end as usize } else { text.len() };
        Some(match self.parse(text, operators, options) {
            Ok(()) if ended => Ok(&self.tree),
            Ok(()) => Err(error::missing_dot(text, last, "before the end of the file")),
            Err(error) => {
                let early = next_clause(text, &error, *offset);
                *offset = early.unwrap_or(*offset);
                Err(error)
            }
        })
    }

    /// Collects the tokens of one clause, and tells whether it has a final dot.
    fn scan(&mut self, text: &str, offset: usize, options: &ReadOptions) -> bool {
        self.tokens.clear();
        let mut is_full = false;
        Tokens::new(text, offset, options.iso).any(|(token, span)| {
            // Without room the last token is replaced, so that the end of the clause is found.
            is_full = is_full || !can_push(&self.tokens);
            self.tokens.truncate(self.tokens.len() - usize::from(is_full));
            self.tokens.push((token, span));
            token == Token::End
        })
    }

    /// Builds the tree from the tokens, of which there is at least one.
    fn parse(
        &mut self,
        text: &str,
        operators: &Operators,
        options: &ReadOptions,
    ) -> Result<(), SyntaxError> {
        let (token, last) = self.tokens[self.tokens.len() - 1];
        let (first, count) = (self.tokens[0].1, self.tokens.len());
        let copies_of_text = first.to(last).range().len().saturating_mul(4);
        if !has_room_for(count.saturating_mul(BYTES_PER_TOKEN).saturating_add(copies_of_text)) {
            self.tokens = Vec::new();
            return Err(error::no_memory(first));
        }
        if token != Token::End {
            self.tokens.push((Token::End, Span { start: last.end, end: last.end }));
        }
        let Reader { tokens, items, stacks, tree } = self;
        items.clear();
        let input = tokens.iter().map(|&(token, span)| (span.start, token, span.end));
        let result = match grammar::ClauseParser::new().parse(items, input) {
            Ok(clause) => Resolver { text, items, operators, options, stacks, tree }
                .resolve(clause, tokens[0].1.to(last)),
            Err(ParseError::UnrecognizedToken { token: (start, ..), .. }) => {
                let index = tokens.partition_point(|(_, span)| span.start < start);
                Err(error::refused_token(text, tokens, index))
            }
            Err(_) => Err(error::refused_token(text, tokens, tokens.len() - 1)),
        };
        result.map_err(|error| error::runaway_quote(text, tokens).unwrap_or(error))
    }
}

/// Where the next clause starts, if the mistake made the reader run on into it as far as `end`.
fn next_clause(text: &str, error: &SyntaxError, end: usize) -> Option<usize> {
    let place = error.span.end as usize;
    let overrun = text.get(place..end).filter(|overrun| overrun.len() <= REREAD_LIMIT)?;
    match error.code {
        MISSING_DOT => Some(place),
        "end_of_file_in_quoted" => overrun.find(".\n").map(|dot| place + dot + 1),
        _ => None,
    }
}

/// Reads the clause at `offset` and moves `offset` past its final dot, or after an error to
/// the next clause. Gives `None` if only layout is left.
pub fn read_term(
    text: &str,
    offset: &mut usize,
    operators: &Operators,
    options: &ReadOptions,
) -> Option<Result<Tree, SyntaxError>> {
    let mut reader = Reader::new();
    let outcome = reader.read(text, offset, operators, options)?.map(drop);
    Some(outcome.map(|()| reader.tree))
}

/// Reads a text that holds exactly one term. The final dot is optional.
pub fn parse_term(
    text: &str,
    operators: &Operators,
    options: &ReadOptions,
) -> Result<Tree, SyntaxError> {
    let mut reader = Reader::new();
    let ended = reader.scan(text, 0, options);
    let Some(&(_, last)) = reader.tokens.last() else {
        let message = "expected a term, found the end of the text";
        return Err(SyntaxError::new("end_of_file", Span::new(0, text.len()), message));
    };
    reader.parse(text, operators, options)?;
    match Tokens::new(text, last.end as usize, options.iso).next() {
        Some((_, span)) if ended => {
            let message = format!(
                "expected nothing after the final dot, found {}",
                error::excerpt(text, span)
            );
            Err(SyntaxError::new(MISSING_DOT, span, message).with_help("goals are joined with `,`"))
        }
        _ => Ok(reader.tree),
    }
}

/// The offset just past the first final dot, if a whole clause has arrived.
pub fn clause_end(text: &str) -> Option<usize> {
    dialect_clause_end(text, false)
}

/// Like [`clause_end`], and with `iso` by the standard's tokens.
pub fn dialect_clause_end(text: &str, iso: bool) -> Option<usize> {
    let (_, span) = Tokens::new(text, 0, iso).find(|&(token, _)| token == Token::End)?;
    Some(span.end as usize)
}

/// The text with each character outside quotes replaced by what `convert` gives.
pub fn map_unquoted(text: &str, convert: impl Fn(char) -> char) -> String {
    let (mut mapped, mut done) = (String::new(), 0);
    for (token, span) in Tokens::new(text, 0, false) {
        let is_character_code = token == Token::Number && text[span.range()].starts_with("0'");
        if is_character_code
            || matches!(token, Token::QuotedName | Token::DoubleQuoted | Token::BackQuoted)
        {
            mapped.extend(text[done..span.start as usize].chars().map(&convert));
            mapped.push_str(&text[span.range()]);
            done = span.end as usize;
        }
    }
    mapped.extend(text[done..].chars().map(convert));
    mapped
}

/// Whether a text holds nothing but layout and comments.
pub fn is_blank(text: &str) -> bool {
    Tokens::new(text, 0, false).next().is_none()
}
