//! Reading a value's text: Booleans, and B's sets and relations as ProB prints them.

/// A Boolean in any checker's spelling. `0ud1_1` is NuSMV's word of one bit.
pub fn truth(value: &str) -> Option<bool> {
    match value {
        "TRUE" | "true" | "True" | "1" | "0ud1_1" | "0ub1_1" => Some(true),
        "FALSE" | "false" | "False" | "0" | "0ud1_0" | "0ub1_0" => Some(false),
        _ => None,
    }
}

/// An element of a set, or a maplet of a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member<'a> {
    pub key: &'a str,
    /// What a maplet maps its key to.
    pub value: Option<&'a str>,
}

/// The members of `{a,b}`, `{(a↦1),(b|->2)}` or `∅`; `None` for a value that is no set.
pub fn members(value: &str) -> Option<Vec<Member<'_>>> {
    if value == "∅" {
        return Some(Vec::new());
    }
    let list = value.strip_prefix('{')?.strip_suffix('}')?;
    let commas = outside_brackets(list).filter(|&at| list[at..].starts_with(','));

    let mut members = Vec::new();
    let mut start = 0;
    for end in commas.chain([list.len()]) {
        let text = list[start..end].trim();
        if !text.is_empty() {
            members.push(member(text));
        }
        start = end + 1;
    }
    Some(members)
}

fn member(text: &str) -> Member<'_> {
    let text = without_outer_brackets(text);

    // Maplets group to the left: `a↦b↦c` maps the pair `a↦b` to `c`.
    let maplets = outside_brackets(text).filter_map(|at| maplet_with_arrow_at(text, at));
    maplets.last().unwrap_or(Member {
        key: text,
        value: None,
    })
}

fn maplet_with_arrow_at(text: &str, at: usize) -> Option<Member<'_>> {
    let (key, rest) = text.split_at(at);
    let value = rest
        .strip_prefix('↦')
        .or_else(|| rest.strip_prefix("|->"))?;
    Some(Member {
        key: key.trim(),
        value: Some(value.trim()),
    })
}

/// Unwraps `(a↦b)`, but not `(a)↦(b)`.
fn without_outer_brackets(text: &str) -> &str {
    let is_wrapped =
        text.starts_with('(') && text.ends_with(')') && outside_brackets(text).next().is_none();
    if is_wrapped {
        &text[1..text.len() - 1]
    } else {
        text
    }
}

/// The offsets of the characters that are neither brackets nor inside any.
fn outside_brackets(text: &str) -> impl Iterator<Item = usize> {
    let mut characters = text.char_indices();
    let mut depth = 0_usize;

    std::iter::from_fn(move || {
        for (at, c) in characters.by_ref() {
            match c {
                '(' | '{' | '[' => depth += 1,
                ')' | '}' | ']' => depth = depth.saturating_sub(1),
                _ if depth == 0 => return Some(at),
                _ => {}
            }
        }
        None
    })
}
