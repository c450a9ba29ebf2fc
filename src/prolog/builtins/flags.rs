//! Prolog flags. Those that change how the machine runs live in it; the rest are kept here.

use super::environment::Environment;
use super::expect;
use super::stream_arguments::stream_settings;
use super::stream_arguments::unify_with_rows;
use crate::machine::{Builtin, Exception, Machine, Outcome, Unknown, Work};
use crate::prolog::State;
use crate::syntax::{Operators, Quotes, ReadOptions, parse_term};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Attributes, Cell, OccursCheck, Stored, Term};

const BOOLEAN: &[&str] = &["false", "true"];
const OCCURS_CHECK: [(&str, OccursCheck); 3] =
    [("false", OccursCheck::False), ("true", OccursCheck::True), ("error", OccursCheck::Error)];
const UNKNOWN: [(&str, Unknown); 3] =
    [("error", Unknown::Error), ("fail", Unknown::Fail), ("warning", Unknown::Warning)];

/// Flags whose value the machine holds.
const LIVE: &[&str] =
    &["iso", "occurs_check", "double_quotes", "back_quotes", "unknown", "stack_limit", "argv"];

const READ_ONLY: &[&str] = &[
    "bounded",
    "max_integer",
    "min_integer",
    "max_tagged_integer",
    "min_tagged_integer",
    "integer_rounding_function",
    "max_arity",
    "dialect",
    "version",
    "version_data",
    "unix",
    "windows",
    "threads",
    "pid",
];

/// Flags that only keep their value, with the values allowed; the first is the default.
const KEPT: &[(&str, &[&str])] = &[
    ("char_conversion", &["off", "on", "false", "true"]),
    ("debug", &["off", "on", "false", "true"]),
    ("encoding", &["utf8", "text", "iso_latin_1", "ascii", "octet"]),
    ("verbose", &["silent", "normal"]),
    ("autoload", &["true", "false", "explicit", "user", "user_or_explicit"]),
    ("character_escapes", &["true", "false"]),
    ("color_term", &["true", "false"]),
    ("fileerrors", &["true", "false"]),
    ("gc", &["true", "false"]),
    ("generate_debug_info", &["true", "false"]),
    ("last_call_optimisation", &["true", "false"]),
    ("optimise", BOOLEAN),
    ("prefer_rationals", &["false"]),
];

/// Flags that programs read and that take any value, with the text of their default.
const DEFAULTS: &[(&str, &str)] = &[
    (
        "answer_write_options",
        "[quoted(true), portray(true), max_depth(10), spacing(next_argument)]",
    ),
    ("print_write_options", "[portray(true), numbervars(true), quoted(true)]"),
    ("character_escapes_unicode", "true"),
    ("emulated_dialect", "swi"),
    ("cpu_count", "1"),
    ("max_char_code", "0x10ffff"),
    ("float_max", "1.7976931348623157e308"),
    ("float_min", "2.2250738585072014e-308"),
    ("float_overflow", "error"),
    ("float_zero_div", "error"),
    ("float_undefined", "error"),
    ("toplevel_print_anon", "true"),
    ("verbose_load", "silent"),
    ("xref", "false"),
];

/// The flags that have been set or created, the command line and the environment.
#[derive(Clone, Default)]
pub struct FlagValues {
    set: Vec<(Atom, Stored)>,
    argv: Vec<Atom>,
    pub(super) environment: Environment,
}

/// Sets the flag `argv`: the program's arguments, without its name.
pub fn set_argv(machine: &mut Machine, arguments: &[String]) {
    State::of(machine).flags.argv = arguments.iter().map(|text| Atom::new(text)).collect();
}

