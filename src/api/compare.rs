//! Running a query over cyclic terms and with the occurs check, each in a copy of the engine.

use super::{Engine, Error, Options, Request};
use crate::report::Comparison;
use crate::term::OccursCheck;

/// Unless the engine has a limit of its own, a mode is stopped after so many inferences.
const USUAL_INFERENCES: u64 = 20_000_000;

impl Engine {
    /// Runs a query with the flag `occurs_check` off and on. Each run has its own copy of the
    /// program, flags and global variables, and its output is captured. The error is for a
    /// query that cannot be read, or a program that there is no room to copy.
    ///
    /// ```
    /// use whylog::{CauseKind, Engine, Request, Agreement};
    ///
    /// let comparison = Engine::default().compare("X = f(X)", &Request::default())?;
    /// assert_eq!(comparison.agreement(), Agreement::Different);
    /// assert_eq!(comparison.first_cycle.unwrap().kind, CauseKind::Cycle);
    /// # Ok::<(), whylog::Error>(())
    /// ```
    pub fn compare(&mut self, query: &str, request: &Request) -> Result<Comparison, Error> {
        self.query(query)?;
        let machine = &mut self.machine;
        // A copy of the clauses comes with tables that may double.
        let room = machine.require_room(machine.clause_bytes().saturating_mul(3));
        room.map_err(|no_room| Error::from_exception(machine, no_room))?;
        let rational = self.in_copy(OccursCheck::False, |copy| copy.ask(query, request));
        if rational.was_interrupted() {
            self.interrupter().interrupt();
        }
        // The runs are the same up to the first refusal, which is thus the other's first cycle.
        let mut first_cycle = None;
        let occurs_check = self.in_copy(OccursCheck::True, |copy| {
            copy.report_on(query, |query| {
                let report = query.report(request);
                first_cycle = query.first_cycle();
                report
            })
        });
        self.interrupter().withdraw();
        let (output, diagnostics) = (self.take_output(), self.take_diagnostics());
        Ok(Comparison { rational, occurs_check, first_cycle, output, diagnostics })
    }

    fn in_copy<T>(&mut self, mode: OccursCheck, run: impl FnOnce(&mut Engine) -> T) -> T {
        let inferences = self.options.inferences.or(Some(USUAL_INFERENCES));
        let mut copy = Engine::new(Options { inferences, ..self.options.clone() });
        let (machine, original) = (&mut copy.machine, &mut self.machine);
        crate::prolog::inherit(machine, original);
        self.foreign.iter().for_each(|foreign| foreign.install(machine));
        machine.store.occurs_check = mode;
        machine.limits.interrupt = original.limits.interrupt.clone();
        machine.limits.progress = original.limits.progress.take();
        copy.capture_output();
        // Input can be read only once, so neither run gets any.
        copy.set_input(std::io::empty());
        let result = run(&mut copy);
        self.machine.limits.progress = copy.machine.limits.progress.take();
        result
    }
}
