//! Lines that belong to the page and to no answer: page numbers, a date, a sign-off.

const CLOSINGS: [&str; 12] = [
    "end",
    "the end",
    "end of answers",
    "end of homework",
    "thanks",
    "thank you",
    "many thanks",
    "regards",
    "best regards",
    "kind regards",
    "best wishes",
    "--",
];
const OPENINGS: [&str; 6] =
    ["sent from my ", "submitted ", "time spent", "time taken", "name:", "date:"];

/// More lines, or more words in one, say something.
const MOST_LINES: usize = 4;
const MOST_WORDS: usize = 7;

/// Takes them out of an answer's lines. `has_begun` if the answer starts on the line of its id.
pub(super) fn take<'a>(lines: &mut Vec<&'a str>, has_begun: bool) -> Vec<&'a str> {
    let mut taken = Vec::from_iter(lines.extract_if(.., |line| is_page_number(line)));
    let is_blank = |line: &&str| line.trim().is_empty();
    let end = lines.iter().rposition(|line| !is_blank(line)).map_or(0, |last| last + 1);
    if let Some(gap) = lines[..end].iter().rposition(is_blank)
        && (has_begun || !lines[..gap].iter().all(is_blank))
        && is_sign_off(&lines[gap + 1..end])
    {
        taken.extend(lines.drain(gap + 1..end));
    }
    taken
}

fn is_number(word: &str) -> bool {
    word.parse::<u32>().is_ok()
}

fn is_page_number(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("page"))
        && match Vec::from_iter(words.take(4))[..] {
            [page] => is_number(page),
            [page, pages] | [page, "of", pages] => is_number(page) && is_number(pages),
            _ => false,
        }
}

fn is_date(line: &str) -> bool {
    let parts = Vec::from_iter(line.split(['/', '-', '.']));
    let is_year = |part: &&str| part.len() == 4 && part.starts_with("20");
    parts.len() == 3 && parts.iter().all(|part| is_number(part)) && parts.iter().any(is_year)
}

fn is_sign_off(paragraph: &[&str]) -> bool {
    let Some((first, names)) = paragraph.split_first() else { return false };
    let said = first.trim().trim_end_matches([',', '.', '!']).to_lowercase();
    // In small letters it may be a word of the answer.
    !first.trim_start().starts_with(char::is_lowercase)
        && (CLOSINGS.contains(&&*said)
            || OPENINGS.iter().any(|opening| said.starts_with(opening))
            || is_date(&said))
        && paragraph.len() <= MOST_LINES
        && paragraph.iter().all(|line| line.split_whitespace().count() <= MOST_WORDS)
        && names.iter().all(|line| line.trim_start().starts_with(char::is_uppercase))
}
