//! Words, matching, matching automata and sorted lists, as a user meets them.

use crate::support::{Scratch, codes, run, tried};

const DICTIONARY: &str = r#"words=["bab", "abba", "bb"]"#;

#[test]
fn the_banks_of_these_topics_lint_with_no_warning() {
    for bank in ["words", "matching", "matching-automata", "sorted-lists"] {
        let linted = run(&["lint", bank]);
        assert_eq!((linted.status, linted.stderr.as_str()), (0, ""), "{}", linted.stdout);
    }
}

#[test]
fn dictionary_states_may_be_prefixes_or_numbered_breadth_first() {
    let links = ["failure-links", DICTIONARY];
    assert_eq!(tried(&links, "-1 0 4 5 0 1 8 2 1")["verdict"], "correct");
    assert_eq!(tried(&links, "- ε a ab ε b bb ba b")["verdict"], "correct");
    let by_level = tried(&links, "-1 0 0 2 1 2 5 3 4");
    assert_eq!(
        (&by_level["verdict"], codes(&by_level)),
        (&"correct".into(), vec!["other-convention"])
    );

    let run = ["dictionary-run", DICTIONARY, "text=abbab"];
    assert_eq!(tried(&run, "ε a ab abb abba bab")["verdict"], "correct");
    assert_eq!(codes(&tried(&run, "0 1 3 6 8 7")), ["other-convention"]);
}

#[test]
fn a_breadth_first_slip_is_explained_and_followed_through() {
    let scratch = Scratch::new();
    let bank = "[[problem]]\nid = 'links'\nkind = 'failure-links'\nwords = ['bab', 'abba', 'bb']\n\
        [[problem]]\nid = 'run'\nkind = 'dictionary-run'\nbuilds-on = 'links'\ntext = 'abbabb'\n";
    scratch
        .write("bank.toml", bank)
        .write("s01.txt", "links: -1 0 0 2 1 2 5 3 1\nrun: 0 1 3 6 8 3 6\n");
    let report = scratch.run(&["check", "bank.toml", "s01.txt", "--format", "json"]).json();
    let [links, run] = [0, 1].map(|index| &report["problems"][index]);
    assert!(links["diagnoses"].to_string().contains("suffix of abba that is in the trie is ba"));
    assert_eq!(run["score"], run["max_score"]);
    assert!(codes(run).contains(&"follow-through"));
}

#[test]
fn borders_may_be_lengths_and_an_overlap_a_word() {
    assert_eq!(codes(&tried(&["borders", "word=abaabaab"], "2 5")), ["other-convention"]);
    let overlap = ["overlap", "word=cabab", "other=ababc"];
    assert_eq!(codes(&tried(&overlap, "abab")), ["other-convention"]);
    assert_eq!(tried(&["overlap", "word=10", "other=01"], "0")["verdict"], "wrong");
}

#[test]
fn an_arc_with_a_wrong_target_is_one_mistake() {
    let outcome = tried(&["sma-arcs", "pattern=abba"], "(1,a,1) (2,a,1) (4,a,1) (4,b,3)");
    assert_eq!((codes(&outcome), outcome["score"].as_f64()), (vec!["wrong-member"], Some(0.75)));
}

#[test]
fn probes_that_happen_to_descend_are_no_guess() {
    let list = r#"words=["a", "aa", "ab", "abb", "b", "ba", "bab", "bb", "bba", "bbb"]"#;
    assert_eq!(tried(&["list-search-trace", list, "pattern=aba"], "4 1 0")["verdict"], "partial");
}

#[test]
fn an_unsorted_list_is_an_error_at_its_line() {
    let scratch = Scratch::new();
    scratch.write("bank.toml", "[[problem]]\nid = 'q'\nkind = 'list-lcps'\nwords = ['ab', 'a']\n");
    let solved = scratch.run(&["solve", "bank.toml"]);
    assert_eq!(solved.status, 2);
    assert!(solved.stderr.contains("bank.toml:4") && solved.stderr.contains("has ab before a"));
}

#[test]
fn long_steps_are_cut_and_the_answer_is_whole() {
    let text = format!("text={}", "ab".repeat(500));
    for problem in [["occurrences", "pattern=ab"], ["dictionary-matches", r#"words=["ab"]"#]] {
        let solved = run(&[&["try"], &problem[..], &[&text, "--format", "json"]].concat()).json();
        let solution = &solved["problems"][0];
        assert!(solution["steps"].as_str().unwrap().contains("The steps are cut here"));
        assert_eq!(solution["answer"].as_array().unwrap().len(), 500);
    }
}

#[test]
fn a_trie_may_have_any_state_names_and_its_mistakes_are_named() {
    let trie = ["trie", r#"words=["aab", "aa", "ab"]"#];
    assert_eq!(tried(&trie, "r a x\nx b w\nx a y\ny b z")["verdict"], "correct");
    let unshared = tried(&trie, "0 a 1\n1 a 2\n2 b 3\n0 a 4\n4 a 5\n0 a 6\n6 b 7");
    assert_eq!(codes(&unshared)[0], "trie-prefix-not-shared");
    let leaves = tried(&trie, "0 a 1\n1 a 2\n2 b 3\n1 b 4\naccept: 3 4");
    assert_eq!(codes(&leaves)[0], "prefix-word-missed");
}
