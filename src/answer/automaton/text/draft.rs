//! What the lines said, before it is settled which texts name states.
//!
//! `{p, q}` is one state where the states are sets, and two where an NFA has a choice. Only the
//! whole text can tell: the states that arcs leave show what names look like.

use rustc_hash::FxHashSet;

use super::scan::{excerpt, inside, items};
use super::{Builder, declarations};
use crate::answer::Unreadable;
use crate::answer::automaton::labels::is_label;
use crate::answer::text::in_own_case;
use crate::strings::Alphabet;

/// Lists and names are looked into no deeper than this.
const DEEPEST_LIST: usize = 4;

pub(in crate::answer::automaton) fn is_nothing(text: &str) -> bool {
    text.chars().all(|c| c == '-')
        || ["∅", "φ", "ϕ", "Φ", "{}", "[]", "/", "_", "none", "None"].contains(&text)
}

/// Whether the name reads back as itself with no quotes around it.
pub(in crate::answer::automaton) fn is_plain_name(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == 'ε')
        && !is_nothing(name)
        && !declarations::is_reserved(name)
        && !name.starts_with('Q')
}

pub(super) struct Draft<'a> {
    pub alphabet: &'a Alphabet,
    /// Each entry is a list of states, as written.
    pub starts: Vec<String>,
    pub accept: Option<Vec<String>>,
    pub states: Vec<String>,
    /// The states that head a row or have an arc.
    pub sources: Vec<String>,
    /// The index of a source, a label and a list of targets.
    arcs: Vec<(usize, String, String)>,
    /// The fourth part of (Q, Σ, δ, q0, F): the start state, unless another line names that.
    pub tuple_start: Option<String>,
    /// The state named by the last title such as `q0:`, which arcs with no source leave.
    pub heading: Option<String>,
    pub notes: Vec<&'static str>,
}

