//! B's sets and relations, as ProB prints them.

/// An element of a set, or a maplet of a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member<'a> {
    pub key: &'a str,
    pub value: Option<&'a str>,
}

/// The members of `{a,b}`, `{(a↦1),(b|->2)}` or `∅`; `None` for a value that is no set.
pub fn members(value: &str) -> Option<Vec<Member<'_>>> {
    if value == "∅" {
        return Some(Vec::new());
    }
    let inner = value.strip_prefix('{')?.strip_suffix('}')?;
    let mut start = 0;
    let ends = outside_brackets(inner)
        .filter(|&at| inner[at..].starts_with(','))
        .chain([inner.len()]);
    let parts = ends.map(|end| inner[std::mem::replace(&mut start, end + 1)..end].trim());
    Some(parts.filter(|part| !part.is_empty()).map(member).collect())
}

fn member(text: &str) -> Member<'_> {
    let is_wrapped =
        text.starts_with('(') && text.ends_with(')') && outside_brackets(text).next().is_none();
    let text = if is_wrapped {
        &text[1..text.len() - 1]
    } else {
        text
    };
    let arrow = |at: usize| {
        ["↦", "|->"]
            .iter()
            .find_map(|arrow| Some((&text[..at], text[at..].strip_prefix(arrow)?)))
    };
    match outside_brackets(text).filter_map(arrow).last() {
        Some((key, value)) => Member {
            key: key.trim(),
            value: Some(value.trim()),
        },
        None => Member {
            key: text,
            value: None,
        },
    }
}

/// The offsets of the characters that are neither brackets nor inside any.
fn outside_brackets(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    text.char_indices().filter_map(move |(at, c)| {
        match c {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.saturating_sub(1),
            _ => return (depth == 0).then_some(at),
        }
        None
    })
}
