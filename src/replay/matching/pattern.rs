//! Fitting a variable's name to a rule's pattern.

use super::words::LONGEST_NAME;
use crate::binding::NAME;
use std::cmp::Reverse;

pub fn fits(pattern: &str, variable: &str) -> bool {
    !captures(pattern, variable).is_empty()
}

/// For each way in which a variable fits, what `{name}` stands for, longest first. A pattern with
/// no `{name}` fits in one way at most, which captures `None`.
pub fn captures<'a>(pattern: &str, variable: &'a str) -> Vec<Option<&'a str>> {
    let fits_whole = if variable.len().max(pattern.len()) > LONGEST_NAME {
        pattern == variable
    } else if let Some((before, after)) = pattern.split_once(NAME) {
        let names = names_between(before, after, variable);
        return names.into_iter().map(Some).collect();
    } else {
        fits_glob(pattern, variable)
    };

    if fits_whole { vec![None] } else { Vec::new() }
}

/// The pieces of a variable that have one glob before them and the other after, longest first.
fn names_between<'a>(before: &str, after: &str, variable: &'a str) -> Vec<&'a str> {
    // Most variables differ at one end, which spares trying every cut.
    let head = before.split('*').next().unwrap_or(before);
    let tail = after.rsplit('*').next().unwrap_or(after);
    if !variable.starts_with(head) || !variable.ends_with(tail) {
        return Vec::new();
    }

    let cuts = || (0..=variable.len()).filter(|&cut| variable.is_char_boundary(cut));
    let starts = cuts().filter(|&start| fits_glob(before, &variable[..start]));
    let ends: Vec<_> = cuts()
        .filter(|&end| fits_glob(after, &variable[end..]))
        .collect();

    let mut names = Vec::new();
    for start in starts {
        for &end in ends.iter().filter(|&&end| end > start) {
            let name = &variable[start..end];
            // A dot parts a module from what is in it, so no name spans one.
            if !name.contains('.') {
                names.push(name);
            }
        }
    }

    names.sort_by_key(|name| Reverse(name.len()));
    names
}

/// Whether `text` fits a pattern in which `*` stands for any text.
fn fits_glob(glob: &str, text: &str) -> bool {
    let Some((head, starred)) = glob.split_once('*') else {
        return glob == text;
    };
    let (middle, tail) = starred.rsplit_once('*').unwrap_or(("", starred));

    let Some(mut rest) = text.strip_prefix(head).and_then(|it| it.strip_suffix(tail)) else {
        return false;
    };

    // Taking each piece as early as it comes leaves the most room for the others.
    for piece in middle.split('*') {
        match rest.split_once(piece) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    true
}
