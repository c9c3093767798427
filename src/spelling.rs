//! The nearest known name to a misspelt one.

/// The known name that `given` most likely means, if any is close.
pub(crate) fn nearest<'a>(
    given: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let fold =
        |name: &str| name.chars().take(100).collect::<String>().to_lowercase().replace('_', "-");
    let given = fold(given);
    let close = known.into_iter().filter_map(|name| {
        let folded = fold(name);
        let distance = strsim::damerau_levenshtein(&given, &folded);
        let longer = given.chars().count().max(folded.chars().count());
        let shorter = given.len().min(folded.len());
        let nested = shorter >= 3 && (folded.contains(&given) || given.contains(&folded));
        (nested || distance <= (longer / 3).max(1) + usize::from(longer > 4))
            .then_some((distance, name))
    });
    close.min_by_key(|&(distance, _)| distance).map(|(_, name)| name)
}

/// "did you mean `x`?", if any known name is close.
pub(crate) fn suggestion<'a>(
    given: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    nearest(given, known).map(|name| format!("did you mean `{name}`?"))
}
