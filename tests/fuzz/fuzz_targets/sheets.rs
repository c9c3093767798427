//! Answer sheets, in any encoding.

#![no_main]

use stringmark::{Bank, Reveal};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&first, sheet)) = bytes.split_first() else { return };
    let name = ["s01.toml", "s01.txt", "s01.md", "s01.html"][usize::from(first % 4)];
    let report = Bank::load("week-1").unwrap().check(name, sheet, Reveal::Verdict).unwrap();
    assert_eq!(report.problems().count(), 8);
});
