//! Fitting a variable's name to a rule's pattern.

use super::NAME;

/// No name or pattern that people write is longer, and trying every cut of a longer one would be slow.
pub const LONGEST: usize = 200;

/// What `{name}` may stand for, longest first: empty if the variable does not fit, and `[None]` with no `{name}`.
pub fn captures<'a>(pattern: &str, variable: &'a str) -> Vec<Option<&'a str>> {
    if variable.len().max(pattern.len()) > LONGEST {
        return (pattern == variable).then_some(None).into_iter().collect();
    }
    let Some((before, after)) = pattern.split_once(NAME) else {
        return fits(pattern, variable)
            .then_some(None)
            .into_iter()
            .collect();
    };
    let (head, tail) = (
        before.split('*').next().unwrap_or(before),
        after.rsplit('*').next().unwrap_or(after),
    );
    if !variable.starts_with(head) || !variable.ends_with(tail) {
        return Vec::new();
    }
    let cuts = || (0..=variable.len()).filter(|&cut| variable.is_char_boundary(cut));
    let ends: Vec<_> = cuts()
        .filter(|&end| fits(after, &variable[end..]))
        .collect();
    let starts = cuts().filter(|&start| fits(before, &variable[..start]));
    let spans = starts.flat_map(|start| {
        ends.iter()
            .filter(move |&&end| end > start)
            .map(move |&end| start..end)
    });
    let mut names: Vec<_> = spans
        .map(|span| &variable[span])
        .filter(|name| !name.contains('.'))
        .collect();
    names.sort_by_key(|name| std::cmp::Reverse(name.len()));
    names.into_iter().map(Some).collect()
}

/// Whether `text` fits a pattern in which `*` stands for any text.
fn fits(pattern: &str, text: &str) -> bool {
    let Some((first, starred)) = pattern.split_once('*') else {
        return pattern == text;
    };
    let (middle, last) = starred.rsplit_once('*').unwrap_or(("", starred));
    let inner = text
        .strip_prefix(first)
        .and_then(|rest| rest.strip_suffix(last));
    inner
        .and_then(|inner| {
            middle
                .split('*')
                .try_fold(inner, |rest, piece| Some(rest.split_once(piece)?.1))
        })
        .is_some()
}
