//! Measuring, joining, searching and splitting text.

use super::expect;
use super::terms::unify_list;
use super::text::atom_text;
use super::text_arguments::atomic_text;
use super::text_arguments::new_text;
use super::text_arguments::shared_text;
use super::text_arguments::unify_text;
use super::text_arguments::{Form, Text, code_of};
use super::text_index::IndexedText;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::term::Term;

/// The text of a part of `atom_concat/3` and its kin, or `None` while it is unbound.
fn part_text(
    machine: &Machine,
    term: Term,
    form: Form,
    wanted: &'static str,
) -> Result<Option<Text>, Exception> {
    let text = || match form {
        Form::Atom => atom_text(machine, term, wanted),
        _ => atomic_text(machine, term, wanted),
    };
    (!machine.store.is_variable(term)).then(text).transpose()
}

/// Appends to a text that is being built, unless it would be out of all proportion.
fn append_text(machine: &Machine, text: &mut String, more: &str) -> Result<(), Exception> {
    // The text is held as its parts, as it grows, and as the finished term.
    machine.check_size(4 * (text.len() + more.len()))?;
    text.push_str(more);
    Ok(())
}

fn unify_length(machine: &mut Machine, text: Text, length: Term) -> Outcome {
    if machine.flags.iso() || machine.store.as_int(length).is_none() {
        expect::optional_count(machine, length)?;
    }
    let count = IndexedText::of(machine, text)?.length();
    Ok(machine.store.unify(length, count.into()))
}

fn atom_length(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let text = match atom_text(machine, arguments[0], "text") {
        Err(_) if !machine.flags.iso() => shared_text(machine, arguments[0]),
        text => text,
    };
    unify_length(machine, text?, arguments[1])
}

fn string_length(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    unify_length(machine, shared_text(machine, arguments[0])?, arguments[1])
}

fn string_code(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let position = expect::count(machine, arguments[0])?;
    let text = IndexedText::of(machine, shared_text(machine, arguments[1])?)?;
    let exists = (1..=text.length()).contains(&position);
    let character = exists.then(|| text.part(position - 1, 1).chars().next()).flatten();
    Ok(character.is_some_and(|character| machine.store.unify(arguments[2], code_of(character))))
}

fn concat(machine: &mut Machine, arguments: &[Term], form: Form) -> Outcome {
    let text = |index: usize| part_text(machine, arguments[index], form, "atomic");
    match (text(0)?, text(1)?, text(2)?) {
        (Some(front), Some(back), _) => {
            let mut whole = String::with_capacity(front.len() + back.len());
            append_text(machine, &mut whole, &front)?;
            append_text(machine, &mut whole, &back)?;
            unify_text(machine, arguments[2], &whole, form)
        }
        (_, _, None) => Err(Exception::Instantiation),
        (Some(front), None, Some(whole)) => match whole.strip_prefix(&*front) {
            Some(back) => unify_text(machine, arguments[1], back, form),
            None => Ok(false),
        },
        (None, Some(back), Some(whole)) => match whole.strip_suffix(&*back) {
            Some(front) => unify_text(machine, arguments[0], front, form),
            None => Ok(false),
        },
        (None, None, Some(whole)) => {
            let offset = machine.retry_state().map_or(0, |[offset, _]| offset as usize);
            let (front, back) = whole.split_at(offset);
            if let Some(next) = back.chars().next() {
                machine.retry_with([(offset + next.len_utf8()) as i64, 0]);
            }
            Ok(unify_text(machine, arguments[0], front, form)?
                && unify_text(machine, arguments[1], back, form)?)
        }
    }
}

/// Where a part of a text starts, and its length.
type Stretch = (usize, usize);

/// The first stretch, from `from` on, that has the given numbers of characters before it, in it
/// and after it.
fn next_stretch(
    text: &IndexedText,
    counts: [Option<usize>; 3],
    wanted: Option<&str>,
    from: Stretch,
) -> Option<Stretch> {
    let rest = |used: usize, more: usize| text.length().checked_sub(used)?.checked_sub(more);
    let (start, length) = match (counts, wanted) {
        ([Some(start), Some(length), _], _) => (start, length),
        ([Some(start), None, Some(after)], _) => (start, rest(start, after)?),
        ([None, Some(length), Some(after)], _) => (rest(length, after)?, length),
        ([None, Some(length), None], Some(wanted)) => {
            return Some((text.find(wanted, from.0 + usize::from(from.1 > length))?, length));
        }
        ([None, Some(length), None], None) => (from.0 + usize::from(from.1 > length), length),
        ([Some(start), None, None], _) => (start, from.1),
        ([None, None, Some(after)], _) => {
            let start = from.0 + usize::from(from.1 > rest(from.0, after)?);
            (start, rest(start, after)?)
        }
        ([None, None, None], _) => rest(from.0, from.1).map_or((from.0 + 1, 0), |_| from),
    };
    rest(start, length)?;
    let fits = (start, length) >= from && wanted.is_none_or(|it| it == text.part(start, length));
    fits.then_some((start, length))
}

