//! Banks, good and bad.

use crate::support::{Scratch, run};

const BORDERS: &str = "[[problem]]\nid = \"q1\"\nkind = \"border-table\"\nword = \"abaab\"\n";

#[test]
fn every_error_is_reported_at_once_with_its_line() {
    let bank = [
        BORDERS,
        "[[problem]]\nid = \"Q1\"\nkind = \"border-table\"\nword = \"\"\n",
        "[[problem]]\nid = \"q3\"\nkind = \"border-tabel\"\n",
        "[[problem]]\nid = \"q4\"\nkind = \"kmp-table\"\nword = \"abc\"\nalphabet = \"ab\"\n",
        "points = -1\nconventon = \"kmp\"\n",
    ];
    let run = Scratch::new().write("bank.toml", bank.concat()).run(&["solve", "bank.toml"]);
    assert_eq!((run.status, run.stdout.as_str()), (2, ""));
    for (line, words) in [
        (6, "duplicate id"),
        (8, "empty word"),
        (11, "did you mean `border-table`"),
        (15, "outside the alphabet"),
        (17, "`points` must be"),
        (18, "did you mean `convention`"),
    ] {
        let place = format!("bank.toml:{line}:");
        let mut errors = run.stderr.split("error");
        assert!(
            errors.any(|it| it.contains(&place) && it.contains(words)),
            "{line}: {}",
            run.stderr
        );
    }
}

#[test]
fn the_bundled_banks_are_clean_one_by_one_and_together() {
    let run = run(&["lint", "problems"]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{}", run.stdout);
    assert_eq!(Scratch::new().run(&["lint", "week-1"]).stdout, "8 problems: clean\n");
}

#[test]
fn lint_wants_expected_under_the_problems_own_convention() {
    let lint = |expected: &str| {
        let bank = format!("{BORDERS}expected = {expected}\n");
        Scratch::new().write("bank.toml", bank).run(&["lint", "bank.toml"])
    };
    assert_eq!(lint("'-1 0 0 1 1 2'").status, 0);
    for (expected, words) in
        [("[0, 0, 1, 1, 2]", "right only if"), ("[-1, 0, 0, 1, 0, 2]", "wrong")]
    {
        let run = lint(expected);
        assert_eq!(run.status, 1);
        assert!(run.stdout.contains("bank.toml:5: q1") && run.stdout.contains(words));
    }
}

#[test]
fn expected_never_decides_a_mark() {
    let scratch = Scratch::new();
    scratch.write("bank.toml", format!("{BORDERS}expected = [-1, 0, 0, 1, 0, 2]\n"));
    scratch.write("s01.txt", "q1: -1 0 0 1 1 2");
    assert_eq!(scratch.run(&["check", "bank.toml", "s01.txt"]).status, 0);
}

#[test]
fn lint_rejects_a_pair_that_makes_no_sense() {
    for later in ["kind = 'suffix-array'", "kind = 'kmp-table'\nword = 'bbb'"] {
        let bank = format!("{BORDERS}[[problem]]\nid = 'q2'\nbuilds-on = 'q1'\n{later}\n");
        let run = Scratch::new().write("b.toml", bank).run(&["lint", "b.toml", "--format", "json"]);
        assert_eq!((run.status, &run.json()["findings"][0]["code"]), (1, &"builds-on".into()));
    }
}

#[test]
fn lint_says_when_there_are_too_few_variants() {
    let bank = "[[problem]]\nid = 'q1'\nkind = 'border-table'\nvary = { length = 2 }\n";
    let run = Scratch::new().write("bank.toml", bank).run(&["lint", "bank.toml"]);
    assert!((run.stdout + &run.stderr).contains("too small"));
}

#[test]
fn a_kinds_defaults_win_over_general_ones_and_lose_to_the_problem() {
    let bank = format!(
        "[defaults]\npoints = 2\n[defaults.border-table]\npoints = 3\nconvention = 'pi'\n{BORDERS}\
         [[problem]]\nid = 'q2'\nkind = 'border-table'\nword = 'aa'\nconvention = 'mp'\n\
         [[problem]]\nid = 'q3'\nkind = 'kmp-table'\nword = 'aa'\n"
    );
    let solved = Scratch::new().write("b.toml", bank).run(&["solve", "b.toml", "--format", "json"]);
    let problems = solved.json()["problems"].take();
    assert_eq!(problems[0]["answer"], serde_json::json!([0, 0, 1, 1, 2]));
    assert_eq!(problems[1]["answer"], serde_json::json!([-1, 0, 1]));
    assert_eq!([&problems[0]["points"], &problems[2]["points"]], [3, 2]);
}

#[test]
fn a_word_comes_from_a_file_beside_the_bank_and_from_nowhere_else() {
    let scratch = Scratch::new();
    scratch.write("course/word.txt", "aba\r\nab\r\n").write("secret.txt", "abab");
    let solve = |file: &str| {
        let bank = BORDERS.replace("\"abaab\"", &format!("{{ file = '{file}' }}"));
        scratch.write("course/b.toml", bank).run(&["solve", "course/b.toml", "--format", "json"])
    };
    assert_eq!(solve("word.txt").json()["problems"][0]["inputs"]["word"], "abaab");
    assert_eq!(solve("../secret.txt").status, 2);
}
