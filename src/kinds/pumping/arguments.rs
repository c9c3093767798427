//! Why a pumped word is not in the language, for all values in a case at once.
//!
//! The checker has already settled that it is not. These are the arguments that a person would
//! give, each used only where the pattern has the shape that makes it valid.

use super::cases::{Case, instance, lengths};
use super::reasons::is_bare;
use crate::document::{code, joined};
use crate::pumping::{
    Block, Budget, Condition, Family, Image, Language, Name, Pattern, Piece, Relation, Sum, Term,
    alignments, counted_out, distinct, equations,
};

const ARGUMENT_STEPS: u64 = 10_000;

/// What membership would take, as a clause.
pub(super) enum Argument {
    /// It shows by itself that the word is outside.
    Impossible(String),
    /// What would have to be true.
    Needs(String),
}

pub(super) fn argument(language: &Language, case: &Case, pumped: &[Block]) -> Option<Argument> {
    let family = language.family.as_ref()?;
    let leaves = |regular: &crate::pumping::Regular| {
        case.always(|at| {
            Some(!regular.contains(&instance(pumped, at)?, &mut Budget::new(ARGUMENT_STEPS)).ok()?)
        })
    };
    if language.regular.iter().any(leaves) {
        return Some(Argument::Impossible("it does not fit R".to_owned()));
    }
    if let Some(blocks) = &family.blocks {
        return by_blocks(family, blocks, case, pumped);
    }
    let by_shape = [by_mirror, by_copies, by_separator, by_balance]
        .iter()
        .find_map(|by| by(family, case, pumped));
    by_shape.map(Argument::Impossible).or_else(|| by_counts(family, case, pumped))
}

fn differ(case: &Case, one: &Term, other: &Term) -> bool {
    case.always(|at| Some(one.value(at).ok()? != other.value(at).ok()?))
}

fn by_blocks(family: &Family, blocks: &[Block], case: &Case, pumped: &[Block]) -> Option<Argument> {
    let (letters, counts): (Vec<char>, Vec<Term>) = pumped.iter().cloned().unzip();
    // If an inner block can vanish and let its neighbours join, the word has more than one shape.
    let can_join =
        |three: &[Block]| three[0].0 == three[2].0 && !differ(case, &three[1].1, &0.into());
    if pumped.windows(3).any(can_join) {
        return None;
    }
    let pattern = code(&family.pattern);
    let ways = alignments(blocks, &letters, &mut Budget::new(ARGUMENT_STEPS)).ok()?;
    if ways.is_empty() {
        let is_solid = counts.iter().all(|count| differ(case, count, &0.into()));
        return is_solid.then(|| {
            Argument::Impossible(format!("its letters do not come in the order of {pattern}"))
        });
    }
    let needs = ways.iter().map(|way| needs(family, case, equations(blocks, way, &counts)));
    let needs = distinct(needs);
    (needs.len() <= 3)
        .then(|| Argument::Needs(format!("to be {pattern} it needs {}", needs.join("; or else "))))
}

/// Solves the equations for the pattern's variables as far as that is plain, and states the rest.
fn needs(family: &Family, case: &Case, equations: Vec<(Term, Term)>) -> String {
    let (mut values, mut left_over): (Vec<(Name, Term)>, Vec<Condition>) = Default::default();
    let mut stated = Vec::new();
    for (exponent, count) in equations {
        let is_open = |name: &Name| values.iter().all(|known| known.0 != *name);
        let open = distinct(exponent.variables().filter(is_open));
        let known = exponent.substituted(&values).simplified();
        let value = match open[..] {
            [name] => Sum::of(&known.clone().minus(count.clone()))
                .solved_for(name)
                .map(|value| (name, value)),
            _ => None,
        };
        match value {
            Some((name, value)) => {
                stated.push(code(format!("{name} = {value}")));
                values.push((name, value));
            }
            None if known != count => {
                left_over.push(Condition::Compare(known, Relation::Equal, count))
            }
            None => {}
        }
    }
    if family.condition != Condition::TRUE {
        left_over.push(family.condition.clone());
    }
    let left_over: Vec<Condition> = left_over
        .iter()
        .map(|rest| rest.mapped(&|term| term.substituted(&values).simplified()))
        .collect();
    let then = joined(left_over.iter().map(code), "and");
    let remark = left_over.iter().find_map(|rest| remark(family, case, rest)).unwrap_or_default();
    match (stated.is_empty(), left_over.is_empty()) {
        (false, false) => format!("{}, and so {then}{remark}", joined(stated, "and")),
        (false, true) => joined(stated, "and"),
        _ => format!("{then}{remark}"),
    }
}

/// Why a claim about squares, powers or primes fails, where that is not plain to see.
fn remark(family: &Family, case: &Case, claim: &Condition) -> Option<String> {
    match claim {
        Condition::Prime(count) => {
            let prime = &case.word[case.first].1;
            let product = prime.clone().times(case.head.clone().plus(1).simplified());
            let is_product = case.always(|at| {
                Some(product.value(at).ok()? == count.value(at).ok()? && prime.value(at).ok()? > 1)
            });
            is_product.then(|| {
                format!(", though that number is {}, with both factors above 1", code(product))
            })
        }
        Condition::Compare(left, Relation::Equal, right) => {
            gap(family, case, left, right).or_else(|| gap(family, case, right, left))
        }
        _ => None,
    }
}

