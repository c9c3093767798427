//! What the fuzz targets share. They reach every parser through the public library.

use stringmark::{Bank, Format, Reveal};

/// Marks `text` as the answer to each problem, which is given as its keys in TOML. The bank is
/// made anew each time, since it remembers the answers that it has marked.
pub fn answer(problems: &[&str], text: &str) {
    let (mut bank, mut sheet) = (String::new(), "[answers]\n".to_owned());
    for (number, keys) in problems.iter().enumerate() {
        bank += &format!("[[problem]]\nid = 'q{number}'\n{}\n", keys.replace("; ", "\n"));
        sheet += &format!("q{number} = {}\n", quoted(text));
    }
    let report = Bank::parse(&bank).unwrap().check("s01.toml", sheet, Reveal::Full).unwrap();
    assert!((0.0..=report.max_score()).contains(&report.score()));
    report.render(Format::Text);
}

/// As [`answer`], for the one problem that the first character picks.
pub fn answer_one(problems: &[&str], text: &str) {
    let mut rest = text.chars();
    if let Some(first) = rest.next() {
        answer(&[problems[first as usize % problems.len()]], rest.as_str());
    }
}

pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
