//! What `--html` writes. How a page behaves in a browser is tested in `tests/browser/`.

use crate::{BINARY, Run, command, whylog, whylog_with};

const PANTRY: &str = include_str!("../../examples/pantry.pl");
const TRIPS: &str = include_str!("../browser/trips.pl");
const HOSTILE: &str = include_str!("../browser/hostile.pl");

/// The body of the page of a command on the program `p.pl`, without its script. Checks that the
/// page is well formed, and that asking for it changes nothing else.
fn page(program: &str, arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.pl"), program).unwrap();
    let run = |more: &[&str]| {
        let run = Run::of(command(BINARY).current_dir(&folder).args(arguments).args(more), "");
        (run.status, run.stdout, run.stderr)
    };
    assert_eq!(run(&["--html", "page.html"]), run(&[]));
    let html = std::fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert!(html.contains("content=\"default-src 'none'; style-src 'sha256-"));
    assert!(
        !html.contains(|c: char| c.is_control() && !c.is_ascii_whitespace() || c == '\u{202e}')
    );
    let body = &html[html.find("<header>").unwrap()..html.rfind("<script").unwrap()];
    assert_well_formed(body);
    body.to_owned()
}

/// Only the page's own elements, properly nested, and no link that leads nowhere.
fn assert_well_formed(body: &str) {
    const ELEMENTS: &str = "a article aside b code dd del details div dl dt em figcaption figure g h1 \
        h2 h3 header ins li main ol p path q rect section span summary svg table td text th tr tspan ul";
    let mut open = Vec::new();
    for rest in body.split('<').skip(1) {
        let tag = rest.split_once('>').unwrap().0;
        let name = tag.split(' ').next().unwrap();
        if let Some(name) = name.strip_prefix('/') {
            assert_eq!(open.pop(), Some(name));
            continue;
        }
        assert!(ELEMENTS.split(' ').any(|known| known == name), "{tag}");
        assert!(tag.split('\'').step_by(2).all(|outside| !outside.contains(" on")), "{tag}");
        open.extend((!tag.ends_with('/')).then_some(name));
        if let Some((_, link)) = tag.split_once("href='#") {
            let target = link.split_once('\'').unwrap().0;
            assert!(body.contains(&format!("id='{target}'")), "{tag}");
        }
    }
    assert_eq!(open, [""; 0]);
}

#[track_caller]
fn assert_holds(page: &str, parts: &[&str]) {
    for part in parts {
        assert!(page.contains(part), "{part} is not in\n{page}");
    }
}

#[test]
fn a_failure_has_its_source_causes_graph_and_tree() {
    for more in [&[][..], &["--json"], &["--tree"]] {
        let page = page(PANTRY, &[&["ask", "shelf_for(saffron, Shelf)", "p.pl"], more].concat());
        assert_holds(
            &page,
            &[
                "class='primary'>spcie</span>",
                "<code>spice</code> in place of <code>spcie</code>",
                "<li><code>shelf(Cat, _) = shelf(spice, _)</code>",
                "a path that joins spcie and spice",
                "The failure tree",
            ],
        );
    }
}

#[test]
fn what_was_printed_during_the_run_is_on_the_page_once() {
    for more in [&[][..], &["--json"]] {
        let arguments = [&["ask", "--why", "p(X), write(X+X)", "p.pl"], more].concat();
        let page = page("p(1).\np(2).\nq(Lonely).\nr(.\n", &arguments);
        for part in ["X = 1<", "X = 2<", ">1+1", "Errors in the program", "Warnings"] {
            assert_eq!(page.matches(part).count(), 1, "{part}");
        }
        assert_holds(&page, &["has 2 answers", "by the fact on line 2"]);
    }
}

#[test]
fn compare_test_and_unify_have_pages() {
    for more in [&[][..], &["--json"]] {
        let compared = page("", &[&["compare", "X = f(X)"], more].concat());
        assert_holds(&compared, &["the runs part here", "class='edge equation path'"]);
        assert_eq!(compared.matches("class='file'").count(), 1);
    }
    let tested = page(TRIPS, &["test", "p.pl"]);
    assert_holds(&tested, &["Test trips:has_a_trip", "900 &lt; 500", "no_timetable", "<svg"]);
    let unified = page("", &["unify", "--all", "X = a, X = b, X = c"]);
    assert_eq!(unified.matches("<svg").count(), 3);
    let solved = page("", &["unify", "--solution", "X", "f(X) = f(a), Y = Y"]);
    assert_holds(&solved, &["X = a.", "the solution of X: a", "class='edge branch path'"]);
}

