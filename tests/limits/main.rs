//! Huge terms, runaway programs and bad files end in an answer or a clear error.

use std::io::Write;
use std::process::{Command, Stdio};

const RUNAWAYS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/limits/runaways.pl");
const WHYLOG: &str = env!("CARGO_BIN_EXE_whylog");
const NO_MEMORY: &str = "the limit on memory was reached";

/// The exit status, and all that was printed.
fn run(command: &mut Command, input: &str) -> (i32, String) {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    (output.status.code().unwrap_or_else(|| panic!("killed by a signal: {text}")), text)
}

#[track_caller]
fn assert_asks(query: &str, options: &[&str], status: i32, expected: &[&str]) {
    let (found, text) = run(Command::new(WHYLOG).args(["ask", query, RUNAWAYS]).args(options), "");
    let is_right = found == status && expected.iter().all(|part| text.contains(part));
    assert!(is_right, "{query} {options:?} gave {found}: {text:.2000}");
}

#[track_caller]
fn assert_explains(program: &str, expected: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.pl");
    std::fs::write(&path, program).unwrap();
    assert_asks("t(b)", &[path.to_str().unwrap(), "--tree"], 1, &[expected]);
}

/// A search that is proved endless is stopped at once, unless a `catch/3` waits above it.
fn left_to_run(goal: &str) -> String {
    format!("catch(({goal}), other, true)")
}

#[test]
fn runaway_recursion_names_the_loop() {
    for (query, line) in [
        ("up(a)", 1),
        ("heap(a)", 2),
        ("choices(a)", 3),
        ("bags", 5),
        ("catches", 6),
        ("cleanups", 7),
        ("N is 2 ** 1000, integers(N, [])", 8),
        ("strings(\"\", [])", 9),
        ("doubling(a)", 10),
        ("copies(f(_))", 11),
    ] {
        let place = format!("runaways.pl:{line}:");
        assert_asks(&left_to_run(query), &["--stack-limit=2m"], 2, &[NO_MEMORY, &place]);
        let caught = format!("catch(({query}), error(resource_error(R), _), true)");
        assert_asks(&caught, &["--stack-limit=2m", "--no-explain"], 0, &["R = memory"]);
    }
}

#[test]
fn without_a_record_the_looping_predicate_is_named() {
    assert_asks("up(a)", &["--stack-limit=1m", "--no-explain"], 2, &["in a call of `up/1`"]);
}

#[test]
fn findall_counts_its_solutions_with_their_text() {
    let endless = left_to_run("findall(X, between(1, inf, X), _)");
    assert_asks(&endless, &["--stack-limit=1m"], 2, &[NO_MEMORY]);
    let query = "text(9000, A), findall(S, (between(1, 5000, N), string_concat(A, N, S)), _), fail";
    assert_asks(query, &["--stack-limit=1m"], 2, &[NO_MEMORY, "string_concat"]);
}

