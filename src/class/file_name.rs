//! File names made from students' ids, which can hold anything.

use rustc_hash::{FxHashMap, FxHashSet};

const LONGEST_STEM: usize = 100;

/// Hands out names that are safe on any system and differ even where letter case is ignored.
#[derive(Default)]
pub(crate) struct FileNames {
    taken: FxHashSet<String>,
    /// How often each name has been asked for.
    asked: FxHashMap<String, usize>,
}

impl FileNames {
    /// A name with no extension and no folder. An ordinary id stays as it is.
    pub fn stem(&mut self, student: &str) -> String {
        let safe = safe_stem(student);
        let asked = self.asked.entry(safe.to_lowercase()).or_default();
        loop {
            *asked += 1;
            let stem = if *asked == 1 { safe.clone() } else { format!("{safe}-{asked}") };
            if self.taken.insert(stem.to_lowercase()) {
                return stem;
            }
        }
    }
}

fn safe_stem(student: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "-_.@".contains(c);
    let stem: String = student.chars().map(|c| if is_safe(c) { c } else { '_' }).collect();
    let stem = stem[..stem.floor_char_boundary(LONGEST_STEM)].replace("..", "_");
    let stem = stem.trim_matches(['.', '-', '_']);
    // Windows keeps these names for devices, whatever the extension.
    let first = stem.split('.').next().unwrap_or_default().to_lowercase();
    let numbered = first.strip_suffix(|c: char| c.is_ascii_digit());
    match (first.as_str(), numbered) {
        ("", _) => "student".to_owned(),
        ("con" | "prn" | "aux" | "nul", _) | (_, Some("com" | "lpt")) => format!("_{stem}"),
        _ => stem.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_never_choose_a_path_or_collide() {
        let mut names = super::FileNames::default();
        let stems = ["s01", "S01", "s01-2", "../../etc/x", "..", "NUL", "é a\u{1b}[0m"]
            .map(|id| names.stem(id));
        assert_eq!(stems, ["s01", "S01-2", "s01-2-2", "etc_x", "student", "_NUL", "é_a__0m"]);
    }
}
