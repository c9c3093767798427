//! Marks a made-up student's sheet against a bundled bank: `cargo run --example check`.

use stringmark::{Bank, Error, Format, Reveal};

fn main() -> Result<(), Error> {
    let bank = Bank::load("week-1")?;
    let report = bank.check("s01.txt", "q2: -1 0 0 1 0 1 2 3 0 1 0 1 2\nq7: 20", Reveal::Hint)?;
    for outcome in report.problems() {
        println!(
            "{} {} {}/{}",
            outcome.id(),
            outcome.verdict(),
            outcome.score(),
            outcome.max_score()
        );
    }
    println!("\n{}", report.render(Format::Text));
    Ok(())
}
