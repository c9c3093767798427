//! Words with exponents.

use super::Reader;
use crate::formula::{Misread, Read, closing};
use crate::pumping::{Image, Operator, Pattern, Piece, Term};

const EMPTY_WORD: [&str; 4] = ["ε", "ϵ", "λ", "eps"];

impl Reader<'_> {
    pub fn pattern(&mut self) -> Read<Pattern> {
        let mut pieces = self.powered()?.ok_or_else(|| self.cursor.lacks("a word"))?;
        while let Some(more) = self.powered()? {
            pieces.extend(more);
        }
        Ok(Pattern { pieces })
    }

    fn powered(&mut self) -> Read<Option<Vec<Piece>>> {
        let Some(pieces) = self.base()? else { return Ok(None) };
        if self.letters.contains(&'^') || !self.cursor.take("^") {
            return Ok(Some(pieces));
        }
        Ok(Some(vec![Piece::Power(Pattern { pieces }, self.exponent()?)]))
    }

    fn base(&mut self) -> Read<Option<Vec<Piece>>> {
        if let Some(image) = self.image()? {
            return Ok(Some(vec![Piece::Word(image)]));
        }
        let Some(next) = self.cursor.peek() else { return Ok(None) };
        // A foreign letter with an exponent is plainly meant as a letter. Without one, it may be
        // prose or an exponent that was lost in copying.
        let is_foreign = next.is_alphanumeric() && self.cursor.ahead(1) == Some('^');
        if self.letters.contains(&next) || is_foreign {
            self.cursor.at += 1;
            Ok(Some(vec![Piece::Letter(next)]))
        } else if self.cursor.take_any(&EMPTY_WORD) {
            Ok(Some(Vec::new()))
        } else if closing(next).is_some() {
            Ok(Some(self.bracketed(Self::pattern)?.pieces))
        } else if self.cursor.sees("* ") && !self.cursor.follows_closely() {
            // A product sign has spaces round it. A star, which no word can have, does not.
            self.cursor.at += 1;
            self.nested(Self::base)
        } else {
            Ok(None)
        }
    }

    /// A word variable, perhaps inside `rev` and `comp` or with `^R`.
    pub fn image(&mut self) -> Read<Option<Image>> {
        if self.strings.is_empty() {
            return Ok(None);
        }
        let inner = |reader: &mut Self| {
            let image = reader.up_to(')', Self::image)?;
            image.ok_or_else(|| Misread::new("`rev` and `comp` take one name from `strings`"))
        };
        if self.cursor.take("rev(") {
            return inner(self).map(|image| Some(Image { reversed: !image.reversed, ..image }));
        }
        if self.cursor.take("comp(") {
            let pair = <[char; 2]>::try_from(self.letters)
                .map_err(|_| Misread::new("`comp` needs an alphabet of exactly two letters"))?;
            return inner(self)
                .map(|image| Some(Image { swapped: image.swapped.xor(Some(pair)), ..image }));
        }
        let Some(name) = self.string() else { return Ok(None) };
        let reversed = self.cursor.take_any(&["^R", "^{R}", "^(R)"]);
        Ok(Some(Image { reversed, ..Image::of(name) }))
    }

    /// What follows `^`. Without brackets it runs to the next space or letter: `a^2p+1b`.
    fn exponent(&mut self) -> Read<Term> {
        self.cursor.peek();
        let mut sum = self.bare_product()?;
        while let Some(sign) = self.bare_sign(&['+', '-']) {
            let operator = if sign == '+' { Operator::Add } else { Operator::Subtract };
            sum = sum.with(operator, self.bare_product()?);
        }
        Ok(sum)
    }

    fn bare_product(&mut self) -> Read<Term> {
        let mut product = self.bare_power()?;
        loop {
            let is_variable = |c: char| {
                c.is_ascii_alphabetic()
                    && !self.letters.contains(&c)
                    && !self.strings.iter().any(|name| name.to_string().starts_with(c))
                    && !["rev", "comp"].iter().any(|f| self.cursor.run(char::is_alphabetic) == *f)
            };
            let is_scaled =
                matches!(product, Term::Number(_)) && self.cursor.ahead(0).is_some_and(is_variable);
            let operator = match self.bare_sign(&['*', '/']) {
                Some('/') => Operator::Divide,
                None if !is_scaled => return Ok(product),
                _ => Operator::Multiply,
            };
            product = product.with(operator, self.bare_power()?);
        }
    }

    /// Takes a sign that goes on with an exponent. `a^p*b^p` is two powers in a row.
    fn bare_sign(&mut self, signs: &[char]) -> Option<char> {
        let sign =
            self.cursor.ahead(0).filter(|c| signs.contains(c) && !self.letters.contains(c))?;
        let next = self.cursor.ahead(1).filter(|next| !next.is_whitespace())?;
        let starts_word = self.letters.contains(&next)
            && (!next.is_ascii_digit() || self.cursor.ahead(2) == Some('^'));
        if starts_word && sign != '*' {
            return None;
        }
        self.cursor.at += 1;
        (!starts_word).then_some(sign)
    }

    fn bare_power(&mut self) -> Read<Term> {
        let mut base = self.bare_atom()?;
        while self.cursor.ahead(0) == Some('!') && !self.letters.contains(&'!') {
            self.cursor.at += 1;
            self.cursor.count_operand()?;
            base = Term::Factorial(Box::new(base));
        }
        if self.cursor.ahead(0) != Some('^') {
            return Ok(base);
        }
        self.cursor.at += 1;
        Ok(base.with(Operator::Power, self.nested(Self::bare_power)?))
    }

    fn bare_atom(&mut self) -> Read<Term> {
        self.cursor.count_operand()?;
        let digits = self.cursor.run(|c| c.is_ascii_digit());
        // In `0^21^2` the digit before the second `^` is the next letter.
        let ends_in_letter = digits.len() > 1
            && digits.ends_with(self.letters)
            && self.cursor.ahead(digits.len()) == Some('^');
        match self.cursor.ahead(0) {
            Some('0'..='9') => {
                self.cursor.number(digits.len() - usize::from(ends_in_letter)).map(Term::Number)
            }
            _ if self.cursor.take_word(&["nextprime"]) => {
                Ok(Term::NextPrime(Box::new(self.bracketed(Self::sum)?)))
            }
            Some('⌈' | '⌊') => self.atom(),
            Some(open) if closing(open).is_some() => self.bracketed(Self::sum),
            Some(letter) if letter.is_alphabetic() => {
                self.cursor.at += 1;
                self.number_name(&letter.to_string())
            }
            _ => Err(self.cursor.lacks("an exponent")),
        }
    }
}
