//! The clash or cycle behind a failed unification.
//!
//! It is found twice: first within the witness, which tells the cells that take part, and then
//! among the equations on those cells' paths, which gives the slice.

use rustc_hash::FxHashSet;

use crate::explain::record::links::Reach;
use crate::explain::record::position::Provenance;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{Happening, Run};
use crate::explain::record::values::Values;
use crate::explain::slices::equations::{Basis, Equations, Layer, Variable};
use crate::explain::slices::premises::Premises;
use crate::explain::slices::sliced::Sliced;
use crate::machine::{ClauseId, SiteKind, Witness};
use crate::slicing::{Mode, Node, Symptom};
use crate::term::{Atom, PathId, Shape, Terms, atom};

/// Stands for the instance of a clause whose head did not match.
const UNMATCHED: PathId = PathId::FORGOTTEN;

/// The equation that a witnessed goal could not solve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unsolved {
    Head(ClauseId),
    /// The first two arguments of the goal.
    Sides,
    /// The result of `is/2` or `findall/3`, and the term that was to receive it.
    Result,
}

/// One of the two symbols of a clash, or the variable and the compound of a cycle.
#[derive(Clone)]
pub struct End {
    /// `None` for a variable.
    pub shape: Option<Shape>,
    /// The whole subterm, as the goal or the head had it.
    pub text: String,
    /// The subterm in the witness or in the unsolved equation's own text.
    pub met: Provenance,
    /// Where the symbol was written or made.
    pub origin: Provenance,
}

pub struct Clash {
    pub sliced: Sliced,
    pub is_cycle: bool,
    /// What the goal had, then what was wanted of it.
    pub ends: [End; 2],
    /// The cells of the witness that take part.
    pub cells: Vec<usize>,
}

impl Clash {
    /// `None` if the part of the goal that the witness kept shows no clash.
    pub fn find(run: &Run, witness: &Witness, unsolved: Unsolved, mode: Mode) -> Option<Clash> {
        let name = match unsolved {
            Unsolved::Head(clause) => {
                run.clause(clause)?.term.symbol(run.head_position(clause)?.at).name()
            }
            _ => run.goal_functor(witness.counted_site).0,
        };
        let local = Clash::in_witness(run, witness, unsolved, mode)?;
        let kept = local.sliced.kept_nodes().map(|node| local.sliced.equations.source(node));
        let kept: FxHashSet<Position> = kept.filter_map(exact_position).collect();
        let result_cells = result_cells(witness, unsolved);
        let cells: Vec<usize> =
            local.cells.iter().copied().filter(|at| !result_cells.contains(at)).collect();

        for with_aliases in [false, true] {
            let premises = Premises::new(run, (witness, name), &cells, Reach::Maker, with_aliases);
            let mut equations = premises.equations;
            let keeps = |position| kept.contains(&position);
            match unsolved {
                Unsolved::Head(clause) => {
                    equations.equate_head(run, witness.into(), (UNMATCHED, clause), keeps)
                }
                Unsolved::Sides if is_inlined(run, witness) => {
                    equations.equate_sides(run, witness.into(), keeps)
                }
                Unsolved::Sides => equate_first_arguments(&mut equations, run, witness, name),
                Unsolved::Result => {
                    let value = copy_result(&mut equations, witness, &local.cells);
                    equate_result(&mut equations, run, witness, value)
                }
            };
            let Some((sliced, symptom)) = Sliced::of_failure(run, equations, mode) else {
                continue;
            };
            let (Symptom::Clash(one, other) | Symptom::Cycle(one, other)) = symptom;
            let is_cycle = matches!(symptom, Symptom::Cycle(..));
            let is_swapped =
                !is_cycle && sliced.equations.shape(other) == local.ends[0].shape.as_ref();
            let mut ends = local.ends;
            for (end, node) in
                ends.iter_mut().zip(if is_swapped { [other, one] } else { [one, other] })
            {
                end.origin = sliced.equations.source(node);
                if is_cycle {
                    end.text = sliced.text_of(run, node);
                }
            }
            let sliced = sliced.cut_short(premises.is_cut_short);
            return Some(Clash { sliced, is_cycle, ends, cells: local.cells });
        }
        None
    }

