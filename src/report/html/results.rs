//! The pages of `ask`, `compare` and `test`.

use super::cards::Card;
use super::markup::text;
use super::{Heading, Page, Tone};
use crate::report::comparison::{MODES, Row};
use crate::report::style::counted;
use crate::report::testing::headline;
use crate::report::text::is_loop;
use crate::report::{Agreement, Comparison, Ending, Layout, Reply, Report, TestReport};
use crate::syntax::diagnostic::{Diagnostic, Severity};
use crate::testing::{TestResult, Verdict};

const MOST_ANSWERS: usize = 100;
const MOST_DIAGNOSTICS: usize = 50;
const MOST_BAD_TESTS: usize = 100;
const MOST_OTHER_TESTS: usize = 1000;

impl Report {
    /// The page that `whylog ask --html` writes, headed by the query's text.
    pub fn html(&self, query: &str) -> String {
        let mut page = Page::with_listing();
        page.framed(&self.output, &self.diagnostics, |page| page.report(self));
        let is_endless = self.explanation.causes.first().is_some_and(|cause| cause.proved);
        let answers = counted(self.replies.len(), "answer");
        let (tone, verdict, sentence) = match &self.ending {
            _ if is_endless => (Tone::Bad, "error", "The query can never end.".to_owned()),
            Ending::Error { .. } => (Tone::Bad, "error", "The query did not finish.".to_owned()),
            Ending::Halted(status) => (Tone::Neutral, "halted", format!("By `halt({status})`.")),
            _ if self.has_failed() => (Tone::Bad, "false", "The query has no answer.".to_owned()),
            Ending::Exhausted => (Tone::Good, "true", format!("The query has {answers}.")),
            Ending::Enough => (Tone::Good, "true", format!("Found {answers}; there may be more.")),
        };
        page.finish(&Heading { command: "ask", subject: query, tone, verdict, sentence: &sentence })
    }

    /// The findings of [`Report::html`] without the page and the source, for a host that shows
    /// the source itself. The manual's page on the playground describes the markup.
    pub fn html_fragment(&self) -> String {
        Page::fragment(|page| {
            page.framed(&self.output, &self.diagnostics, |page| page.report(self))
        })
    }
}

impl Comparison {
    /// The page that `whylog compare --html` writes, headed by the query's text.
    pub fn html(&self, query: &str) -> String {
        let mut page = Page::with_listing();
        page.framed(&self.output, &self.diagnostics, |page| page.comparison(self));
        let (tone, (verdict, phrase)) = match self.agreement() {
            Agreement::Different => (Tone::Bad, self.verdict()),
            Agreement::Undecided => (Tone::Neutral, self.verdict()),
            _ if self.rational.error().is_some() => (Tone::Bad, ("error", "neither run finished")),
            _ => (Tone::Good, self.verdict()),
        };
        let sentence = &sentence(phrase);
        page.finish(&Heading { command: "compare", subject: query, tone, verdict, sentence })
    }

    /// As [`Report::html_fragment`].
    pub fn html_fragment(&self) -> String {
        Page::fragment(|page| {
            page.framed(&self.output, &self.diagnostics, |page| page.comparison(self))
        })
    }
}

impl TestReport {
    /// The page that `whylog test --html` writes, headed by `title`, such as the files' names.
    pub fn html(&self, title: &str) -> String {
        let mut page = Page::with_listing();
        page.framed(&self.output, &self.diagnostics, |page| page.tests(self));
        let (tone, verdict) = match self.tests.iter().any(TestResult::is_bad) {
            _ if self.tests.is_empty() => (Tone::Bad, "error"),
            true => (Tone::Bad, "failed"),
            false => (Tone::Good, "passed"),
        };
        let sentence = &format!("{}.", TestResult::summary(&self.tests));
        page.finish(&Heading { command: "test", subject: title, tone, verdict, sentence })
    }

    /// As [`Report::html_fragment`].
    pub fn html_fragment(&self) -> String {
        Page::fragment(|page| page.framed(&self.output, &self.diagnostics, |page| page.tests(self)))
    }
}

impl Diagnostic {
    /// One card, as in [`Report::html_fragment`].
    pub fn html_fragment(&self) -> String {
        Page::fragment(|page| page.card(Card::of_diagnostic(self)))
    }
}

impl Page {
    /// Errors may be the reason for all that follows, so they come first, and warnings last.
    fn framed(&mut self, output: &str, diagnostics: &[Diagnostic], body: impl FnOnce(&mut Page)) {
        self.diagnostics(diagnostics, Severity::Error);
        body(self);
        if !output.is_empty() {
            self.title("Output");
            self.code(output);
        }
        self.diagnostics(diagnostics, Severity::Warning);
    }

    fn report(&mut self, report: &Report) {
        self.each(&report.replies, MOST_ANSWERS, "answer", Page::reply);
        self.ending(report, "");
    }

    fn comparison(&mut self, comparison: &Comparison) {
        self.title("The two runs");
        self.table(&comparison.rows());
        if let Some(cycle) = &comparison.first_cycle {
            self.title("The first cycle");
            self.cause("cycle", cycle, true);
        }
        self.ending(&comparison.rational, " over cyclic terms");
        self.ending(&comparison.occurs_check, " with the occurs check");
    }

