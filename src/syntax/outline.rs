//! What a tree does not keep of its text: parentheses, the places of operators, and comments.

use super::Span;
use super::token::{Token, Tokens, block_comment_length};

/// The tokens of one clause.
pub struct Outline<'a> {
    pub text: &'a str,
    tokens: Vec<(Token, Span)>,
    iso: bool,
}

impl Outline<'_> {
    pub fn new(text: &str, iso: bool) -> Outline<'_> {
        Outline { text, tokens: Tokens::new(text, 0, iso).collect(), iso }
    }

    fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|(_, span)| span.start < offset)
    }

    /// The first token that starts at `offset` or later.
    pub fn token_from(&self, offset: u32) -> Span {
        self.tokens.get(self.index_at(offset)).map_or(Span::default(), |token| token.1)
    }

    /// The name at `offset`, if the `(` of its arguments follows it.
    pub fn functor_at(&self, offset: u32) -> Option<Span> {
        use Token::{CloseCurly, CloseList, Name, OpenAttached, QuotedName};
        match self.tokens[self.index_at(offset)..] {
            [(Name | QuotedName, name), (OpenAttached, _), ..] => Some(name),
            [(_, open), (CloseList | CloseCurly, close), (OpenAttached, _), ..] => {
                Some(open.to(close))
            }
            _ => None,
        }
    }

    /// The span with the parentheses directly around it, if there are any within `bounds`.
    pub fn parenthesised(&self, span: Span, bounds: Span) -> Option<Span> {
        let before = self.tokens.get(self.index_at(span.start).checked_sub(1)?)?;
        let (&(Token::Open | Token::OpenAttached, open), &(Token::Close, close)) =
            (before, self.tokens.get(self.index_at(span.end))?)
        else {
            return None;
        };
        (bounds.start <= open.start && close.end <= bounds.end).then(|| open.to(close))
    }

    /// The comments in order. Lines that each start with `%` make one comment.
    pub fn comments(&self) -> Vec<Span> {
        let starts = self.tokens.iter().map(|token| token.1.start as usize);
        let ends = std::iter::once(0).chain(self.tokens.iter().map(|token| token.1.end as usize));
        let mut comments = Vec::new();
        for (mut at, end) in ends.zip(starts.chain([self.text.len()])) {
            while let Some(skipped) = self.text[at..end].find(['%', '/']) {
                let rest = &self.text[at + skipped..end];
                let length = match rest.strip_prefix("/*") {
                    Some(inside) => {
                        2 + block_comment_length(inside, self.iso).unwrap_or(inside.len())
                    }
                    None => {
                        let mut line_ends = rest.match_indices('\n').map(|found| found.0);
                        line_ends.find(|&at| !rest[at + 1..].starts_with('%')).unwrap_or(rest.len())
                    }
                };
                comments.push(Span::new(at + skipped, at + skipped + length));
                at += skipped + length;
            }
        }
        comments
    }
}