    /// The clash between the witnessed values and the unsolved equation's own text.
    fn in_witness(run: &Run, witness: &Witness, unsolved: Unsolved, mode: Mode) -> Option<Clash> {
        let mut equations = Equations::default();
        equations.add_witness_cells(witness, 0..witness.terms.cells.len());
        let roots = equations.witness_roots(witness);
        if is_inlined(run, witness) {
            equations.add_witness_goal(run, witness, atom::EQUALS);
        }
        match unsolved {
            Unsolved::Head(clause) => {
                let head = run.head_position(clause)?;
                for (root, at) in roots.into_iter().zip(run.clause(clause)?.term.arguments(head.at))
                {
                    let argument = equations.text(run, UNMATCHED, Position { at, ..head }, head.at);
                    equations.equate(root, argument, Basis::Given);
                }
            }
            Unsolved::Sides if is_inlined(run, witness) => {
                _ = equations.equate_sides(run, witness.into(), |_| true)
            }
            Unsolved::Sides => _ = equations.equate(*roots.first()?, *roots.get(1)?, Basis::Given),
            Unsolved::Result => _ = equate_result(&mut equations, run, witness, *roots.last()?),
        }
        let minimal = equations.system.solve(mode).err()?.minimal_slice(&equations.system, mode);
        let (Symptom::Clash(one, other) | Symptom::Cycle(one, other)) = minimal.symptom;
        let mut ends = [one, other].map(|node| {
            let met = equations.source(node);
            let text = Values::new(run, witness).text_at(met);
            End { shape: equations.shape(node).cloned(), text, met, origin: met }
        });
        // What was written comes second; of two such, the later.
        let order = |end: &End| match end.met {
            Provenance::Text { exact, .. } => {
                (1, run.region(exact).map_or(0, |region| region.span.start as usize))
            }
            Provenance::Witness(at) => (0, at),
            _ => (0, 0),
        };
        ends.sort_by_key(order);
        let sliced = Sliced::new(equations, &[&minimal.slice], minimal.minimal);
        let cell = |&index: &usize| match sliced.equations.bases[index] {
            Basis::Witness(cell) => cell,
            _ => None,
        };
        let cells = sliced.used.iter().filter_map(cell).collect();
        Some(Clash { sliced, is_cycle: false, ends, cells })
    }
}

fn is_inlined(run: &Run, witness: &Witness) -> bool {
    !matches!(run.machine.database[witness.site].kind, SiteKind::Call(_))
}

pub fn exact_position(source: Provenance) -> Option<Position> {
    if let Provenance::Text { exact, .. } = source { Some(exact) } else { None }
}

/// The cells of the value that the failed goal itself made.
pub fn result_cells(witness: &Witness, unsolved: Unsolved) -> FxHashSet<usize> {
    let mut cells = FxHashSet::default();
    let mut pending: Vec<usize> =
        witness.roots.checked_sub(1).filter(|_| unsolved == Unsolved::Result).into_iter().collect();
    while let Some(at) = pending.pop() {
        if cells.insert(at) {
            pending.extend(witness.terms.arguments(at));
        }
    }
    cells
}

fn copy_result(equations: &mut Equations, witness: &Witness, cells: &[usize]) -> Node {
    let (terms, source) = (&witness.terms, Provenance::Made(witness.into()));
    let cells: FxHashSet<&usize> = cells.iter().collect();
    equations.copy(
        witness.roots - 1,
        |at| terms.identity(at),
        |at| match terms.shape(at) {
            _ if !cells.contains(&at) => Layer::Hole,
            Shape::Var(number) => Layer::Variable(Variable::Shared(number), source),
            shape => Layer::Symbol(shape, source, terms.arguments(at).collect()),
        },
    )
}

fn equate_result(
    equations: &mut Equations,
    run: &Run,
    witness: &Witness,
    value: Node,
) -> Option<usize> {
    let (goal, position) = (Goal::from(witness), run.goal_position(witness.site));
    let receiver = equations.text(run, goal.step, run.result_position(witness.site)?, position.at);
    let maker = Happening { id: UNMATCHED, goal, previous: witness.history, clause: None };
    Some(equations.equate(receiver, value, Basis::Made(maker)))
}

/// Equates a called built-in with `name(X, X, _, ...)`.
fn equate_first_arguments(
    equations: &mut Equations,
    run: &Run,
    witness: &Witness,
    name: Atom,
) -> Option<usize> {
    let goal = Goal::from(witness);
    let argument = |index| {
        equations.variable(Variable::Cell(if index == 1 { 0 } else { index }), Provenance::Nowhere)
    };
    let arguments: Vec<Node> = (0..witness.roots).map(argument).collect();
    let maker = Happening { id: UNMATCHED, goal, previous: witness.history, clause: None };
    equations.equate_call(run, goal, (name, Provenance::Made(goal), &arguments), Basis::Made(maker))
}
