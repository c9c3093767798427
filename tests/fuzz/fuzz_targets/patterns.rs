//! Patterns and conditions in a bank, and the proofs that answer them.

#![no_main]

use stringmark::{Bank, Reveal};
use stringmark_fuzz::{answer, quoted};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let problem = "kind = 'pumping-proof'\nalphabet = 'ab'\nlanguage = ";
    let Some((pattern, condition)) = text.split_once('@') else {
        return answer(&[&format!("{problem}{{ pattern = 'a^i b^j', where = 'i < j' }}")], text);
    };
    let (pattern, condition) = (quoted(pattern), quoted(condition));
    let bank =
        format!("[[problem]]\nid = 'q1'\n{problem}{{ pattern = {pattern}, where = {condition} }}");
    if let Ok(bank) = Bank::parse(&bank) {
        let sheet = "[answers]\nq1 = { word = 'a^p b^p', pump = 2 }";
        bank.check("s01.toml", sheet, Reveal::Full).unwrap();
    }
});
