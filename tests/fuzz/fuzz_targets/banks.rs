//! Banks, and the worked solutions of those that load.

#![no_main]

use stringmark::{Bank, Format};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(bank) = Bank::parse(text) {
        bank.solve(None, Format::Html).unwrap();
    }
});
