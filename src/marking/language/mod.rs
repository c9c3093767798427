//! Judging an automaton or an expression by its language.
