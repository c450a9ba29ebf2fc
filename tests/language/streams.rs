//! File streams, the standard streams, and output that would have no end.

use std::fs;
use std::io::Read;
use std::time::{Duration, Instant};

use tempfile::{TempDir, tempdir};

use super::{command, output, output_in, whylog};

fn folder_with(name: &str, content: &[u8]) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(name), content).unwrap();
    folder
}

/// The formal part of the error that `goal` raises with `--iso`, beside a file `f` holding `a.`.
fn iso_error(goal: &str) -> String {
    let goal = format!("catch(({goal}), error(E, _), (writeq(user_output, E)))");
    output_in(folder_with("f", b"a.").path(), &["--iso"], &goal)
}

#[test]
fn terms_written_to_a_file_read_back() {
    let goal = r#"T = f('A b', "s", [1.5|X], X, - 1, 'é'),
        open(f, write, W), writeq(W, T), write(W, '.\n'), close(W),
        open(f, append, A), format(A, "~q.~n", [last]), close(A),
        read_file_to_terms(f, [U, V], []), T =@= U, write(V)"#;
    assert_eq!(output(goal), "last");
}

#[test]
fn every_byte_survives_a_binary_stream() {
    let folder = tempdir().unwrap();
    let goal = "open(f, write, W, [type(binary)]), forall(between(0, 255, B), put_byte(W, B)), close(W),
        open(f, read, R, [type(binary)]),
        forall(between(0, 255, B), (peek_byte(R, B), get_byte(R, B))), get_byte(R, End), write(End)";
    assert_eq!(output_in(folder.path(), &[], goal), "-1");
    assert_eq!(fs::read(folder.path().join("f")).unwrap(), (0..=255).collect::<Vec<u8>>());
}

#[test]
fn a_text_file_is_decoded_however_it_was_saved() {
    let saved: [&[u8]; 4] =
        [b"\xc3\xa9\n", b"\xef\xbb\xbf\xc3\xa9\r\n", b"\xe9\r", b"\xff\xfe\xe9\0\n\0"];
    for bytes in saved {
        let goal = "read_file_to_codes(f, Codes, []), write(Codes)";
        assert_eq!(output_in(folder_with("f", bytes).path(), &[], goal), "[233,10]");
    }
}

#[test]
fn a_long_file_is_decoded_across_the_pieces_that_it_is_read_in() {
    // Each line has an odd length, so every byte of it comes to lie at the end of some piece.
    let text = "'é😀'.\r\n".repeat(40_000);
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into_bytes(), utf16] {
        let goal = "open(f, read, S), read_string(S, _, Text), byte_count(S, Bytes),
            split_string(Text, '\\n', '', Lines), sort(Lines, Kinds), print(Bytes-Kinds)";
        let expected = format!(r#"{}-["","'é😀'."]"#, bytes.len());
        assert_eq!(output_in(folder_with("f", &bytes).path(), &[], goal), expected);
    }
}

#[test]
fn a_stated_encoding_is_followed() {
    let goal = "open(f, write, W, [encoding(iso_latin_1)]), write(W, 'é'), close(W),
        open(f, append, A), write(A, 'é'), close(A),
        read_file_to_codes(f, Codes, [encoding(octet)]), write(Codes)";
    assert_eq!(output(goal), "[233,195,169]");
}

#[test]
fn the_end_of_a_stream_is_reached_and_then_passed() {
    let goal = "open(f, read, S, [eof_action(eof_code)]),
        forall(between(1, 4, _), (stream_property(S, end_of_stream(E)), get_code(S, C), write(E/C), nl))";
    let expected = "not/97\nat/ -1\npast/ -1\npast/ -1\n";
    assert_eq!(output_in(folder_with("f", b"a").path(), &[], goal), expected);
}

