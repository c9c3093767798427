//! Answers as people write them, through the whole program.

use crate::support::{codes, tried};

#[test]
fn untidy_right_answers_earn_full_marks() {
    let cases: [(&[&str], &str); 8] = [
        (
            &["border-table", "word=abaab"],
            "| l | 0 | 1 | 2 | 3 | 4 | 5 |\n|-|-|-|-|-|-|-|\n| b | – | 0 | 0 | 1 | 1 | 2 |",
        ),
        (&["prefix-table", "word=abaab"], "pref = 50120."),
        (&["sma-table", "pattern=aba"], "q 0 1 2 3\nb 0 2 0 2\na 1 1 3 1"),
        (&["sma-arcs", "pattern=aaba"], "δ(q2, a) = q2 and δ(q4, a) = q2"),
        (&["borders", "word=aabaa"], "The borders are ε, a and aa."),
        (&["occurrences", "pattern=bb", "text=abab"], "none"),
        (&["primitive-root", "word=ababab"], "(ab)^3"),
        (&["rotation", "word=aab", "other=aba"], "Yes, shift by 1."),
    ];
    for (problem, answer) in cases {
        let outcome = tried(problem, answer);
        assert_eq!(outcome["verdict"], "correct", "{outcome}");
        assert_eq!(codes(&outcome), [""; 0], "{outcome}");
    }
}

#[test]
fn of_two_readings_the_right_one_is_not_chosen() {
    for answer in ["-1 0 0 1 1 2 or -1 0 0 1 2 2", "-1 0 0 1 2 2\n-1 0 0 1 1 2"] {
        let outcome = tried(&["border-table", "word=abaab"], answer);
        let reason = outcome["pending"].as_str().unwrap();
        assert_eq!(outcome["verdict"], "unreadable");
        assert!(reason.contains("“-1 0 0 1 1 2”") && reason.contains("“-1 0 0 1 2 2”"), "{reason}");
    }
}

#[test]
fn a_wrong_answer_in_a_readable_shape_is_marked() {
    assert_eq!(tried(&["prefix-table", "word=abaababa"], "8 0 1 3 0 3 0")["verdict"], "partial");
    assert_eq!(tried(&["borders", "word=aabaa"], "a, aa, ac")["verdict"], "partial");
}
