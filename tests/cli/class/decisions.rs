use super::*;

const DECISIONS: &str = "out/decisions.toml";

#[test]
fn the_starter_is_filled_in_and_never_overwritten() {
    let scratch = course();
    let essay = "[[problem]]\nid = 'q3'\nkind = 'written'\npoints = 10\nprompt = 'Why?'\nmodel = 'So.'\n\
        rubric = [{ id = 'vague', text = 'Too vague', deduct = 30 }]\n";
    scratch.write("bank.toml", format!("{BANK}{essay}"));
    for student in ["a", "b"] {
        scratch.write(&format!("class/{student}.txt"), format!("{RIGHT}q3: Because it is."));
    }
    assert_eq!(
        grade(&scratch, "class", &[]),
        ["a,5,15,true,4,1,pending", "b,5,15,true,4,1,pending"]
    );
    let filled = scratch.read(DECISIONS).replace("\n# rubric = []", "\nrubric = ['vague']")
        + "[[decision]]\nstudent = 'B'\nproblem = 'q3'\nscore = 9\ncomment = 'Neat <b>idea</b>'\n";
    scratch.write(DECISIONS, &filled);
    let expected = ["a,12,15,false,4,1,7", "b,14,15,false,4,1,9"];
    assert_eq!(grade(&scratch, "class", &[]), expected);
    assert!(scratch.read("out/feedback/a.html").contains("Too vague"));
    assert!(scratch.read("out/feedback/b.html").contains("Neat &lt;b&gt;idea"));
    assert_eq!(grade(&scratch, "class", &["--marks-only"]), expected);
    assert_eq!(scratch.read(DECISIONS), filled);
}

/// This file is as the first release wrote it, and must open in every later one.
#[test]
fn a_group_decision_covers_equal_answers_and_outlives_a_bank_fix() {
    let scratch = course();
    scratch.write("class/a.txt", SLIP).write("class/b.toml", "q2 = 99").write("class/c.txt", RIGHT);
    scratch.write(
        DECISIONS,
        "version = 1\n[[decision]]\nproblem = 'q2'\nanswer = 'cf93cdddd3f3'\nscore = 0.5\n",
    );
    assert_eq!(
        grade(&scratch, "class", &[]),
        ["a,4.5,5,false,4,0.5", "b,0.5,5,false,0,0.5", "c,5,5,false,4,1"]
    );
    scratch.write("bank.toml", BANK.replace("\"abc\"", "\"abcd\""));
    let moved = try_grade(&scratch, "class", &["--format", "json"]).json()["moved"].take();
    assert_eq!(moved, serde_json::json!([{ "student": "c", "changes": ["q2: 1 → 0"] }]));
}

#[test]
fn a_decision_on_an_answer_that_has_changed_is_flagged_and_not_applied() {
    let scratch = course();
    scratch
        .write("class/a.txt", SLIP)
        .write(DECISIONS, "[[decision]]\nstudent = 'a'\nproblem = 'q2'\nscore = 1");
    assert_eq!(grade(&scratch, "class", &[]), ["a,5,5,false,4,1"]);
    scratch.write("class/a.txt", SLIP.replace("99", "77"));
    for _ in 0..2 {
        assert_eq!(grade(&scratch, "class", &[]), ["a,4,5,true,4,0"]);
    }
    assert!(students(&scratch)[0]["flags"][0].as_str().unwrap().contains("has changed"));
}

#[test]
fn a_marker_can_type_in_a_photo_and_withdraw_a_duplicate() {
    let scratch = course();
    scratch.write("class/a.jpg", "x").write("class/b.txt", SLIP).write("class/b.md", RIGHT);
    grade(&scratch, "class", &[]);
    let starter = scratch.read(DECISIONS).replace("\n# reviewed = true\n", "\nreviewed = true\n");
    let filled = starter
        .replacen("\n# withdrawn = true\n", "\nwithdrawn = true\n", 1)
        .replacen("# read-as = \"\"", "read-as = '-1 0 0 1 1 2'", 1)
        .replace("# read-as = \"\"", "score = 0");
    scratch.write(DECISIONS, filled);
    assert_eq!(grade(&scratch, "class", &[]), ["a,4,5,false,4,0", "b,4,5,false,4,0"]);
    scratch.write("class/a.jpg", "another photo");
    assert_eq!(grade(&scratch, "class", &[])[0], "a,0,5,true,pending,pending");
}

#[test]
fn a_bad_decision_stops_the_run_at_its_line() {
    let scratch = course();
    scratch.write("class/a.txt", SLIP);
    let before = grade(&scratch, "class", &[]);
    for (line, error) in
        [("score = 2", ":2: `score` must be from 0 to 1"), ("scroe = 1", ":5: unknown field")]
    {
        scratch.write(DECISIONS, format!("\n[[decision]]\nstudent = 'a'\nproblem = 'q2'\n{line}"));
        let run = try_grade(&scratch, "class", &[]);
        assert!(run.status == 2 && run.stderr.contains(error), "{}", run.stderr);
        assert!(scratch.read("out/grades.csv").contains(&before[0]));
    }
}
