//! What students write around the word and the exponent of a proof.

/// The word alone, and the exponents that the clauses after it give, as in `a^p b^p ∈ L, xy^2z`.
/// A clause on the split is left out, since the opponent chooses that.
pub(crate) fn word_and_pump(text: &str, letters: &[char]) -> (String, Option<String>) {
    let mut clauses = text.split(|c| ",;\n".contains(c) && !letters.contains(&c));
    let mut word = without_membership(clauses.next().unwrap_or_default()).to_owned();
    let (mut pumped, mut numbers) = (Vec::new(), Vec::new());
    for clause in clauses.map(str::trim).filter(|clause| !clause.is_empty()) {
        let (left, right) = clause.split_once('=').unwrap_or((clause, ""));
        let (left, right) = (without_membership(left), right.trim().trim_end_matches('.'));
        let is_new_name = left.chars().count() == 1 && left != "p" && !word.contains(left);
        if is_pumped_word(left) {
            pumped.push(left.replace('u', "x").replace('v', "y").replace('w', "z"));
        } else if ["x", "y", "z", "u", "v"].contains(&left) || left.starts_with('|') {
            continue;
        } else if is_new_name && right.parse::<u32>().is_ok() {
            numbers.push(right.to_owned());
        } else {
            word = format!("{word}, {clause}");
        }
    }
    let exponents = if pumped.is_empty() { numbers } else { pumped };
    (word, Some(exponents.join(", ")).filter(|pump| !pump.is_empty()))
}

/// Without a closing remark such as `(pump up)`.
pub(super) fn without_direction(pump: &str) -> &str {
    let remarks = ["(pump up)", "(pump down)", "(pumping up)", "(pumping down)", "(up)", "(down)"];
    let bare = remarks.iter().find_map(|remark| pump.trim_end().strip_suffix(remark));
    bare.filter(|bare| !bare.trim().is_empty()).unwrap_or(pump)
}

fn without_membership(text: &str) -> &str {
    let endings = ["∈ L", "∈L", "∉ L", "∉L", " is not in L", " is in L", " not in L", " in L"];
    let text = text.trim();
    let sentence = text.trim_end_matches('.');
    endings.iter().find_map(|ending| sentence.strip_suffix(ending)).unwrap_or(text).trim_end()
}

/// `xz`, `xyyz`, `xy^2z` or `uv²w`; the plain `xyz` is only the split.
fn is_pumped_word(text: &str) -> bool {
    let middle = |(first, y, last): (char, char, char)| {
        let middle = text.strip_prefix(first)?.strip_suffix(last)?.trim();
        Some(middle.is_empty() || middle.starts_with(y) && middle.len() > 1)
    };
    [('x', 'y', 'z'), ('u', 'v', 'w')].into_iter().filter_map(middle).any(|is_pumped| is_pumped)
}
