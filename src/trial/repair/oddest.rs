//! Finds a clause whose variables are so badly connected that it must hold the slip.
//!
//! This is where a goal is missing. No small edit restores one, but the person can see what is
//! lacking once the mark is on the variable that nothing binds or uses.

use super::check::Fate;
use super::lab::Survey;
use super::lexicon::Lexicon;
use super::oddities::loose_variables;
use super::program::Program;
use crate::syntax::diagnostic::Region;

/// One singleton never weighs this much, since correct programs have them. Two in a tidy program do.
const LEAST_WEIGHT: f32 = 4.5;

/// The first loose variable of the oddest clause that a failing check enters, with a score in the
/// units of a repair's.
pub fn oddest(
    program: &Program,
    lexicon: &Lexicon,
    surveys: &[Survey],
    check: usize,
) -> Option<(f32, Region)> {
    let failing =
        surveys.iter().filter(|survey| !matches!(survey.fate, Fate::Passed | Fate::Inconclusive));
    let entered = program.written.iter().filter(|written| surveys[check].coverage.enters(written));
    let scored = entered.filter_map(|written| {
        let loose = loose_variables(&written.outline, lexicon);
        let weight: f32 = loose.iter().map(|own| own.1).sum();
        // A variable in the body shows better where the goal is missing than one in the head.
        let in_body = loose.iter().find(|own| Some(own.0.goal) != written.outline.head);
        let (part, _) = in_body.or(loose.last()).filter(|_| weight >= LEAST_WEIGHT)?;
        let is_common = failing.clone().all(|survey| survey.coverage.enters(written));
        let score = 0.5 * weight.min(10.0) - 5.0 + f32::from(is_common);
        Some((score, written.region(written.outline.range(part.node))))
    });
    scored.max_by(|one, other| one.0.total_cmp(&other.0))
}