impl<'a> Draft<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let (starts, accept, states, sources, arcs, tuple_start, heading, notes) =
            Default::default();
        Self { alphabet, starts, accept, states, sources, arcs, tuple_start, heading, notes }
    }

    pub fn is_label(&self, text: &str) -> bool {
        is_label(text.trim(), self.alphabet)
    }

    /// Whether it is named as the start or as accepting.
    pub fn is_declared(&self, name: &str) -> bool {
        let mut lists = self.starts.iter().chain(self.accept.iter().flatten());
        lists.any(|list| items(list).contains(&name))
    }

    pub fn accepts(&mut self, list: &str) {
        self.accept.get_or_insert_default().push(list.to_owned());
    }

    /// Records a list of states, where each may have its signs or a remark such as `(start)`.
    pub fn lists_states(&mut self, list: &str) {
        let mut members: Vec<String> = Vec::new();
        for item in items(inside(list).unwrap_or(list)) {
            match members.last_mut() {
                Some(last) if inside(item).and_then(declarations::roles).is_some() => {
                    last.push_str(item);
                }
                _ => members.push(item.to_owned()),
            }
        }
        if members.iter().all(|member| marks(member).0 == member) {
            return self.states.push(list.to_owned());
        }
        for member in &members {
            let name = self.unmarked(member).to_owned();
            self.states.push(name);
        }
    }

    /// Some books write `-p` for the start, and `+q` or `(q)` for an accepting state. Such signs
    /// could be part of a name, so they count only where nothing else gives the state its role.
    fn read_rare_signs(&mut self) {
        let has_sign = |name: &str, signs: [char; 2]| {
            name.chars().count() > 1 && (name.starts_with(signs) || name.ends_with(signs))
        };
        let is_target = |name: &str| self.arcs.iter().any(|(_, _, to)| to.trim() == name);
        let first_start = self.sources.iter().find(|name| has_sign(name, ['-', '±']));
        let is_signed = self.starts.is_empty()
            && self.accept.is_none()
            && first_start.is_some_and(|name| !is_target(name));
        let is_ringed =
            |name: &str| name.starts_with('(') && inside(name).is_some_and(|q| items(q).len() == 1);
        let has_rings =
            self.accept.is_none() && !self.sources.iter().all(|name| name.starts_with('('));
        for at in 0..self.sources.len() {
            let name = self.sources[at].clone();
            if is_signed {
                let bare = name.trim_matches(['-', '+', '±', ' ']);
                self.starts.extend(has_sign(&name, ['-', '±']).then(|| bare.to_owned()));
                if has_sign(&name, ['+', '±']) {
                    self.accepts(bare);
                }
                self.sources[at] = bare.to_owned();
            } else if has_rings && is_ringed(&name) {
                self.accepts(&name);
            }
        }
        if is_signed {
            self.notes.push("A - is read as marking the start state, and a + an accepting one.");
        } else if has_rings && self.accept.is_some() {
            self.notes.push("A state in round brackets is read as accepting.");
        }
    }

    /// The text without the signs for a start state or an accepting one, which are recorded.
    pub fn unmarked<'t>(&mut self, text: &'t str) -> &'t str {
        let (name, is_start, accepts) = marks(text);
        if is_start {
            self.starts.push(name.to_owned());
        }
        if accepts {
            self.accepts(name);
        }
        name
    }

    pub fn source(&mut self, text: &str) -> usize {
        let name = self.unmarked(text).to_owned();
        self.sources.push(name);
        self.sources.len() - 1
    }

    pub fn arc(&mut self, source: usize, label: &str, targets: &str) {
        let targets =
            if items(marks(targets).0).len() == 1 { self.unmarked(targets) } else { targets };
        self.arcs.push((source, label.trim().to_owned(), targets.to_owned()));
    }

    pub fn build(mut self, builder: &mut Builder) -> Result<(), Unreadable> {
        if self.starts.is_empty() {
            self.starts.extend(self.tuple_start.take());
        }
        if builder.splits_labels {
            self.read_rare_signs();
        }
        if self.starts.is_empty() && self.accept.is_none() && builder.splits_labels {
            let has_letter = self.arcs.iter().any(|(_, label, _)| self.is_label(label));
            if !has_letter {
                return Err(Unreadable::because(
                    "No start state and no arc on a letter was found.",
                ));
            }
        }
        let mut names = Names::of(&self.sources);
        let sources: Vec<usize> =
            self.sources.iter().map(|name| builder.state(&names.tidy(name))).collect();
        for (source, label, targets) in &self.arcs {
            for name in names.list(targets)? {
                let to = builder.state(&name);
                let meant = in_own_case(label, builder.alphabet).filter(|meant| meant != label);
                if meant.is_some() {
                    builder.note("Capital and small letters on the arcs were read alike.");
                }
                builder.arc(sources[*source], meant.as_deref().unwrap_or(label), to)?;
                names.targets.insert(name);
            }
        }
        for list in &self.states {
            for name in names.list(list)? {
                builder.state(&name);
                names.targets.insert(name);
            }
        }
        let states = |lists: &[String], builder: &mut Builder| {
            let mut states = Vec::new();
            for name in
                lists.iter().map(|list| names.list(list)).collect::<Result<Vec<_>, _>>()?.concat()
            {
                let meant = other_spelling(&name, builder).inspect(|meant| {
                    builder.note(format!("No arc has the state {name}; it is read as {meant}."));
                });
                states.push(builder.state(&meant.unwrap_or(name)));
            }
            Ok::<_, Unreadable>(states)
        };
        for start in states(&self.starts, builder)? {
            builder.start(start);
        }
        if let Some(lists) = &self.accept {
            let accepting = states(lists, builder)?;
            builder.accept(accepting);
        }

        self.notes.into_iter().for_each(|note| builder.note(note));
        Ok(())
    }
}

/// The name, whether it is marked as a start, and whether as accepting.
pub(super) fn marks(text: &str) -> (&str, bool, bool) {
    let is_mark = |c: char| c.is_whitespace() || "→*←↔".contains(c);
    let mut name = text.trim_matches(is_mark);
    let (before, after) = text.split_once(name).unwrap_or_default();
    let signs = if name.is_empty() { text.to_owned() } else { [before, after].concat() };
    let (mut is_start, mut accepts) = (signs.contains(['→', '↔']), signs.contains(['*', '←', '↔']));
    name = name.strip_suffix('^').unwrap_or(name);
    let remark = name.strip_suffix(')').and_then(|open| open.rsplit_once('('));
    if let Some((bare, (start, accept))) =
        remark.and_then(|(bare, words)| Some((bare, declarations::roles(words)?)))
    {
        (name, is_start, accepts) = (bare.trim_end(), is_start || start, accepts || accept);
    }
    (name, is_start, accepts)
}

/// The state meant by a name that no arc has: `0` for `q0`, `q0` for `0`, or `A` for `a`.
fn other_spelling(name: &str, builder: &Builder) -> Option<String> {
    let numbered = name.strip_prefix('q').map_or_else(|| format!("q{name}"), str::to_owned);
    let numbered = name.ends_with(|c: char| c.is_ascii_digit()).then_some(numbered);
    let mut spellings = numbered.into_iter().chain([name.to_lowercase(), name.to_uppercase()]);
    spellings.find(|other| !builder.has_state(name) && builder.has_state(other))
}

