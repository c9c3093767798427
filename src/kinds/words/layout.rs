//! How textbooks lay out a table that has an entry for each prefix length 0..=m.

use std::ops::RangeInclusive;

use crate::answer::{Form, Item, Sequence, Value};
use crate::document::joined;
use crate::kinds::{Earlier, Keys};
use crate::strings::Word;

#[derive(Clone, Copy, Debug)]
pub(in crate::kinds) struct TableLayout {
    first_length: usize,
    has_last: bool,
    /// Added to every entry.
    shift: i64,
    /// -1 is written as 0.
    floor_at_zero: bool,
}

impl TableLayout {
    /// The layout that the key `convention` names, for a border table or a KMP table.
    pub fn of(keys: &Keys) -> Self {
        let (first_length, has_last, shift, floor_at_zero) = match keys.text("convention") {
            "mp-zero" => (0, true, 0, true),
            "pi" | "sp-strict" => (1, true, 0, true),
            "pi-minus-one" => (1, true, -1, false),
            "next" | "nextval" => (0, false, 0, false),
            "next-one" | "nextval-one" => (0, false, 1, false),
            _ => (0, true, 0, false),
        };
        Self { first_length, has_last, shift, floor_at_zero }
    }

    /// The prefix lengths that have an entry, for a word that is not empty.
    pub fn lengths(self, m: usize) -> RangeInclusive<usize> {
        self.first_length..=m - usize::from(!self.has_last)
    }

    pub fn length_at(self, index: usize) -> usize {
        self.first_length + index
    }

    pub fn entry(self, value: i64) -> Value {
        Value::Number(if self.floor_at_zero {
            value.max(0)
        } else {
            value.saturating_add(self.shift)
        })
    }

    /// Writes a table for the lengths 0..=m in this layout.
    pub fn write(self, table: &[i64]) -> Value {
        Value::list(self.lengths(table.len() - 1).map(|length| self.entry(table[length])))
    }

    /// The table from length 0 that the first entries of an answer stand for.
    pub fn read(self, entries: &[Value]) -> Option<Vec<i64>> {
        let rest = entries.iter().skip(1 - self.first_length);
        let rest = rest.map(|entry| self.value(entry));
        std::iter::once(Some(-1)).chain(rest).collect()
    }

    /// The table for the lengths 0..=m in a student's answer to a border-table or kmp-table
    /// problem. Where the layout has no last entry, `last` stands in for it.
    pub fn read_earlier(earlier: Earlier<'_>, m: usize, last: i64) -> Option<Vec<i64>> {
        let layout = Self::of(earlier.keys);
        let mut table = layout.read(earlier.answer.items())?;
        table.extend((!layout.has_last).then_some(last));
        (table.len() == m + 1).then_some(table)
    }

    /// The value that an entry stands for.
    pub fn value(self, entry: &Value) -> Option<i64> {
        entry.as_number()?.checked_sub(self.shift)
    }

    /// What a sentence about `value` must add where this layout writes it as another number.
    pub fn written_as(self, value: i64) -> String {
        match self.entry(value) {
            Value::Number(entry) if entry != value => {
                format!(" This table writes {value} as {entry}.")
            }
            _ => String::new(),
        }
    }

    /// How to get from the table `name`(0..=m) of the steps to this layout, if that is another.
    /// `is_negative_later` says whether an entry after the first is -1.
    pub fn conversion(self, name: &str, is_negative_later: bool) -> Option<String> {
        let changes = [
            (self.first_length == 1).then(|| format!("leave out {name}(0)")),
            (!self.has_last).then(|| format!("leave out {name}(m)")),
            (self.shift > 0).then(|| "add 1 to each entry".to_owned()),
            (self.shift < 0).then(|| "take 1 from each entry".to_owned()),
            (self.floor_at_zero && (self.first_length == 0 || is_negative_later))
                .then(|| "write 0 for -1".to_owned()),
        ];
        let changes = joined(changes.into_iter().flatten(), "and");
        (!changes.is_empty()).then(|| format!("For the layout that is asked, {changes}."))
    }

    /// A table with a last entry stands under each prefix's last letter. One without stands under
    /// the letter that follows the prefix, as `next[j]` does in its textbooks.
    pub fn form(self, name: &'static str, word: &Word) -> Form {
        let lengths = self.lengths(word.len());
        let letters = lengths.clone().map(|length| match length {
            _ if !self.has_last => word.factor(length..=length),
            0 => String::new(),
            _ => word.factor(length - 1..length),
        });
        Sequence::of(name, Item::Number)
            .header("length", lengths)
            .header(if self.has_last { "letter" } else { "next letter" }, letters)
            .first_is_fixed(self.first_length == 0)
            .into()
    }
}
