//! Each goal and program in `tests/differential` gives what SWI-Prolog gave, recording or not.

use std::fs;
use std::path::Path;

use super::whylog;

/// The goals of one topic whose outcome is not the expected one.
fn differences(folder: &Path, topic: &str, options: &[&str]) -> Vec<String> {
    let file = format!("goals/{topic}.pl");
    let goals = fs::read_to_string(folder.join(&file)).unwrap();
    let expected = fs::read_to_string(folder.join(format!("expected/{topic}.txt"))).unwrap();
    assert_eq!(goals.lines().count(), expected.lines().count(), "regenerate {topic}.txt");
    let arguments = ["-q", "-g", "main", "-t", "halt", "driver.pl", "--", &file];
    let run = whylog(folder, &[options, &arguments].concat(), "");
    let mut found = run.stdout.lines();
    let mut differences = Vec::new();
    for (goal, expected) in goals.lines().zip(expected.lines()) {
        let Some(found) = found.next() else {
            differences.push(format!("{file}: the run ended at {goal}\n{}", run.stderr));
            break;
        };
        if found != expected {
            differences.push(format!("{file}: {goal}\n  expected {expected}\n  found    {found}"));
        }
    }
    differences
}

fn check_every_topic(options: &[&str]) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/differential");
    let files = fs::read_dir(folder.join("goals")).unwrap().map(|entry| entry.unwrap().path());
    let topics: Vec<_> =
        files.map(|path| path.file_stem().unwrap().display().to_string()).collect();
    assert!(!topics.is_empty());
    let all: Vec<_> =
        topics.iter().flat_map(|topic| differences(&folder, topic, options)).collect();
    assert!(all.is_empty(), "{} goals differ:\n{}", all.len(), all.join("\n"));
}

#[test]
fn goals_give_the_expected_outcomes_while_recording() {
    check_every_topic(&[]);
}

#[test]
fn goals_give_the_expected_outcomes_without_recording() {
    check_every_topic(&["--no-explain"]);
}

#[test]
fn programs_print_the_expected_text() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/differential/programs");
    let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = files.filter(|path| path.extension().unwrap() == "pl").collect();
    assert!(!programs.is_empty());
    for program in programs {
        let expected = fs::read_to_string(program.with_extension("txt")).unwrap();
        let file = program.to_str().unwrap();
        for mode in [&[][..], &["--no-explain"]] {
            let run =
                whylog(&folder, &[mode, &["-q", "-g", "main", "-t", "halt", file]].concat(), "");
            assert_eq!((&run.stdout, run.status), (&expected, Some(0)), "{file}: {}", run.stderr);
        }
    }
}
