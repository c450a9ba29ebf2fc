//! Asking a query for a whole report, as `whylog ask` does.

use std::ops::ControlFlow;

use super::value::LONGEST_TEXT;
use super::{Engine, Error, Query};
use crate::report::{Ending, Reply, Report};

/// What a [`Report`] should hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// At most so many answers; 10 by default.
    pub answers: usize,
    /// At most so many causes of a failure; 3 by default.
    pub causes: usize,
    /// The failure tree of a failure.
    pub failure_tree: bool,
    /// The proof tree of each answer.
    pub proof_tree: bool,
    /// Why the variable of this name has its value, in each answer.
    pub origin_of: Option<String>,
}

impl Default for Request {
    fn default() -> Request {
        Request { answers: 10, causes: 3, failure_tree: false, proof_tree: false, origin_of: None }
    }
}

impl Engine {
    /// Runs a query, and reports its first answers or why it has none.
    ///
    /// ```
    /// let mut engine = whylog::Engine::default();
    /// engine.capture_output();
    /// let report = engine.ask("member(X, [a, b]), write(X)", &whylog::Request::default());
    /// assert_eq!(report.replies[1].equations, ["X = b"]);
    /// assert_eq!(report.output, "ab");
    /// assert!(report.json().contains(r#""result": "true""#));
    /// ```
    pub fn ask(&mut self, query: &str, request: &Request) -> Report {
        self.report_on(query, |query| query.report(request))
    }

    /// Like [`Engine::ask`], but hands each answer to `listener` as it is found, with the
    /// program's output ended by a line feed. The report keeps only the last.
    pub fn ask_aloud(
        &mut self,
        query: &str,
        request: &Request,
        mut listener: impl FnMut(&Reply) -> ControlFlow<()>,
    ) -> Report {
        self.report_on(query, |query| {
            query.report_with(request, |query, replies, reply| {
                let flow = if query.end_line().is_ok() {
                    listener(&reply)
                } else {
                    ControlFlow::Break(())
                };
                *replies = vec![reply];
                flow
            })
        })
    }

    /// The report of an error from outside a query, such as a file that cannot be read.
    pub fn report_error(&mut self, error: Error) -> Report {
        let mut report = Report::new(Ending::Exhausted, self.options.explain);
        error.end(&mut report);
        self.with_output(report)
    }

    pub(super) fn report_on(
        &mut self,
        query: &str,
        run: impl FnOnce(&mut Query<'_>) -> Report,
    ) -> Report {
        match self.query(query).map(|mut query| run(&mut query)) {
            Ok(report) => self.with_output(report),
            Err(error) => self.report_error(error),
        }
    }

    fn with_output(&mut self, report: Report) -> Report {
        Report { output: self.take_output(), diagnostics: self.take_diagnostics(), ..report }
    }
}

impl Query<'_> {
    /// Goes on to the next answers, and reports them, or why there are no more. Output and
    /// diagnostics stay with the engine.
    pub fn report(&mut self, request: &Request) -> Report {
        self.report_with(request, |_, replies, reply| {
            replies.push(reply);
            ControlFlow::Continue(())
        })
    }

    fn report_with(
        &mut self,
        request: &Request,
        mut keep: impl FnMut(&mut Self, &mut Vec<Reply>, Reply) -> ControlFlow<()>,
    ) -> Report {
        let mut report = Report::new(Ending::Enough, self.is_recorded());
        self.engine.machine.retention.keeps_history = request.proof_tree;
        let mut run = || -> Result<Ending, Error> {
            // A misspelt variable is reported before anything runs.
            request.origin_of.as_ref().map(|name| self.origin(name)).transpose()?;
            for _ in 0..request.answers {
                let Some(reply) = self.next_reply(request)? else { break };
                if keep(self, &mut report.replies, reply).is_break() || !self.may_have_more() {
                    break;
                }
            }
            Ok(if self.may_have_more() { Ending::Enough } else { Ending::Exhausted })
        };
        match run() {
            Ok(ending) => report.ending = ending,
            Err(error) => self.advise(error).end(&mut report),
        }
        self.engine.machine.retention.keeps_history = false;
        if report.has_failed() {
            report.explanation = self.explain(request.causes);
            report.failure_tree = request.failure_tree.then(|| self.failure_tree());
        }
        report
    }

    fn next_reply(&mut self, request: &Request) -> Result<Option<Reply>, Error> {
        let Some(answer) = self.next().transpose()? else { return Ok(None) };
        let mut reply = answer.reply(LONGEST_TEXT);
        reply.may_have_more = self.may_have_more();
        if request.proof_tree {
            reply.proof = self.proof_tree();
        }
        if let Some(name) = &request.origin_of {
            reply.origin = self.origin(name)?;
        }
        Ok(Some(reply))
    }
}
