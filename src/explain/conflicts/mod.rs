//! Explains a failure of CLP(FD) constraints by a minimal set of them that has no solution.
