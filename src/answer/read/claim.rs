//! A yes or no that is given by stating the claim or denying it: "They are not conjugate".

use super::tokens::Token;

const CLAIMS: &str = "conjugate conjugates conjugated rotation rotations";
const DENIALS: &str = "not isn't aren't";
const LINKS: &str = "they they're it it's the these two both words strings x y and is are a of to \
    each other one another cyclic indeed so";

/// Words that look like the name of a word, but change what the sentence says.
const QUANTIFIERS: &str = "no none neither nothing what which maybe perhaps";

/// Any word beyond the plain sentence may qualify it, so such a text is left to a person.
pub(super) fn stated(tokens: &[Token]) -> Option<bool> {
    let words: Vec<&Token> = tokens.iter().filter(|token| token.is_word()).collect();
    let claim = words.iter().position(|word| word.is_among(CLAIMS))?;
    let denials = words[..claim].iter().filter(|word| word.is_among(DENIALS)).count();
    let is_plain = |(at, word): (usize, &&Token)| {
        let is_subject = at == 0 && words.get(1).is_some_and(|next| next.is_among("is isn't"));
        let is_object = at > claim && at + 1 == words.len() && words[at - 1].is_among("of to");
        at == claim
            || word.is_among(LINKS)
            || at < claim && word.is_among(DENIALS)
            || at == 0 && denials == 1 && word.is_among("no")
            || (is_subject || is_object) && !word.is_among(QUANTIFIERS)
    };
    let asks = words[0].is_among("is are") || words.iter().any(|word| word.text.contains('?'));
    (denials < 2 && !asks && words.iter().enumerate().all(is_plain)).then_some(denials == 0)
}
