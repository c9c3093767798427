//! Why one word is in a language or not, in a student's terms.

use crate::document::{code, joined, shown};
use crate::pumping::{
    Bindings, Budget, Condition, Family, Language, Limit, Piece, Runs, Term, alignments, equations,
};

/// The steps for one reason. If they run out, the bare fact is given.
const REASON_STEPS: u64 = 200_000;

/// A longer counterexample is given with exponents.
const LONGEST_SPELT_OUT: i128 = 100_000;

/// A word of at most this length is shown letter by letter.
const SHORT: i128 = 12;

pub(super) fn written(word: &Runs) -> String {
    if (1..=SHORT).contains(&word.len()) { word.letters().collect() } else { word.to_string() }
}

pub(super) fn word(word: &Runs) -> String {
    shown(written(word))
}

pub(super) fn spelt_out(word: &Runs) -> String {
    if word.len() <= LONGEST_SPELT_OUT { word.letters().collect() } else { word.to_string() }
}

pub(super) fn split([x, y, z]: &[Runs; 3]) -> String {
    format!("x = {}, y = {}, z = {}", word(x), word(y), word(z))
}

pub(super) fn limit(limit: Limit) -> &'static str {
    match limit {
        Limit::Steps => "the limit on work was reached",
        Limit::Size => "the numbers grew past the limit of 38 digits (19 for primes)",
    }
}

/// "i = 2 and w = ab".
fn values(family: &Family, values: &Bindings) -> String {
    let words = values.words.iter().map(|(name, value)| format!("{name} = {}", written(value)));
    let numbers = family
        .variables
        .iter()
        .filter_map(|&name| Some(format!("{name} = {}", values.number(name)?)));
    joined(words.chain(numbers).map(shown), "and")
}

/// A clause for a word of the language, such as "it is a^i b^j with i = 1 and j = 2".
pub(super) fn inside(language: &Language, member: &Runs) -> String {
    let witnessed = language.family.as_ref().and_then(|family| {
        let witness = family.witness(member, &mut Budget::new(REASON_STEPS)).ok()??;
        let with = measured(family, &witness).unwrap_or_else(|| values(family, &witness));
        (!with.is_empty()).then(|| match is_bare(family) {
            true => format!("it has {with}"),
            false => format!("it is {} with {with}", code(&family.pattern)),
        })
    });
    witnessed.unwrap_or_else(|| "it fits the definition".to_owned())
}

/// The same for a word that is not in it.
pub(super) fn outside(language: &Language, stranger: &Runs) -> String {
    let budget = &mut Budget::new(REASON_STEPS);
    let family = language.family.as_ref();
    let Some(family) = family.filter(|family| matches!(family.witness(stranger, budget), Ok(None)))
    else {
        return match family {
            Some(_) if !language.regular.is_empty() => "it does not fit R",
            _ => "it does not fit the definition",
        }
        .to_owned();
    };
    let pattern = code(&family.pattern);
    let unconditional = Family::new(family.pattern.clone(), Condition::TRUE);
    if let Ok(Some(fit)) = unconditional.witness(stranger, budget) {
        let condition = code(&family.condition);
        return match (is_bare(family), measured(family, &fit)) {
            (true, Some(counts)) => format!("it has {counts}, so {condition} fails"),
            (true, None) => format!("{condition} fails for it"),
            _ if has_one_fit(family) => {
                format!("as {pattern} it has {}, so {condition} fails", values(family, &fit))
            }
            _ => format!(
                "however it is read as {pattern}, for one with {}, {condition} fails",
                values(family, &fit)
            ),
        };
    }
    let misfit =
        blocks_misfit(family, stranger, budget).or_else(|| copies_misfit(family, stranger, budget));
    misfit.unwrap_or_else(|| format!("it cannot be written as {pattern}"))
}

/// Whether the pattern is one word variable, so that all is in the condition.
pub(super) fn is_bare(family: &Family) -> bool {
    matches!(family.pattern.pieces[..], [Piece::Word(_)])
}

fn has_one_fit(family: &Family) -> bool {
    let unknowns = crate::pumping::distinct(family.pattern.images().iter().map(|image| image.name));
    let is_plain = |blocks: &Vec<(char, Term)>| {
        let letters = crate::pumping::distinct(blocks.iter().map(|block| block.0));
        letters.len() == blocks.len() && blocks.iter().all(|block| block.1.variables().count() <= 1)
    };
    family.blocks.as_ref().is_some_and(is_plain)
        || unknowns.len() + family.pattern.variables().len() == 1
}

/// For a bare word variable: the counts that its condition looks at.
fn measured(family: &Family, values: &Bindings) -> Option<String> {
    let parts = family.condition.terms().flat_map(Term::parts);
    let counts = crate::pumping::distinct(parts.filter(|part| matches!(part, Term::Count(..))));
    let stated = counts
        .iter()
        .filter_map(|count| Some(code(format!("{count} = {}", count.value(values).ok()?))));
    (is_bare(family) && !counts.is_empty()).then(|| joined(stated, "and"))
}

fn blocks_misfit(family: &Family, stranger: &Runs, budget: &mut Budget) -> Option<String> {
    let (blocks, pattern) = (family.blocks.as_ref()?, code(&family.pattern));
    let (letters, lengths): (Vec<char>, Vec<i128>) = stranger.runs().iter().copied().unzip();
    match &alignments(blocks, &letters, budget).ok()?[..] {
        [] => Some(format!("its letters do not come in the order of {pattern}")),
        [only] => {
            let needs = equations(blocks, only, &lengths).into_iter();
            let needs = needs.filter(|(term, length)| term.constant() != Some(*length));
            let needs =
                needs.map(|(term, length)| code(format!("{} = {length}", term.simplified())));
            Some(format!("to be {pattern} it would need {}, which cannot be", joined(needs, "and")))
        }
        _ => None,
    }
}

/// Where the pattern is images of one word and fixed letters, the length settles that word.
fn copies_misfit(family: &Family, stranger: &Runs, budget: &mut Budget) -> Option<String> {
    let (pieces, images) = (&family.pattern.pieces, family.pattern.images());
    let (&Piece::Word(first), letters) = (pieces.first()?, family.pattern.letters().len() as i128)
    else {
        return None;
    };
    if images.iter().any(|image| image.name != first.name)
        || family.pattern.exponents().next().is_some()
    {
        return None;
    }
    let (pattern, copies, room) =
        (code(&family.pattern), images.len() as i128, stranger.len() - letters);
    if room < 0 || room % copies != 0 {
        return Some(format!("no word {pattern} has length {}", stranger.len()));
    }
    let only = first.apply(&stranger.factor(0, room / copies));
    let values = Bindings { words: vec![(first.name, only.clone())], ..Bindings::default() };
    let made = family.pattern.word(&values, budget).ok()??;
    let name = code(first.name);
    Some(format!(
        "by its length {name} would be {}, but then {pattern} is {}",
        word(&only),
        word(&made)
    ))
}
