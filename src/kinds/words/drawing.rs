//! Words for variants. Students' papers depend on all of this, so it is frozen once released.

use crate::kinds::Draw;

/// Draws with two of the letters far commoner than the rest. Chains of borders and the other hard
/// steps are then about as likely on a large alphabet as on a binary one.
pub(in crate::kinds) fn with_two_common_letters(draw: &mut Draw, make: fn(&mut Draw)) {
    let count = draw.letters.len();
    let first = draw.rng.below(count);
    let second = (first + 1 + draw.rng.below(count - 1)) % count;
    let common = [first, second].map(|index| draw.letters[index]).repeat(count - 1);
    let letters = &[draw.letters, &common].concat();
    let drawn = std::mem::take(&mut draw.drawn);
    let mut skewed = Draw { rng: draw.rng, length: draw.length, letters, fixed: draw.fixed, drawn };
    make(&mut skewed);
    draw.drawn = skewed.drawn;
}

/// The drawing for a table of one word.
pub(in crate::kinds) fn draw_word(draw: &mut Draw) {
    with_two_common_letters(draw, |draw| draw.one_word());
}

/// Draws `word` with a period between the two lengths.
pub(super) fn draw_periodic(draw: &mut Draw, shortest: usize, longest: usize) {
    draw.word("word", |draw| {
        let period = draw.rng.between(shortest.max(1), longest);
        draw.random_word(period).into_iter().cycle().take(draw.length).collect()
    });
}