#[derive(Default)]
struct Names {
    sources: FxHashSet<String>,
    targets: FxHashSet<String>,
    /// The brackets that names of states open with.
    brackets: FxHashSet<char>,
    has_wordy_name: bool,
}

impl Names {
    fn of(sources: &[String]) -> Self {
        let mut names = Self::default();
        names.brackets =
            sources.iter().filter_map(|name| inside(name).and(name.chars().next())).collect();
        names.sources = sources.iter().map(|name| names.tidy(name)).collect();
        names.has_wordy_name = names.sources.iter().any(|name| is_wordy(name));
        names
    }

    /// One spelling for `q0`, `Q0`, `q_0` and `q₀`, and for a set in any order.
    fn tidy(&self, name: &str) -> String {
        self.tidy_within(name, DEEPEST_LIST)
    }

    fn tidy_within(&self, name: &str, depth: usize) -> String {
        if let Some(quoted) = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
            return Some(quoted).filter(|name| !name.is_empty()).unwrap_or("ε").to_owned();
        }
        if let Some(inner) = inside(name).filter(|_| depth > 0) {
            let mut members: Vec<String> = items(inner)
                .into_iter()
                .map(|member| self.tidy_within(member, depth - 1))
                .collect();
            if !name.starts_with('(') {
                members.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            }
            return match members.len() {
                0 => "∅".to_owned(),
                1 => members.remove(0),
                _ => format!("{}{}{}", &name[..1], members.join(","), &name[name.len() - 1..]),
            };
        }
        let mut name = name.to_owned();
        if let Some((stem, index)) =
            name.split_once('_').filter(|(stem, _)| stem.chars().count() == 1)
        {
            let index = inside(index).unwrap_or(index);
            if index.chars().all(|c| c.is_ascii_digit()) {
                name = format!("{stem}{index}");
            }
        }
        // Phones and word processors capitalise the first letter of a line.
        if name.strip_prefix('Q').is_some_and(|index| index.parse::<u32>().is_ok()) {
            name.replace_range(..1, "q");
        }
        name
    }

    fn is_known(&self, name: &str) -> bool {
        self.sources.contains(name) || self.targets.contains(name)
    }

    fn list(&self, text: &str) -> Result<Vec<String>, Unreadable> {
        let mut names = Vec::new();
        self.gather(text, DEEPEST_LIST, &mut names);
        // A remark after a state would otherwise become a state of its own.
        let is_stray =
            |name: &&String| !self.is_known(name) && is_wordy(name) && !self.has_wordy_name;
        let is_listed = text.contains([',', '"']) || names.len() == 1;
        match names.iter().find(is_stray).filter(|_| !is_listed) {
            Some(stray) => Err(Unreadable::because(format!(
                "In `{}`, it is not clear whether `{}` is a state. Put commas between states, and \
                 remarks after a #.",
                excerpt(text.trim()),
                excerpt(stray)
            ))),
            None => Ok(names),
        }
    }

    fn gather(&self, text: &str, depth: usize, names: &mut Vec<String>) {
        for (place, item) in items(text).into_iter().enumerate() {
            if place > 0 && self.is_remark(item) {
                continue;
            }
            let name = self.tidy(item);
            let is_one_state = |inner: &str| {
                item.starts_with(|c| self.brackets.contains(&c))
                    && items(inner)
                        .iter()
                        .all(|member| inside(member).is_none() && !is_nothing(member))
            };
            match inside(item) {
                _ if self.sources.contains(&name)
                    && !inside(item).is_some_and(|inner| self.is_empty_list(inner)) =>
                {
                    names.push(name);
                }
                _ if !item.starts_with('"') && (is_nothing(&name) || name == "and") => {}
                Some(inner) if depth > 0 && !is_one_state(inner) => {
                    self.gather(inner, depth - 1, names)
                }
                _ => names.push(name),
            }
        }
    }

    /// As in `q2 (ends in ab)`: words in round brackets that name no state.
    fn is_remark(&self, item: &str) -> bool {
        let is_bracketed = item.starts_with('(') && !self.brackets.contains(&'(');
        inside(item).filter(|_| is_bracketed).map(items).is_some_and(|words| {
            words.iter().any(|word| is_wordy(word))
                && !words.iter().any(|word| self.is_known(&self.tidy(word)))
        })
    }

    /// `{}` is a state only where the states are sets.
    fn is_empty_list(&self, inner: &str) -> bool {
        inner.trim().is_empty() && self.brackets.is_empty()
    }
}

fn is_wordy(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() > 1
        && !name.contains(|c: char| c.is_ascii_digit())
}
