//! Tests that run the real program, as its users do.

mod support;

mod banks;
mod class;
mod commands;
mod docs;
mod forms;
mod languages;
mod limits;
mod pumping;
mod render;
mod suffix;
mod web;
mod words;
