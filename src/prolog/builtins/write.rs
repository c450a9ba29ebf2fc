//! Writing terms.

use std::fmt;
use std::sync::atomic::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expect;
use super::flags::changed_flag;
use super::read::with_operators_of;
use super::stream_arguments::emit;
use super::stream_arguments::io_error;
use super::stream_arguments::output_stream;
use super::stream_arguments::stream_settings;
use super::stream_arguments::writer_of;
use super::stream_arguments::{Content, Handle, Setting, split_stream};
use super::time::interrupted;
use crate::clock::Instant;
use crate::machine::{Builtin, Exception, Machine, ModuleId, Outcome, Work};
use crate::prolog::State;
use crate::prolog::stream::Output;
use crate::syntax::{
    Spacing, WriteOptions, is_symbol, is_variable_name, numbered_name, write_term_to,
};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Shape, Term, Terms};

/// How many bytes are written between two looks at the limits.
const BYTES_BETWEEN_CHECKS: usize = 1 << 16;

/// Passes a term's text to a stream until a limit is reached, since the text may be vast.
struct Guard<'a> {
    machine: &'a Machine,
    output: &'a mut Output,
    written: usize,
    next_check: usize,
    last: Option<char>,
    stop: Option<Stop>,
}

enum Stop {
    Interrupt,
    /// The time of a `call_with_time_limit/2` is up.
    Alarm,
    Resource(&'static str),
    Failure(std::io::Error),
}

impl fmt::Write for Guard<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if !self.machine.text_may_grow(self.output.held(), text.len()) {
            self.stop = Some(Stop::Resource("memory"));
            return Err(fmt::Error);
        }
        self.written += text.len();
        self.last = text.chars().next_back().or(self.last);
        self.stop = self.output.push(text).err().map(Stop::Failure).or_else(|| self.limit());
        if self.stop.is_some() { Err(fmt::Error) } else { Ok(()) }
    }
}

impl Guard<'_> {
    fn limit(&mut self) -> Option<Stop> {
        let limits = &self.machine.limits;
        if self.written > limits.memory {
            return Some(Stop::Resource("memory"));
        }
        if self.written < self.next_check {
            return None;
        }
        self.next_check = self.written + BYTES_BETWEEN_CHECKS;
        if limits.interrupt.swap(false, Ordering::Relaxed) {
            return Some(Stop::Interrupt);
        }
        if limits.alarms.iter().flatten().any(|&due| Instant::now() >= due) {
            return Some(Stop::Alarm);
        }
        limits
            .deadline
            .filter(|&deadline| Instant::now() > deadline)
            .map(|_| Stop::Resource("time"))
    }
}

/// The options of `write_term/2`.
#[derive(Default)]
pub struct Style {
    options: WriteOptions<'static>,
    variable_names: FxHashMap<usize, String>,
    portray: bool,
    /// The goal of the option `portray_goal`, which takes the place of `portray/1`.
    portray_goal: Option<Term>,
    /// The module whose operators apply, if not those in force.
    module: Option<Atom>,
    full_stop: bool,
    new_line: bool,
}

impl From<WriteOptions<'static>> for Style {
    fn from(options: WriteOptions<'static>) -> Style {
        Style { options, ..Style::default() }
    }
}

impl Style {
    /// As `print/1`, which follows the flag `print_write_options` once that has been set.
    pub fn portrayed(machine: &mut Machine) -> Result<Style, Exception> {
        match changed_flag(machine, atom!("print_write_options")) {
            Some(options) => Style::default().with_options(machine, options),
            None => {
                let options = WriteOptions { unicode_escapes: true, ..WriteOptions::quoted() };
                Ok(Style { portray: true, ..options.into() })
            }
        }
    }

