//! What must hold for any bytes at all. The fuzzer in `fuzz/` and the mutation tests both run it.

use super::layouts::native;
use super::{Content, read, tables};
use crate::scheme::Scheme;
use std::path::Path;
use std::sync::LazyLock;

/// The layout that tables are applied to.
static JUNCTION: LazyLock<Scheme> =
    LazyLock::new(|| scheme(include_bytes!("../../tests/fixtures/stations/junction.xml").into()));

fn content(bytes: Vec<u8>) -> crate::diagnostic::Result<Content> {
    read(Path::new("input"), bytes).map(|warned| warned.value)
}

fn scheme(bytes: Vec<u8>) -> Scheme {
    match content(bytes) {
        Ok(Content::Scheme(scheme, _)) => *scheme,
        other => panic!("not a scheme: {other:?}"),
    }
}

/// Reads bytes as a file, and says whether they opened. Panics if a refusal has no hint, or if a scheme that opens
/// is not the same after being saved and opened again.
pub fn exercise(bytes: &[u8]) -> bool {
    let opened = content(bytes.into()).and_then(|content| match content {
        Content::Scheme(scheme, _) => Ok(Some(*scheme)),
        Content::Table(file) => Ok(Some(tables::apply(&file, &JUNCTION)?.value)),
        _ => Ok(None),
    });
    match &opened {
        Ok(Some(opened)) => {
            let saved = native::write(opened);
            assert_eq!(native::write(&scheme(saved.clone().into())), saved);
            assert!(matches!(
                content(tables::write_csv(opened)),
                Ok(Content::Table(_))
            ));
        }
        Ok(None) => {}
        Err(errors) => assert!(
            errors
                .diagnostics()
                .iter()
                .any(|problem| problem.hint.is_some()),
            "{errors}"
        ),
    }
    opened.is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    const ROUNDS: usize = 400;
    const AWKWARD: [&str; 14] = [
        "",
        " ",
        "0",
        "-1",
        "1e9",
        "NaN",
        "a b",
        "é\u{301}",
        "&amp;",
        "&#1;",
        "j1",
        "5(1M)",
        "[",
        "=1:",
    ];

    /// One slip of the kind that people and tools make: to a value, to a line, or to the bytes.
    fn mutate(bytes: &mut Vec<u8>, random: &mut Xoshiro256PlusPlus) {
        let kind = random.random_range(0..8);
        let bounds: &[u8] = if kind < 4 { b"\",\n" } else { b"\n" };
        let mut span = || {
            let at = random.random_range(0..=bytes.len());
            let start = bytes[..at]
                .iter()
                .rposition(|byte| bounds.contains(byte))
                .map_or(0, |before| before + 1);
            start
                ..bytes[at..]
                    .iter()
                    .position(|byte| bounds.contains(byte))
                    .map_or(bytes.len(), |after| at + after)
        };
        let (mut target, mut source) = (span(), span());
        // In XML, aim at a value rather than at what lies between two.
        for _ in 0..20 {
            for range in [&mut target, &mut source] {
                if kind < 4
                    && bytes[range.clone()]
                        .iter()
                        .any(|byte| b"=<>".contains(byte))
                {
                    *range = span();
                }
            }
        }
        let replacement = match kind {
            0 => AWKWARD[random.random_range(0..AWKWARD.len())].into(),
            1..=4 => bytes[source].to_vec(),
            5 => Vec::new(),
            6 => [&bytes[target.clone()], b"\n", &bytes[target.clone()]].concat(),
            _ => bytes[target.clone()]
                .iter()
                .map(|&byte| {
                    if random.random_ratio(1, 30) {
                        random.random()
                    } else {
                        byte
                    }
                })
                .collect(),
        };
        bytes.splice(target, replacement);
    }

    fn opened_mutants(seed: &[u8]) -> usize {
        assert!(exercise(seed));
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed.len() as u64);
        let opens = |_: &usize| {
            let mut bytes = seed.to_vec();
            (0..random.random_range(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
            exercise(&bytes)
        };
        (0..ROUNDS).filter(opens).count()
    }

    #[test]
    fn damaged_layouts_and_tables_open_or_are_refused() {
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
        let files = [
            "stations/terminus.xml",
            "imports/loop.railml2.xml",
            "imports/crossings.railml2.xml",
            "imports/loop.railml3.xml",
            "imports/loop.dtu.xml",
            "imports/fork.bjoernercomplete",
        ];
        let layouts = files.map(|file| (file, std::fs::read(fixtures.join(file)).unwrap()));
        for (name, seed) in layouts
            .into_iter()
            .chain([("csv", tables::write_csv(&JUNCTION))])
        {
            let opened = opened_mutants(&seed);
            assert!(
                (1..ROUNDS).contains(&opened),
                "{name}: {opened} of {ROUNDS} opened"
            );
        }
    }

    #[test]
    fn damaged_workbooks_are_refused() {
        assert!(opened_mutants(&tables::write_xlsx(&JUNCTION).unwrap()) < ROUNDS);
    }
}
