//! Small programs with one typical mistake each. Their `blame` and `innocent` lines are
//! model-labelled.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use whylog::{Layout, OccursCheck, Options, Report, Request};

use crate::{ask_with, main_mark, marked_lines};

struct Case {
    name: String,
    program: String,
}

impl Case {
    fn all(folder: &str) -> Vec<Case> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/explanations").join(folder);
        let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let case = |path: PathBuf| Case {
            name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
            program: std::fs::read_to_string(path).unwrap(),
        };
        let cases: Vec<Case> = paths.map(case).collect();
        assert!(cases.len() >= 15);
        cases
    }

    fn header(&self, key: &str) -> &str {
        let prefix = format!("% {key}: ");
        self.program.lines().find_map(|line| line.strip_prefix(&prefix)).unwrap()
    }

    fn lines(&self, key: &str) -> BTreeSet<usize> {
        self.header(key).split(',').map(|line| line.parse().unwrap()).collect()
    }

    fn report(&self) -> Report {
        let mut options = Options::default();
        if self.header("kind") == "occurs" {
            options.occurs_check = OccursCheck::True;
        }
        ask_with(options, &Request::default(), &self.program, self.header("query"))
    }
}

#[test]
fn the_first_cause_marks_a_blamed_line_and_no_innocent_one() {
    for case in Case::all("cases") {
        let marked = marked_lines(&case.report().explanation.causes[0].marks);
        assert!(!marked.is_disjoint(&case.lines("blame")), "{}: {marked:?}", case.name);
        assert!(marked.is_disjoint(&case.lines("innocent")), "{}: {marked:?}", case.name);
    }
}

#[test]
fn text() {
    for case in Case::all("cases") {
        let text = case.report().failure_text(&Layout::default());
        assert!(text.lines().count() <= 40, "{} does not fit a screen", case.name);
        insta::assert_snapshot!(case.name.as_str(), text, case.header("query"));
    }
}

#[test]
fn the_main_mark_is_on_a_line_that_the_fix_changes() {
    for case in Case::all("mistakes") {
        let report = case.report();
        let marks = report
            .error()
            .map_or_else(|| &report.explanation.causes[0].marks, |error| &error.marks);
        let (line, text) = main_mark(marks);
        assert!(case.lines("blame").contains(&line), "{}: `{text}` on line {line}", case.name);
    }
}
