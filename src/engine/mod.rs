//! The embedding API.

use std::sync::Arc;

use crate::machine::{Clause, Machine, Solution, Space};
use crate::syntax::{Source, WriteOptions, parse_term, write_term};

pub struct Engine {
    machine: Machine,
}

impl Engine {
    pub fn new(recording: bool) -> Engine {
        let mut machine = Machine::new(recording);
        crate::builtins::install(&mut machine);
        crate::load::install(&mut machine);
        Engine { machine }
    }

    pub fn set_iso(&mut self, iso: bool) {
        self.machine.flags.reading.iso = iso;
    }

    pub fn load(&mut self, name: &str, text: String) {
        let _ = crate::load::text(&mut self.machine, name, &text);
    }

    /// Runs a goal once and returns the exit status for it.
    pub fn run(&mut self, goal: &str) -> u8 {
        let machine = &mut self.machine;
        let Ok(tree) = parse_term(goal, &machine.operators, &machine.flags.reading) else {
            return 2;
        };
        let source = machine.add_source(Arc::new(Source::new("<query>", goal.to_owned())));
        let root = tree.root();
        if machine.open_clause(Clause::for_goal(tree, root, source).0).is_err() {
            return 2;
        }
        let status = match machine.next_solution() {
            Solution::Found => 0,
            Solution::Exhausted => 1,
            Solution::Raised(ball) | Solution::Aborted(ball) => {
                eprintln!("{}", write_term(&*ball, 0, &machine.operators, &WriteOptions::quoted()));
                2
            }
            Solution::Halted(status) => status as u8,
        };
        machine.close_query(false);
        status
    }
}