    fn tests(&mut self, report: &TestReport) {
        report.error.iter().for_each(|error| self.card(Card::of_diagnostic(error)));
        let (bad, others): (Vec<&TestResult>, _) =
            report.tests.iter().partition(|test| test.is_bad());
        self.each(&bad, MOST_BAD_TESTS, "failed test", |page, _, test| page.bad_test(test));
        self.other_tests(&others, if bad.is_empty() { "Tests" } else { "Other tests" });
    }

    fn reply(&mut self, index: usize, reply: &Reply) {
        // The host of a fragment may ask for the answers one at a time, so it numbers them.
        if self.listing.is_some() {
            self.title(&format!("Answer {}", index + 1));
        }
        self.code(&reply.text(&Layout::default()));
        reply.origin.iter().for_each(|origin| self.origin(origin));
        reply.proof.iter().for_each(|proof| self.tree(proof));
    }

    /// The error that ended a run, or why it failed or did not end. `mode` ends each title.
    fn ending(&mut self, report: &Report, mode: &str) {
        if is_loop(&report.explanation) {
            self.title(&format!("Why it does not end{mode}"));
            // Without a proof, the reader needs to know which limit ended the run.
            if let Some(error) = report.error().filter(|_| !report.explanation.causes[0].proved) {
                self.remark(&sentence(&error.message));
            }
            self.explanation(&report.explanation);
        } else if let Some(error) = report.error() {
            self.title(&format!("The error{mode}"));
            self.card(Card::of_diagnostic(error));
        } else if report.has_failed() {
            self.title(&format!("Why it fails{mode}"));
            self.explanation(&report.explanation);
        }
        if let Some(tree) = report.failure_tree.as_ref().filter(|tree| !tree.is_empty()) {
            self.title(&format!("The failure tree{mode}"));
            self.tree(tree);
        }
    }

    fn table(&mut self, rows: &[Row]) {
        let titles = MODES.map(|mode| format!("<th scope='col'>{mode}</th>")).concat();
        self.push(&format!("<div class='panel'><table>\n<tr><td></td>{titles}</tr>\n"));
        let first_difference = rows.iter().position(|row| row.differs);
        // The last two rows are those of the output and the ending, if there are so many.
        let is_shown = |&(index, _): &(usize, &Row)| {
            index < MOST_ANSWERS || index + 2 >= rows.len() || first_difference == Some(index)
        };
        for (index, row) in rows.iter().enumerate().filter(is_shown) {
            let cells =
                row.cells.each_ref().map(|cell| format!("<td><code>{}</code></td>", text(cell)));
            let class = if row.differs { " class='differs'" } else { "" };
            let flag =
                if first_difference == Some(index) { "<em>the runs part here</em>" } else { "" };
            let (heading, cells) = (text(&row.heading), cells.concat());
            self.push(&format!("<tr{class}><th scope='row'>{heading}{flag}</th>{cells}</tr>\n"));
        }
        self.push("</table></div>\n");
        self.left_out(rows.len() - rows.iter().enumerate().filter(is_shown).count(), "answer");
    }

    fn bad_test(&mut self, test: &TestResult) {
        self.title(&format!("Test {}:{}", test.unit, test.name));
        let headline = headline(test);
        let word = if test.result == Verdict::Failed { "failed" } else { "error" };
        self.card(Card {
            badge: Tone::Bad.badge(word),
            message: if test.message == word { "the test has no answer" } else { &test.message },
            may_open: test.explanation.as_ref().is_none_or(|why| why.causes.is_empty()),
            ..Card::of_diagnostic(&headline)
        });
        test.explanation.iter().for_each(|explanation| self.explanation(explanation));
    }

    fn other_tests(&mut self, tests: &[&TestResult], title: &str) {
        if tests.is_empty() {
            return;
        }
        self.title(title);
        self.push("<ul class='panel tests'>\n");
        for test in tests.iter().take(MOST_OTHER_TESTS) {
            let badge = match test.result {
                Verdict::Passed => Tone::Good.badge("passed"),
                _ => Tone::Neutral.badge("skipped"),
            };
            let [unit, name, message] =
                [&test.unit, &test.name, &test.message].map(|part| text(part));
            self.push(&format!("<li>{badge} <code>{unit}:{name}</code> {message}</li>\n"));
        }
        self.push("</ul>\n");
        self.left_out(tests.len().saturating_sub(MOST_OTHER_TESTS), "test");
    }

    fn diagnostics(&mut self, diagnostics: &[Diagnostic], severity: Severity) {
        let is_error = severity == Severity::Error;
        let chosen: Vec<_> = diagnostics.iter().filter(|one| one.severity == severity).collect();
        if !chosen.is_empty() {
            self.title(if is_error { "Errors in the program" } else { "Warnings" });
        }
        let noun = if is_error { "error" } else { "warning" };
        self.each(&chosen, MOST_DIAGNOSTICS, noun, |page, _, diagnostic| {
            page.card(Card::of_diagnostic(diagnostic));
        });
    }
}

/// A message with a capital and a full stop.
fn sentence(message: &str) -> String {
    let mut characters = message.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).chain(['.']).collect()
}
