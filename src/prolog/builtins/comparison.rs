//! Type tests, the standard order, and questions about unification.

use super::expect;
use crate::machine::{Builtin, Exception, Machine, Outcome, Work};
use crate::term::atom;
use crate::term::room::has_room_for;
use crate::term::{Constant, OccursCheck, Shape, Tag, Term, Terms};

/// A built-in that succeeds if the outermost layer of its argument fits a pattern.
macro_rules! type_test {
    ($head:literal, $doc:literal, $shape:pat) => {
        Builtin::new($head, $doc, |machine, arguments| {
            Ok(matches!(machine.store.shape(arguments[0]), $shape))
        })
    };
}

macro_rules! order_test {
    ($head:literal, $doc:literal, $holds:ident) => {
        Builtin::new($head, $doc, |machine, arguments| {
            Ok(machine.store.compare(arguments[0], arguments[1]).$holds())
        })
    };
}

fn is_list(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (_, tail) = machine.store.skip_list(arguments[0]);
    Ok(machine.store.as_atom(tail) == Some(atom::NIL))
}

fn compare(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if !machine.store.is_variable(arguments[0])
        && !matches!(expect::atom(machine, arguments[0])?.as_str(), "<" | "=" | ">")
    {
        return Err(Exception::Domain("order", arguments[0]));
    }
    let order = machine.store.order_of(arguments[1], arguments[2]);
    Ok(machine.store.unify(arguments[0], order.into()))
}

fn same_term(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (store, left, right) = (&machine.store, arguments[0], arguments[1]);
    let shape = store.shape(left);
    Ok(shape == store.shape(right)
        && (!matches!(shape, Shape::Compound(..)) || store.identity(left) == store.identity(right)))
}

fn are_variants(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    Ok(machine.store.is_variant(arguments[0], arguments[1]))
}

fn do_not_unify(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let wakes = machine.store.with_unifier(arguments[0], arguments[1], |mut bindings| {
        (&mut bindings).any(|[variable, _]| variable.cell.is(Tag::Attributed))
    });
    if wakes != Some(true) {
        return Ok(wakes.is_none());
    }
    // A goal that the unification wakes may still refuse it.
    let equation = machine.store.new_compound(atom::EQUALS, arguments);
    let negation = machine.store.new_compound(atom::NOT, &[equation]);
    machine.call_once(negation)
}

fn is_decided(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let count = machine.store.with_unifier(arguments[0], arguments[1], |bindings| bindings.len());
    Ok(count.is_none_or(|count| count == 0))
}

fn unifiable(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    /// A binding as a pair of terms, as an equation and as an element of a list, with their paths.
    const BYTES_PER_BINDING: usize = 160;
    let bindings = machine.store.with_unifier(arguments[0], arguments[1], |bindings| {
        has_room_for(bindings.len().saturating_mul(BYTES_PER_BINDING))
            .then(|| Vec::from_iter(bindings))
    });
    let Some(bindings) = bindings else { return Ok(false) };
    let bindings = bindings.ok_or(Exception::Resource("memory"))?;
    let store = &mut machine.store;
    let equations: Vec<Term> =
        bindings.iter().rev().map(|sides| store.new_compound(atom::EQUALS, sides)).collect();
    let list = store.new_list(&equations);
    Ok(store.unify(arguments[2], list))
}

fn subsumes_term(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[1], Work::Table)?;
    let variables = machine.store.variables(arguments[1]);
    let together = machine.store.new_list(&variables);
    Ok(machine.store.tentatively(|store| {
        store.unify_in_mode(arguments[0], arguments[1], OccursCheck::False)
            && variables.iter().all(|&variable| store.is_variable(variable))
            && store.variables(together).len() == variables.len()
    }))
}

