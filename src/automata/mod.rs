//! Finite automata and regular expressions: the mathematics alone.