#[test]
fn a_stream_returns_to_a_position() {
    let goal =
        "open(f, write, W), write(W, 'é. '), stream_property(W, position(Q)), write(W, 'x. c. '),
        set_stream_position(W, Q), write(W, b), close(W),
        open(f, read, R), read(R, _), stream_property(R, position(P)), read(R, _), read(R, C),
        read(R, end_of_file), set_stream_position(R, P), read(R, B), write(B-C)";
    assert_eq!(output(goal), "b-c");
}

#[test]
fn misuse_raises_the_standard_errors() {
    let cases = [
        ("open(g, read, _)", "existence_error(source_sink,g)"),
        ("open('.', read, _)", "permission_error(open,source_sink,'.')"),
        ("open(f(x), read, _)", "domain_error(source_sink,f(x))"),
        ("open(f, red, _)", "domain_error(io_mode,red)"),
        ("open(f, read, s)", "uninstantiation_error(s)"),
        ("open(f, read, _, [bar])", "domain_error(stream_option,bar)"),
        ("open(f, read, _, [type(_)])", "instantiation_error"),
        (
            "open(f, read, _, [alias(user_input)])",
            "permission_error(open,source_sink,alias(user_input))",
        ),
        (
            "open(f, append, _, [reposition(true)])",
            "permission_error(open,source_sink,reposition(true))",
        ),
        ("open(f, read, _, [alias(s)]), close(s), read(s, _)", "existence_error(stream,s)"),
        ("open(f, read, _, [alias(s)]), nl(s)", "permission_error(output,stream,s)"),
        ("open(f, read, _, [alias(s)]), get_byte(s, _)", "permission_error(input,text_stream,s)"),
        (
            "open(f, write, _, [alias(s), type(binary)]), nl(s)",
            "permission_error(output,binary_stream,s)",
        ),
        (
            "open(f, read, _, [alias(s)]), read(s, a), read(s, end_of_file), read(s, _)",
            "permission_error(input,past_end_of_stream,s)",
        ),
        ("open(f, read, S), set_stream_position(S, p)", "domain_error(stream_position,p)"),
        ("get_char(1)", "type_error(in_character,1)"),
        ("get_code(-2)", "representation_error(in_character_code)"),
    ];
    for (goal, error) in cases {
        assert_eq!(iso_error(goal), error, "{goal}");
    }
}

#[test]
fn closing_the_current_stream_returns_to_the_standard_one() {
    assert_eq!(output("open(f, write, S), set_output(S), write(a), close(S), write(b)"), "b");
    assert_eq!(output("close(user_output), write(open)"), "open");
}

#[test]
fn streams_can_be_closed_while_they_are_enumerated() {
    let goal = "forall(member(F, [a, b, c]), open(F, write, _)),
        forall(stream_property(S, file_name(F)), (close(S), write(F)))";
    assert_eq!(output(goal), "abc");
}

#[test]
fn see_and_tell_nest() {
    let goal = "tell(a), write('one. '), tell(b), write('two. '), told, write('three. '), told,
        see(a), read(X), see(b), read(Y), seen, read(Z), seen, seeing(In), write([X, Y, Z, In])";
    assert_eq!(output(goal), "[one,two,three,user]");
}

#[test]
fn halting_flushes_an_open_file() {
    let folder = tempdir().unwrap();
    output_in(folder.path(), &[], "open(f, write, S), write(S, kept), halt");
    assert_eq!(fs::read_to_string(folder.path().join("f")).unwrap(), "kept");
}

#[test]
fn what_was_written_survives_a_kill() {
    let folder = tempdir().unwrap();
    let goal = "write(piped), open(f, write, S), write(S, filed), repeat, flag(n, N, N + 1), fail";
    let mut child = command(folder.path(), &["-g", goal]).spawn().unwrap();
    let filed = || fs::read_to_string(folder.path().join("f")).unwrap_or_default();
    let deadline = Instant::now() + Duration::from_secs(60);
    while filed().is_empty() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(20));
    }
    child.kill().unwrap();
    let piped = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!([piped, filed()], ["piped", "filed"]);
}