pub const BUILTINS: &[Builtin] = &[
    type_test!("var(@Term)", "Term is an unbound variable.", Shape::Var(_)),
    type_test!(
        "nonvar(@Term)",
        "Term is not an unbound variable.",
        Shape::Constant(_) | Shape::Compound(..)
    ),
    type_test!("atom(@Term)", "Term is an atom.", Shape::Constant(Constant::Atom(_))),
    type_test!(
        "number(@Term)",
        "Term is an integer or a float.",
        Shape::Constant(Constant::Int(_) | Constant::Big(_) | Constant::Float(_))
    ),
    type_test!(
        "integer(@Term)",
        "Term is an integer.",
        Shape::Constant(Constant::Int(_) | Constant::Big(_))
    ),
    type_test!(
        "rational(@Term)",
        "Term is an integer, the only kind of rational number here.",
        Shape::Constant(Constant::Int(_) | Constant::Big(_))
    ),
    type_test!("float(@Term)", "Term is a float.", Shape::Constant(Constant::Float(_))),
    type_test!("string(@Term)", "Term is a string.", Shape::Constant(Constant::String(_))),
    type_test!("atomic(@Term)", "Term is an atom, a number or a string.", Shape::Constant(_)),
    type_test!(
        "compound(@Term)",
        "Term has arguments, or is written `name()`.",
        Shape::Compound(..)
    ),
    type_test!(
        "callable(@Term)",
        "Term is an atom or a compound.",
        Shape::Constant(Constant::Atom(_)) | Shape::Compound(..)
    ),
    Builtin::new("is_list(@Term)", "Term is a list that ends in `[]`.", is_list),
    Builtin::new("ground(@Term)", "Term holds no unbound variable.", |machine, arguments| {
        Ok(machine.store.is_ground(arguments[0]))
    }),
    Builtin::new("cyclic_term(@Term)", "Term is an infinite tree.", |machine, arguments| {
        Ok(machine.store.is_cyclic(arguments[0]))
    }),
    Builtin::new("acyclic_term(@Term)", "Term is a finite tree.", |machine, arguments| {
        Ok(!machine.store.is_cyclic(arguments[0]))
    }),
    Builtin::new("==(@X, @Y)", "X and Y are the same tree.", |machine, arguments| {
        Ok(machine.store.is_identical(arguments[0], arguments[1]))
    }),
    Builtin::new("\\==(@X, @Y)", "X and Y are not the same tree.", |machine, arguments| {
        Ok(!machine.store.is_identical(arguments[0], arguments[1]))
    }),
    Builtin::new(
        "same_term(@X, @Y)",
        "X and Y are one term, so that setarg/3 on either changes both.",
        same_term,
    ),
    order_test!("@<(@X, @Y)", "X comes before Y in the standard order.", is_lt),
    order_test!("@>(@X, @Y)", "X comes after Y in the standard order.", is_gt),
    order_test!("@=<(@X, @Y)", "X does not come after Y in the standard order.", is_le),
    order_test!("@>=(@X, @Y)", "X does not come before Y in the standard order.", is_ge),
    Builtin::new(
        "compare(?Order, @X, @Y)",
        "Order is `<`, `=` or `>`, as X stands to Y in the standard order.",
        compare,
    ),
    Builtin::new(
        "=@=(@X, @Y)",
        "X and Y are the same tree up to a renaming of their variables.",
        are_variants,
    ),
    Builtin::new(
        "\\=@=(@X, @Y)",
        "X and Y differ by more than a renaming of their variables.",
        |machine, arguments| Ok(!are_variants(machine, arguments)?),
    ),
    Builtin::new("\\=(@X, @Y)", "X and Y do not unify.", do_not_unify),
    Builtin::new("?=(@X, @Y)", "X and Y are the same tree, or do not unify.", is_decided),
    Builtin::new(
        "unify_with_occurs_check(?X, ?Y)",
        "Unifies X and Y, unless that would build a cycle.",
        |machine, arguments| {
            Ok(machine.store.unify_in_mode(arguments[0], arguments[1], OccursCheck::True))
        },
    ),
    Builtin::new(
        "unifiable(@X, @Y, -Equations)",
        "Equations lists, as Variable = Value, the bindings that would unify X and Y.",
        unifiable,
    ),
    Builtin::new(
        "subsumes_term(@General, @Specific)",
        "Binding variables of General alone would make it the same tree as Specific.",
        subsumes_term,
    ),
];
