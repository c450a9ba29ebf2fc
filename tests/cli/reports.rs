//! The text of an explanation, on source that is hard to show.

use unicode_width::UnicodeWidthStr;

use crate::whylog_with;

fn explanation(program: &str, query: &str) -> String {
    whylog_with(program, &["ask", "--effort", "0", query, "p.pl"]).stdout
}

/// Whether the first `word` in a source line has carets under it and under nothing before it.
fn is_underlined(text: &str, word: &str) -> bool {
    let lines: Vec<&str> = text.lines().collect();
    lines.windows(2).any(|pair| match (pair[0].find(word), pair[1].find('^')) {
        (Some(start), Some(caret)) => pair[0][..start].width() == caret,
        _ => false,
    })
}

#[test]
fn marks_stand_under_tabs_and_wide_characters() {
    let text = explanation("p('日本語',\t\twrong).\nq :- p(_, X), X = right.\n", "q");
    assert!(is_underlined(&text, "wrong"), "{text}");
}

#[test]
fn a_long_line_is_trimmed_and_keeps_its_true_column() {
    let padding = "pad, ".repeat(400);
    let program = format!("p([{padding}x], wrong, [{padding}x]).\n");
    let text = explanation(&program, "p(_, X, _), X = right");
    assert!(is_underlined(&text, "wrong") && text.contains("p.pl:1:2008"), "{text}");
    assert!(text.lines().all(|line| line.len() < 160), "{text}");
}

#[test]
fn a_long_chain_fits_one_screen() {
    let rule = |n: usize| format!("p{n}(X) :- p{}(X).\np{n}(other{n}).\n\n\n", n + 1);
    let program = (0..80).map(rule).collect::<String>() + "p80(wrong).\n";
    let text = explanation(&program, "p0(X), X = right");
    assert!(text.lines().count() <= 40 && text.matches("\nalso: ").count() <= 2, "{text}");
    assert!(text.contains("\nwhy: "), "{text}");
}

#[test]
fn control_characters_never_get_through() {
    let program = "p('\x1b[2J\u{9b}\u{202e}'). % \x07\nq(X) :- p(X), X = '\\e[H'.\n:- r('\x1b.\n";
    let is_raw = |c: char| c != '\n' && (c.is_control() || c == '\u{202e}');
    let queries: [&[&str]; 6] = [
        &["ask", "q(X)", "--tree"],
        &["ask", "q(X)", "--json"],
        &["ask", "p(X)", "--why", "--why=X"],
        &["ask", "p(X), throw(X)"],
        &["compare", "p(X), write(X), Y = f(X, Y)"],
        &["-g", "q('\x1b')"],
    ];
    for arguments in queries {
        let run = whylog_with(program, &[arguments, &["p.pl"]].concat());
        let text = run.stdout + &run.stderr;
        assert!(text.contains("p.pl") && !text.contains(is_raw), "{arguments:?}: {text:?}");
    }
}