/// The count lies strictly between two neighbouring values of a term in one variable.
fn gap(family: &Family, case: &Case, term: &Term, count: &Term) -> Option<String> {
    let [name] = distinct(term.variables())[..] else { return None };
    if !family.variables.contains(&name) || Sum::of(term).apart(name).is_some() {
        return None;
    }
    let at =
        |offset: i128| term.substituted(&[(name, Term::P.plus(offset).simplified())]).simplified();
    let (below, above) =
        (-1..6).map(|offset| (at(offset), at(offset + 1))).find(|(below, above)| {
            case.always(|at| {
                Some(
                    (below.value(at).ok()? + 1..above.value(at).ok()?)
                        .contains(&count.value(at).ok()?),
                )
            })
        })?;
    Some(format!(
        ", though {} puts it between two neighbouring values of {}",
        code(format!("{below} < {count} < {above}")),
        code(term)
    ))
}

fn by_counts(family: &Family, case: &Case, pumped: &[Block]) -> Option<Argument> {
    let [Piece::Word(Image { name, swapped: None, .. })] = family.pattern.pieces[..] else {
        return None;
    };
    let counted = counted_out(&family.condition, name, pumped);
    let remark = remark(family, case, &counted).unwrap_or_default();
    let needs = format!(
        "counting its letters, {} needs {}{remark}",
        code(&family.condition),
        code(&counted)
    );
    (counted != family.condition).then_some(Argument::Needs(needs))
}

/// Every word of the family reads the same backwards.
fn by_mirror(family: &Family, case: &Case, pumped: &[Block]) -> Option<String> {
    let mirrors = |one: &Piece, other: &Piece| match (one, other) {
        (Piece::Word(one), Piece::Word(other)) => {
            *one == Image { reversed: !other.reversed, ..*other }
        }
        (Piece::Letter(_), _) => one == other,
        (Piece::Power(body, _), _) => one == other && matches!(body.pieces[..], [Piece::Letter(_)]),
        _ => false,
    };
    let pieces = &family.pattern.pieces;
    let is_mirrored = match family.condition {
        Condition::Same(one, other) if is_bare(family) => {
            mirrors(&Piece::Word(one), &Piece::Word(other))
        }
        _ => pieces.iter().zip(pieces.iter().rev()).all(|(one, other)| mirrors(one, other)),
    };
    let [first, _, .., last] = pumped else { return None };
    (is_mirrored && first.0 == last.0 && differ(case, &first.1, &last.1)).then(|| {
        format!(
            "every word of L reads the same backwards, but this one has {} letters {} at its start and {} at its end",
            code(&first.1),
            code(first.0),
            code(&last.1)
        )
    })
}

/// The pattern is copies of one word, and the pumped word has one closing letter for each.
fn by_copies(family: &Family, case: &Case, pumped: &[Block]) -> Option<String> {
    let pieces = &family.pattern.pieces;
    let (Piece::Word(image), closing) = (pieces.first()?, pumped.last()?) else { return None };
    let copies: Vec<&[Block]> = pumped.split_inclusive(|block| block.0 == closing.0).collect();
    let fits = pieces.iter().all(|piece| *piece == pieces[0])
        && copies.len() == pieces.len()
        && copies.iter().all(|copy| copy.last() == Some(&(closing.0, 1.into())));
    let other =
        copies.iter().find(|copy| fits && differ(case, &lengths(copy), &lengths(copies[0])))?;
    let [one, other] = [copies[0], other].map(|copy| code(Pattern::of_blocks(copy.to_vec())));
    Some(format!(
        "each copy of {} would end in {letter} as the word does, and there are just {} letters {letter}; \
         so the copies would be {one} and {other}, which differ",
        code(image),
        copies.len(),
        letter = code(closing.0),
    ))
}

/// The pattern is two images of one word round a letter that the pumped word has only once.
fn by_separator(family: &Family, case: &Case, pumped: &[Block]) -> Option<String> {
    let [Piece::Word(one), Piece::Letter(letter), Piece::Word(other)] = family.pattern.pieces[..]
    else {
        return None;
    };
    let sides: Vec<Term> = pumped.split(|block| block.0 == letter).map(lengths).collect();
    let [left, right] = &sides[..] else { return None };
    (one.name == other.name && pumped.contains(&(letter, 1.into())) && differ(case, left, right))
        .then(|| {
            format!(
                "the two sides of its only {} should be equally long, but have {} and {} letters",
                code(letter),
                code(left),
                code(right)
            )
        })
}

/// The pattern has a complement for each plain copy, so its two letters are equally many.
fn by_balance(family: &Family, case: &Case, pumped: &[Block]) -> Option<String> {
    let images = family.pattern.images();
    let pair = images.iter().find_map(|image| image.swapped)?;
    let swapped = images.iter().filter(|image| image.swapped.is_some()).count();
    let is_balanced = family
        .pattern
        .pieces
        .iter()
        .all(|piece| matches!(piece, Piece::Word(w) if w.name == images[0].name))
        && 2 * swapped == images.len();
    let count = |letter: char| {
        lengths(&pumped.iter().filter(|block| block.0 == letter).cloned().collect::<Vec<_>>())
    };
    let ([one, other], [a, b]) = (pair.map(count), pair.map(code));
    (is_balanced && differ(case, &one, &other)).then(|| {
        format!(
            "every word of L has as many letters {a} as {b}, but this one has {} and {}",
            code(one),
            code(other)
        )
    })
}
