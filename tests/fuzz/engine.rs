//! Any program and query are loaded, run under limits and explained without a panic or a hang.
//!
//! The last line of the input is the query. The input's length chooses the options.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use whylog::{Engine, Layout, OccursCheck, Options, Request};

fn options(choice: usize) -> Options {
    let mut options = Options::default();
    options.allow_files = false;
    options.allow_halt = false;
    options.inferences = Some(3_000);
    options.timeout = Some(Duration::from_millis(500));
    options.stack_limit = 4 << 20;
    options.explain = choice % 13 != 0;
    options.explain_limit = if choice % 5 == 0 { 2 << 10 } else { 4 << 20 };
    options.collect_every = (choice % 3 == 0).then_some(1 + choice as u64 % 16);
    options.iso = choice % 11 == 0;
    options.occurs_check = match choice % 7 {
        0 => OccursCheck::True,
        1 => OccursCheck::Error,
        _ => OccursCheck::False,
    };
    options
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (program, query) = text.trim_end().rsplit_once('\n').unwrap_or(("", &text));
    let mut engine = Engine::new(options(bytes.len()));
    engine.capture_output();
    engine.set_error_output(std::io::sink());
    engine.set_input(&b"first(term). second line\n"[..]);
    if let Err(error) = engine.load_text("fuzz.pl", program) {
        engine.report_error(error).failure_text(&Layout::default());
    }

    let mut request = Request::default();
    (request.answers, request.failure_tree, request.proof_tree) = (3, true, true);
    request.origin_of = (query.contains("X,") || query.contains("X)")).then(|| "X".to_owned());
    let report = engine.ask(query, &request);
    report.failure_text(&Layout::default());
    report.replies.iter().for_each(|reply| drop(reply.reasons_text(&Layout::default())));
    report.json();
    if bytes.len() % 17 == 0 {
        let _ = engine.compare(query, &request).map(|both| both.text(&Layout::default()));
        report.html(query);
    }
});

/// Terms that built-ins tend to mishandle. `C` and `L` are cyclic in most seeds.
const AWKWARD: &str = r#"_ X C L [] [a|_] [X,X] {} f(X) f(_,_) -1 0 1.0Inf 1.5NaN '' "" "é" a:b X-1
    9223372036854775807 -9223372036854775808 1152921504606846976 100000000000000000000 1114112
    ! fail true (X,!) (X;fail) \+X (a:-b) '$VAR'(X) X^X user_error"#;

/// A call of a random predicate on awkward terms, and a comma.
fn random_call(random: &mut fastrand::Rng, awkward: &[&str]) -> String {
    static PREDICATES: LazyLock<Vec<(&str, usize)>> =
        LazyLock::new(|| Engine::default().predicates());
    let (name, arity) = PREDICATES[random.usize(..PREDICATES.len())];
    let argument = |_| format!(", {}", awkward[random.usize(..awkward.len())]);
    let arguments: String = (0..arity).map(argument).collect();
    format!("catch(call('{}'{arguments}), _, true), ", name.replace('\\', "\\\\"))
}

// Changing bytes mostly gives syntax errors, so most mutations replace a whole word, or add a
// call of any predicate that a program can name.
libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, room: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let text = String::from_utf8_lossy(&bytes[..size]).into_owned();
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let words: Vec<&str> =
        text.split(|letter| !is_word(letter)).filter(|it| !it.is_empty()).collect();
    let awkward: Vec<&str> = AWKWARD.split_whitespace().collect();
    let (Some(&old), kind @ 0..3) = (random.choice(&words), random.u8(0..4)) else {
        return libfuzzer_sys::fuzzer_mutate(bytes, size, room);
    };
    let start = old.as_ptr().addr() - text.as_ptr().addr();
    let (before, after) = (&text[..start], &text[start + old.len()..]);
    let new = random.choice(if kind == 0 || after.starts_with('(') { &words } else { &awkward });
    let changed = if kind == 2 {
        let (program, query) = text.split_at(text.trim_end().rfind('\n').map_or(0, |at| at + 1));
        [program, &random_call(&mut random, &awkward), query].concat()
    } else {
        [before, new.unwrap_or(&old), after].concat()
    };
    let size = changed.len().min(room);
    bytes[..size].copy_from_slice(&changed.as_bytes()[..size]);
    size
});