#[test]
fn reading_goes_on_after_a_syntax_error() {
    let goal = "read(A), catch(read(_), error(syntax_error(B), context(_, Where)), true),
        read(C), read(D), format('~q~n~w', [[A, B, C, D], Where])";
    let run =
        whylog(tempdir().unwrap().path(), &["-g", goal, "-t", "halt"], "f('.\\n',\n1.5).\na b. c.");
    let expected = "[f('.\\n',1.5),operator_expected,c,end_of_file]\nline 3, column 3: ";
    assert!(run.stdout.starts_with(expected), "{run:?}");
}

#[test]
fn characters_are_converted_outside_quotes() {
    let goal = r#"char_conversion(x, y), set_prolog_flag(char_conversion, true),
        open_string("f(x, 'x').", S), read(S, T), write(T)"#;
    assert_eq!(output(goal), "f(y,x)");
}

#[test]
fn portray_writes_subterms() {
    let goal = "assertz((portray(secret(_)) :- write('<hidden>'))), print(['A', 1+secret(2)])";
    assert_eq!(output(goal), "['A',1+<hidden>]");
}

#[test]
fn output_is_collected_at_any_depth() {
    let goal = "assertz((nest(0) :- !, write(x))),
        assertz((nest(N) :- M is N - 1, with_output_to(atom(A), nest(M)), write(A))), nest(1000)";
    assert_eq!(output(goal), "x");
}

#[test]
fn streams_are_copied_and_templates_filled() {
    let goal =
        r"open_string(abc, S), copy_stream_data(S, user_output), writef('%w%%p\\l', [1, 'A'])";
    assert_eq!(output(goal), "abc1%'A'\n");
}

#[test]
fn an_engine_that_is_denied_files_touches_none() {
    let folder = folder_with("f", b"a.");
    let file = folder.path().join("f");
    let mut options = whylog::Options::default();
    options.allow_files = false;
    let mut engine = whylog::Engine::new(options);
    let goals = [
        "open(F, write, _)",
        "see(F)",
        "tell(F)",
        "read_file_to_string(F, _, [])",
        "exists_file(F)",
        "exists_directory(F)",
        "delete_file(F)",
        "rename_file(F, F)",
        "size_file(F, _)",
        "make_directory(F)",
        "delete_directory(F)",
        "directory_files(F, _)",
        "absolute_file_name(F, _)",
        "tmp_file(a, _)",
        "getenv('PATH', _)",
        "setenv(a, b)",
        "shell(true)",
        "access_file(F, read)",
        "time_file(F, _)",
        "same_file(F, F)",
        "read_link(F, _, _)",
        "working_directory(D, D)",
        "expand_file_name('*', _)",
        "copy_file(F, F)",
        "consult(F)",
    ];
    for goal in goals {
        let query = format!(
            "F = {file:?}, catch(({goal}, fail), error(permission_error(_, _, _), _), true)"
        );
        assert!(engine.query(&query).unwrap().advance().unwrap(), "{goal}");
    }
    assert_eq!(fs::read(file).unwrap(), b"a.");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = tempdir().unwrap();
    let mut child = command(folder.path(), &["-g", "repeat, writeln(y), fail"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_cyclic_term_is_written_finitely() {
    let goal = "X = f(X, Y, Y), Y = y, print(X), write_canonical(X), format('~w', [X])";
    assert_eq!(output(goal), "@(S_1,[S_1=f(S_1,y,y)])".repeat(3));
}

#[test]
fn a_vast_text_is_a_resource_error() {
    for write in [
        "term_to_atom(T, _)",
        "format('~w', [T])",
        "open(f, write, S), write(S, T)",
        "format('~*c', [1000000000000, 0'x])",
    ] {
        let goal = format!(
            "set_prolog_flag(stack_limit, 2000000), numlist(1, 60, L), foldl([_, A, f(A, A)]>>true, L, a, T),
             catch(({write}), error(E, _), write(E))"
        );
        assert_eq!(output(&goal), "resource_error(memory)", "{write}");
    }
}