#[test]
fn clauses_atoms_and_streams_are_limited() {
    for query in ["text(100000, A), clauses(A)", "text(100000, A), atoms(A, 0)"] {
        assert_asks(query, &["--stack-limit=2m"], 2, &["the limit on program space"]);
    }
    let query = "catch(sinks, error(resource_error(R), _), true)";
    assert_asks(query, &["--no-explain"], 0, &["R = open_streams"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_toplevel_outlives_runaways_that_the_system_has_no_room_for() {
    let script = r#"ulimit -v 300000 && exec "$0" "$1""#;
    let [up, choices] = ["up(a)", "choices(a)"].map(left_to_run);
    let runaways = format!("{up}.\n{choices}.\ntext(99999, A), strings(A, []).\n").repeat(2);
    let input = format!("{runaways}text(99999, A), atoms(A, 0).\nX is 6 * 7.\n");
    let (status, text) = run(Command::new("sh").args(["-c", script, WHYLOG, RUNAWAYS]), &input);
    assert_eq!((status, text.matches(NO_MEMORY).count()), (0, 7), "{text}");
    assert!(text.contains("X = 42."), "{text}");
}

#[cfg(target_os = "linux")]
#[test]
fn texts_and_integers_that_the_system_has_no_room_for_are_refused() {
    for (query, complaint) in [
        ("text(99999, A), length(L, 9999), maplist(=(A), L), term_to_atom(L, _)", NO_MEMORY),
        ("text(99999, A), with_output_to(string(_), (repeat, format(A), fail))", NO_MEMORY),
        ("format(atom(A), '~*c1~*c', [900000, 0'[, 900000, 0']]), term_to_atom(_, A)", NO_MEMORY),
        ("X is 1 << 100000000, atom_length(X, _)", "the limit on integer size"),
    ] {
        let (status, text) = ask_under_cap(120, query, &["--no-explain"]);
        assert!(status == 2 && text.contains(complaint), "{query}: {status} {text}");
    }
}

/// The status and the output of `ask` on the runaways and `files`, under a cap on address space.
#[cfg(target_os = "linux")]
fn ask_under_cap(megabytes: u32, query: &str, more: &[&str]) -> (i32, String) {
    let script = format!(r#"ulimit -v {megabytes}000 && exec "$0" ask "$@""#);
    // Otherwise glibc takes 64 MB of some caps and not of others.
    let mut shell = Command::new("sh");
    shell.env("MALLOC_ARENA_MAX", "1");
    run(shell.args(["-c", &script, WHYLOG, query, RUNAWAYS]).args(more), "")
}

#[cfg(target_os = "linux")]
#[test]
fn work_on_a_term_that_the_system_has_no_room_for_is_refused() {
    for (maker, goal) in [
        ("deep(1200000, X)", "open_null_stream(S), write(S, X)"),
        ("deep(1200000, X)", "term_hash(X, _)"),
        ("deep(1200000, X)", "portray_clause(X)"),
        ("functor(X, f, 2000000)", "X =.. _"),
        ("functor(X, f, 2000000)", "term_variables(X, _)"),
        ("functor(X, f, 2000000)", "nb_setval(key, X)"),
        ("functor(X, f, 2000000)", "throw(X)"),
        ("functor(X, f, 2000000)", "call(X)"),
    ] {
        let query = format!(r"\+ \+ ({maker}, catch(({goal}), error(E, _), print(E)))");
        let (status, text) = ask_under_cap(120, &query, &["--no-explain"]);
        assert!(status == 0 && text.contains("resource_error(memory)"), "{query}: {text:.500}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_copy_that_there_is_no_room_for_names_its_goal_and_not_an_earlier_error() {
    let start = "catch(atom_length(_, _), _, true), functor(X, f, 2000000)";
    for (goal, expected) in [("findall(X, true, _)", "findall/3"), ("true", "has an answer")] {
        let (status, text) = ask_under_cap(100, &format!("{start}, {goal}"), &[]);
        let is_right = status == 2 && text.contains(expected) && !text.contains("atom_length");
        assert!(is_right, "{text:.500}");
    }
}

/// The thread that waits for Ctrl-C starts late when the cores are busy, so several run at once.
#[cfg(target_os = "linux")]
#[test]
fn a_late_thread_does_not_take_the_room_that_a_query_has_found() {
    let script = r#"ulimit -v 170000 && exec "$0" ask "$1""#;
    let query = "functor(_X, f, 2000000), findall(_X, true, _)";
    let ask = || run(Command::new("sh").args(["-c", script, WHYLOG, query]), "");
    std::thread::scope(|scope| {
        for thread in [(); 8].map(|()| scope.spawn(ask)) {
            let (status, text) = thread.join().unwrap();
            assert!(status == 0 || text.contains(NO_MEMORY), "{text:.500}");
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_list_of_a_million_is_sorted_written_and_shown_under_a_cap() {
    for (goal, expected) in
        [("true", "L = [1, 2"), ("print(L)", "1000000]"), (r"\+ \+ msort(L, _)", "L =")]
    {
        let query = format!("numlist(1, 1000000, L), {goal}");
        let (status, text) = ask_under_cap(220, &query, &["--no-explain"]);
        assert!(status == 0 && text.contains(expected), "{goal}: {text:.500}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_clause_that_there_is_no_room_to_read_is_named_and_the_others_are_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.pl");
    let [items, codes] = ["1,", "a"].map(|piece| piece.repeat(1_500_000));
    std::fs::write(&path, format!("t([{items}1]).\nt(`{codes}`).\nt(small).\n")).unwrap();
    let (status, text) = ask_under_cap(150, "t(X)", &[path.to_str().unwrap()]);
    assert_eq!((status, text.matches("not enough memory to read").count()), (2, 2), "{text:.900}");
    for part in ["large.pl:1:1", "large.pl:2:3", "X = small"] {
        assert!(text.contains(part), "{text:.900}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_that_there_is_no_room_to_copy_is_not_compared() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.pl");
    let program = ":- numlist(1, 9000, L), forall(between(1, 200, _), assertz(row(L))).";
    std::fs::write(&path, program).unwrap();
    let script = r#"ulimit -v 142000 && MALLOC_ARENA_MAX=1 exec "$0" compare true "$1""#;
    let (status, text) = run(Command::new("sh").args(["-c", script, WHYLOG]).arg(path), "");
    assert!(status == 2 && text.contains(NO_MEMORY) && !text.contains("large.pl"), "{text:.500}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_chain_is_explained_with_little_room() {
    for options in [&[][..], &["--why"]] {
        let query = "length(L, 20000), carry(L, red, C), (C = red ; C = blue)";
        let (status, text) = ask_under_cap(75, query, options);
        assert!(status == 0 && text.contains("C = red"), "{text:.500}");
    }
    let (status, text) = ask_under_cap(75, "deep(30000, X), deep(30001, X)", &[]);
    assert!(status == 1 && text.contains("why:"), "{text:.500}");
}

#[cfg(target_os = "linux")]
#[test]
fn cleanup_goals_that_share_a_term_are_not_copied_past_the_limit() {
    let query = "numlist(1, 20000, _L), catch(guarded(1000, _L), stop, true)";
    let (status, text) = ask_under_cap(300, query, &["--stack-limit=4m", "--no-explain"]);
    assert!(status == 2 && text.contains(NO_MEMORY), "{text:.500}");
}

#[test]
fn a_time_limit_ends_a_long_write() {
    let query = "length(_L, 60), foldl([_, T, T + T]>>true, _L, 1, _Vast), open_null_stream(S), \
        catch(call_with_time_limit(0.05, write(S, _Vast)), Ball, true)";
    assert_asks(query, &["--no-explain"], 0, &["Ball = time_limit_exceeded"]);
}

#[test]
fn absurd_sizes_are_refused_at_once() {
    assert_asks("X is 7 ** (10 ** 12)", &[], 2, &["the limit on integer size"]);
    assert_asks("N is 1 << 1000000, X is powm(3, N, N - 1)", &[], 2, &["integer size"]);
    assert_asks("functor(_, f, 10000000000)", &[], 2, &[NO_MEMORY]);
    assert_asks("length(_, 10000000000)", &["--stack-limit=1000000g"], 2, &[NO_MEMORY]);
}

#[test]
fn a_vast_integer_is_described_rather_than_printed() {
    assert_asks("X is 1 << 100000000", &[], 0, &["X = <about 30102999 digits>...", "Cut short"]);
    assert_asks("X is 1 << 100000000, X < 0", &["--json"], 1, &["\"'<about 30102999 digits>"]);
}

#[test]
fn tiny_limits_still_run_small_programs() {
    let options = ["--stack-limit=1", "--explain-limit=1"];
    assert_asks("sum_list([1, 2], X), nb_setval(a, X)", &options, 0, &["X = 3"]);
    assert_asks(&left_to_run("up(a)"), &options, 2, &[NO_MEMORY]);
}

#[test]
fn a_full_record_says_that_it_is_partial() {
    let query = "wrong_list_sum(20000)";
    assert_asks(query, &["--explain-limit=4k", "--json"], 1, &[r#""recording": "partial""#]);
    assert_asks(query, &["--explain-limit=4k"], 1, &["--explain-limit"]);
}

#[test]
fn the_start_of_a_long_chain_is_marked_with_or_without_its_middle() {
    for (query, start) in
        [("wrong_sum(20000)", "sum(N, 1, Sum)"), ("wrong_list_sum(20000)", "(List, 1")]
    {
        for limit in ["--explain-limit=512m", "--explain-limit=1m"] {
            assert_asks(query, &[limit], 1, &[start, "where the chain begins"]);
        }
    }
}

#[test]
fn the_start_of_a_chain_is_marked_when_its_sums_are_too_large_for_a_path_node() {
    assert_asks("wrong_list_sum(70000)", &[], 1, &["(List, 1", "where the chain begins"]);
}

#[test]
fn the_start_of_a_long_chain_is_marked_when_a_unification_fails() {
    for (query, start) in [("large_sum(S), S = 5", "sum(70000, 1"), ("painted(blue)", "= red")] {
        assert_asks(query, &["--explain-limit=4m"], 1, &[start, "where the chain begins"]);
    }
}

#[test]
fn the_start_of_a_long_chain_is_marked_within_a_term_and_behind_findall() {
    for (query, start) in [("boxed", "box(red)"), ("all_sums", "sum(3000, 1")] {
        assert_asks(query, &["--explain-limit=16m"], 1, &[start, "where the chain begins"]);
    }
}

#[test]
fn a_long_loop_does_not_fill_the_record() {
    let options = ["--explain-limit=4m", "--json"];
    assert_asks("wrong_sum(150000)", &options, 1, &[r#""recording": "complete""#]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_list_of_a_million_fits_in_200_megabytes_of_address_space() {
    let script = r#"ulimit -v 200000 && exec "$0" -g "$1, length(L, N), print(N)" -t halt"#;
    for maker in ["numlist(1, 1000000, L)", "length(L, 1000000), maplist(=(a), L)"] {
        let (status, text) = run(Command::new("sh").args(["-c", script, WHYLOG, maker]), "");
        assert_eq!((status, text.trim()), (0, "1000000"), "{maker}");
    }
}

#[test]
fn a_program_cannot_cut_to_a_height_of_its_own() {
    assert_asks("made_up_cut", &["--stack-limit=2m"], 2, &["unknown procedure", "$cut"]);
}

#[test]
fn time_and_inferences_stop_a_program_that_catches_everything() {
    let stubborn = "repeat, catch((repeat, fail), _, true), fail";
    assert_asks(stubborn, &["--inferences=1000"], 2, &["the limit on inferences"]);
    let slow = "numlist(1, 100000, L), repeat, catch((repeat, msort(L, _), fail), _, true), fail";
    for query in [stubborn, slow, "repeat, catch(sleep(1000), _, true), fail"] {
        assert_asks(query, &["--timeout=0.3"], 2, &["the limit on time"]);
    }
}

#[test]
fn a_deep_term_goes_through_the_built_ins_and_is_explained() {
    let query = "deep(200000, X), deep(200000, _Y), X = _Y, X == _Y, copy_term(X, _Z), \
        assertz(kept(_Z)), kept(_W), sort([X, _Y, _W], [_]), catch(throw(X), _, true), \
        term_to_atom(X, _A), term_to_atom(_B, _A), _B == X";
    assert_asks(query, &["--why", "--why=X"], 0, &["X = s(s(s("]);
    assert_asks("deep(200000, X), deep(200001, Y), X = Y", &["--tree"], 1, &["X = Y"]);
    assert_asks("numlist(1, 200000, L), size(L, 3)", &["--tree"], 1, &["`3` is not `200000`"]);
}

#[test]
fn huge_clauses_are_loaded_and_explained() {
    const SIZE: usize = 50_000;
    let [open, close] = ["s(", ")"].map(|text| text.repeat(4 * SIZE));
    assert_explains(&format!("t({open}z{close})."), "`b` is not `s(s(");
    assert_explains(&format!("t([{}a]).", "a,".repeat(4 * SIZE)), "`b` is not `[a, a");
    assert_explains(&format!("t(X) :- {}X = a.\nq(_).", "q(X), ".repeat(SIZE)), "`a`");
    assert_explains(&format!("t(X) :- {}X = a.", "X = a ; ".repeat(SIZE)), "`b = a` is false");
    assert_explains(&format!("t(X) :- p({0}X).\np({0}a).", "_, ".repeat(SIZE)), "`a`");
}

#[test]
fn bad_files_are_named_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for (bytes, cause) in [
        (&b"a('b).\n"[..], "quote is never closed"),
        (b"a. /* b", "comment is never closed"),
        (b"\x7fELF\0\0\0\xff", "binary file"),
    ] {
        std::fs::write(path("bad.pl"), bytes).unwrap();
        assert_asks("true", &[&path("bad.pl")], 2, &["bad.pl", cause]);
    }
    assert_asks("true", &[&path("")], 2, &["it is a directory"]);
    assert_asks("true", &[&path("missing.pl")], 2, &["missing.pl` does not exist"]);
}

/// Found by fuzzing.
#[test]
fn an_error_in_a_goal_that_a_built_in_calls_is_reported() {
    assert_asks(r#"format("<~@>", [x(x)])"#, &[], 2, &["x/1"]);
    for goal in ["atom_length(_, _)", "atom_length(f(x), a)", "throw(a)", "(_ is a, true)"] {
        assert_asks(&format!("format('~@', [{goal}])"), &[], 2, &["error: "]);
    }
}
