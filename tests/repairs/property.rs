//! Every repair that is offered, applied to the text, does what it says.

use std::fs;

use whylog::{Ending, FixRequest, Repair};

use crate::{FILE, applied, ask, complaint, engine};

const PROGRAMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/mutation/tuning");
const SLIPS_PER_PROGRAM: usize = 3;

/// The program with one word or sign replaced by another of its own, or with a letter less.
fn with_slip(program: &str, random: &mut fastrand::Rng) -> String {
    let code = program.find("\n\n").unwrap();
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let words = program[code..].split(|letter| !is_word(letter)).filter(|word| !word.is_empty());
    let signs = program[code..].matches(['|', '<', '>', '+']);
    let tokens: Vec<&str> = words.chain(signs).collect();
    let at = random.usize(..tokens.len());
    let (old, near) = (tokens[at], tokens[(at + random.usize(1..6)) % tokens.len()]);
    let new = match old {
        "|" => ",",
        "<" | "+" => "-",
        "is" => "=",
        _ if old.len() > 3 && random.bool() => &old[..old.len() - 1],
        _ => near,
    };
    let start = old.as_ptr().addr() - program.as_ptr().addr();
    [&program[..start], new, &program[start + old.len()..]].concat()
}

fn does_what_it_says(repair: &Repair, program: &str, query: &str) {
    let (program, query) = (applied(repair, FILE, program), applied(repair, "<query>", query));
    assert_eq!(engine(&program).load_errors(), 0, "{program}");
    let (report, claim) =
        (ask(&program, &query), repair.message.rsplit_once(", the query ").unwrap().1);
    let context = format!("{}\n?- {query}\n{program}", repair.message);
    if claim.starts_with("ends") {
        assert!(matches!(report.ending, Ending::Exhausted | Ending::Enough), "{context}");
    }
    assert_eq!(report.replies.is_empty(), claim == "ends, and fails", "{context}");
    if let Some((_, values)) = claim.split_once("gives ") {
        let compact = |text: &str| text.split("...").next().unwrap().replace([' ', '|'], "");
        let (name, value) = &report.replies[0].values[0];
        let (said, found) = (compact(values), compact(&format!("{name} = {value}")));
        let is_open = said.contains('_') || !said.starts_with(name);
        assert!(
            is_open || said.starts_with(&found) || found.starts_with(&said),
            "{found}\n{context}"
        );
    }
}

#[test]
fn every_repair_does_what_it_says() {
    let mut paths: Vec<_> =
        fs::read_dir(PROGRAMS).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let (mut random, mut offered, mut fixed) = (fastrand::Rng::with_seed(1), 0, 0);
    for path in paths {
        let original = fs::read_to_string(path).unwrap();
        let queries: Vec<&str> =
            original.lines().filter_map(|line| line.strip_prefix("% query: ")).collect();
        for round in 0..SLIPS_PER_PROGRAM {
            let program = with_slip(&original, &mut random);
            let succeeds = |program: &str, query: &str| {
                engine(program).query(query).unwrap().advance().unwrap_or(false)
            };
            let failing = queries.iter().find(|query| !succeeds(&program, query));
            let Some(query) = failing.filter(|_| engine(&program).load_errors() == 0) else {
                continue;
            };
            for repair in complaint(&ask(&program, query)).1 {
                does_what_it_says(repair, &program, query);
                offered += 1;
            }
            let mut request = FixRequest::default();
            (request.expect, request.effort) =
                (queries.iter().map(|&query| query.to_owned()).collect(), 1);
            for repair in (round == 0)
                .then(|| engine(&program).fix(&request, |_| {}))
                .iter()
                .flat_map(|report| &report.repairs)
            {
                let repaired = applied(repair, FILE, &program);
                assert!(
                    queries.iter().all(|query| succeeds(&repaired, query)),
                    "{}\n{repaired}",
                    repair.message
                );
                fixed += 1;
            }
        }
    }
    assert!(offered >= 10 && fixed >= 5, "only {offered} and {fixed} repairs were checked");
}
