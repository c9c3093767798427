//! Variants are fair, and stay what they are.

use super::{assert_none, paper, parsed, varied, varying_kinds};
use crate::exam::Paper;
use crate::kinds;

fn inputs(paper: &Paper, index: usize) -> String {
    let keys = paper.all[index].instance.keys();
    let drawn = keys.kind().keys.iter().filter(|key| key.default().is_none() && keys.has(key.name));
    drawn.map(|key| format!(" {}={}", key.name, keys.raw(key.name))).collect()
}

#[test]
fn every_kind_on_words_can_vary() {
    let is_on_words = |kind: &&kinds::Kind| {
        kind.keys.iter().any(|key| key.is_word_input()) && kind.key("language").is_none()
    };
    let fixed = kinds::all().filter(is_on_words).filter(|kind| kind.draw.is_none());
    assert_none(fixed.map(|kind| kind.name.to_owned()).collect());
}

/// Papers that were handed out depend on these. A new kind adds lines; no line ever changes.
#[test]
fn each_student_keeps_their_variant_and_it_is_worth_asking() {
    let (mut drawn, mut unfair) = (String::new(), Vec::new());
    for kind in varying_kinds() {
        for (length, alphabet) in [(12, "ab"), (9, "abc")] {
            let bank = varied(kind, length, alphabet);
            for student in ["s01", "s02"] {
                let paper = paper(&bank, Some(student));
                let line = format!("{} {length} {student}{}\n", kind.name, inputs(&paper, 0));
                if !paper.all[0].problem.is_fair(&paper.all[0].instance) {
                    unfair.push(line.clone());
                }
                drawn += &line;
            }
        }
    }
    assert_none(unfair);
    let released = include_str!("variants.txt");
    let unpinned = drawn.lines().filter(|line| !released.lines().any(|known| known == *line));
    assert_none(unpinned.map(str::to_owned).collect());
    assert_eq!(drawn.lines().count(), released.lines().count());
}

#[test]
fn a_variant_depends_on_the_seed_the_student_and_the_id_alone() {
    let problem = |id: &str| {
        format!("[[problem]]\nid = '{id}'\nkind = 'border-table'\nvary = {{ length = 20 }}\n")
    };
    let word = |seed: &str, problems: String, student: &str| {
        let paper = paper(&parsed("bank", &format!("seed = '{seed}'\n{problems}")), Some(student));
        inputs(&paper, paper.all.len() - 1)
    };
    let first = word("x", problem("q1"), "s01");
    assert_eq!(first, word("x", problem("q0") + &problem("q1"), " S01"));
    assert_ne!(first, word("y", problem("q1"), "s01"));
    assert_ne!(first, word("x", problem("q2"), "s01"));
    assert_ne!(first, word("x", problem("q1"), "s02"));
}
