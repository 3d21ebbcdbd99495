//! Small pieces of English that every sentence about a replay shares.

/// A train's name in a sentence: "train CR", but not "train train_A".
pub fn train_label(name: &str) -> String {
    let start = name.get(.."train".len());
    let says_train = start.is_some_and(|start| start.eq_ignore_ascii_case("train"));
    if says_train {
        name.to_owned()
    } else {
        format!("train {name}")
    }
}

/// Gives text a capital letter, unless it starts with a name, whose letter case matters.
pub fn sentence(mut text: String) -> String {
    const OPENING_WORDS: [&str; 5] = ["train ", "points ", "cancelling ", "releasing ", "first "];

    if OPENING_WORDS.iter().any(|word| text.starts_with(word)) {
        text[..1].make_ascii_uppercase();
    }
    text
}
