//! Arcs in the usual notations, one or several to a line.

use super::declarations;
use super::draft::{Draft, marks};
use super::scan::{balanced, inside, items, offset, outside_brackets, split};

/// A source, a label and a list of targets, as written.
type Written<'a> = (&'a str, &'a str, &'a str);

/// Records one statement. False if it is not understood.
pub(super) fn read(text: &str, draft: &mut Draft) -> bool {
    let text = match text.split_once([':', '=']) {
        Some((heading, rest)) if declarations::is_heading(heading) && !heading.contains('(') => {
            balanced(rest.trim())
        }
        _ => text,
    };
    let is_title =
        text.strip_suffix(':').is_some_and(|title| !title.split(' ').any(declarations::is_keyword));
    if is_title {
        let title = text.trim_end_matches(':');
        let title = title.strip_prefix("State ").or(title.strip_prefix("state ")).unwrap_or(title);
        let name = marks(title).0;
        let is_name = items(name).len() == 1
            && (name.chars().count() <= 3 || draft.is_declared(name))
            && !declarations::is_heading(name);
        draft.heading = is_name.then(|| title.to_owned());
    }
    if let (Some(from), &[label, to]) = (&draft.heading, &split(text, |c| c == '→')[..])
        && draft.is_label(without_preposition(label))
        && items(marks(to).0).len() == 1
        && !to.contains([':', '|'])
    {
        let source = draft.source(&from.clone());
        draft.arc(source, without_preposition(label), to);
        return true;
    }
    if text.is_empty() || is_title || declarations::is_heading(text) && !text.contains(['(', '→'])
    {
        return true;
    }
    let (name, is_start, accepts) = marks(text);
    if (is_start || accepts) && items(name).len() == 1 && !name.contains('→') {
        draft.unmarked(text);
        return true;
    }
    let arcs = match split(text, |c| c == '→' || c == '=')[..] {
        [left, _, ..]
            if pair(left).is_some_and(|(_, label)| is_short_label(label, draft))
                && !text.contains(':') =>
        {
            functions(text)
        }
        _ if outside_brackets(text).any(|(_, c)| c == '→') => with_arrows(text, draft),
        _ => match triples(text, draft, 2) {
            None => return declarations::read(text, draft),
            arcs => arcs,
        },
    };
    let Some(arcs) = arcs else { return false };
    let is_sound = |&(from, label, to): &Written| {
        let sources = marks(from).0;
        let is_list = split(sources, |c| c == ',').iter().all(|one| items(one).len() == 1);
        is_list && !label.trim().is_empty() && !to.trim().is_empty()
    };
    if !arcs.iter().all(is_sound) {
        return false;
    }
    for (from, label, to) in arcs {
        let from = draft.unmarked(from);
        for source in items(from) {
            let source = draft.source(source);
            draft.arc(source, label, to);
        }
    }
    true
}

/// A label, or short enough to be a letter from outside the alphabet and not a word of prose.
fn is_short_label(text: &str, draft: &Draft) -> bool {
    draft.is_label(text) || text.trim().chars().count() == 1
}

/// The text before its last item, and that item.
fn last_item(text: &str) -> Option<(&str, &str)> {
    let last = *items(text).last()?;
    let before = &text[..offset(text, last)];
    Some((before.trim_end_matches([',', ' ', '\t']).trim_start(), last))
}

/// The first item, and the text after it.
fn first_item(text: &str) -> Option<(&str, &str)> {
    let bare = marks(text).0;
    let first = *items(bare).first()?;
    let (first, rest) = text.split_at(offset(text, first) + first.len());
    Some((first, rest.trim_start_matches([',', ' ', '\t']).trim_end()))
}

/// The state and the label of `δ(q, a)` or `(q, a)`.
fn pair(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let (name, arguments) = text.split_at(text.find(['(', '['])?);
    let is_function = name.trim_end().chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    let (state, label) = first_item(inside(arguments).filter(|_| is_function)?)?;
    Some((state.trim_end_matches(';'), label)).filter(|_| !label.is_empty())
}

