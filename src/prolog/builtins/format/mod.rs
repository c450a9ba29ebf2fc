//! `format/1,2,3`, and output into text.

mod columns;
mod numbers;

use std::borrow::Cow;
use std::str::Chars;

use columns::Columns;
use dashu_int::IBig;

use super::stream_arguments::{Content, Handle};
use super::text_arguments::{Form, character_with_code};
use super::write::Style;
use crate::machine::arithmetic::evaluate;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::builtins::expect;
use crate::prolog::builtins::stream_arguments::check_room_for_stream;
use crate::prolog::builtins::stream_arguments::emit;
use crate::prolog::builtins::stream_arguments::output_stream;
use crate::prolog::builtins::stream_arguments::stream_term;
use crate::prolog::builtins::stream_arguments::writer_of;
use crate::prolog::builtins::text_arguments::new_text;
use crate::prolog::builtins::text_arguments::text_of;
use crate::prolog::builtins::text_arguments::unify_text;
use crate::prolog::builtins::write::collect_output;
use crate::prolog::builtins::write::output_of_goal;
use crate::prolog::builtins::write::term_text;
use crate::syntax::WriteOptions;
use crate::term::atom::atom;
use crate::term::{Atom, Constant, Shape, Term, Terms};

/// One run through a template.
struct Formatter<'a> {
    machine: &'a mut Machine,
    template: Chars<'a>,
    arguments: std::vec::IntoIter<Term>,
    out: Columns,
}