#[test]
fn the_workbench_reads_the_slice_of_any_clash() {
    let queries = [
        "X = \"a\", X = a",
        "X = (:-), X = (dynamic)",
        "X = {a}, X = {-1}",
        "X = [_|a], X = [_]",
        "X is 1 / 3.0, X = - 1",
        "X = 'a. b', X = '$VAR'(1)",
        "findall(Y, member(Y, [a]), X), X = [b]",
    ];
    for query in queries {
        assert_holds(&page("", &["ask", query]), &["class='vertex end'"]);
    }
}

#[test]
fn an_error_has_a_page() {
    for arguments in [&["ask", "a("][..], &["compare", "a("], &["unify", "a("], &["test", "no.pl"]]
    {
        assert_holds(&page("", arguments), &["<article", "bad'>error<"]);
    }
}

#[test]
fn program_text_stays_text() {
    let program = format!("{HOSTILE}% \x1b[31m \x07 \u{9b} \u{202e}\n");
    for arguments in [&["ask", "greet(_), '</title>'", "p.pl"][..], &["test", "p.pl"]] {
        let parts =
            ["&lt;/script&gt;", "&quot;&gt;&lt;svg onload", "% \\x1B\\[31m", "漢字", "<svg"];
        assert_holds(&page(&program, arguments), &parts);
    }
    let unified = page("", &["unify", "'<img>'(X) = '\\' onload=\\'\\e'"]);
    assert_holds(&unified, &["&#39;&lt;img&gt;&#39;<tspan>"]);
}

#[test]
fn a_large_program_gives_a_small_page() {
    let facts: String = (0..20_000).map(|number| format!("n({number}, a).\n")).collect();
    for (program, gap) in [(facts.clone(), "lines not shown"), (facts.replace('\n', " "), " ... ")]
    {
        let page = page(&program, &["ask", "n(12345, X), X = b", "p.pl"]);
        assert_holds(&page, &["12345, ", gap]);
        assert!(page.len() < 50_000, "{} bytes", page.len());
    }
}

#[test]
fn of_a_large_graph_only_the_path_is_drawn_if_that_fits() {
    let chain: String = (0..200).map(|number| format!("X{number} = X{}, ", number + 1)).collect();
    let short = page("", &["unify", &format!("{chain}X0 = a, X1 = b")]);
    assert_eq!(short.matches("class='vertex").count(), 4);
    let long = page("", &["unify", &format!("{chain}X0 = a, X200 = b")]);
    let far = format!("X = {}Y{}{}", "f(".repeat(50), ")".repeat(50), ", Y = X".repeat(30));
    for page in [long, page("", &["unify", &far])] {
        assert!(page.contains("the limit is 120 vertices") && !page.contains("<svg"));
    }
}

#[test]
fn a_deep_tree_is_nested_only_so_far() {
    let rules: String = (0..40).map(|number| format!("p{number} :- p{}.\n", number + 1)).collect();
    let page = page(&format!("{rules}p40 :- fail.\n"), &["ask", "p0", "p.pl"]);
    assert_eq!(page.matches("<ul>").count(), 25);
    assert_holds(&page, &["[82]"]);
}

#[test]
fn a_page_that_cannot_be_written_is_an_error() {
    for [name, subject] in
        [["ask", "true"], ["compare", "true"], ["unify", "a = a"], ["test", "p.pl"]]
    {
        let run = whylog_with(TRIPS, &[name, subject, "--html", "no/such/page.html"]);
        assert_eq!(run.status, 2);
        assert_holds(&run.stderr, &["error: cannot write the page no/such/page.html: "]);
    }
    let forgotten = whylog_with(PANTRY, &["ask", "true", "--html", "p.pl"]);
    assert!(forgotten.status == 2 && forgotten.stderr.contains("that is a program"));
    let misplaced = whylog(&["--html", "page.html", "-g", "halt"]);
    assert!(misplaced.status == 2 && misplaced.stderr.contains("--html goes with"));
}
