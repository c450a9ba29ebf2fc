//! Reading terms from streams and from text.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};

use super::flags::flag_value;
use super::operators::enter_module;
use super::positions::subterm_positions;
use super::stream_arguments::emit;
use super::stream_arguments::error_with_message;
use super::stream_arguments::input_stream;
use super::stream_arguments::read_from;
use super::stream_arguments::stream_settings;
use super::stream_arguments::unify_with_rows;
use super::stream_arguments::{Content, Setting, split_stream};
use super::stream_properties::position_term;
use super::text_arguments::Form;
use super::text_arguments::expect_character;
use super::text_arguments::text_of;
use super::text_arguments::unify_text;
use super::write::Style;
use super::write::term_text;
use super::{error_message, expect};
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::stream::{Input, Position, StreamId};
use crate::syntax::{self, Outline, Quotes, ReadOptions, SyntaxError, Tree, WriteOptions};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Attributes, Shape, Stored, Term, Terms};

/// The options of `read_term/2`.
struct Request {
    options: ReadOptions,
    /// The options that ask for something about the term.
    questions: Vec<Setting>,
    on_error: OnError,
    /// The module whose operators apply, if not those in force.
    module: Option<Atom>,
}

/// What follows a syntax error.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OnError {
    Raise,
    Fail,
    /// Reports it, and reads the next term.
    Skip,
}

impl Request {
    fn new(machine: &Machine, list: Term) -> Result<Request, Exception> {
        let options = machine.flags.reading;
        let mut request =
            Request { options, questions: Vec::new(), on_error: OnError::Raise, module: None };
        for setting in stream_settings(machine, list, "read_option")? {
            match setting.name {
                "variables" | "variable_names" | "singletons" | "term_position"
                | "subterm_positions" | "comments" => {
                    request.questions.push(setting);
                }
                "double_quotes" => {
                    request.options.double_quotes = setting.one_of(machine, &Quotes::NAMES)?
                }
                "back_quotes" => {
                    request.options.back_quotes = setting.one_of(machine, &Quotes::NAMES)?
                }
                "module" => request.module = Some(expect::atom(machine, setting.value)?),
                "syntax_errors" => {
                    use OnError::{Fail, Raise, Skip};
                    let table =
                        [("error", Raise), ("fail", Fail), ("quiet", Fail), ("dec10", Skip)];
                    request.on_error = setting.one_of(machine, &table)?;
                }
                _ => setting.unknown(machine)?,
            }
        }
        Ok(request)
    }

    /// Unifies `wanted` and the options with what was read from `text`, which began at `start`.
    fn answer(
        &self,
        machine: &mut Machine,
        wanted: Term,
        read: Option<Result<Tree, SyntaxError>>,
        (text, start): (&str, Position),
    ) -> Outcome {
        let position_at = |offset: u32| {
            let mut position = start;
            let before = &text[..text.floor_char_boundary(offset as usize)];
            position.advance(before, before.len());
            position
        };
        let tree = match read {
            Some(Ok(tree)) => tree,
            Some(Err(_)) if self.on_error == OnError::Fail => return Ok(false),
            Some(Err(error)) => {
                return Err(syntax_error(machine, &error, position_at(error.span.start)));
            }
            None => {
                let mut tree = Tree::new();
                let root = tree.atom(atom!("end_of_file"), syntax::Span::default());
                tree.set_root(root);
                tree
            }
        };
        let (term, variables) = load(machine, &tree);
        for question in &self.questions {
            let answer = match question.name {
                "term_position" => {
                    position_term(machine, position_at(tree.span(tree.root()).start))
                }
                "subterm_positions" => {
                    let outline = Outline::new(text, self.options.iso);
                    subterm_positions(machine, &tree, &outline, start.characters)
                }
                "comments" => {
                    let mut pairs = Vec::new();
                    let (mut position, mut done) = (start, 0);
                    for span in Outline::new(text, self.options.iso).comments() {
                        let before = &text[done..span.start as usize];
                        position.advance(before, before.len());
                        done += before.len();
                        let comment = machine.store.new_string(&text[span.range()]);
                        let pair = [position_term(machine, position), comment];
                        pairs.push(machine.store.new_compound(atom::MINUS, &pair));
                    }
                    machine.store.new_list(&pairs)
                }
                // This asks for a warning, not for the list.
                "singletons" if machine.store.as_atom(question.value) == Some(atom!("warning")) => {
                    continue;
                }
                "variables" => {
                    let in_order = machine.store.variables(term);
                    machine.store.new_list(&in_order)
                }
                name => bindings(machine, &tree, &variables, name == "singletons"),
            };
            if !machine.store.unify(question.value, answer) {
                return Ok(false);
            }
        }
        Ok(machine.store.unify(wanted, term))
    }
}

