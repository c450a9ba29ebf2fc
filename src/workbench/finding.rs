//! The causes of a report as data, for a page.

use std::sync::Arc;

use super::diagnosis::{Contradiction, Outcome};
use super::text::Note;
use super::{Diagnosis, Graph};
use crate::slicing::Symptom;
use crate::syntax::diagnostic::{Mark, Region, Role};
use crate::syntax::{Source, Span};

pub(crate) struct Finding {
    pub message: String,
    /// The whole slice.
    pub marks: Vec<Mark>,
    pub notes: Vec<Note>,
}

impl Diagnosis<'_> {
    pub(crate) fn source(&self) -> Arc<Source> {
        Arc::new(self.equations.source.clone())
    }

    fn causes(&self) -> &[Contradiction] {
        match &self.outcome {
            Outcome::Failed { causes, .. } => causes,
            Outcome::Solved { .. } => &[],
        }
    }

    pub(crate) fn cause_count(&self) -> usize {
        self.causes().len()
    }

    /// A cause, with its marks in [`Diagnosis::source`].
    pub(crate) fn finding(&self, index: usize, source: &Arc<Source>) -> Finding {
        let (equations, cause) = (self.equations, &self.causes()[index]);
        let (system, slice) = (&equations.system, &cause.found.slice);
        let mark = |span, role, label| Mark {
            region: Region { source: source.clone(), span },
            role,
            label,
        };
        let main = equations.marks(&cause.found).into_iter().map(|main| {
            let role = if main.is_primary { Role::Primary } else { Role::Secondary };
            mark(main.span, role, main.label.unwrap_or_default())
        });
        // Of a compound, only the text between its arguments is its own.
        let own_text = slice.nodes().iter().flat_map(|&node| {
            let (whole, arguments) = (equations.span(node), system.args(node).iter());
            let arguments = arguments.map(|&argument| equations.span(argument));
            let starts = [whole.start].into_iter().chain(arguments.clone().map(|span| span.end));
            let ends = arguments.map(|span| span.start).chain([whole.end]);
            starts.zip(ends).map(|(start, end)| Span { start, end })
        });
        let marks = main.chain(own_text.map(|span| mark(span, Role::Background, String::new())));
        Finding { message: cause.message.clone(), marks: marks.collect(), notes: self.notes(cause) }
    }

    /// The graph with a cause's path, and the names of the vertices that clash or close the cycle.
    pub(crate) fn graph_of(&self, index: usize) -> (Graph, Vec<String>) {
        let found = &self.causes()[index].found;
        let (Symptom::Clash(one, other) | Symptom::Cycle(one, other)) = found.symptom;
        let ends = [one, other].map(|node| self.equations.name(node));
        (self.graph_marking(super::graph::edges_of(found)), ends.into())
    }
}
