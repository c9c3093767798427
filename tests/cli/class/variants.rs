use super::*;

pub(super) fn varied() -> Scratch {
    let scratch = Scratch::new();
    let bank =
        "seed = 'x'\n[[problem]]\nid = 'q1'\nkind = 'border-table'\nvary = { length = 16 }\n";
    scratch
        .write("bank.toml", bank)
        .write("roster.csv", "student,name\ns01,S One\ns02,S Two\ns03,S Three\n");
    scratch
}

pub(super) fn right_for(scratch: &Scratch, student: &str) -> String {
    let solved =
        scratch.run(&["solve", "bank.toml", "--student", student, "--format", "json"]).json();
    format!("q1: {}\n", solved["problems"][0]["answer"])
}

#[test]
fn an_answer_for_another_variant_is_flagged_to_the_marker_alone() {
    let scratch = varied();
    scratch
        .write("class/S01.txt", right_for(&scratch, "s01"))
        .write("class/s02.txt", right_for(&scratch, "s03"));
    for options in [&["--roster", "roster.csv", "--marks-only"][..], &["--roster", "roster.csv"]] {
        let rows = grade(&scratch, "class", options);
        assert!(rows[0].starts_with("s01,1,1,false") && rows[1].contains(",true,"), "{rows:?}");
    }
    assert!(students(&scratch)[1]["flags"][0].as_str().unwrap().contains("q1 for that of `s03`"));
    assert!(!scratch.read("out/feedback/s02.html").contains("s03"));
}

#[test]
fn a_moodle_download_is_marked_by_the_roster_and_never_by_its_numbers() {
    let scratch = varied();
    scratch.write("class/S One_11_assignsubmission_file/hw.txt", right_for(&scratch, "s01"));
    scratch.write(
        "class/S Two_12_assignsubmission_file/hw.txt",
        format!("student: s02\n{}", right_for(&scratch, "s02")),
    );
    assert_eq!(grade(&scratch, "class", &[]), ["S One,0,1,true,pending", "S Two,1,1,true,1"]);
    let rows = grade(&scratch, "class", &["--roster", "roster.csv"]);
    assert_eq!(rows, ["s01,1,1,false,1,S One", "s02,1,1,false,1,S Two"]);
}

#[test]
fn a_sheet_cannot_choose_another_students_paper() {
    let scratch = varied();
    let copied = format!("student: s02\n{}", right_for(&scratch, "s02"));
    scratch.write("class/S One_11_assignsubmission_file/hw.txt", copied);
    grade(&scratch, "class", &["--roster", "roster.csv"]);
    let student = &students(&scratch)[0];
    assert!(student["paper"] == "s01" && student["needs_review"] == true && student["score"] != 1);
}

#[test]
fn a_worksheet_of_another_assignment_serves_as_the_roster() {
    let scratch = varied();
    let rows = "Participant 11,S Two,s02,x\nParticipant 12,S One,s01,x\n";
    scratch.write("roster.csv", format!("Identifier,Full name,ID number,Status\n{rows}"));
    scratch.write("class/S One_11_assignsubmission_file/hw.txt", right_for(&scratch, "s01"));
    assert_eq!(grade(&scratch, "class", &["--roster", "roster.csv"]), ["s01,1,1,false,1,S One"]);
}

#[test]
fn an_id_that_fits_no_answer_is_flagged() {
    let scratch = varied();
    let answer = right_for(&scratch, "s01").replace("q1: ", "");
    scratch.write("form.csv", format!("email;q1\none@example.org;{answer}"));
    grade(&scratch, "form.csv", &[]);
    assert!(students(&scratch)[0]["flags"][0].as_str().unwrap().contains("--roster"));
}