    /// As `write_canonical/1`: variables are `A`, `B` and so on, or `_` if they occur once.
    pub fn canonical(machine: &mut Machine, term: Term) -> Result<Style, Exception> {
        let mut style = Style::from(WriteOptions::canonical());
        if !machine.flags.iso() {
            (style.options.braces, style.options.quotes_wide) = (false, true);
            if !machine.store.is_ground(term) {
                machine.check_room(term, Work::Table)?;
                style.name_variables(machine, term);
            }
        }
        Ok(style)
    }

    fn name_variables(&mut self, machine: &mut Machine, term: Term) {
        let variables = machine.store.variables(term);
        let repeated = repeated_variables(machine, term);
        let mut count = 0;
        for variable in variables {
            let Shape::Var(number) = machine.store.shape(variable) else { continue };
            let name = if repeated.contains(&number) {
                count += 1;
                numbered_name(count - 1)
            } else {
                String::from("_")
            };
            self.variable_names.insert(number, name);
        }
    }

    pub fn with_options(self, machine: &Machine, list: Term) -> Result<Style, Exception> {
        let mut style = self;
        style.options.unicode_escapes = true;
        let settings = stream_settings(machine, list, "write_option")?;
        let has_number_vars = settings.iter().any(|setting| setting.name == "numbervars");
        for setting in settings {
            let options = &mut style.options;
            let count = || expect::integer(machine, setting.value).map(expect::clamped);
            match setting.name {
                "quoted" => options.quoted = setting.boolean(machine)?,
                "ignore_ops" => options.ignore_ops = setting.boolean(machine)?,
                "numbervars" => options.number_vars = setting.boolean(machine)?,
                "max_depth" => options.max_depth = count()?,
                "priority" => options.priority = count()?.min(1200) as u16,
                "spacing" => {
                    let table =
                        [("standard", Spacing::Standard), ("next_argument", Spacing::NextArgument)];
                    options.spacing = setting.one_of(machine, &table)?;
                }
                "no_lists" | "dotlists" => options.lists = !setting.boolean(machine)?,
                "character_escapes_unicode" => {
                    options.unicode_escapes = setting.boolean(machine)?
                }
                "module" => style.module = Some(expect::atom(machine, setting.value)?),
                "quote_non_ascii" => options.quotes_wide = setting.boolean(machine)?,
                "portray" | "portrayed" => {
                    style.portray = setting.boolean(machine)?;
                    options.number_vars |= style.portray && !has_number_vars;
                }
                "portray_goal" => (style.portray, style.portray_goal) = (true, Some(setting.value)),
                "fullstop" => style.full_stop = setting.boolean(machine)?,
                "nl" => style.new_line = setting.boolean(machine)?,
                "variable_names" => style.variable_names = variable_names(machine, setting)?,
                _ => setting.unknown(machine)?,
            }
        }
        Ok(style)
    }
}

/// The variables that are written more than once.
fn repeated_variables(machine: &Machine, term: Term) -> FxHashSet<usize> {
    let (mut visits, mut repeated) = (FxHashMap::<_, u8>::default(), FxHashSet::default());
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        let (is_variable, number) = match machine.store.shape(term) {
            Shape::Var(number) => (true, number),
            Shape::Compound(..) => (false, machine.store.identity(term)),
            Shape::Constant(_) => continue,
        };
        // A second visit of a shared compound repeats its variables; a third adds nothing.
        let count = visits.entry((is_variable, number)).or_default();
        if *count < 2 {
            *count += 1;
            repeated.extend((is_variable && *count == 2).then_some(number));
            pending.extend(machine.store.arguments(term));
        }
    }
    repeated
}