fn sub_text(machine: &mut Machine, arguments: &[Term], form: Form) -> Outcome {
    let kind = if form == Form::Atom { "atom" } else { "string" };
    let whole = part_text(machine, arguments[0], form, kind)?.ok_or(Exception::Instantiation)?;
    let wanted = part_text(machine, arguments[4], form, kind)?;
    let count = |index: usize| expect::optional_count(machine, arguments[index]);
    let mut counts = [count(1)?, count(2)?, count(3)?];
    if let Some(wanted) = &wanted {
        counts[1] = Some(wanted.chars().count());
    }
    let text = IndexedText::of(machine, whole)?;
    let next = |from: Stretch| next_stretch(&text, counts, wanted.as_deref(), from);
    let resumed = machine.retry_state().map(|[start, length]| (start as usize, length as usize));
    let Some((start, length)) = resumed.or_else(|| next((0, 0))) else { return Ok(false) };
    if let Some(following) = next((start, length + 1)) {
        machine.retry_with([following.0 as i64, following.1 as i64]);
    }
    let found = [start, length, text.length() - start - length];
    Ok((0..3).all(|index| machine.store.unify(arguments[1 + index], found[index].into()))
        && (wanted.is_some() || unify_text(machine, arguments[4], text.part(start, length), form)?))
}

fn join(machine: &mut Machine, list: Term, separator: &str, whole: Term, form: Form) -> Outcome {
    let mut text = String::new();
    for (index, part) in expect::list(machine, list)?.into_iter().enumerate() {
        append_text(machine, &mut text, if index > 0 { separator } else { "" })?;
        append_text(machine, &mut text, &atomic_text(machine, part, "text")?)?;
    }
    let joined = new_text(machine, &text, form)?;
    Ok(machine.store.unify(whole, joined))
}

fn join_or_split(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (list, whole) = (arguments[0], arguments[2]);
    let separator = atomic_text(machine, arguments[1], "text")?;
    match join(machine, list, &separator, whole, Form::Atom) {
        Err(Exception::Instantiation) if separator.is_empty() => {
            Err(Exception::Domain("non_empty_atom", arguments[1]))
        }
        Err(Exception::Instantiation) => {
            let text = atomic_text(machine, whole, "text")?;
            unify_parts(machine, list, text.split(&*separator), Form::Atom)
        }
        outcome => outcome,
    }
}

fn unify_parts<'a>(
    machine: &mut Machine,
    list: Term,
    parts: impl Iterator<Item = &'a str>,
    form: Form,
) -> Outcome {
    /// A list cell, a short string and its handle.
    const BYTES_PER_PART: usize = 80;
    let mut terms = Vec::new();
    for part in parts {
        machine.check_size(terms.len() * BYTES_PER_PART)?;
        terms.push(new_text(machine, part, form)?);
    }
    unify_list(machine, list, &terms)
}

fn split_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let text = |index: usize| shared_text(machine, arguments[index]);
    let (whole, separators, padding) = (text(0)?, text(1)?, text(2)?);
    let is_padding = |character: char| padding.contains(character);
    let mut remaining = Some(whole.trim_matches(is_padding));
    let fields = std::iter::from_fn(|| {
        let rest = remaining.take()?;
        let Some((end, separator)) = rest.char_indices().find(|it| separators.contains(it.1))
        else {
            return Some(rest.trim_matches(is_padding));
        };
        // A separator that is padding too takes the padding after it along.
        remaining = Some(match is_padding(separator) {
            true => rest[end..].trim_start_matches(is_padding),
            false => &rest[end + separator.len_utf8()..],
        });
        Some(rest[..end].trim_matches(is_padding))
    });
    unify_parts(machine, arguments[3], fields, Form::String)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("atom_length(+Atom, -Length)", "Atom has Length characters.", atom_length),
    Builtin::new("string_length(+Text, -Length)", "Text has Length characters.", string_length),
    Builtin::new(
        "string_code(+N, +Text, -Code)",
        "Code is that of the Nth character of Text, counted from 1.",
        string_code,
    ),
    Builtin::new(
        "atom_concat(?Front, ?Back, ?Whole)",
        "The atom Whole is Front followed by Back.",
        |machine, arguments| concat(machine, arguments, Form::Atom),
    ),
    Builtin::new(
        "string_concat(?Front, ?Back, ?Whole)",
        "The string Whole is Front followed by Back.",
        |machine, arguments| concat(machine, arguments, Form::String),
    ),
    Builtin::new(
        "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)",
        "Part is Length characters of Atom, with Before characters before it and After after it.",
        |machine, arguments| sub_text(machine, arguments, Form::Atom),
    ),
    Builtin::new(
        "sub_string(+String, ?Before, ?Length, ?After, ?Part)",
        "Like sub_atom/5, where Part is a string.",
        |machine, arguments| sub_text(machine, arguments, Form::String),
    ),
    Builtin::new(
        "atomic_list_concat(+Parts, -Atom)",
        "Atom is the atoms, numbers and strings in Parts, one after another.",
        |machine, arguments| join(machine, arguments[0], "", arguments[1], Form::Atom),
    ),
    Builtin::new(
        "atomics_to_string(+Parts, -String)",
        "String is the atoms, numbers and strings in Parts, one after another.",
        |machine, arguments| join(machine, arguments[0], "", arguments[1], Form::String),
    ),
    Builtin::new(
        "atomic_list_concat(?Parts, +Separator, ?Atom)",
        "Atom is Parts with Separator between them; splits Atom unless all of Parts is known.",
        join_or_split,
    ),
    Builtin::new(
        "split_string(+Text, +Separators, +Padding, -Strings)",
        "Splits Text at each character in Separators, and strips those in Padding off each part.",
        split_string,
    ),
];