impl Formatter<'_> {
    fn run(&mut self) -> Outcome {
        while let Some((literal, rest)) = self.template.as_str().split_once('~') {
            self.out.push(literal);
            self.template = rest.chars();
            let count = self.count()?;
            let directive = self.template.find(|&next| next != ':');
            let directive = directive.ok_or_else(|| self.fault("the template ends in `~`"))?;
            if !self.directive(directive, count)? {
                return Ok(false);
            }
            self.machine.check_size(self.out.text().len())?;
        }
        self.out.push(self.template.as_str());
        if self.arguments.len() > 0 { Err(self.fault("too many arguments")) } else { Ok(true) }
    }

    /// The number between `~` and the directive.
    fn count(&mut self) -> Result<Option<usize>, Exception> {
        let rest = self.template.as_str();
        if let Some(rest) = rest.strip_prefix('`') {
            self.template = rest.chars();
            return Ok(self.template.next().map(|character| character as usize));
        }
        if let Some(rest) = rest.strip_prefix('*') {
            self.template = rest.chars();
            let count = self.argument()?;
            let count =
                self.machine.store.as_int(count).and_then(|count| usize::try_from(count).ok());
            return count
                .map(Some)
                .ok_or_else(|| self.fault("no or negative integer for `*' argument"));
        }
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        self.template = rest.chars();
        Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
    }

    fn directive(&mut self, directive: char, count: Option<usize>) -> Outcome {
        if directive != 't' {
            self.machine.check_size(count.unwrap_or(0).saturating_mul(size_of::<char>()))?;
        }
        let text = match directive {
            '~' => "~".to_owned(),
            'w' => self.term(&WriteOptions::plain().into())?,
            'q' => self.term(&WriteOptions::quoted().into())?,
            'p' => Style::portrayed(self.machine).and_then(|style| self.term(&style))?,
            'k' => {
                let term = self.argument()?;
                let style = Style::canonical(self.machine, term)?;
                term_text(self.machine, term, &style)?
            }
            'W' => {
                let (term, options) = (self.argument()?, self.argument()?);
                let style = Style::default().with_options(self.machine, options)?;
                term_text(self.machine, term, &style)?
            }
            'a' | 's' => {
                let term = self.argument()?;
                match self.machine.store.shape(term) {
                    Shape::Constant(Constant::Atom(name)) if directive == 'a' => name.to_string(),
                    Shape::Compound(..) if directive == 'a' => return Err(self.unfit('a', term)),
                    _ => match text_of(self.machine, term) {
                        Ok(text) if directive == 's' => {
                            text.chars().take(count.unwrap_or(usize::MAX)).collect()
                        }
                        Ok(text) => text.into_owned(),
                        Err(_) => return Err(self.unfit(directive, term)),
                    },
                }
            }
            'c' => {
                let term = self.argument()?;
                let code = self.machine.store.as_int(term);
                let character =
                    code.and_then(character_with_code).ok_or_else(|| self.unfit('c', term))?;
                character.to_string().repeat(count.unwrap_or(1))
            }
            'd' | 'D' => {
                numbers::scaled(&self.integer(directive)?, count.unwrap_or(0), directive == 'D')
            }
            'I' => numbers::underscored(&self.integer(directive)?, count.unwrap_or(3)),
            'r' | 'R' => {
                let radix = count.unwrap_or(8);
                if !(2..=36).contains(&radix) {
                    return Err(Exception::Domain("radix", radix.into()));
                }
                let text = self.integer(directive)?.in_radix(radix as _).to_string();
                if directive == 'R' { text.to_uppercase() } else { text }
            }
            'e' | 'f' | 'g' => self.float(directive, count.unwrap_or(6))?,
            'n' => "\n".repeat(count.unwrap_or(1)),
            'N' => "\n".repeat(usize::from(self.out.column() > 0)),
            'i' => self.argument().map(|_| String::new())?,
            '@' => {
                let goal = self.argument()?;
                let goal = self.machine.qualify(self.machine.context_module(), goal);
                let (outcome, text) = output_of_goal(self.machine, goal, self.out.start_of_term());
                self.out.push_term(&text);
                return outcome;
            }
            _ => return self.layout(directive, count).map(|()| true),
        };
        match directive {
            'w' | 'q' | 'p' | 'k' | 'W' => self.out.push_term(&text),
            _ => self.out.push(&text),
        }
        Ok(true)
    }

    fn layout(&mut self, directive: char, count: Option<usize>) -> Result<(), Exception> {
        match directive {
            't' => {
                let fill = count.map_or(Some(' '), |code| char::from_u32(code.try_into().ok()?));
                self.out.fill(fill.ok_or(Exception::Representation("character_code"))?);
            }
            '|' => self.out.stop_at(count.unwrap_or(self.out.column())),
            '+' => self.out.stop_at(self.out.last_stop() + count.unwrap_or(8)),
            _ => return Err(Exception::Existence("format_character", directive.into())),
        }
        Ok(())
    }

    fn argument(&mut self) -> Result<Term, Exception> {
        self.arguments.next().ok_or_else(|| self.fault("not enough arguments"))
    }

    fn term(&mut self, style: &Style) -> Result<String, Exception> {
        let term = self.argument()?;
        term_text(self.machine, term, style)
    }

    fn integer(&mut self, directive: char) -> Result<IBig, Exception> {
        let term = self.argument()?;
        let value = evaluate(self.machine, term)?;
        value.as_integer().map(Cow::into_owned).ok_or_else(|| self.unfit(directive, term))
    }

    fn float(&mut self, directive: char, digits: usize) -> Result<String, Exception> {
        let term = self.argument()?;
        let value = evaluate(self.machine, term)?;
        Ok(match value.as_integer() {
            Some(whole) if directive == 'f' => numbers::fixed_integer(&whole, digits),
            _ => numbers::float(value.to_float(), directive, digits),
        })
    }

    fn fault(&mut self, message: &str) -> Exception {
        let message = Atom::new(message).into();
        Exception::Formal(self.machine.store.new_compound(atom!("format"), &[message]))
    }

    fn unfit(&mut self, directive: char, term: Term) -> Exception {
        let name = atom!("format_argument_type");
        Exception::Formal(self.machine.store.new_compound(name, &[directive.into(), term]))
    }
}

