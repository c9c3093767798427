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

#[test]
fn a_new_authors_mistakes_are_told_their_fix() {
    for (keys, fix) in [
        ("kind = 'sma-table'\nword = 'aba'", "`word`; did you mean `pattern`?"),
        ("kind = 'dfa'\nalphabet = 'ab'\nregex = 'a*'", "did you mean `language`?"),
        ("kind = 'borders'\nword = 'aba'\nmarks = 2", "did you mean `points`?"),
        ("kind = 'borders'\nword = 'aba'\nanswer = 'a'", "did you mean `expected`?"),
        ("kind = 'written'\nprompt = 'Why?'\nanswer = 'So.'", "did you mean `model`?"),
        ("kind = 'borders'\nword = 'aba'\nseed = 'x'", "at the top of its file"),
        ("kind = 'borders'\nword = 'aba'\npoints = '2'", "with no quotes"),
        ("kind = 'borders'\nword = 0110", "put each word in quotes"),
        ("kind = 'borders'\nword = 'aba'\nid = 'q2'", "start each new problem"),
        ("kind = 'failure-function'", "did you mean `border-table`?"),
        ("kind = 'dfa'\nlanguage = 'a*'\nalphabet = 'a,b'", "write \"ab\""),
        ("kind = 'sma-table'\npattern = '010'\nalphabet = '{0, 1}'", "write \"01\""),
    ] {
        let bank = format!("[[problem]]\nid = 'q1'\n{keys}\n");
        let run = Scratch::new().write("b.toml", bank).run(&["lint", "b.toml"]);
        assert!(run.status == 2 && run.stderr.contains(fix), "{keys}: {}", run.stderr);
    }
}

#[test]
fn a_stray_space_in_a_word_gets_a_warning_unless_it_is_meant() {
    for (keys, warns) in [
        ("word = 'aba '", true),
        ("word = 'a b a'", true),
        ("word = 'abaab.'", true),
        ("word = 'to be or not to be'", false),
        ("word = 'a b a'\nalphabet = ['a', ' ', 'b']", false),
    ] {
        let bank = BORDERS.replace("word = \"abaab\"", keys);
        let run = Scratch::new().write("b.toml", bank).run(&["solve", "b.toml"]);
        let warned = run.stderr.contains("b.toml:4: q1: the spaces or punctuation in `word`");
        assert_eq!((run.status, warned), (0, warns), "{keys}: {}", run.stderr);
    }
}

#[test]
fn a_question_states_an_order_of_letters_that_matters_and_cannot_be_guessed() {
    for (problem, order) in [
        ("list-search words=b,a pattern=a alphabet=ba", Some("b < a")),
        ("failure-links words=ab,bb numbering=breadth-first alphabet=ba", Some("b < a")),
        ("suffix-array word=banana alphabet=nba prompt=Sort:banana", Some("n < b < a")),
        ("suffix-list word=aB1", Some("1 < B < a")),
        ("suffix-list word=banana", None),
        ("borders word=aba alphabet=ba", None),
    ] {
        let args: Vec<&str> = ["try"].into_iter().chain(problem.split(' ')).collect();
        let text = Vec::from_iter(run(&args).stdout.split_whitespace()).join(" ");
        let stated =
            text.split_once("the letters are ordered ").and_then(|it| it.1.split('.').next());
        assert!(text.contains("Answer") && stated == order, "{problem}: {text}");
    }
}

#[test]
fn a_question_that_shows_its_own_answer_gets_a_warning() {
    let bank = "[[problem]]\nid = 'q1'\nkind = 'regex'\nalphabet = 'ab'\nlanguage = 'a*b'\n";
    let paper = |bank: &str| Scratch::new().write("b.toml", bank).run(&["paper", "b.toml"]).stderr;
    assert!(paper(bank).contains("b.toml:1: q1: the question shows its own answer"));
    assert_eq!(paper(&format!("{bank}prompt = 'Any number of a, then one b.'")), "");
}
