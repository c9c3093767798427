//! Suffix sorting and suffix structures.
