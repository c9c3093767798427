//! Regular expressions.

#![no_main]

const PROBLEMS: &[&str] = &[
    "kind = 'regex'; alphabet = 'ab'; language = '(a|b)*ab'",
    "kind = 'regex'; alphabet = '01+'; language = '0*1'; plus = 'repeat'",
];

libfuzzer_sys::fuzz_target!(|text: &str| stringmark_fuzz::answer_one(PROBLEMS, text));