/// The value of a flag, if there is such a flag.
pub fn flag_value(machine: &mut Machine, flag: Atom) -> Option<Term> {
    let reading = machine.flags.reading;
    let version = [
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
    ];
    let [major, minor, patch] = version.map(|part| part.parse::<usize>().unwrap_or(0));
    let word = match flag.as_str() {
        "iso" => BOOLEAN[usize::from(reading.iso)],
        "occurs_check" => name_in(&OCCURS_CHECK, machine.store.occurs_check),
        "double_quotes" => name_in(&Quotes::NAMES, reading.double_quotes),
        "back_quotes" => name_in(&Quotes::NAMES, reading.back_quotes),
        "unknown" => name_in(&UNKNOWN, machine.flags.unknown),
        "bounded" | "threads" => "false",
        "unix" => BOOLEAN[usize::from(cfg!(unix))],
        "windows" => BOOLEAN[usize::from(cfg!(windows))],
        "integer_rounding_function" => "toward_zero",
        "dialect" => "whylog",
        "pid" => return cfg!(any(unix, windows)).then(|| (std::process::id() as usize).into()),
        "max_arity" => return Some(Cell::MAX_ARITY.into()),
        "stack_limit" => return Some(machine.limits.memory.into()),
        "max_integer" => return Some(machine.store.new_int(i64::MAX)),
        "min_integer" => return Some(machine.store.new_int(i64::MIN)),
        "max_tagged_integer" => return Some(machine.store.new_int((1 << 60) - 1)),
        "min_tagged_integer" => return Some(machine.store.new_int(-(1 << 60))),
        "version" => return Some((major * 10_000 + minor * 100 + patch).into()),
        "version_data" => {
            let parts = [major.into(), minor.into(), patch.into(), Term::NIL];
            return Some(machine.store.new_compound(atom!("whylog"), &parts));
        }
        "argv" => {
            let argv = &State::of(machine).flags.argv;
            let argv: Vec<Term> = argv.iter().map(|&argument| argument.into()).collect();
            return Some(machine.store.new_list(&argv));
        }
        name => match changed_flag(machine, flag).or_else(|| default_value(machine, name)) {
            Some(value) => return Some(value),
            None if !reading.iso && allowed_values(name)?[0] == "off" => "false",
            None => allowed_values(name)?[0],
        },
    };
    Some(Atom::new(word).into())
}

/// The value of a flag that the program has set or created.
pub(super) fn changed_flag(machine: &mut Machine, flag: Atom) -> Option<Term> {
    let value = State::of(machine).flags.set.iter().find(|entry| entry.0 == flag)?.1.clone();
    Some(machine.store.load(&value))
}

fn default_value(machine: &mut Machine, flag: &str) -> Option<Term> {
    let text = named(DEFAULTS, flag)?;
    let tree = parse_term(text, &Operators::default(), &ReadOptions::default()).ok()?;
    Some(machine.store.load(&Stored::from_tree(&tree, tree.root()).0))
}

/// A portable program asks whether it runs in SWI-Prolog to choose among its branches, and that
/// branch is the one that works here. Asked with a variable, the flags name whylog.
fn as_swi_prolog(machine: &mut Machine, flag: Atom, wanted: Term) -> Option<Term> {
    match (flag.as_str(), machine.store.name_and_arity(wanted)?) {
        ("dialect", (name, 0)) if name == atom!("swi") => Some(wanted),
        ("version_data", (name, 4)) if name == atom!("swi") => Some(
            machine
                .store
                .new_compound(name, &[9_usize.into(), 0_usize.into(), 4_usize.into(), Term::NIL]),
        ),
        _ => None,
    }
}

pub(super) fn name_in<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|entry| entry.1 == value).map_or("", |entry| entry.0)
}

pub(super) fn named<T: Copy>(names: &[(&str, T)], name: &str) -> Option<T> {
    names.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

fn allowed_values(flag: &str) -> Option<&'static [&'static str]> {
    named(KEPT, flag)
}

fn current_prolog_flag(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let values = State::read(machine).flags.set.iter();
    machine.require_room(values.map(|(_, value)| value.bytes_to_load()).sum())?;
    if !machine.store.is_variable(arguments[0]) {
        let flag = expect::atom(machine, arguments[0])?;
        return match as_swi_prolog(machine, flag, arguments[1])
            .or_else(|| flag_value(machine, flag))
        {
            Some(value) => Ok(machine.store.unify(arguments[1], value)),
            None if machine.flags.iso() => Err(Exception::Domain("prolog_flag", arguments[0])),
            None => Ok(false),
        };
    }
    let known = READ_ONLY.iter().chain(LIVE).chain(KEPT.iter().map(|flag| &flag.0));
    let known = known.chain(DEFAULTS.iter().map(|flag| &flag.0));
    let mut flags: Vec<Atom> = known.map(|name| Atom::new(name)).collect();
    let created = State::of(machine).flags.set.iter().map(|entry| entry.0);
    let created: Vec<Atom> = created.filter(|flag| !flags.contains(flag)).collect();
    flags.extend(created);
    let rows = (0..)
        .zip(flags)
        .filter_map(|(key, flag)| Some((key, [flag.into(), flag_value(machine, flag)?])));
    let rows = rows.collect();
    Ok(unify_with_rows(machine, [arguments[0], arguments[1]], rows))
}

