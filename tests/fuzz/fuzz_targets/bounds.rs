//! Bounds on growth.

#![no_main]

const PROBLEMS: &[&str] = &[
    "kind = 'complexity'; prompt = '?'; bound = 'O(m + log n)'",
    "kind = 'complexity'; prompt = '?'; bound = 'O(n^2)'",
];

libfuzzer_sys::fuzz_target!(|text: &str| stringmark_fuzz::answer_one(PROBLEMS, text));
