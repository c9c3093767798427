//! Why a pumped word is not in the language, for all values in a case at once.
//!
//! The checker has already settled that it is not. These are the arguments that a person would
//! give, each used only where the pattern has the shape that makes it valid.

use super::cases::{Case, instance};
use super::reasons::out_of_order;
use super::symmetries::{broken_symmetry, count_of, only_images};
use crate::document::{code, joined};
use crate::pumping::{
    Block, Budget, Condition, Family, Image, Language, Name, Pattern, Piece, Regular, Relation,
    Sum, Term, alignments, counted_out, distinct, equations, spelt_out,
};

const ARGUMENT_STEPS: u64 = 10_000;

pub(super) enum Argument {
    /// A clause that shows by itself that the word is outside.
    Impossible(String),
    /// A sentence, with no full stop, on what would have to be true; and why it is not, if that
    /// takes saying.
    Needs(String, Option<String>),
}

pub(super) fn argument(language: &Language, case: &Case, pumped: &[Block]) -> Option<Argument> {
    let family = language.family.as_ref()?;
    let leaves = |regular: &Regular| {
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
    let by_symmetry = broken_symmetry(family, case, pumped).map(Argument::Impossible);
    by_symmetry
        .or_else(|| by_counts(family, case, pumped))
        .or_else(|| by_marker(family, case, pumped))
}

fn by_blocks(family: &Family, blocks: &[Block], case: &Case, pumped: &[Block]) -> Option<Argument> {
    let (letters, counts): (Vec<char>, Vec<Term>) = pumped.iter().cloned().unzip();
    // If an inner block can vanish and let its neighbours join, the word has more than one shape.
    let can_join =
        |three: &[Block]| three[0].0 == three[2].0 && !case.differ(&three[1].1, &0.into());
    if pumped.windows(3).any(can_join) {
        return None;
    }
    let pattern = code(&family.pattern);
    let ways = alignments(blocks, &letters, &mut Budget::new(ARGUMENT_STEPS)).ok()?;
    if ways.is_empty() {
        let is_solid = counts.iter().all(|count| case.differ(count, &0.into()));
        return is_solid.then(|| Argument::Impossible(out_of_order(&family.pattern)));
    }
    let mut needs =
        distinct(ways.iter().map(|way| needs(family, case, equations(blocks, way, &counts))));
    needs.retain(Option::is_some);
    let (needs, remarks): (Vec<String>, Vec<Option<String>>) = needs.into_iter().flatten().unzip();
    match needs.len() {
        0 => Some(Argument::Impossible(format!("the fixed letters of {pattern} do not fit it"))),
        1..=3 => {
            let sentence = format!("To be {pattern} it would need {}", needs.join("; or else "));
            Some(Argument::Needs(sentence, remarks.into_iter().flatten().next()))
        }
        _ => None,
    }
}

/// States the equations, then what is left of them and of the condition once they are solved as
/// far as that is plain. Nothing, if an equation between two numbers is false.
fn needs(
    family: &Family,
    case: &Case,
    equations: Vec<(Term, Term)>,
) -> Option<(String, Option<String>)> {
    let (mut values, mut stated, mut claims) = (Vec::<(Name, Term)>::new(), Vec::new(), Vec::new());
    for (exponent, count) in equations {
        let equation = Condition::Compare(exponent.simplified(), Relation::Equal, count.clone());
        match equation.constant() {
            Some(true) => continue,
            Some(false) => return None,
            None => stated.push(equation.clone()),
        }
        let known = exponent.substituted(&values);
        let open = distinct(known.variables().filter(|name| family.variables.contains(name)));
        let solved = |&name: &Name| {
            Some((name, Sum::of(&known.clone().minus(count.clone())).solved_for(name)?))
        };
        match open.first().filter(|_| open.len() == 1).and_then(solved) {
            Some(value) => values.push(value),
            None => claims.push(equation),
        }
    }
    claims.push(family.condition.clone());
    let claims =
        claims.iter().map(|claim| claim.mapped(&|term| term.substituted(&values).simplified()));
    let mut claims: Vec<Condition> = claims.flat_map(Condition::conjuncts).collect();
    // One claim that always fails is the whole reason.
    let fails = |claim: &Condition| case.always(|at| Some(!claim.holds(at).ok()?));
    if let Some(failing) = claims.iter().position(fails) {
        claims = vec![claims.swap_remove(failing)];
    }
    let remark = claims.iter().find_map(|claim| remark(family, case, claim));
    claims.retain(|claim| !stated.contains(claim));
    let lists = [stated, claims].into_iter().filter(|list| !list.is_empty());
    let lists: Vec<String> = lists.map(|list| joined(list.iter().map(code), "and")).collect();
    Some((lists.join(", and so "), remark))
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
                format!("that number is {}, a product of two numbers above 1", code(product))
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
        "{}, and no value of {} lies strictly between these two",
        code(format!("{below} < {count} < {above}")),
        code(term)
    ))
}

fn by_counts(family: &Family, case: &Case, pumped: &[Block]) -> Option<Argument> {
    let [Piece::Word(Image { name, swapped: None, .. })] = family.pattern.pieces[..] else {
        return None;
    };
    let counted = counted_out(&family.condition, name, pumped);
    let (condition, counts) = (code(&family.condition), code(&counted));
    let needs = format!("Counting its letters, {condition} would mean {counts}");
    (counted != family.condition).then(|| Argument::Needs(needs, remark(family, case, &counted)))
}

/// The pumped word has one marker for each copy of the word variable, among letters that are all
/// alike. That gives the variable a shape, and turns the pattern into blocks.
fn by_marker(family: &Family, case: &Case, pumped: &[Block]) -> Option<Argument> {
    let images = only_images(family).filter(|images| images.iter().all(|w| w.swapped.is_none()))?;
    let [one, other] = distinct(pumped.iter().map(|block| block.0))[..] else { return None };
    let is_marker =
        |&(marker, _): &(char, char)| count_of(marker, pumped) == (images.len() as i128).into();
    let (marker, filler) = [(one, other), (other, one)].into_iter().find(is_marker)?;
    let [before, after] = [b'c', b'd'].map(|name| Term::Variable(Name::ascii(name)));
    let (name, shape) = (images[0].name, [(filler, before), (marker, 1.into()), (filler, after)]);
    let shaped = Family::new(
        spelt_out(&family.pattern, name, &shape),
        counted_out(&family.condition, name, &shape),
    );
    let lead = format!(
        "Each copy of {} would hold just one {}, so {} = {}",
        code(name),
        code(marker),
        code(name),
        code(Pattern::of_blocks(shape))
    );
    match by_blocks(&shaped, shaped.blocks.as_ref()?, case, pumped)? {
        Argument::Needs(needs, remark) => Some(Argument::Needs(format!("{lead}. {needs}"), remark)),
        Argument::Impossible(_) => None,
    }
}
