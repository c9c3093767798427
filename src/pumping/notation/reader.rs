//! The state that the readers of words and of arithmetic share.

use crate::formula::{Cursor, Read};
use crate::pumping::Name;

pub(super) struct Reader<'a> {
    pub cursor: Cursor,
    /// Outside an exponent, a letter of the alphabet is always that letter.
    pub letters: &'a [char],
    /// The names of the word variables.
    pub strings: &'a [Name],
}

impl<'a> Reader<'a> {
    /// Reads all of a text by one rule.
    pub fn whole<T>(
        text: &str,
        letters: &'a [char],
        strings: &'a [Name],
        rule: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let mut reader = Self { cursor: Cursor::new(text, letters)?, letters, strings };
        let value = rule(&mut reader)?;
        reader.cursor.finish()?;
        Ok(value)
    }

    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.cursor.descend()?;
        let value = rule(self);
        self.cursor.ascend();
        value
    }

    /// Reads by a rule up to a closing bracket.
    pub fn up_to<T>(&mut self, close: char, rule: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let value = self.nested(rule)?;
        self.cursor.expect(close)?;
        Ok(value)
    }

    pub fn bracketed<T>(&mut self, rule: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let close = self.cursor.open().ok_or_else(|| self.cursor.lacks("`(`"))?;
        self.up_to(close, rule)
    }

    /// Takes the longest name of a word variable that stands here.
    pub fn string(&mut self) -> Option<Name> {
        let there = self.strings.iter().filter(|name| self.cursor.sees(&name.to_string()));
        let name = *there.max_by_key(|name| name.to_string().len())?;
        self.cursor.take(&name.to_string()).then_some(name)
    }
}
