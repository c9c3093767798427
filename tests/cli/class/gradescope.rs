use std::process::Command;

use super::*;

/// Lays the zip out under `root` as Gradescope does under /autograder, and runs its setup.
fn install(scratch: &Scratch, options: &[&str]) {
    let run = scratch.run(&[&["gradescope", "bank.toml"], options].concat());
    assert_eq!(run.status, 0, "{}", run.stderr);
    let mut zip =
        zip::ZipArchive::new(std::fs::File::open(scratch.path("autograder.zip")).unwrap()).unwrap();
    for index in 0..zip.len() {
        let mut contents = Vec::new();
        std::io::copy(&mut zip.by_index(index).unwrap(), &mut contents).unwrap();
        scratch.write(
            &format!("root/source/{}", zip.name_for_index(index).unwrap().unwrap()),
            contents,
        );
    }
    scratch.write("root/run_autograder", scratch.read("root/source/run_autograder"));
    script(scratch, "source/setup.sh");
}

fn script(scratch: &Scratch, name: &str) {
    let mut command = Command::new("bash");
    let run = crate::support::finish(
        command.arg(name).current_dir(scratch.path("root")).env_remove("AUTOGRADER_ROOT"),
    );
    assert_eq!(run.status, 0, "{}", run.stderr);
}

fn autograde(scratch: &Scratch) -> Value {
    script(scratch, "run_autograder");
    serde_json::from_str(&scratch.read("root/results/results.json")).unwrap()
}

#[test]
fn results_are_written_on_every_path() {
    let scratch = course();
    scratch
        .write("bank.toml", BANK.replace("\"abc\"", "{ file = 'data/word.txt' }"))
        .write("data/word.txt", "abc");
    install(&scratch, &[]);
    let output = |results: Value| results["output"].as_str().unwrap().to_owned();
    assert!(output(autograde(&scratch)).contains("no file was submitted"));

    scratch.write("root/submission/hw.txt", SLIP);
    let results = autograde(&scratch);
    assert!(results["score"] == 4 && results["tests"][1]["max_score"] == 1, "{results}");

    scratch.write("root/submission/hw.txt", "%PDF-");
    let results = autograde(&scratch);
    assert!(results["tests"][0].get("score").is_none() && output(results).contains("a PDF"));

    scratch.write("root/source/bank/bank.toml", "expected = secret");
    assert!(output(autograde(&scratch)).contains("could not be loaded"));
    std::fs::remove_file(scratch.path("root/source/stringmark")).unwrap();
    assert!(output(autograde(&scratch)).contains("did not finish"));
}

#[test]
fn a_variant_is_chosen_by_the_address_that_gradescope_gives() {
    let scratch = super::variants::varied();
    assert_eq!(scratch.run(&["gradescope", "bank.toml"]).status, 2);
    scratch.write("roster.csv", "student,email\ns01,one@example.org\ns02,two@example.org\n");
    install(&scratch, &["--roster", "roster.csv"]);
    scratch.write(
        "root/submission/hw.txt",
        format!("student: s01\n{}", super::variants::right_for(&scratch, "s01")),
    );
    for (email, is_right) in [("one@example.org", true), ("two@example.org", false)] {
        let metadata = serde_json::json!({ "users": [{ "email": email, "id": 1 }] });
        scratch.write("root/submission_metadata.json", metadata.to_string());
        assert_eq!(autograde(&scratch)["score"] == 1, is_right);
    }
}
