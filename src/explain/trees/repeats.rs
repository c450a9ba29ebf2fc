//! For an answer that comes a second time, where its two proofs part.

use rustc_hash::FxHashMap;

use super::proof::{Proof, proof, remark};
use crate::explain::model::Branch;
use crate::machine::{ClauseId, Machine, Work};
use crate::syntax::{WriteOptions, write_term};
use crate::term::{Attributes, Tag};

/// The proofs of earlier answers are kept until they have this many events and lines in all.
const MOST_KEPT: usize = 500_000;
/// A longer answer is not compared with others.
const LONGEST_ANSWER: usize = 100_000;

/// The proofs that have been asked for in one query.
#[derive(Default)]
pub struct Proofs {
    /// The number of the current answer.
    answers: usize,
    /// By the text of an answer, its number and proof when it first came.
    first: FxHashMap<String, (usize, Proof)>,
    kept: usize,
}

impl Proofs {
    /// The query has found its next answer.
    pub fn note_answer(&mut self) {
        self.answers += 1;
    }

    /// The proof tree of the current answer. If an earlier answer whose tree was asked for was the
    /// same, the tree says where the two proofs part.
    pub fn tree(&mut self, machine: &mut Machine, query: ClauseId) -> Vec<Branch> {
        let proof = proof(machine, query);
        let mut branches = proof.branches.clone();
        let Some(answer) = answer_text(machine, query) else { return branches };
        match self.first.get(&answer) {
            Some((number, earlier)) if *number < self.answers => {
                mark_parting(&mut branches, &proof, earlier, *number);
            }
            None if self.kept < MOST_KEPT => {
                self.kept += 1 + proof.choices.len() + proof.branches.len() + answer.len() / 8;
                self.first.insert(answer, (self.answers, proof));
            }
            _ => {}
        }
        branches
    }
}

/// `None` for an answer that is very long, or that has constraints.
fn answer_text(machine: &mut Machine, query: ClauseId) -> Option<String> {
    let clause = &machine.database[query];
    let variables = 0..clause.term.arguments(clause.head()).len();
    let values = Vec::from_iter(variables.map(|index| machine.query_term(index)));
    let values = machine.store.new_list(&values);
    machine.check_room(values, Work::Save).ok()?;
    let values = machine.store.save(values, Attributes::Keep);
    if values.cells.iter().any(|cell| cell.is(Tag::Attributed)) {
        return None;
    }
    let options = WriteOptions { max_length: Some(LONGEST_ANSWER), ..WriteOptions::canonical() };
    Some(write_term(&values, 0, &machine.operators, &options))
        .filter(|text| text.len() < LONGEST_ANSWER)
}

fn mark_parting(branches: &mut Vec<Branch>, proof: &Proof, earlier: &Proof, number: usize) {
    let again = format!("This is answer {number} again");
    let Some(line) = parting(proof, earlier) else {
        return branches
            .push(remark(format!("{again}. The two proofs differ in no line that is shown.")));
    };
    let (own, other) = (&proof.branches[line], earlier.branches.get(line));
    let difference = match other.filter(|other| other.depth == own.depth) {
        Some(other) if other.subject != own.subject => {
            format!("had `{}` {}", other.subject, other.outcome)
        }
        Some(other) if other.outcome != own.outcome => format!("went {}", other.outcome),
        Some(other)
            if other.region.as_ref().map(|at| at.span) != own.region.as_ref().map(|at| at.span) =>
        {
            "took another clause or branch".to_owned()
        }
        Some(_) => "made another choice".to_owned(),
        None => "did not have this goal".to_owned(),
    };
    let branch = &mut branches[line];
    let joint = if branch.outcome.is_empty() { "" } else { "; " };
    branch.outcome += &format!("{joint}the proofs part here");
    let place = format!("At `{}`, the first proof {}.", own.subject, difference.trim_end());
    branches.push(remark(format!("{again}. {place}")));
}

/// The line of `proof` at which, or inside which, it first made another choice than `earlier`.
fn parting(proof: &Proof, earlier: &Proof) -> Option<usize> {
    let common =
        proof.choices.iter().zip(&earlier.choices).take_while(|(own, other)| own == other).count();
    let is_same_path = common == proof.choices.len() && common == earlier.choices.len();
    let mut last = None;
    for (line, source) in proof.sources.iter().enumerate() {
        let Some(choice) = source.choice else { continue };
        let has_other_values = || {
            earlier
                .branches
                .get(line)
                .is_none_or(|other| other.subject != proof.branches[line].subject)
        };
        if choice > common {
            return last.or(Some(line));
        } else if choice == common || (source.is_opaque && has_other_values()) {
            return Some(line);
        }
        last = Some(line);
    }
    last.filter(|_| !is_same_path)
}
