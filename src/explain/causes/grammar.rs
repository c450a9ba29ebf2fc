//! Tells how far a grammar got in its input, and what it looked for there.

use super::draft::Draft;
use super::marks::origin_of;
use crate::explain::record::run::Run;
use crate::explain::record::values::{Part, Values};
use crate::explain::suspects::clues::Clue;
use crate::explain::suspects::furthest::{Furthest, Wanted, furthest};
use crate::syntax::diagnostic::Role;
use crate::term::{Constant, Shape, Terms};

/// So many of the things that were looked for are listed.
const MOST_LISTED: usize = 6;

impl Draft<'_> {
    /// Adds a note if the cause lies within a parse.
    pub(super) fn show_furthest_token(&mut self) -> Option<()> {
        let run = self.run;
        let Furthest { point, length, wanted } =
            self.foci.iter().find_map(|focus| furthest(run, focus.witness))?;
        // A cause that is about input left over has said this much, and has marked the token.
        let is_leftover = self.leads.iter().any(|lead| lead.clue == Clue::StopsEarly);
        if is_leftover && wanted == [Wanted::End] {
            return None;
        }
        let values = Values::new(run, point.witness);
        let reads_text = wanted.iter().any(|wanted| is_character(run, *wanted));
        let text = |token: Part| {
            match values.shape(token) {
                Shape::Constant(Constant::Int(code)) if reads_text => character(code),
                _ => None,
            }
            .unwrap_or_else(|| values.text(token))
        };

        let tokens = point.next_tokens();
        let token = tokens.first().copied();
        let reached =
            match (token.map(|token| text(Part::Cell(token))), point.tokens_left(), length) {
                (None, ..) => "to the end of the input".to_owned(),
                (Some(token), Some(left), Some(length)) if length >= left => {
                    format!("as far as `{token}`, token {} of {length}", length - left + 1)
                }
                (Some(token), Some(left), _) => {
                    format!("as far as `{token}`, token {left} from the end")
                }
                (Some(token), None, _) => {
                    let following: Vec<String> =
                        tokens[1..].iter().map(|&at| text(Part::Cell(at))).collect();
                    // Characters that follow each other are joined into one text.
                    let following = following.join(", ");
                    let following =
                        if reads_text { following.replace("\", \"", "") } else { following };
                    format!("as far as `{token}`, which is followed by `{following}...`")
                }
            };
        let mut listed: Vec<String> = Vec::new();
        for &one in &wanted {
            let words = match one {
                Wanted::Token(terminal) => format!("`{}`", text(Part::Text(terminal))),
                Wanted::Passing(test) => {
                    format!("a token that passes `{}`", run.region(test)?.excerpt())
                }
                Wanted::More(rule) => {
                    format!("a token for {}", run.predicate_name(run.clause(rule)?.predicate?))
                }
                Wanted::End => "the end of the input".to_owned(),
            };
            if !listed.contains(&words) {
                listed.push(words);
            }
            if let Wanted::Token(position) | Wanted::Passing(position) = one {
                self.lead(position, Clue::AtFurthestToken);
            }
        }
        self.notes
            .push(format!("the grammar gets {reached}; there it looks for {}", one_of(listed)));
        let origin = origin_of(run, point.witness, token.filter(|_| !is_leftover)?)?;
        self.marks.add_source(origin, Role::Secondary, "the grammar gets no further than this");
        Some(())
    }
}

/// True for a terminal that is written as text, such as `"if"` or `0'a`, and is a code once read.
fn is_character(run: &Run, wanted: Wanted) -> bool {
    let Wanted::Token(terminal) = wanted else { return false };
    run.region(terminal).is_some_and(|region| {
        ["\"", "`", "0'"].iter().any(|start| region.text().starts_with(start))
    })
}

fn character(code: i64) -> Option<String> {
    let character = char::from_u32(code.try_into().ok()?)?;
    Some(format!("\"{}\"", character.escape_debug()))
}

/// `a`, `a or b`, `a, b or c`.
fn one_of(mut choices: Vec<String>) -> String {
    if choices.len() > MOST_LISTED {
        let more = choices.len() - (MOST_LISTED - 1);
        choices.splice(MOST_LISTED - 1.., [format!("{more} others")]);
    }
    match choices.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}