/// `δ(0, a) = 1, δ(0, b) = δ(1, b) = 2`
fn functions(text: &str) -> Option<Vec<Written<'_>>> {
    let pieces = split(text, |c| c == '→' || c == '=');
    let (mut arcs, mut waiting) = (Vec::new(), vec![pair(pieces[0])?]);
    for (index, &piece) in pieces.iter().enumerate().skip(1) {
        let (targets, next) =
            if index + 1 == pieces.len() { (piece, "") } else { last_item(piece)? };
        if !targets.is_empty() {
            arcs.extend(waiting.drain(..).map(|(from, label)| (from, label, targets)));
        }
        if !next.is_empty() {
            waiting.push(pair(next)?);
        }
    }
    waiting.is_empty().then_some(arcs)
}

/// `0 a 1`, `(0, a, 1), (1, b, 0)` or `0 a 1, 1 b 0`, in at most `depth` pairs of brackets.
fn triples<'a>(text: &'a str, draft: &Draft, depth: usize) -> Option<Vec<Written<'a>>> {
    let parts = items(text);
    let is_triple = |label: &str| {
        is_short_label(label, draft) && !outside_brackets(text).any(|(_, c)| c == ':' || c == '=')
    };
    let is_state = |name: &str| !declarations::is_reserved(name) || draft.is_declared(name);
    let is_statement =
        |last: &str| declarations::is_reserved(last) && !declarations::is_keyword(last);
    let each = |pieces: Vec<&'a str>| {
        let depth = depth.checked_sub(1)?;
        let arcs = pieces.into_iter().map(|piece| triples(piece, draft, depth));
        Some(arcs.collect::<Option<Vec<_>>>()?.concat())
    };
    match parts[..] {
        [] => None,
        [from, ..] if !is_state(from) => None,
        [from, label, to]
            if is_triple(label)
                && !is_statement(to)
                && (inside(to).is_none() || draft.is_label(label)) =>
        {
            Some(vec![(from, label, to)])
        }
        [left, to] if depth < 2 && inside(to).is_none() && pair(left).is_some() => {
            let (from, label) = pair(left).filter(|(_, label)| draft.is_label(label))?;
            Some(vec![(from, label, to)])
        }
        _ if parts.iter().all(|part| inside(part).is_some()) => {
            each(parts.into_iter().filter_map(inside).collect())
        }
        _ => {
            // Spaces part the three; commas part several labels, or several triples.
            let mut words = split(text, char::is_whitespace);
            words.retain(|word| !word.is_empty());
            match words[..] {
                [from, label, to]
                    if draft.is_label(label) && !from.ends_with(',') && !label.ends_with(',') =>
                {
                    Some(vec![(from, label, to)])
                }
                _ => each(Some(split(text, |c| c == ',')).filter(|pieces| pieces.len() > 1)?),
            }
        }
    }
}

/// The source and the label of `0 -a`, as it stands before an arrow.
fn dashed<'a>(text: &'a str, draft: &Draft) -> Option<(&'a str, &'a str)> {
    let dashes = || outside_brackets(text).filter(|&(at, c)| at > 0 && (c == '-' || c == '='));
    let is_apart = |at: usize| text[..at].ends_with([' ', '\t']) && !text[..at].trim().is_empty();
    let parted = |at: usize| (&text[..at], text[at..].trim_start_matches(['-', '=']));
    let fits = |&(_, label): &(&str, &str)| {
        is_short_label(label, draft) || !label.contains([' ', ',', ':'])
    };
    let apart = dashes().map(|(at, _)| at).find(|&at| is_apart(at)).map(parted);
    apart.or_else(|| dashes().next().map(|(at, _)| parted(at)).filter(fits))
}

