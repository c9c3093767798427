//! Solves, checks and grades exam exercises on string algorithms and automata.

// Each layer imports only from the layers above it.
mod automata;
mod growth;
mod pumping;
mod spelling;
mod strings;

mod document;
mod render;

mod answer;
mod marking;

mod kinds;

mod input;
mod submission;

mod class;
mod web;

#[cfg(test)]
mod testing;
