//! Past a limit comes a refusal that names it, for that answer alone.

use crate::support::{Scratch, run, tried};

#[test]
fn deep_brackets_wait_for_a_marker_in_every_kind() {
    let kinds = run(&["kinds", "--format", "json"]).json()["kinds"].take();
    let kinds = kinds.as_array().unwrap().iter().filter(|kind| kind["name"] != "written");
    let deep = "(".repeat(6_000) + "a" + &")".repeat(6_000);
    let (mut bank, mut sheet) = (String::new(), "[answers]\n".to_owned());
    for kind in kinds {
        let name = kind["name"].as_str().unwrap();
        bank +=
            &kind["example"].as_str().unwrap().replace("q1\"\nkind", &format!("{name}\"\nkind"));
        sheet += &format!("{name} = '{deep}'\n");
    }
    let scratch = Scratch::new();
    scratch.write("bank.toml", bank).write("s01.toml", sheet);
    let result = scratch.run(&["check", "bank.toml", "s01.toml", "--format", "json"]).json();
    let outcomes = result["problems"].as_array().unwrap();
    let unrefused = outcomes.iter().filter(|outcome| outcome["diagnoses"][0]["code"] != "limit");
    assert_eq!(unrefused.map(|outcome| &outcome["id"]).collect::<Vec<_>>(), [""; 0]);
    assert!(outcomes.len() > 50 && outcomes.iter().all(|outcome| outcome["verdict"] == "manual"));
}

#[test]
fn a_word_too_long_for_its_kind_is_a_bank_error_that_names_the_limit() {
    let word = format!("word={}", "ab".repeat(50_000));
    let refused = run(&["try", "suffix-trie", &word]);
    assert!(refused.status == 2 && refused.stderr.contains("limit of 500"));
    assert_eq!(tried(&["suffix-trie-size", &word], "200000")["verdict"], "correct");
}

#[test]
fn a_chain_of_problems_has_a_limit() {
    let first = "[[problem]]\nid = 0\nkind = 'periods'\nword = 'aba'\n".to_owned();
    let link =
        |n: usize| format!("[[problem]]\nid = {n}\nkind = 'periods'\nsame-words = {}\n", n - 1);
    let bank = first + &(1..300).map(link).collect::<String>();
    let refused = Scratch::new().write("bank.toml", bank).run(&["solve", "bank.toml"]);
    assert_eq!((refused.status, refused.stderr.matches("limit of 100").count()), (2, 1));
}
