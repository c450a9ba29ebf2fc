//! Explains the messages of loading, and hands them to the host or keeps them for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::explain::{Explanation, USUAL_CAUSES, Uncaught};
use crate::machine::Machine;
use crate::prolog::load::Message;
use crate::prolog::load::messages::Notice;
use crate::prolog::{State, closures};
use crate::syntax::diagnostic::Diagnostic;
use crate::term::atom::atom;
use crate::testing;
use crate::trial::results::explained_failure;

/// A host that never looks must not lose its memory to them.
const MOST_KEPT_DIAGNOSTICS: usize = 1000;

type Handler = Box<dyn FnMut(&Diagnostic, Option<&Explanation>) + Send>;

#[derive(Default)]
struct Inbox {
    handler: Option<Handler>,
    /// The diagnostics that arose while there was no handler.
    kept: Vec<Diagnostic>,
}

/// Shared by the engine and by the built-ins that have something to tell its host.
#[derive(Clone, Default)]
pub(super) struct Listener(Arc<Mutex<Inbox>>);

impl Listener {
    /// Listens to the loader of a machine, and to its `run_tests/1`.
    pub fn attach(machine: &mut Machine) -> Listener {
        let listener = Listener::default();
        let (for_loader, for_tests) = (listener.clone(), listener.clone());
        State::of(machine).messages.sink = Box::new(move |machine, message| {
            let (diagnostic, explanation) = explained(machine, message);
            for_loader.tell(machine, diagnostic, explanation);
        });
        closures::define(
            machine,
            atom!("run_tests"),
            1,
            Arc::new(move |machine, arguments| {
                testing::run_chosen_tests(machine, arguments, |machine, test| {
                    for_tests.tell(machine, test.headline(), test.explanation.clone());
                })
            }),
        );
        listener
    }

    pub fn set_handler(&self, handler: Handler) {
        self.inbox().handler = Some(handler);
    }

    pub fn take_kept(&self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.inbox().kept)
    }

    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tell(&self, machine: &mut Machine, mut diagnostic: Diagnostic, why: Option<Explanation>) {
        let mut inbox = self.inbox();
        if let Some(handler) = &mut inbox.handler {
            // If the flush fails, the program hears of it at its next write.
            let _ = State::of(machine).streams.flush_all();
            return handler(&diagnostic, why.as_ref());
        }
        if let Some(cause) = why.and_then(|why| why.causes.into_iter().next()) {
            diagnostic.notes.push(cause.message);
            diagnostic.marks.extend(cause.marks);
            diagnostic.hints.extend(cause.hints);
        }
        if inbox.kept.len() < MOST_KEPT_DIAGNOSTICS {
            inbox.kept.push(diagnostic);
        }
    }
}

fn explained(machine: &Machine, message: Message) -> (Diagnostic, Option<Explanation>) {
    let (role, goal) = match message {
        Message::Diagnostic(diagnostic) => return (diagnostic, None),
        Message::Unproved { role, goal } => (role, goal),
    };
    if let Some(ball) = &goal.ball {
        let uncaught = Uncaught::of(machine, &goal, ball, USUAL_CAUSES);
        return (uncaught.diagnostic, uncaught.assertion);
    }
    let notice = Notice::warning(format!("this {role} failed")).at(goal.location, "");
    (notice.into_diagnostic(machine), Some(explained_failure(machine, goal.query, USUAL_CAUSES)))
}