/// Reads or writes with the operators of the module of this name, if one is given.
pub(super) fn with_operators_of<T>(
    machine: &mut Machine,
    module: Option<Atom>,
    action: impl FnOnce(&Machine) -> T,
) -> T {
    let Some(module) = module.and_then(|name| machine.database.find_module(name)) else {
        return action(machine);
    };
    let before = enter_module(machine, module);
    let result = action(machine);
    enter_module(machine, before);
    result
}

fn syntax_error(machine: &mut Machine, error: &SyntaxError, at: Position) -> Exception {
    if error.is_lack_of_memory() {
        return Exception::Resource("memory");
    }
    let formal = machine.store.new_compound(atom!("syntax_error"), &[Atom::new(error.code).into()]);
    let message = format!("line {}, column {}: {}", at.line, at.column + 1, error.message);
    error_with_message(machine, formal, &message)
}

/// Builds a tree on the heap, and gives its variables by their numbers too.
fn load(machine: &mut Machine, tree: &Tree) -> (Term, Vec<Term>) {
    let (stored, sources) = Stored::from_tree(tree, tree.root());
    let start = machine.store.load_cells(&stored);
    let mut variables = vec![Term::NIL; tree.variable_count()];
    for (address, &node) in (start..).zip(&sources) {
        if let Shape::Var(number) = tree.shape(node) {
            variables[number] = machine.store.cell(address).into();
        }
    }
    (machine.store.cell(start).into(), variables)
}

/// A list of `Name = Variable`.
fn bindings(machine: &mut Machine, tree: &Tree, variables: &[Term], only_singletons: bool) -> Term {
    let mut pairs = Vec::new();
    for (number, &variable) in variables.iter().enumerate() {
        let name = tree.variable_name(number);
        if let Some(name) = name.filter(|_| !only_singletons || tree.occurrences(number) == 1) {
            pairs.push(machine.store.new_compound(atom::EQUALS, &[name.into(), variable]));
        }
    }
    machine.store.new_list(&pairs)
}

/// Takes the text up to the next final dot, or else all that is left.
fn next_clause(input: &mut Input, iso: bool, limit: usize) -> io::Result<(String, Position)> {
    let end = |input: &Input| syntax::dialect_clause_end(input.unread(), iso);
    let mut found = end(input);
    // A dot at the very end may turn out to be part of a longer token.
    while found.is_none_or(|end| end == input.unread().len()) {
        let seen = input.unread().len();
        if seen > limit {
            return Err(ErrorKind::OutOfMemory.into());
        }
        if !input.fill()? {
            break;
        }
        let may_end = |line: &str| {
            let mut after_dots = line.split('.').skip(1);
            after_dots.any(|rest| {
                rest.starts_with(|next: char| next.is_whitespace() || next == '%')
                    || rest.is_empty()
            })
        };
        if found.is_some() || may_end(&input.unread()[seen..]) {
            found = end(input);
        }
    }
    let text = input.unread()[..found.unwrap_or(input.unread().len())].to_owned();
    let start = input.position;
    input.consume(text.len());
    input.past_end = found.is_none() && syntax::is_blank(&text);
    Ok((text, start))
}

fn read_from_stream(
    machine: &mut Machine,
    stream: Option<Term>,
    term: Term,
    options: Term,
) -> Outcome {
    let stream = input_stream(machine, stream, Content::Text)?;
    let request = Request::new(machine, options)?;
    let (iso, limit) = (machine.flags.iso(), machine.limits.memory.min(u32::MAX as usize / 2));
    loop {
        let (text, start) = read_from(machine, stream, |input| next_clause(input, iso, limit))?;
        let text = converted(machine, text);
        let read = with_operators_of(machine, request.module, |machine| {
            syntax::read_term(&text, &mut 0, &machine.operators, &request.options)
        });
        let is_skipped = request.on_error == OnError::Skip && matches!(read, Some(Err(_)));
        match request.answer(machine, term, read, (&text, start)) {
            Err(Exception::Ball(ball)) if is_skipped => {
                let ball = machine.store.save(ball, Attributes::Drop);
                let message = format!("error: {}\n", error_message(&ball, &machine.operators));
                emit(machine, StreamId::ERROR.into(), &message)?;
            }
            outcome => return outcome,
        }
    }
}

fn read(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (stream, [term]) = split_stream(arguments);
    read_from_stream(machine, stream, term, Term::NIL)
}

fn read_term(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (stream, [term, options]) = split_stream(arguments);
    read_from_stream(machine, stream, term, options)
}

/// Reads the first term of a text. The final dot is optional.
fn read_from_text(machine: &mut Machine, text: Term, term: Term, options: Term) -> Outcome {
    let text = text_of(machine, text)?;
    let request = Request::new(machine, options)?;
    let text =
        &text[..syntax::dialect_clause_end(&text, request.options.iso).unwrap_or(text.len())];
    let read = (!syntax::is_blank(text)).then(|| {
        with_operators_of(machine, request.module, |machine| {
            syntax::parse_term(text, &machine.operators, &request.options)
        })
    });
    request.answer(machine, term, read, (text, Position::default()))
}

