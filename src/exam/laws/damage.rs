//! Wrong answers made from right ones: single slips, and answers that take no work.

use crate::answer::{Form, Graph, GraphArc, Item, Value};

/// The cells of a sequence or a grid, or the members of a set.
pub(super) fn size(form: &Form, answer: &Value) -> usize {
    match form {
        Form::Grid(_) => answer.items().iter().map(|row| row.items().len()).sum(),
        _ => answer.items().len(),
    }
}

/// Every answer with one entry wrong, dropped or swapped with the next, or one arc misdirected.
pub(super) fn slips(form: &Form, answer: &Value) -> Vec<Value> {
    let mut all = match (form, answer) {
        (Form::Number, Value::Number(number)) => vec![Value::Number(number + 3)],
        (Form::YesNo, Value::Truth(truth)) => vec![Value::Truth(!truth)],
        (Form::Word(_), _) => vec![changed(answer)],
        (Form::Sequence(form), Value::List(entries)) => {
            in_row(entries, usize::from(form.first_is_fixed))
        }
        (Form::Set(form), Value::List(members)) => {
            let counts = |at: &usize| !form.optional.contains(&members[*at]);
            (0..members.len()).filter(counts).map(|at| without(members, at)).collect()
        }
        (Form::Grid(_), Value::List(rows)) => {
            let in_grid = |(at, row): (usize, &Value)| {
                let slips = in_row(row.items(), 0).into_iter();
                let whole = slips.filter(|slip| slip.items().len() == row.items().len());
                whole.map(|slip| with(rows, at, slip)).collect::<Vec<_>>()
            };
            rows.iter().enumerate().flat_map(in_grid).collect()
        }
        (Form::Record(parts), Value::Record(values)) => {
            let in_part = |part: &crate::answer::Part| {
                let slips = slips(&part.form, answer.part(part.name)).into_iter();
                let put = |slip: Value| {
                    Value::record(values.iter().map(|(name, value)| {
                        (name.as_str(), if name == part.name { &slip } else { value }.clone())
                    }))
                };
                slips.map(put).collect::<Vec<_>>()
            };
            parts.iter().flat_map(in_part).collect()
        }
        (Form::Automaton(_), Value::Graph(graph)) => {
            let misdirected = |at: usize| {
                let mut graph = (**graph).clone();
                graph.arcs[at].to = (graph.arcs[at].to + 1 + at % 2) % graph.names.len();
                graph.into()
            };
            (0..graph.arcs.len()).map(misdirected).collect()
        }
        (Form::Tree(_), Value::Graph(graph)) => {
            let is_to_leaf =
                |at: &usize| graph.arcs.iter().all(|arc| arc.from != graph.arcs[*at].to);
            let pruned = |at: usize| {
                let mut graph = (**graph).clone();
                let leaf = graph.arcs.remove(at).to;
                graph.accept.iter_mut().for_each(|accept| accept.retain(|&node| node != leaf));
                graph.into()
            };
            (0..graph.arcs.len()).filter(is_to_leaf).map(pruned).collect()
        }
        _ => Vec::new(),
    };
    all.retain(|slip| slip != answer);
    all
}

fn in_row(entries: &[Value], from: usize) -> Vec<Value> {
    let at_place = |at: usize| {
        let mut swapped = entries.to_vec();
        swapped.swap(at, (at + 1).min(entries.len() - 1));
        [with(entries, at, changed(&entries[at])), without(entries, at), Value::List(swapped)]
    };
    (from..entries.len()).flat_map(at_place).collect()
}

fn changed(entry: &Value) -> Value {
    match entry {
        Value::Number(number) => Value::Number(if *number > 0 { number - 1 } else { number + 1 }),
        Value::Word(word) => {
            Value::word(String::from_iter(word.chars().take(1).chain(word.chars())))
        }
        other => other.clone(),
    }
}

