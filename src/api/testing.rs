//! Running a program's unit tests.

use super::{Engine, Error, grant_limits};
use crate::report::TestReport;
use crate::testing;
use crate::trial::Baseline;

impl Engine {
    /// Runs every plunit test that is loaded, and explains each that fails by at most
    /// `most_causes` causes. Each test has the time and the inferences of one query. The error
    /// is for a halt or an interrupt.
    ///
    /// ```
    /// let mut engine = whylog::Engine::default();
    /// engine.load_text("t.pl", ":- begin_tests(t). test(one) :- a = b. :- end_tests(t).")?;
    /// assert_eq!(engine.run_tests(3)?.tests[0].result, whylog::Verdict::Failed);
    /// # Ok::<(), whylog::Error>(())
    /// ```
    pub fn run_tests(&mut self, most_causes: usize) -> Result<TestReport, Error> {
        let (options, baseline) = (&self.options, Baseline::take(&mut self.machine));
        let tests = testing::run_tests(&mut self.machine, most_causes, &|machine| {
            grant_limits(machine, options)
        });
        let mut tests =
            tests.map_err(|exception| Error::from_exception(&mut self.machine, exception))?;
        if options.explain && most_causes > 0 {
            testing::repairs::advise(&self.machine, &baseline, &mut tests, options.effort);
        }
        Ok(TestReport {
            tests,
            error: None,
            output: self.take_output(),
            diagnostics: self.take_diagnostics(),
        })
    }

    /// The report of an error that kept the tests from running.
    pub fn report_untested(&mut self, error: &Error) -> TestReport {
        let (tests, error) = (Vec::new(), Some(error.diagnostic().clone()));
        TestReport {
            tests,
            error,
            output: self.take_output(),
            diagnostics: self.take_diagnostics(),
        }
    }
}
