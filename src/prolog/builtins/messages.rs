//! One plain sentence for any exception.

use crate::machine::{Builtin, Machine, Outcome, Work};
use crate::syntax::{Operators, WriteOptions, write_term};
use crate::term::{Attributes, Constant, Shape, Stored, Term, Terms};

/// About how many bytes of a culprit are shown.
const CULPRIT_LENGTH: usize = 120;

/// What went wrong, without a capital or a final dot.
pub fn error_message(ball: &Stored, operators: &Operators) -> String {
    let ball = Ball { term: ball, operators };
    match ball.parts(0) {
        ("error", arguments) if arguments.len() == 2 => ball.error(arguments[0], arguments[1]),
        ("$aborted" | "interrupted", _) => "the query was interrupted".into(),
        ("time_limit_exceeded", _) => "the time limit was reached".into(),
        ("inference_limit_exceeded", _) => "the inference limit was reached".into(),
        _ => format!("nothing caught the exception `{}`", ball.text(0)),
    }
}

struct Ball<'a> {
    term: &'a Stored,
    operators: &'a Operators,
}

impl Ball<'_> {
    /// The name is empty unless the term is callable.
    fn parts(&self, at: usize) -> (&'static str, Vec<usize>) {
        match self.term.shape(at) {
            Shape::Compound(name, _) | Shape::Constant(Constant::Atom(name)) => {
                (name.as_str(), self.term.arguments(at).collect())
            }
            _ => ("", Vec::new()),
        }
    }

    fn text(&self, at: usize) -> String {
        let options = WriteOptions {
            max_length: Some(CULPRIT_LENGTH),
            variable_name: Some(&|_| Some("_".into())),
            ..WriteOptions::quoted()
        };
        write_term(self.term, at, self.operators, &options)
    }

    /// The text of an atom or a string.
    fn plain(&self, at: usize) -> Option<String> {
        match self.term.shape(at) {
            Shape::Constant(Constant::Atom(text)) => Some(text.to_string()),
            Shape::Constant(Constant::String(text)) => Some(text.to_string()),
            _ => None,
        }
    }

    /// An atom such as `zero_divisor` as words.
    fn words(&self, at: usize) -> String {
        self.plain(at).map_or_else(|| self.text(at), |text| text.replace('_', " "))
    }

    fn error(&self, formal: usize, context: usize) -> String {
        let (culprit, detail) = match self.parts(context) {
            ("context", arguments) if arguments.len() == 2 => {
                let (name, parts) = self.parts(arguments[0]);
                let at = if name == ":" && parts.len() == 2 { parts[1] } else { arguments[0] };
                let is_public = |text: &String| !text.starts_with("'$");
                let culprit = (self.parts(at).0 == "/").then(|| self.text(at)).filter(is_public);
                (culprit, self.plain(arguments[1]))
            }
            _ => (None, self.plain(context)),
        };
        let sentence = self.formal(formal, culprit);
        detail.map_or(sentence.clone(), |detail| format!("{sentence}: {detail}"))
    }

    fn formal(&self, formal: usize, culprit: Option<String>) -> String {
        let expects = culprit.as_ref().map_or("expected".into(), |name| format!("{name} expects"));
        let (name, arguments) = self.parts(formal);
        match (name, &arguments[..]) {
            ("instantiation_error", []) => match culprit {
                Some(name) => format!("{name} needs a value, but a variable is still unbound"),
                None => "a value is needed, but a variable is still unbound".into(),
            },
            ("uninstantiation_error", &[found]) => {
                format!("{expects} an unbound variable, found `{}`", self.text(found))
            }
            ("type_error", &[kind, found]) if self.parts(kind).0 == "evaluable" => {
                self.not_evaluable(found)
            }
            ("type_error" | "domain_error", &[kind, found]) => {
                format!("{expects} {}, found `{}`", self.expected(kind), self.text(found))
            }
            ("existence_error", &[kind, goal]) if self.parts(kind).0 == "matching_rule" => {
                format!("no rule with `=>` matches `{}`", self.text(goal))
            }
            ("context_error", &[_, goal]) => {
                format!("`{}` only works as a directive", self.text(goal))
            }
            ("existence_error", &[kind, missing, ..]) => self.missing(kind, missing),
            ("permission_error", &[action, kind, subject]) => self.forbidden(action, kind, subject),
            ("evaluation_error", &[what]) => match self.parts(what).0 {
                "zero_divisor" => "division by zero".into(),
                "undefined" => "the result of this arithmetic is undefined".into(),
                _ => format!("arithmetic failed: {}", self.words(what)),
            },
            ("representation_error", &[what]) => match self.parts(what).0 {
                "acyclic_term" => format!("{expects} a term without a cycle"),
                "int64_t" => format!("{expects} an integer that fits in 64 bits"),
                _ => format!("the value is beyond the limit on {}", self.words(what)),
            },
            ("resource_error", &[what]) => format!("the limit on {} was reached", self.words(what)),
            ("syntax_error", &[what]) => format!("syntax error: {}", self.words(what)),
            ("format", &[what, ..]) => format!("format error: {}", self.words(what)),
            ("occurs_check", &[_, term]) => {
                format!("a variable would be bound to `{}`, which contains it", self.text(term))
            }
            ("assertion_failed", &[goal]) => {
                let (name, parts) = self.parts(goal);
                let goal = if name == ":" && parts.len() == 2 { parts[1] } else { goal };
                format!("the assertion `{}` does not hold", self.text(goal))
            }
            _ => format!("nothing caught the error `{}`", self.text(formal)),
        }
    }

    fn not_evaluable(&self, found: usize) -> String {
        match self.parts(found) {
            ("/", parts) if parts.len() == 2 && self.text(parts[1]) == "0" => {
                format!("`{}` is not a number", self.text(parts[0]))
            }
            _ => format!("`{}` is not an arithmetic function", self.text(found)),
        }
    }

    fn expected(&self, kind: usize) -> String {
        let phrase = match self.parts(kind).0 {
            "callable" => "a goal",
            "atomic" => "an atom, a number or a string",
            "compound" => "a compound term",
            "not_less_than_zero" | "nonneg" => "an integer that is not negative",
            "not_less_than_one" | "positive_integer" => "a positive integer",
            "bool" | "boolean" => "`true` or `false`",
            "predicate_indicator" => "Name/Arity",
            "pair" => "a pair Key-Value",
            "source_sink" => "a file name",
            "acyclic_term" => "a term without a cycle",
            "text" => "text",
            "[]" => "a number",
            _ if self.plain(kind).is_none() => return format!("`{}`", self.text(kind)),
            _ => {
                let words = self.words(kind);
                let article = if words.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
                return format!("{article} {words}");
            }
        };
        phrase.into()
    }

    fn missing(&self, kind: usize, missing: usize) -> String {
        let name = self.plain(missing).unwrap_or_else(|| self.text(missing));
        match (self.parts(kind).0, self.parts(missing)) {
            // The module of a unit of tests is not one that the user has named.
            ("procedure", (":", parts))
                if parts.len() == 2 && self.parts(parts[0]).0.starts_with("plunit_") =>
            {
                self.missing(kind, parts[1])
            }
            ("procedure", _) => format!("unknown procedure {name}"),
            ("source_sink", ("library", parts)) if parts.len() == 1 => {
                format!("whylog has no `{name}`")
            }
            ("source_sink", _) => format!("the file `{name}` does not exist"),
            ("variable", _) => format!("the global variable `{name}` has no value"),
            _ => format!("the {} `{name}` does not exist", self.words(kind)),
        }
    }

    fn forbidden(&self, action: usize, kind: usize, subject: usize) -> String {
        let name = self.plain(subject).unwrap_or_else(|| self.text(subject));
        match (self.parts(action).0, self.parts(kind).0) {
            ("modify", "static_procedure") => format!("{name} is static and cannot be changed"),
            ("access", "private_procedure") => format!("the clauses of {name} cannot be read"),
            ("input", "past_end_of_stream") => format!("the stream `{name}` is past its end"),
            ("input", _) => format!("cannot read this from the {} `{name}`", self.words(kind)),
            ("output", _) => format!("cannot write this to the {} `{name}`", self.words(kind)),
            (_, "source_sink") => format!("cannot {} `{name}`", self.words(action)),
            _ => format!("cannot {} the {} `{name}`", self.words(action), self.words(kind)),
        }
    }
}

fn message_text(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Save)?;
    let ball = machine.store.save(arguments[0], Attributes::Drop);
    let text = machine.store.new_string(&error_message(&ball, &machine.operators));
    Ok(machine.store.unify(arguments[1], text))
}

pub const BUILTINS: &[Builtin] =
    &[Builtin::new("$error_message(+Ball, -Text)", "The sentence for an exception.", message_text)];
