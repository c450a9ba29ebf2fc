//! `whylog unify`: solves and diagnoses equations.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::RangedU64ValueParser;
use whylog::unify::{Equations, Form, Mode, Question, Request, Steps, WorkbenchError};

use super::arguments::Settings;
use super::page;

/// Solve equations between terms, or show why they have no solution
#[derive(Debug, clap::Args)]
#[command(after_help = "A vertex is a variable, a name such as w3 from --graph, or a symbol that \
                        occurs once.\n\nExample: whylog unify 'f(X, X) = f(a, b)'")]
pub struct Args {
    /// Equations in Prolog syntax, such as 'f(X, b) = f(a, Y), Z = g(X)'
    #[arg(required_unless_present = "file")]
    equations: Option<String>,
    /// Read the equations from a file, or from standard input for -
    #[arg(long, value_name = "FILE", conflicts_with = "equations")]
    file: Option<PathBuf>,
    /// Give the unifier in triangular form
    #[arg(long)]
    triangular: bool,
    /// Give shortest paths
    #[arg(long)]
    shortest: bool,
    /// Give every minimal slice, up to N [default: 100]
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "100", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    all: Option<usize>,
    /// Show a solver at work
    #[arg(long, value_name = "SOLVER")]
    steps: Option<Solver>,
    /// List the vertices, edges and classes of the unification graph
    #[arg(long)]
    graph: bool,
    /// Print the unification graph for Graphviz, with the path marked
    #[arg(long, conflicts_with_all = ["steps", "graph"])]
    dot: bool,
    /// Give the value of a vertex and a minimal slice for it
    #[arg(long, value_name = "VERTEX", help_heading = "Questions")]
    solution: Vec<String>,
    /// Say whether, and by which path, two vertices unify
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], help_heading = "Questions")]
    unifies: Vec<String>,
    /// Say whether, and by which path, TO is part of the value of FROM
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], help_heading = "Questions")]
    reaches: Vec<String>,
    /// Check a path such as '-w1.f_1 +1 +w2.f_1', and give its labels, segments and slices
    #[arg(long, value_name = "STEPS", allow_hyphen_values = true, help_heading = "Questions")]
    path: Vec<String>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Solver {
    /// Delete, decompose, orient, eliminate, clash and occurs-check
    Rules,
    /// S-graph rewriting
    Graph,
}

impl Args {
    fn equations(&self) -> Result<Equations, WorkbenchError> {
        match self.file.as_deref() {
            None => Equations::parse("<query>", self.equations.as_deref().unwrap_or_default()),
            Some(path) if path == Path::new("-") => Equations::read("<stdin>", || {
                let mut bytes = Vec::new();
                io::stdin().read_to_end(&mut bytes).map(|_| bytes)
            }),
            Some(path) => Equations::read(&path.to_string_lossy(), || std::fs::read(path)),
        }
    }

    fn request(&self, mode: Mode) -> Request {
        let mut request = Request::default();
        request.mode = mode;
        request.form = if self.triangular { Form::Triangular } else { Form::Solved };
        request.shortest = self.shortest;
        request.all = self.all;
        request.graph = self.graph || self.dot;
        request.steps = self.steps.map(|solver| match solver {
            Solver::Rules => Steps::Rules,
            Solver::Graph => Steps::Graph,
        });
        let pairs = |names: &[String], question: fn(String, String) -> Question| -> Vec<_> {
            names.chunks_exact(2).map(|pair| question(pair[0].clone(), pair[1].clone())).collect()
        };
        request.questions = (self.solution.iter().cloned().map(Question::Solution))
            .chain(pairs(&self.unifies, Question::Unifies))
            .chain(pairs(&self.reaches, Question::Reaches))
            .chain(self.path.iter().cloned().map(Question::Path))
            .collect();
        request
    }
}

/// Ends with 0 if the equations have a solution, 1 if they have none, and 2 on an error.
pub fn run(args: &Args, mode: Mode, settings: &Settings) -> ExitCode {
    let json = settings.json;
    let outcome = args.equations().and_then(|equations| {
        let report = equations.examine(&args.request(mode))?;
        let output = match (json, args.dot) {
            (true, _) => report.json(),
            (false, true) => report.graph().dot(),
            (false, false) => report.text(true),
        };
        Ok((output, page::write(settings, u8::from(!report.is_solvable()), || report.html())))
    });
    if let Err(error) = &outcome {
        page::write(settings, 2, || error.html());
    }
    let (written, status) = match outcome {
        Ok((output, status)) => (anstream::stdout().write_all(output.as_bytes()), status),
        Err(error) if json => (anstream::stdout().write_all(error.json().as_bytes()), 2),
        Err(error) => (anstream::stderr().write_all(error.text(true).as_bytes()), 2),
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: cannot write the result: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::from(status),
    }
}