fn set_prolog_flag(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[1]) {
        return Err(Exception::Instantiation);
    }
    let flag = expect::atom(machine, arguments[0])?;
    if machine.flags.iso() && flag_value(machine, flag).is_none() {
        return Err(Exception::Domain("prolog_flag", arguments[0]));
    }
    assign(machine, flag, arguments[1])
}

fn create_prolog_flag(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let flag = expect::atom(machine, arguments[0])?;
    for setting in stream_settings(machine, arguments[2], "prolog_flag_option")? {
        if setting.name == "keep"
            && setting.boolean(machine)?
            && flag_value(machine, flag).is_some()
        {
            return Ok(true);
        }
    }
    assign(machine, flag, arguments[1])
}

fn assign(machine: &mut Machine, flag: Atom, value: Term) -> Outcome {
    let word = machine.store.as_atom(value).map_or("", Atom::as_str);
    let is_switch = matches!(flag.as_str(), "iso" | "occurs_check")
        || allowed_values(flag.as_str()).is_some_and(|all| !all.contains(&word));
    if let Some(truth) = named(&[("on", "true"), ("off", "false")], word).filter(|_| is_switch) {
        return assign(machine, flag, Atom::new(truth).into());
    }
    machine.check_room(value, Work::Save)?;
    let reading = &mut machine.flags.reading;
    let accepted = match flag.as_str() {
        "iso" => word.parse().ok().map(|iso| reading.iso = iso),
        "double_quotes" => named(&Quotes::NAMES, word).map(|quotes| reading.double_quotes = quotes),
        "back_quotes" => named(&Quotes::NAMES, word).map(|quotes| reading.back_quotes = quotes),
        "occurs_check" => named(&OCCURS_CHECK, word).map(|mode| machine.store.occurs_check = mode),
        "unknown" => named(&UNKNOWN, word).map(|unknown| machine.flags.unknown = unknown),
        // The limit belongs to whoever runs the program, so a program cannot raise it.
        "stack_limit" => usize::try_from(expect::integer(machine, value)?)
            .ok()
            .map(|bytes| machine.limits.memory = machine.limits.memory.min(bytes.max(1 << 20))),
        "argv" => {
            let argv = expect::list(machine, value)?
                .into_iter()
                .map(|argument| expect::atom(machine, argument));
            State::of(machine).flags.argv = argv.collect::<Result<_, _>>()?;
            Some(())
        }
        name if READ_ONLY.contains(&name) => {
            return Err(Exception::Permission("modify", "flag", flag.into()));
        }
        name => allowed_values(name)
            .is_none_or(|values| values.contains(&word))
            .then(|| keep(machine, flag, value)),
    };
    let culprit = machine.store.new_compound(atom::PLUS, &[flag.into(), value]);
    accepted.map(|()| true).ok_or(Exception::Domain("flag_value", culprit))
}

fn keep(machine: &mut Machine, flag: Atom, value: Term) {
    let value = machine.store.save(value, Attributes::Drop);
    let set = &mut State::of(machine).flags.set;
    match set.iter_mut().find(|entry| entry.0 == flag) {
        Some(entry) => entry.1 = value,
        None => set.push((flag, value)),
    }
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("current_prolog_flag(?Flag, ?Value)", "Flag has this value.", current_prolog_flag),
    Builtin::new(
        "set_prolog_flag(+Flag, +Value)",
        "Changes a flag, such as double_quotes, occurs_check, unknown or iso.",
        set_prolog_flag,
    ),
    Builtin::new(
        "create_prolog_flag(+Flag, +Value, +Options)",
        "Makes a new flag; with keep(true), one that exists keeps its value.",
        create_prolog_flag,
    ),
];
