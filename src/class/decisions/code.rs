//! Short codes by which a decision names the answer that it is about.
//!
//! Markers' files hold these, so the way they are made is fixed for good.

use std::fmt;

use sha2::{Digest, Sha256};

use crate::exam::{Outcome, Task};

const DIGITS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::class) struct Code(u64);

impl Code {
    /// Spaces count only in that they separate.
    pub fn of(parts: &[&str]) -> Self {
        let mut hash = Sha256::new();
        for part in parts {
            part.split_whitespace().for_each(|word| hash.update([word.as_bytes(), b" "].concat()));
            hash.update([0]);
        }
        Self(
            hash.finalize()
                .iter()
                .take(DIGITS / 2)
                .fold(0, |code, &byte| code << 8 | u64::from(byte)),
        )
    }

    pub fn parse(text: &str) -> Option<Self> {
        u64::from_str_radix(text, 16).ok().filter(|_| text.len() == DIGITS).map(Self)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:0DIGITS$x}", self.0)
    }
}

/// The two codes of one answer.
#[derive(Clone, Copy)]
pub(in crate::class) struct Codes {
    /// Of the student's own text, which no change to the bank affects.
    pub written: Code,
    /// Of what it was read as. Answers that share it deserve the same mark.
    pub group: Code,
}

impl Codes {
    /// `unread` stands for the student's files that only a person can read.
    pub fn of(task: &Task, outcome: &Outcome, unread: &str) -> Self {
        let keys = task.instance.keys();
        let inputs =
            keys.kind().keys.iter().filter(|key| key.is_word_input() && task.problem.is_varied());
        let variant: Vec<&str> = inputs.flat_map(|key| keys.texts(key.name)).collect();
        let variant = variant.join(" ");
        let unread = if outcome.verdict.is_pending() { unread } else { "" };
        let written = Code::of(&[outcome.written.as_deref().unwrap_or_default(), &variant, unread]);
        // The same answer is worth more where it follows from the student's own earlier one.
        let follows = outcome.diagnoses.iter().any(|diagnosis| diagnosis.code == "follow-through");
        let context =
            if follows { format!("follows {}", outcome.score) } else { "read".to_owned() };
        let group =
            outcome.read_as.as_ref().map_or(written, |read| Code::of(&[read, &variant, &context]));
        Self { written, group }
    }

    pub fn contains(self, code: Code) -> bool {
        code == self.written || code == self.group
    }
}

#[cfg(test)]
mod tests {
    use super::Code;

    #[test]
    fn codes_stay_the_same_in_every_release() {
        assert_eq!(Code::of(&[" 0  1\n2", "", ""]).to_string(), "c21809d6630c");
        assert_eq!(Code::parse("c21809d6630c"), Some(Code::of(&["0 1 2", "", ""])));
    }
}
