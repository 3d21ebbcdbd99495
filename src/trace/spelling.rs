//! Railway names as identifiers of a model.

use rustc_hash::FxHashMap;
use std::fmt::Write;

/// A railway name as the 2007 paper's models spell it: `5(1M)` is `5_1M`.
///
/// The result is ASCII, as NuSMV needs: any other letter becomes `u` and its code point. It may
/// start with a digit.
pub fn spell(name: &str) -> String {
    let words = name
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());

    let mut spelt = String::with_capacity(name.len());
    for word in words {
        if !spelt.is_empty() {
            spelt.push('_');
        }
        for c in word.chars() {
            if c.is_ascii() {
                spelt.push(c);
            } else {
                write!(spelt, "u{:04X}", c as u32).expect("a string takes any text");
            }
        }
    }
    spelt
}

/// The spellings of the names in one name space. Those that would be alike or empty are numbered,
/// as in `A_1_no2`.
pub fn spell_apart<'a>(names: impl Iterator<Item = &'a str>) -> impl Iterator<Item = String> {
    let mut spellings: Vec<_> = names.map(spell).collect();

    let mut uses = FxHashMap::<String, usize>::default();
    for spelt in &spellings {
        *uses.entry(spelt.clone()).or_default() += 1;
    }

    // One count serves all the names, so no two numbered spellings are alike.
    let mut numbers = 1_usize..;
    for spelt in &mut spellings {
        if spelt.is_empty() || uses[spelt.as_str()] > 1 {
            *spelt = numbers
                .by_ref()
                .map(|number| spell(&format!("{spelt}_no{number}")))
                .find(|numbered| !uses.contains_key(numbered))
                .expect("there are more numbers than names");
        }
    }
    spellings.into_iter()
}
