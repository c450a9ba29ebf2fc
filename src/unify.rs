//! Unification that says why.

pub use crate::diagnose::{
    Depth, Edge, Failure, Judgement, Label, MINIMAL_EQUATIONS, MINIMAL_NODES, Minimal, Mode, Node,
    Path, PathError, PathTooLong, Projection, Slice, Solution, Step, Symptom, System, ValueSlice,
};