fn atom_to_term(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let option = machine.store.new_compound(atom!("variable_names"), &[arguments[2]]);
    let options = machine.store.new_list(&[option]);
    read_from_text(machine, arguments[0], arguments[1], options)
}

fn term_and_text(machine: &mut Machine, arguments: &[Term], form: Form) -> Outcome {
    if !machine.store.is_variable(arguments[1]) {
        let options = *arguments.get(2).unwrap_or(&Term::NIL);
        return read_from_text(machine, arguments[1], arguments[0], options);
    }
    let mut style = Style::from(WriteOptions { quoted: true, ..WriteOptions::default() });
    if let Some(&options) = arguments.get(2) {
        style = style.with_options(machine, options)?;
    }
    let text = term_text(machine, arguments[0], &style)?;
    unify_text(machine, arguments[1], &text, form)
}

fn term_to_atom(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    term_and_text(machine, arguments, Form::Atom)
}

fn term_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    term_and_text(machine, arguments, Form::String)
}

/// What `char_conversion/2` has said.
#[derive(Clone, Default)]
pub struct Conversions(BTreeMap<char, char>);

/// The text with the characters outside quotes converted, if the flag asks for that.
fn converted(machine: &mut Machine, text: String) -> String {
    if State::of(machine).conversions.0.is_empty() {
        return text;
    }
    let flag = flag_value(machine, atom!("char_conversion"))
        .and_then(|value| machine.store.as_atom(value));
    if !matches!(flag.map(Atom::as_str), Some("on" | "true")) {
        return text;
    }
    let table = &State::of(machine).conversions.0;
    syntax::map_unquoted(&text, |character| *table.get(&character).unwrap_or(&character))
}

fn char_conversion(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if arguments.iter().any(|&term| machine.store.is_variable(term)) {
        return Err(Exception::Instantiation);
    }
    let character =
        |term| expect_character(machine, term).map_err(|_| Exception::Representation("character"));
    let (from, to) = (character(arguments[0])?, character(arguments[1])?);
    let table = &mut State::of(machine).conversions.0;
    table.insert(from, to);
    table.retain(|from, to| from != to);
    Ok(true)
}

fn current_char_conversion(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let mut characters = Vec::new();
    for &term in arguments {
        if !machine.store.is_variable(term) {
            characters.push(expect_character(machine, term)?);
        }
    }
    let table = &State::of(machine).conversions.0;
    characters.extend(('\x01'..='\x7f').chain(table.keys().copied()));
    characters.sort_unstable();
    characters.dedup();
    let row =
        |from: char| (from as i64, [from, *table.get(&from).unwrap_or(&from)].map(Term::from));
    let rows = characters.into_iter().map(row).collect();
    Ok(unify_with_rows(machine, [arguments[0], arguments[1]], rows))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("read(?Term)", "Reads a term that ends in a dot, or end_of_file.", read),
    Builtin::new("read(+Stream, ?Term)", "Reads a term from Stream, as read/1.", read),
    Builtin::new(
        "read_term(?Term, +Options)",
        "Reads a term under the options variables, variable_names, singletons, term_position, \
         subterm_positions, comments, double_quotes, back_quotes, module and syntax_errors.",
        read_term,
    ),
    Builtin::new(
        "read_term(+Stream, ?Term, +Options)",
        "Reads a term from Stream, as read_term/2.",
        read_term,
    ),
    Builtin::new(
        "read_term_from_atom(+Text, ?Term, +Options)",
        "Reads a term from Text, as read_term/2.",
        |machine, arguments| read_from_text(machine, arguments[0], arguments[1], arguments[2]),
    ),
    Builtin::new(
        "atom_to_term(+Text, ?Term, -Bindings)",
        "Reads a term from Text, with a Name = Variable for each of its variables.",
        atom_to_term,
    ),
    Builtin::new("term_to_atom(?Term, ?Atom)", "Atom is the quoted text of Term.", term_to_atom),
    Builtin::new("term_string(?Term, ?String)", "String is the quoted text of Term.", term_string),
    Builtin::new(
        "term_string(?Term, ?String, +Options)",
        "As term_string/2, with the options of read_term/2 or write_term/2.",
        term_string,
    ),
    Builtin::new(
        "char_conversion(+From, +To)",
        "Makes read/1 take From as To outside quotes, while the flag char_conversion is on.",
        char_conversion,
    ),
    Builtin::new(
        "current_char_conversion(?From, ?To)",
        "From is read as To.",
        current_char_conversion,
    ),
];
