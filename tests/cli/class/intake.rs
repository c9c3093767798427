use super::*;

fn word_document(lines: &str) -> Vec<u8> {
    let cell = |text| format!("<w:tc><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>");
    let row = |line: &str| {
        format!(
            "<w:tr>{}</w:tr>",
            line.split(": ").map(|it| cell(it.to_owned())).collect::<String>()
        )
    };
    zipped(&[(
        "word/document.xml",
        format!("<w:tbl>{}</w:tbl>", lines.lines().map(row).collect::<String>()),
    )])
}

#[test]
fn an_untidy_folder_loses_nobody() {
    let scratch = course();
    let utf_16: Vec<u8> =
        format!("\u{feff}{RIGHT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    scratch
        .write("class/a.txt.txt", utf_16)
        .write("class/b.docx", word_document(RIGHT))
        .write("class/c.pdf", "%PDF-1.4")
        .write("class/d/q1.txt", "-1 0 0 1 1 2")
        .write("class/d/work/Q2.txt", "6")
        .write(
            "class/e.zip",
            zipped(&[("hw/answers.txt", RIGHT), ("__MACOSX/hw/._answers.txt", "x")]),
        )
        .write("class/f.toml", "")
        .write("class/g.txt", RIGHT)
        .write("class/g (1).txt", SLIP)
        .write("class/h.toml", "[answers]\nq1 = { file = 'table.txt' }")
        .write("class/h-q2.txt", "6")
        .write("class/table.txt", "-1 0 0 1 1 2")
        .write("class/.DS_Store", "x")
        .write("class/~$b.docx", "x");
    std::fs::create_dir(scratch.path("class/i")).unwrap();
    let expected = [
        "a,5,5,false,4,1",
        "b,5,5,false,4,1",
        "c,0,5,true,pending,pending",
        "d,5,5,false,4,1",
        "e,5,5,false,4,1",
        "f,0,5,true,0,0",
        "g,4,5,true,4,0",
        "g,5,5,true,4,1",
        "h,5,5,false,4,1",
        "i,0,5,true,pending,pending",
    ];
    assert_eq!(grade(&scratch, "class", &[]), expected);
    assert!(scratch.read("out/report.html").contains("is a PDF"));
    assert_eq!(names_in(&scratch, "out/feedback").len(), expected.len());
}

#[test]
fn the_lms_and_not_the_sheet_says_whose_it_is() {
    let scratch = course();
    let files = [
        ("HW/S One_11_assignsubmission_file/hw.txt", format!("student: S Two\n{SLIP}")),
        ("HW/S Two_12_assignsubmission_onlinetext/onlinetext.html", RIGHT.replace('\n', "<br>")),
    ];
    scratch.write("moodle.zip", zipped(&files));
    assert_eq!(grade(&scratch, "moodle.zip", &[]), ["S One,4,5,false,4,0", "S Two,5,5,false,4,1"]);
}

#[test]
fn a_blackboard_receipt_gives_the_name_and_what_was_typed() {
    let scratch = course();
    let receipt = |user, typed| {
        format!(
            "Name: Made Up ({user})\nAssignment: HW_1\n\nSubmission Field:\n{typed}\n\nComments:\nThere are no student comments for this assignment.\n\nFiles:\n"
        )
    };
    let files = [
        (
            "HW_1_s_01_attempt_2025-01-31-09-00-00.txt",
            receipt("s_01", "There is no student submission text data."),
        ),
        ("HW_1_s_01_attempt_2025-01-31-09-00-00_hw.txt", RIGHT.to_owned()),
        ("HW_1_s_02_attempt_2025-01-31-10-00-00.txt", receipt("s_02", SLIP)),
    ];
    scratch.write("bb.zip", zipped(&files));
    assert_eq!(
        grade(&scratch, "bb.zip", &[]),
        ["s_01,5,5,false,4,1,Made Up", "s_02,4,5,false,4,0,Made Up"]
    );
}

#[test]
fn a_form_export_is_read_below_its_title() {
    let scratch = course();
    let export = "Q1 results;;;\n\nTimestamp;Your student ID;Q1: Border table;Question 2;Q1: Border table [Score]\n\
        x;s01;-1,0,0,1,1,2;6;0\n;;;\nx;s02;#NAME?;6;0\nx;s03;-1;0;0;1;1;2;6\nx;;;6\n";
    scratch.write("form.csv", export);
    let expected = [
        "row 8,1,5,true,0,1",
        "s01,5,5,false,4,1",
        "s02,1,5,true,pending,1",
        "s03,0,5,true,pending,pending",
    ];
    assert_eq!(grade(&scratch, "form.csv", &[]), expected);
}

#[test]
fn a_column_that_is_not_understood_leaves_its_problem_pending() {
    let scratch = course();
    scratch.write("form.csv", "student,q1,How many substrings?\ns01,-1 0 0 1 1 2,6\n");
    assert_eq!(grade(&scratch, "form.csv", &[]), ["s01,4,5,true,4,pending"]);
}

#[test]
fn a_workbook_is_read_like_a_csv() {
    let scratch = course();
    let text = |at, text| format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#);
    let cells = [text("B3", "Student"), text("C3", "q1"), text("D3", "q2")].concat();
    let answers = text("C5", "-1 0 0 1 1 2");
    let sheet = format!(
        r#"<worksheet><sheetData><row r="3">{cells}</row><row r="5"><c r="B5"><v>1234567</v></c>{answers}<c r="D5"><v>6</v></c></row></sheetData></worksheet>"#
    );
    let link = |kind, target| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", r#"<workbook xmlns:r="r"><sheets><sheet name="A" sheetId="1" r:id="r1"/></sheets></workbook>"#.to_owned()),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet),
    ];
    scratch.write("form.xlsx", zipped(&parts));
    assert_eq!(grade(&scratch, "form.xlsx", &[]), ["1234567,5,5,false,4,1"]);
}

#[test]
fn a_roster_shows_who_is_missing_on_either_side() {
    let scratch = course();
    scratch
        .write("roster.txt", "s01\ns02\n")
        .write("class/S01.txt", RIGHT)
        .write("class/s03.txt", RIGHT);
    let summary =
        try_grade(&scratch, "class", &["--roster", "roster.txt", "--format", "json"]).json();
    assert_eq!(summary["no_submission"], serde_json::json!(["s02"]));
    assert_eq!(summary["needs_review"], serde_json::json!(["s03"]));
}