fn with_arrows<'a>(text: &'a str, draft: &mut Draft) -> Option<Vec<Written<'a>>> {
    let mut pieces = split(text, |c| c == '→');
    if pieces.len() > 2 && marks(pieces[0]).0.is_empty() {
        // The first arrow marks the start state.
        let end = offset(text, pieces[1]) + pieces[1].len();
        pieces.splice(..2, [&text[..end]]);
    }
    let (&first, rest) = pieces.split_first()?;
    let (&last, middle) = rest.split_last()?;
    let mut arcs = Vec::new();
    if let Some((mut from, mut label)) = dashed(first, draft) {
        // `start 0, accept 1, 0 -a-> 1 -b-> 2, 2 -a-> 0`
        if let Some((before, source)) =
            last_item(from).filter(|(before, _)| before.split(' ').any(declarations::is_keyword))
        {
            from = declarations::read(before, draft).then_some(source)?;
        }
        for &piece in middle {
            let (states, next_label) = dashed(piece, draft)?;
            let is_chain = items(marks(states).0).len() == 1;
            let (to, next) = if is_chain { (states, states) } else { last_item(states)? };
            arcs.push((from, label, to));
            (from, label) = (next, next_label);
        }
        arcs.push((from, label, last));
    } else if let [from, label] = split(first, |c| c == ':')[..] {
        // `0: a -> 1, b -> 2`
        let mut label = label.trim_start().strip_prefix("on ").unwrap_or(label);
        for &piece in middle {
            let (to, next) = first_item(piece)?;
            arcs.push((from, std::mem::replace(&mut label, next), to));
        }
        arcs.push((from, label, last));
    } else if items(marks(first).0).len() > 1 {
        // `0, a -> 1, 0, b -> 2`
        let mut left = first;
        for (index, &piece) in rest.iter().enumerate() {
            let (from, label) = first_item(left)?;
            let to;
            (to, left) = if index == middle.len() { (piece, "") } else { first_item(piece)? };
            let label = without_preposition(label);
            arcs.push(is_short_label(label, draft).then_some((from, label, to))?);
        }
    } else if let ([label], 1) = (middle, items(marks(last).0).len())
        && is_short_label(label, draft)
        && !last.contains(':')
    {
        arcs.push((first, label, last));
    } else if middle.is_empty() && declarations::is_keyword(first.trim()) && items(last).len() == 1
    {
        declarations::read(&format!("{first} {last}"), draft).then_some(())?;
    } else {
        // `0 -> 1 : a, 1 -> 0 : b`
        let mut from = first;
        for (index, &piece) in rest.iter().enumerate() {
            let (own, next) = if index == middle.len() { (piece, "") } else { last_item(piece)? };
            let (to, label) = target_and_label(own.trim(), draft)?;
            arcs.push((std::mem::replace(&mut from, next), label, to));
        }
    }
    Some(arcs)
}

fn without_preposition(label: &str) -> &str {
    let words = ["on ", "with ", "by ", "via ", "for ", "reading ", "input "];
    words.iter().fold(label.trim(), |label, word| label.strip_prefix(word).unwrap_or(label))
}

/// What follows the arrow in `0 -> 1 : a`, `0 -> 1 on a`, `0 -> 1 [label="a"]` or `0 ->|a| 1`.
fn target_and_label<'a>(text: &'a str, draft: &Draft) -> Option<(&'a str, &'a str)> {
    if let [to, label] = split(text, |c| c == ':')[..] {
        return Some((to, label));
    }
    if let Some((label, to)) = text.strip_prefix('|').and_then(|text| text.split_once('|')) {
        return Some((to, label));
    }
    let (to, rest) = first_item(text)?;
    let attribute =
        inside(rest).and_then(|inner| inner.trim().strip_prefix("label")?.split_once('='));
    let label = attribute.map_or_else(|| without_preposition(rest), |(_, label)| label);
    let is_explicit = label != rest || inside(rest).is_some();
    match (draft.is_label(to), is_short_label(label, draft)) {
        _ if is_explicit => Some((to, label)),
        (true, _) if !draft.is_label(label) => Some((label, to)),
        (false, true) => Some((to, label)),
        _ => None,
    }
}
