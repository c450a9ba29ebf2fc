//! The unification workbench, through its public API and its command.

mod oracle;
mod properties;
mod searches;
mod solvers;