fn with(entries: &[Value], at: usize, entry: Value) -> Value {
    let mut entries = entries.to_vec();
    entries[at] = entry;
    Value::List(entries)
}

fn without(entries: &[Value], at: usize) -> Value {
    Value::List([&entries[..at], &entries[at + 1..]].concat())
}

/// Answers that someone could write without reading the input.
pub(super) fn guesses(form: &Form, answer: &Value) -> Vec<Value> {
    let length = answer.items().len();
    match form {
        Form::Sequence(form) if !matches!(form.item, Item::Word(_)) => {
            let first = answer.items().iter().take(1).cloned();
            let zeros = || std::iter::repeat(Value::Number(0));
            let mut guesses = vec![
                Value::list(zeros().take(length)),
                Value::numbers(0..length),
                Value::numbers(1..=length),
                Value::numbers((0..length).rev()),
            ];
            guesses.extend(
                form.first_is_fixed.then(|| Value::list(first.chain(zeros()).take(length))),
            );
            guesses
        }
        Form::Grid(form) => {
            let width = form.columns.cells.len();
            let grid = |cell: fn(usize) -> usize| {
                Value::list((0..length).map(|row| Value::numbers(vec![cell(row); width])))
            };
            vec![grid(|_| 0), grid(|row| row), grid(|row| row + 1)]
        }
        Form::Set(form) => {
            let everything = match (&form.item, form.candidates) {
                (Item::Number | Item::State { .. }, Some(count)) => Value::numbers(0..=count),
                (Item::Choice(options), _) => Value::list(options.iter().cloned().map(Value::Text)),
                (Item::Arc { alphabet, names }, _) => {
                    let arcs = every_arc(names.len(), alphabet.letters()).into_iter();
                    Value::list(arcs.map(|(from, letter, to)| {
                        Value::list([Value::number(from), Value::word(letter), Value::number(to)])
                    }))
                }
                _ => Value::list([]),
            };
            vec![Value::list([]), everything]
        }
        Form::Record(parts) => {
            let nth = |n: usize| {
                let guess = |part: &crate::answer::Part| {
                    let guesses = guesses(&part.form, answer.part(part.name));
                    Some((part.name, guesses.get(n).or(guesses.last())?.clone()))
                };
                Some(Value::record(parts.iter().map(guess).collect::<Option<Vec<_>>>()?))
            };
            (0..3).filter_map(nth).collect()
        }
        Form::Automaton(form) => {
            let (letters, states) =
                (form.alphabet.letters(), answer.as_graph().unwrap().names.len());
            let dense = |states: usize, accepting: usize| {
                Graph::numbered(states, 0..accepting, every_arc(states, letters)).into()
            };
            let mut all_accepting = answer.as_graph().unwrap().clone();
            all_accepting.accept = Some((0..states).collect());
            all_accepting.arcs = (0..states)
                .flat_map(|from| letters.iter().map(move |letter| (from, letter.to_string())))
                .map(|(from, label)| GraphArc { from, label, to: (from + 1) % states })
                .collect();
            vec![dense(1, 1), dense(1, 0), dense(states, states), all_accepting.into()]
        }
        Form::Tree(form) => {
            let letters = form.alphabet.letters().iter().enumerate();
            let star = letters.map(|(n, letter)| (0, letter.to_string(), n + 1));
            vec![Graph::numbered(form.alphabet.len() + 1, [], star).into()]
        }
        Form::Expression(_) => ["Σ*", "∅", "ε"].map(|text| Value::Text(text.to_owned())).into(),
        _ => Vec::new(),
    }
}

fn every_arc(states: usize, letters: &[char]) -> Vec<(usize, String, usize)> {
    let pairs = (0..states).flat_map(|from| (0..states).map(move |to| (from, to)));
    pairs
        .flat_map(|(from, to)| letters.iter().map(move |letter| (from, letter.to_string(), to)))
        .collect()
}
