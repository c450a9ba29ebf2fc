//! Any bytes are read without a panic, and a term that was read is written so that it reads back.

#![no_main]

use std::cell::RefCell;
use std::io::Cursor;

use whylog::{Engine, Layout, Options, Request};

const ROUND_TRIP: &str = "
    round_trips :- repeat, catch(read(Term), error(_, _), Term = bad), round_trip(Term),
        Term == end_of_file, !.
    round_trip(Term) :-
        forall(member(Ops, [false, true]), (
            format(string(Text), '~W .', [Term, [quoted(true), ignore_ops(Ops)]]),
            (   catch(term_string(Back, Text), _, fail), Back =@= Term
            ->  true
            ;   throw(does_not_read_back(Text))
            ))).
";

/// An engine keeps the text of its queries, so it is replaced now and then.
const RUNS_PER_ENGINE: usize = 500;

thread_local! {
    static ENGINES: RefCell<(usize, Vec<Engine>)> = RefCell::default();
}

fn new_engine(iso: bool) -> Engine {
    let mut options = Options::default();
    (options.iso, options.explain, options.allow_files) = (iso, false, false);
    let mut engine = Engine::new(options);
    engine.capture_output();
    engine.load_text("round_trip.pl", ROUND_TRIP).unwrap();
    engine
}

fn read(engine: &mut Engine, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    whylog::is_blank(&text);
    assert!(whylog::clause_end(&text).is_none_or(|end| text.is_char_boundary(end)));
    // A query is read and compiled when it is opened, but not run.
    if let Err(error) = engine.query(&text).map(drop) {
        let report = engine.report_error(error);
        report.failure_text(&Layout::default());
        report.json();
    }
    engine.set_input(Cursor::new(bytes.to_vec()));
    let report = engine.ask("round_trips", &Request::default());
    assert_eq!(report.replies.len(), 1, "{}", report.json());
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    ENGINES.with_borrow_mut(|(runs, engines)| {
        if *runs % RUNS_PER_ENGINE == 0 {
            *engines = vec![new_engine(false), new_engine(true)];
        }
        *runs += 1;
        read(&mut engines[usize::from(bytes.len() % 4 == 0)], bytes);
    });
});