fn variable_names(
    machine: &Machine,
    setting: Setting,
) -> Result<FxHashMap<usize, String>, Exception> {
    let store = &machine.store;
    let unbound_or_invalid =
        |term| if store.is_variable(term) { Exception::Instantiation } else { setting.invalid() };
    let (pairs, tail) = expect::list_items(machine, setting.value)?;
    let mut names = FxHashMap::default();
    for pair in pairs {
        let [name, variable] = store.matches(pair, atom::EQUALS).ok_or(unbound_or_invalid(pair))?;
        let (written, iso) = (name, machine.flags.iso());
        let name = match iso {
            true => store.as_atom(name).ok_or(unbound_or_invalid(name))?,
            false => expect::atom(machine, name)?,
        };
        if !iso && !is_variable_name(name.as_str()) {
            return Err(Exception::Domain("variable_name", written));
        }
        if let Shape::Var(number) = store.shape(variable) {
            names.entry(number).or_insert_with(|| name.to_string());
        }
    }
    if store.as_atom(tail) == Some(atom::NIL) { Ok(names) } else { Err(unbound_or_invalid(tail)) }
}

/// Writes a term to an output stream, and succeeds.
pub fn write_to(machine: &mut Machine, stream: Handle, term: Term, style: &Style) -> Outcome {
    let term = if style.portray { portrayed(machine, term, style.portray_goal)? } else { term };
    // The store's search for a cycle needs far less memory than the writer's own.
    let is_finite = style.options.max_depth == 0 && !machine.store.is_cyclic(term);
    let mut output = std::mem::take(writer_of(machine, stream)?);
    let stop = with_operators_of(machine, style.module, |machine| {
        write_guarded(machine, &mut output, term, style, is_finite)
    });
    *writer_of(machine, stream)? = output;
    match stop {
        None => Ok(true),
        Some(Stop::Failure(error)) => Err(io_error(machine, "write", stream, &error)),
        Some(Stop::Resource(resource)) => Err(Exception::Resource(resource)),
        Some(Stop::Alarm) => machine.check_alarms().map(|()| true),
        Some(Stop::Interrupt) => Err(interrupted(machine)),
    }
}

/// The text of a term, within the limits of the run.
pub fn term_text(machine: &mut Machine, term: Term, style: &Style) -> Result<String, Exception> {
    let (outcome, text) =
        collect_output(machine, |machine, stream| write_to(machine, stream, term, style));
    outcome.map(|_| text)
}

/// Runs `action` with a stream in memory, and gives what it wrote there.
pub fn collect_output(
    machine: &mut Machine,
    action: impl FnOnce(&mut Machine, Handle) -> Outcome,
) -> (Outcome, String) {
    let id = State::of(machine).streams.add_in_memory();
    let outcome = action(machine, id.into());
    let text = State::of(machine).streams.output(id).map(Output::take_text).unwrap_or_default();
    State::of(machine).streams.remove(id);
    (outcome, text)
}

/// Runs `goal` once, and gives what it wrote to the current output, which starts at `column`.
pub fn output_of_goal(machine: &mut Machine, goal: Term, column: usize) -> (Outcome, String) {
    collect_output(machine, |machine, stream| {
        writer_of(machine, stream)?.position.column = column;
        let before = std::mem::replace(&mut State::of(machine).streams.current_output, stream.id);
        let outcome = machine.call_once(goal);
        if State::of(machine).streams.get(before).is_some() {
            State::of(machine).streams.current_output = before;
        }
        outcome
    })
}

/// The term with each part that `portray/1` writes replaced by that text.
fn portrayed(machine: &mut Machine, term: Term, given: Option<Term>) -> Result<Term, Exception> {
    let hook = machine.database.find_defined(ModuleId::USER, atom!("portray"), 1);
    if (hook.is_none() && given.is_none()) || machine.store.is_cyclic(term) {
        return Ok(term);
    }
    let result = machine.store.new_variable();
    let given = given.map(|closure| machine.qualify(machine.context_module(), closure));
    let goal = machine
        .store
        .new_compound(atom!("$portrayed").private(), &[given.unwrap_or(Term::NIL), term, result]);
    Ok(if machine.call_once(goal)? { machine.store.resolve(result) } else { term })
}

