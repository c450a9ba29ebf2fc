//! What `whylog unify` prints: a diagnosis of equations as text, JSON and DOT.
//!
//! A contradiction is first made into an ordinary [`Cause`], so that it is shown by the same code
//! as the cause of a failed query.

mod dot;
mod json;
mod text;

use crate::explain::{Cause, CauseKind};
use crate::slicing::{Minimal, Symptom};
use crate::syntax::diagnostic::{Mark, Role};
use crate::workbench::{Diagnosis, Equations, Finding};

/// A longer path is cut short, and is not taken apart into segments.
const LONGEST_PATH: usize = 200;

impl Diagnosis<'_> {
    /// A contradiction in words, with its marks. The caller writes the slice, since its equations
    /// keep the numbers that they have in the input.
    pub(super) fn cause(&self, found: &Minimal) -> Cause {
        let equations = self.equations;
        let mut cause = match found.symptom {
            Symptom::Clash(one, other) => {
                let [first, second] = [one, other].map(|node| equations.outline(node));
                let mut cause =
                    Cause::new(CauseKind::Clash, format!("`{first}` is not `{second}`"));
                let name = equations.symbol(one);
                let [first, second] = [one, other].map(|node| equations.system().args(node).len());
                if name == equations.symbol(other) && first != second {
                    let hint =
                        format!("`{name}/{first}` and `{name}/{second}` are different symbols");
                    cause.hints.push(hint);
                }
                cause
            }
            Symptom::Cycle(variable, _) => {
                let name = equations.outline(variable);
                let message = format!("`{name}` would have to contain itself");
                let mut cause = Cause::new(CauseKind::Cycle, message);
                if matches!(self.finding, Finding::Unsolvable { has_only_cycles: true, .. }) {
                    let hint = "with `--occurs-check=false` the equations have a cyclic solution";
                    cause.hints.push(hint.to_owned());
                }
                cause
            }
        };
        cause.slice.minimal = found.minimal;
        cause.marks = marks(equations, found);
        cause
    }
}

/// The two nodes of the symptom, then the variables that carry one to the other.
fn marks(equations: &Equations, found: &Minimal) -> Vec<Mark> {
    let mark = |node, role, label| Mark { region: equations.region(node), role, label };
    let ([one, other], [first, second]) = match found.symptom {
        Symptom::Clash(one, other) => {
            let mut ends = [other, one];
            ends.sort_by_key(|&end| equations.span(end));
            (ends, ["this term", "would have to equal this one"].map(str::to_owned))
        }
        Symptom::Cycle(variable, compound) => {
            let name = equations.outline(variable);
            let labels =
                [format!("{name} would be this term"), format!("and it would contain {name}")];
            ([compound, variable], labels)
        }
    };
    let carriers = (found.slice.nodes().iter().copied())
        .filter(|&node| equations.system().is_variable(node) && node != other)
        .map(|node| mark(node, Role::Secondary, String::new()));
    let ends = [mark(one, Role::Primary, first), mark(other, Role::Primary, second)];
    ends.into_iter().chain(carriers).collect()
}
