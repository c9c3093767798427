//! Automata and trees.

#![no_main]

const PROBLEMS: &[&str] = &[
    "kind = 'dfa'; alphabet = 'ab'; language = '(a|b)*ab'",
    "kind = 'nfa'; alphabet = '01'; language = '0*1'",
    "kind = 'trie'; words = ['ab', 'b']",
    "kind = 'suffix-tree'; word = 'banana'",
    "kind = 'suffix-tree'; words = ['ab', 'ba']",
    "kind = 'suffix-automaton'; word = 'abb'",
];

libfuzzer_sys::fuzz_target!(|text: &str| stringmark_fuzz::answer_one(PROBLEMS, text));
