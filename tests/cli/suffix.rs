//! The suffix kinds, from the command line.

use crate::support::{Scratch, codes, run, tried};

const BANANA: [&str; 2] = ["suffix-tree", "word=banana"];

#[test]
fn a_tree_is_right_in_any_notation_and_order() {
    let outline = "na\n  na$\n  $\nbanana$\na\n  na\n    na$\n    $\n  $\n$";
    for answer in [outline, "$, a($, na($, na$)), banana$, na($, na$)"] {
        let outcome = tried(&BANANA, answer);
        assert_eq!(outcome["verdict"], "correct");
        assert!(codes(&outcome).is_empty());
    }
}

#[test]
fn a_text_sheet_keeps_the_indentation_of_an_outline() {
    let scratch = Scratch::new();
    scratch.write("bank.toml", "[[problem]]\nid = 'q1'\nkind = 'suffix-tree'\nword = 'aa'\n");
    for sheet in ["q1:\n$\na\n  $\n  a$\n", "q1:\n  $\n  a\n    $\n    a$\n"] {
        scratch.write("s01.txt", sheet);
        assert_eq!(scratch.run(&["check", "bank.toml", "s01.txt"]).status, 0, "{sheet}");
    }
}

#[test]
fn a_tree_with_no_sentinel_is_another_convention() {
    assert_eq!(codes(&tried(&BANANA, "a(na(na)), banana, na(na)")), ["other-convention"]);
}

#[test]
fn an_automaton_with_no_clone_is_named_and_keeps_most_marks() {
    let uncloned = "start 0; accept 2 3; 0 a 1; 1 b 2; 2 b 3; 0 b 2";
    let outcome = tried(&["suffix-automaton", "word=abb"], uncloned);
    assert_eq!(codes(&outcome), ["state-never-cloned", "missing-state"]);
    assert_eq!(outcome["counterexample"], "ab");
    assert_eq!(outcome["score"], 0.75);
}

#[test]
fn one_longest_word_is_enough_only_where_the_problem_says_so() {
    let verdict = |any_one: &str, answer: &str| {
        let problem = ["longest-repeats", "word=banana", "overlapping=false", any_one];
        tried(&problem, answer)["verdict"].clone()
    };
    assert_eq!(verdict("any-one=true", "na"), "correct");
    assert_eq!(verdict("any-one=true", "na, ana"), "partial");
    assert_eq!(verdict("any-one=false", "na"), "partial");
}

#[test]
fn a_count_that_follows_from_a_slip_is_carried() {
    let outcome = tried(&["suffix-tree-size", "word=banana"], "leaves 7, internal 5, edges 11");
    assert_eq!(codes(&outcome), ["wrong-value", "carried"]);
}

#[test]
fn a_quadratic_answer_meets_a_named_limit_and_its_size_does_not() {
    let word = format!("word={}", "ab".repeat(5_000));
    for (kind, limit) in [("suffix-trie", "500"), ("suffix-tree", "2500"), ("suffix-list", "5000")]
    {
        let refused = run(&["try", kind, &word]);
        assert_eq!(refused.status, 2);
        assert!(refused.stderr.contains(&format!("limit of {limit}")), "{}", refused.stderr);
    }
    assert_eq!(tried(&["suffix-trie-size", &word], "20000")["verdict"], "correct");
}