/// Fills in a template. What comes before an error is written too.
pub fn format_to(
    machine: &mut Machine,
    stream: Handle,
    template: Term,
    arguments: Term,
) -> Outcome {
    let template = match text_of(machine, template) {
        Ok(text) => text,
        Err(Exception::Type(..)) => return Err(Exception::Type("text", template)),
        Err(error) => return Err(error),
    };
    let arguments =
        expect::list(machine, arguments).unwrap_or_else(|_| vec![arguments]).into_iter();
    let out = Columns::starting_at(writer_of(machine, stream)?.position.column);
    let mut formatter = Formatter { machine, template: template.chars(), arguments, out };
    let outcome = formatter.run();
    let out = formatter.out;
    emit(machine, stream, if outcome.is_ok() { out.text() } else { out.settled_text() })?;
    outcome
}

/// A place for text other than a stream: `atom(A)`, `string(S)`, `codes(Cs)`, `codes(Cs, Tail)`,
/// `chars(Cs)` or `chars(Cs, Tail)`.
struct Sink {
    form: Form,
    result: Term,
    tail: Term,
}

impl Sink {
    fn of(machine: &Machine, term: Term) -> Option<Sink> {
        let (name, arity) = machine.store.name_and_arity(term)?;
        let form = match (name.as_str(), arity) {
            ("atom", 1) => Form::Atom,
            ("string", 1) => Form::String,
            ("codes", 1 | 2) => Form::Codes,
            ("chars", 1 | 2) => Form::Chars,
            _ => return None,
        };
        let tail = if arity == 2 { machine.store.argument(term, 1) } else { Term::NIL };
        Some(Sink { form, result: machine.store.argument(term, 0), tail })
    }

    fn receive(self, machine: &mut Machine, text: &str) -> Outcome {
        if self.tail.cell == Term::NIL.cell {
            return unify_text(machine, self.result, text, self.form);
        }
        let list = new_text(machine, text, self.form)?;
        let list = machine.store.new_partial_list(&expect::list(machine, list)?, self.tail);
        Ok(machine.store.unify(self.result, list))
    }
}

fn format(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = output_stream(machine, None, Content::Text)?;
    format_to(machine, stream, arguments[0], *arguments.get(1).unwrap_or(&Term::NIL))
}

fn format_to_output(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let format =
        |machine: &mut Machine, stream| format_to(machine, stream, arguments[1], arguments[2]);
    if let Some(sink) = Sink::of(machine, arguments[0]) {
        let (outcome, text) = collect_output(machine, format);
        return Ok(outcome? && sink.receive(machine, &text)?);
    }
    let stream = output_stream(machine, Some(arguments[0]), Content::Text)?;
    format(machine, stream)
}

fn open_sink(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    Sink::of(machine, arguments[0]).ok_or(Exception::Domain("output_sink", arguments[0]))?;
    check_room_for_stream(machine)?;
    let id = State::of(machine).streams.add_in_memory();
    let stream = stream_term(machine, id);
    Ok(machine.store.unify(arguments[1], stream))
}

fn fill_sink(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Some(sink) = Sink::of(machine, arguments[0]) else { return Ok(false) };
    let stream = output_stream(machine, Some(arguments[1]), Content::Any)?;
    let text = writer_of(machine, stream)?.take_text();
    sink.receive(machine, &text)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("format(+Template)", "As format/2, with no arguments.", format),
    Builtin::new(
        "format(+Template, +Arguments)",
        "Writes Template with its directives filled in: ~w, ~q, ~p, ~k and ~W for terms, ~a, ~s \
         and ~c for text, ~d, ~D, ~I, ~r, ~R, ~e, ~f and ~g for numbers, ~n and ~N for new lines, \
         ~t, ~| and ~+ for columns, ~i to skip, ~@ to call and ~~ for a tilde.",
        format,
    ),
    Builtin::new(
        "format(+Output, +Template, +Arguments)",
        "As format/2, to a stream or into atom(A), string(S), codes(Cs) or chars(Cs).",
        format_to_output,
    ),
    Builtin::new("$open_sink(+Sink, -Stream)", "Stream collects the text for Sink.", open_sink),
    Builtin::new("$fill_sink(?Sink, +Stream)", "Sink gets what Stream has collected.", fill_sink),
];