fn write_guarded(
    machine: &Machine,
    output: &mut Output,
    term: Term,
    style: &Style,
    is_finite: bool,
) -> Option<Stop> {
    let variable_name = |number| style.variable_names.get(&number).cloned();
    let options = WriteOptions {
        iso: machine.flags.iso(),
        is_finite,
        variable_name: Some(&variable_name),
        verbatim: style.portray.then(|| atom!("$verbatim")),
        // An escape for a character that the encoding lacks reads back only inside quotes.
        quotes_wide: style.options.quotes_wide || !output.encoding.is_unicode(),
        ..style.options
    };
    let next_check = BYTES_BETWEEN_CHECKS;
    let mut guard = Guard { machine, output, written: 0, next_check, last: None, stop: None };
    if write_term_to(&mut guard, &machine.store, term, &machine.operators, &options).is_err() {
        return guard.stop.or(Some(Stop::Resource("memory")));
    }
    let ending = match (style.full_stop, guard.last.is_some_and(is_symbol), style.new_line) {
        (false, _, false) => "",
        (false, _, true) => "\n",
        (true, false, false) => ". ",
        (true, false, true) => ".\n",
        (true, true, false) => " . ",
        (true, true, true) => " .\n",
    };
    output.write(ending).err().map(Stop::Failure)
}

fn write_in_style(machine: &mut Machine, arguments: &[Term], style: &Style) -> Outcome {
    let (stream, [term]) = split_stream(arguments);
    let stream = output_stream(machine, stream, Content::Text)?;
    write_to(machine, stream, term, style)
}

fn write(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    write_in_style(machine, arguments, &WriteOptions::plain().into())
}

fn writeln(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    write_in_style(machine, arguments, &Style { new_line: true, ..WriteOptions::plain().into() })
}

fn writeq(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    write_in_style(machine, arguments, &WriteOptions::quoted().into())
}

fn print(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let style = Style::portrayed(machine)?;
    write_in_style(machine, arguments, &style)
}

fn write_canonical(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let style = Style::canonical(machine, arguments[arguments.len() - 1])?;
    write_in_style(machine, arguments, &style)
}

fn write_term(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (stream, [term, options]) = split_stream(arguments);
    let stream = output_stream(machine, stream, Content::Text)?;
    write_to(machine, stream, term, &Style::default().with_options(machine, options)?)
}

fn nl(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = output_stream(machine, arguments.first().copied(), Content::Text)?;
    emit(machine, stream, "\n")
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("write(@Term)", "Writes Term, with operators and without quotes.", write),
    Builtin::new("write(+Stream, @Term)", "Writes Term to Stream, as write/1.", write),
    Builtin::new("writeln(@Term)", "Writes Term and ends the line.", writeln),
    Builtin::new("writeln(+Stream, @Term)", "Writes Term to Stream and ends the line.", writeln),
    Builtin::new("writeq(@Term)", "Writes Term with the quotes needed to read it back.", writeq),
    Builtin::new("writeq(+Stream, @Term)", "Writes Term to Stream, as writeq/1.", writeq),
    Builtin::new("print(@Term)", "As writeq/1, but portray/1 may write any subterm.", print),
    Builtin::new("print(+Stream, @Term)", "Writes Term to Stream, as print/1.", print),
    Builtin::new(
        "write_canonical(@Term)",
        "Writes Term quoted and without operators.",
        write_canonical,
    ),
    Builtin::new(
        "write_canonical(+Stream, @Term)",
        "Writes Term to Stream, as write_canonical/1.",
        write_canonical,
    ),
    Builtin::new(
        "write_term(@Term, +Options)",
        "Writes Term under the options quoted, ignore_ops, numbervars, variable_names, max_depth, \
         priority, spacing, portray, portray_goal, no_lists, quote_non_ascii, \
         character_escapes_unicode, module, fullstop and nl.",
        write_term,
    ),
    Builtin::new(
        "write_term(+Stream, @Term, +Options)",
        "Writes Term to Stream, as write_term/2.",
        write_term,
    ),
    Builtin::new("nl", "Ends the line.", nl),
    Builtin::new("nl(+Stream)", "Ends the line on Stream.", nl),
];
