//! Tests that run the real program, as its users do.

mod support;

mod class;
mod forms;
mod languages;
mod pumping;
mod render;
mod suffix;
mod web;
mod words;
