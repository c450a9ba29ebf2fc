//! The commands and options, and their help.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use whylog::{OccursCheck, Options, Request};

use super::unify;

const EXAMPLES: &str = "\
Examples:
  whylog family.pl                             load a file and open the toplevel
  whylog ask 'parent(tom, X)' family.pl        print the answers, or why there are none
  whylog ask --why=X 'age(tom, X)' family.pl   show where the value of X came from
  whylog debug 'age(tom, X)' family.pl         find the clause behind a wrong answer
  whylog script.pl a b                         run a script that has initialization(_, main)
  whylog -g main -t halt script.pl -- a b      run any program with arguments
  whylog compare 'X = f(X)'                    see what the occurs check changes
  whylog unify 'f(X, X) = f(a, b)'             diagnose equations";

const ASK_EXAMPLES: &str = "\
Ends with 0 if the query has an answer, 1 if it fails, and 2 on an error.

Examples:
  whylog ask 'shelf_for(saffron, Shelf)' pantry.pl
  whylog ask --tree --causes all 'shelf_for(saffron, Shelf)' pantry.pl
  whylog ask --why 'shelf_for(barley, Shelf)' pantry.pl
  whylog ask --html why.html 'shelf_for(saffron, Shelf)' pantry.pl
  whylog ask --json --answers all 'append(X, Y, [a, b])'";

const COMPARE_EXAMPLES: &str = "\
Ends with 0 if the runs agree, 1 if they differ, and 2 on an error. Each run is stopped after
20,000,000 inferences unless --inferences says otherwise.

Example:
  whylog compare 'status_after([print], Status)' queue.pl";

#[derive(Debug, Parser)]
#[command(name = "whylog", version, about, after_help = EXAMPLES, args_override_self = true)]
#[command(disable_help_subcommand = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub script: Script,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print a query's answers, or why it has none
    #[command(after_help = ASK_EXAMPLES)]
    Ask(Question),
    /// Run a query over cyclic terms and with the occurs check, and show where they part
    #[command(after_help = COMPARE_EXAMPLES)]
    Compare(Question),
    Debug(super::debug::Args),
    Unify(unify::Args),
    Slice(super::reduce::Args),
    Test(super::test::Args),
    Fix(super::fix::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example: whylog completions bash > ~/.local/share/bash-completion/completions/whylog"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

// What `swipl` takes.
#[derive(Debug, Args)]
pub struct Script {
    /// Programs to load
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<String>,
    /// Run this goal after loading; may be repeated
    #[arg(short, value_name = "GOAL", allow_hyphen_values = true)]
    pub goal: Vec<String>,
    /// Run this goal instead of the toplevel
    #[arg(short, value_name = "GOAL", allow_hyphen_values = true)]
    pub toplevel: Option<String>,
    /// Load this file first; -f and -s do the same
    #[arg(short, short_aliases = ['f', 's'], value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub load: Vec<String>,
    /// Accepted for the sake of swipl's scripts
    #[arg(short = 'O', hide = true)]
    optimise: bool,
    /// Arguments for the program, in the flag argv
    #[arg(last = true, value_name = "ARG")]
    pub arguments: Vec<String>,
}

impl Script {
    pub fn is_empty(&self) -> bool {
        [&self.files, &self.goal, &self.load].iter().all(|given| given.is_empty())
            && self.toplevel.is_none()
    }
}

#[derive(Debug, Args)]
pub struct Question {
    /// A goal; the final dot is optional
    #[arg(allow_hyphen_values = true, value_parser = query)]
    pub query: String,
    /// Programs to load
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<String>,
}

// The options that may stand anywhere.
#[derive(Debug, Args)]
pub struct Settings {
    /// Leave out the toplevel's banner
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// What building a cycle does: false allows it, true fails, error raises
    #[arg(
        long,
        global = true,
        default_value = "false",
        value_name = "MODE",
        hide_possible_values = true
    )]
    occurs_check: Mode,
    /// Follow the ISO standard where SWI-Prolog departs from it
    #[arg(long, global = true)]
    iso: bool,
    /// Record nothing, for full speed
    #[arg(long, global = true)]
    no_explain: bool,

    /// Print one JSON document and nothing else
    #[arg(long, global = true, help_heading = "Output")]
    pub json: bool,
    /// Also write the result as one self-contained page
    #[arg(long, global = true, value_name = "FILE", help_heading = "Output")]
    #[arg(value_parser = super::page::file, value_hint = ValueHint::FilePath)]
    pub html: Option<PathBuf>,
    /// How many answers to print [default: 10]
    #[arg(long, global = true, value_name = "N|all", value_parser = answers, help_heading = "Output")]
    answers: Option<usize>,
    /// How many causes to show in full [default: 3, two of them in brief]
    #[arg(long, global = true, value_name = "N|all", value_parser = count, help_heading = "Output")]
    pub causes: Option<usize>,
    /// How many warnings of one load to show; the others are counted
    #[arg(long, global = true, value_name = "N|all", value_parser = count, help_heading = "Output")]
    #[arg(default_value = "5")]
    pub warnings: usize,
    /// Show the failure tree
    #[arg(long, global = true, help_heading = "Output")]
    pub tree: bool,
    /// Show each answer's proof tree, or with =X where the value of X came from
    #[arg(long, global = true, value_name = "X", require_equals = true, help_heading = "Output")]
    #[arg(num_args = 0..=1, default_missing_value = "")]
    why: Vec<String>,

    /// Memory for the run [default: 1g]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    stack_limit: Option<usize>,
    /// Memory for the record [default: 512m]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    explain_limit: Option<usize>,
    /// About how long to search for repairs or a smaller program; 0 for no repairs [default: 0.1, for slice 2, for fix 4]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = effort, help_heading = "Limits")]
    pub effort: Option<Duration>,
    /// Stop a query after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
    /// Stop a query after this many inferences
    #[arg(long, global = true, value_name = "N", value_parser = count, help_heading = "Limits")]
    inferences: Option<usize>,

    #[arg(long, global = true, hide = true)]
    no_indexing: bool,
    #[arg(long, global = true, hide = true, value_name = "N")]
    collect_every: Option<u64>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Mode {
    False,
    True,
    Error,
}

