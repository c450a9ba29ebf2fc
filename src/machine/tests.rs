//! The primitives that the libraries build control on are safe even when they are misused. No
//! program can call them, so they are defined afresh here on a machine without a dialect.

use fastrand::Rng;

use super::{Clause, Exception, Machine, ModuleId, Solution};
use crate::term::{Atom, Attributes, Cell, Store, Term};

fn machine(recording: bool) -> Machine {
    let mut machine = Machine::new(recording, Box::new(()));
    machine.limits.collect_every = Some(2);
    let mut define = |name: &str, arity, run| {
        machine.database.define_builtin(Atom::new(name), arity, run);
    };
    define("cut_to", 1, |machine, arguments| {
        machine.cut_to(arguments[0].cell.payload());
        Ok(true)
    });
    define("push_cleanup", 1, |machine, _| {
        machine.push_cleanup();
        Ok(true)
    });
    define("pop_cleanup", 1, |machine, arguments| {
        machine.pop_cleanup(arguments[0].cell.payload());
        Ok(true)
    });
    define("twice", 0, |machine, _| {
        if machine.retry_state().is_none() {
            machine.retry_with([0; 2]);
        }
        Ok(true)
    });
    define("raise", 0, |_, _| Err(Exception::Instantiation));
    define("exhaust", 0, |machine, _| Err(machine.out_of_memory()));
    machine.database.define_builtin(Atom::new("$clean_up").private(), 1, |_, _| Ok(true));
    machine
}

fn random_goal(rng: &mut Rng, store: &mut Store, depth: u32) -> Term {
    let roll = rng.u8(..if depth == 0 { 10 } else { 24 });
    let height = Term::from(rng.usize(..5));
    let mut inner = || if roll < 10 { height } else { random_goal(rng, store, depth - 1) };
    let (first, second, third, unknown) = (inner(), inner(), inner(), store.new_variable());
    let mut apply = |name, arguments: &[Term]| store.new_compound(Atom::new(name), arguments);
    match roll {
        0..=2 => apply("cut_to", &[height]),
        3 => apply("push_cleanup", &[height]),
        4 => apply("pop_cleanup", &[height]),
        5..=9 => apply(["twice", "twice", "raise", "exhaust", "!"][usize::from(roll) - 5], &[]),
        10..=15 => apply(",", &[first, second]),
        16 => apply(";", &[first, second]),
        17..=19 => {
            let conditional = apply(if roll == 17 { "->" } else { "*->" }, &[first, second]);
            apply(";", &[conditional, third])
        }
        20 => apply("\\+", &[first]),
        21 => apply("findall", &[height, first, unknown]),
        _ => apply("catch", &[first, unknown, second]),
    }
}

#[test]
fn cuts_to_made_up_heights_leave_the_machine_usable() {
    let mut answers = 0;
    for recording in [false, true] {
        let mut machine = machine(recording);
        for seed in 0..1500 {
            let store = &mut machine.store;
            let body = random_goal(&mut Rng::with_seed(seed), store, 4);
            let clause = store.new_compound(Atom::new(":-"), &[Atom::new("t").into(), body]);
            let clause = Clause::new(store.save(clause, Attributes::Drop), ModuleId::USER);
            machine.open_clause(clause).unwrap();
            answers +=
                (0..20).take_while(|_| matches!(machine.next_solution(), Solution::Found)).count();
            machine.close_query(false);
            assert_eq!((machine.choice_height(), machine.cleanup_height), (0, 0), "seed {seed}");
        }
    }
    assert!(answers > 1000, "only {answers} answers were found");
}

#[test]
#[should_panic(expected = "a term was used after")]
fn a_term_that_points_past_the_heap_is_refused() {
    let mut store = Store::new(false);
    store.new_compound(Atom::new("f"), &[Cell::reference(1 << 20).into()]);
}
