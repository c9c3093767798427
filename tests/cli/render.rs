//! Papers, and users' text in every format.

use unicode_width::UnicodeWidthStr;

use crate::support::{Scratch, command, finish, project, run};

const BANK: &str = "tests/awkward/bank.toml";
const SHEET: &str = "tests/awkward/sheet.toml";

const VARIED: &str = r#"
[[problem]]
id = "q1"
kind = "border-table"
vary = { length = 12, alphabet = "ab" }
"#;

fn awkward(format: &str) -> String {
    let commands = [&["paper", BANK][..], &["solve", BANK], &["check", BANK, SHEET]];
    let output = |args: &[&str]| {
        let run = run(&[args, &["--format", format]].concat());
        assert!(run.status < 2, "{}", run.stderr);
        run.stdout
    };
    commands.map(output).concat()
}

#[test]
fn no_format_passes_on_a_control_code() {
    for format in ["table", "markdown", "html", "latex"] {
        let is_command = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
        assert_eq!(awkward(format).chars().find(|&c| is_command(c)), None, "{format}");
    }
}

#[test]
fn html_holds_no_markup_of_the_users_and_suits_a_strict_policy() {
    let html = awkward("html");
    assert!(html.contains("&lt;/p&gt;&lt;script&gt;") && html.contains("<svg"));
    for banned in ["<script", "<i>", " style=", " id=", " src=", " href=", "url("] {
        assert!(!html.contains(banned), "{banned}");
    }
}

#[test]
fn latex_is_ascii_with_no_command_of_the_users() {
    let latex = awkward("latex");
    assert!(latex.is_ascii());
    assert_eq!(latex.matches("\\end{document}").count(), 3);
    assert!(!latex.contains("\\input") && !latex.contains("^^"));
    assert!(latex.contains(r"Signs: \$ \# \% \& \_ \textbackslash{} \{ \}"));
    assert!(latex.contains(r"$\varepsilon$ $\Sigma$ \'{e} \~{n}"));
    assert!(latex.contains(r"\smunknown{6F22}"));
}

#[test]
fn markdown_keeps_text_as_text() {
    let markdown = awkward("markdown");
    for expected in [r"\<script\>", r"\*stars\* \`ticks\` \[a\](b)", "\n1\\. Not", "````text\n"] {
        assert!(markdown.contains(expected), "{expected}");
    }
    assert!(markdown.contains(r"| `\|` |"));
}

#[test]
fn a_wide_table_wraps_into_bands_that_repeat_their_labels() {
    for width in [30, 61, 100] {
        let mut solve = command(project());
        let text = finish(solve.args(["solve", BANK]).env("COLUMNS", width.to_string())).stdout;
        assert_eq!(text.lines().find(|line| line.width() > width), None);
    }
    let text = run(&["solve", BANK, "--id", "wide", "--answers-only"]).stdout;
    let bands: Vec<&str> = text.lines().filter_map(|it| it.strip_prefix("  letter")).collect();
    assert!(bands.len() > 1);
    let letters = bands.concat().replace(' ', "");
    assert!(letters.len() == 89 && letters.starts_with("abaababaabaab"));
}

#[test]
fn colour_adds_nothing_but_colour() {
    let check = ["check", BANK, SHEET];
    let coloured = finish(command(project()).args(check).env("CLICOLOR_FORCE", "1")).stdout;
    let plain = run(&check).stdout;
    assert!(coloured.contains("\u{1b}[31m") && plain.contains('✗'));
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), plain);
}

#[test]
fn a_paper_has_marks_and_boxes_but_no_answers() {
    let scratch = Scratch::new();
    scratch.write("b.toml", "[[problem]]\nid='q1'\nkind='prefix-table'\nword='abaab'\npoints=7");
    let paper = scratch.run(&["paper", "b.toml", "--format", "html"]).stdout;
    assert!(paper.contains("7 marks"));
    assert_eq!(paper.matches(r#"<td class="box"></td>"#).count(), 5);
    let json = scratch.run(&["paper", "b.toml", "--format", "json"]).json();
    assert_eq!(json["problems"][0]["points"], 7);
    assert!(json["problems"][0].get("answer").is_none());
}

fn hand_out(scratch: &Scratch) -> crate::support::Run {
    scratch.run(&["paper", "b.toml", "--roster", "r.txt", "--out", "out", "--format", "html"])
}

#[test]
fn a_roster_gives_each_student_their_own_paper_and_sheet() {
    let scratch = Scratch::new();
    scratch.write("b.toml", VARIED).write("r.txt", "s01\n../s02\n");
    assert_eq!(hand_out(&scratch).stderr, "");
    for (id, stem) in [("s01", "s01"), ("../s02", "s02")] {
        let paper = scratch.run(&["paper", "b.toml", "--student", id, "--format", "html"]);
        assert_eq!(scratch.read(&format!("out/papers/{stem}.html")), paper.stdout);
        let sheet = scratch.run(&["template", "b.toml", "--student", id]);
        assert_eq!(scratch.read(&format!("out/sheets/{stem}.toml")), sheet.stdout);
    }
}

#[test]
fn a_filled_sheet_outlives_a_second_run() {
    let scratch = Scratch::new();
    scratch.write("b.toml", VARIED).write("r.txt", "s01\n");
    assert_eq!([hand_out(&scratch).status, hand_out(&scratch).status], [0, 0]);
    let filled = scratch.read("out/sheets/s01.toml").replace("q1 = \"\"", "q1 = \"-1 0\"");
    scratch.write("out/sheets/s01.toml", &filled);
    assert!(hand_out(&scratch).stderr.contains("kept as sheets/s01.edited-1.toml"));
    assert_eq!(scratch.read("out/sheets/s01.edited-1.toml"), filled);
}

#[test]
fn tries_and_trees_are_drawn_in_the_alphabets_order() {
    for (kind, input) in
        [("suffix-trie", "word=acb"), ("suffix-tree", "word=acb"), ("trie", "words=a,c,b")]
    {
        let drawn = run(&["try", kind, input, "alphabet=cba", "--answers-only"]).stdout;
        let children = drawn.lines().filter_map(|line| {
            line.strip_prefix("  ├─ ").or(line.strip_prefix("  └─ "))?.chars().next()
        });
        assert_eq!(children.filter(|&c| c != '$').collect::<String>(), "cba", "{drawn}");
    }
}