impl Settings {
    /// The engine's options, for a program that is given `arguments`.
    pub fn options(&self, arguments: &[String]) -> Options {
        let mut options = Options::default();
        options.allow_shell = true;
        options.explain = !self.no_explain;
        options.effort = self.units_of_effort().unwrap_or(options.effort);
        options.iso = self.iso;
        options.occurs_check = match self.occurs_check {
            Mode::False => OccursCheck::False,
            Mode::True => OccursCheck::True,
            Mode::Error => OccursCheck::Error,
        };
        options.stack_limit = self.stack_limit.unwrap_or(options.stack_limit);
        options.explain_limit = self.explain_limit.unwrap_or(options.explain_limit);
        options.timeout = self.timeout;
        options.inferences = self.inferences.map(|count| count as u64);
        options.arguments = arguments.to_vec();
        options.indexing = !self.no_indexing;
        options.collect_every = self.collect_every.or(options.collect_every);
        options
    }

    /// The API counts effort in tenths of a second.
    pub fn units_of_effort(&self) -> Option<u32> {
        self.effort.map(|time| time.as_millis().div_ceil(100).try_into().unwrap_or(u32::MAX))
    }

    pub fn request(&self) -> Request {
        let mut request = Request::default();
        request.answers = self.answers.unwrap_or(request.answers);
        request.causes = self.causes.unwrap_or(request.causes);
        request.failure_tree = self.tree || self.html.is_some();
        request.proof_tree = self.why.iter().any(String::is_empty);
        request.origin_of = self.why.iter().rfind(|name| !name.is_empty()).cloned();
        request
    }
}

/// A query may start with a minus sign, but a misspelt option is not one.
fn query(text: &str) -> Result<String, &'static str> {
    let is_option = |rest: &str| rest.starts_with(char::is_alphabetic);
    match text.strip_prefix("--").is_some_and(is_option) {
        true => Err("there is no such option"),
        false => Ok(text.to_owned()),
    }
}

fn count(text: &str) -> Result<usize, &'static str> {
    match text {
        "all" => Ok(usize::MAX),
        _ => text.replace(['_', ','], "").parse().map_err(|_| "expected a whole number, or `all`"),
    }
}

fn answers(text: &str) -> Result<usize, &'static str> {
    count(text).ok().filter(|&count| count > 0).ok_or("expected a number from 1, or `all`")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let time = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("expected a positive number of seconds, such as 2 or 0.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.to_ascii_lowercase();
    let text = text.strip_suffix('b').unwrap_or(&text);
    let mut units = [('k', 10), ('m', 20), ('g', 30)].into_iter();
    let scaled = units.find_map(|(unit, bits)| Some((text.strip_suffix(unit)?, bits)));
    let (digits, bits) = scaled.unwrap_or((text, 0));
    let bytes = digits.parse::<usize>().ok().and_then(|number| number.checked_mul(1 << bits));
    bytes.filter(|&bytes| bytes > 0).ok_or("expected a size such as 64k, 512m or 2g")
}

fn effort(text: &str) -> Result<Duration, &'static str> {
    if text == "0" { Ok(Duration::ZERO) } else { seconds(text) }
}
