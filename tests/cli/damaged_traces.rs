//! Traces damaged at random are played or refused, and never crash the program.

use crate::railway::{fixture, play};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const PIECES: [&str; 16] = [
    "\n",
    "\t",
    " ",
    ".",
    "(",
    ")",
    "<",
    ">",
    "{",
    "↦",
    "é",
    "=",
    "-",
    "0",
    "4294967295",
    "\n-- Loop starts here\n",
];

fn damage(text: &str, random: &mut Xoshiro256PlusPlus) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = (start + random.random_range(0..60)).min(bytes.len());
        let from = random.random_range(0..text.len());
        let (cut, piece) = match random.random_range(0..8) {
            0 => (start..bytes.len(), &[][..]),
            1 | 2 => (start..end, &[][..]),
            3 | 4 => (
                start..start,
                &text.as_bytes()[from..(from + end - start).min(text.len())],
            ),
            _ => (
                start..end.min(start + 1),
                PIECES[from % PIECES.len()].as_bytes(),
            ),
        };
        bytes.splice(cut, piece.iter().copied());
    }
    bytes
}

#[test]
fn no_damage_crashes_a_reader_or_the_replay() {
    let samples = [
        ("junction", "diffpath.txt"),
        ("junction", "opplock.trace.xml"),
        ("junction", "opplock.compact.txt"),
        ("junction", "opplock.table-by-column.txt"),
        ("junction", "opplock.table-by-row.txt"),
        ("loop", "own-model.txt"),
        ("loop", "run-through.csp.txt"),
        ("loop", "collision.prob2trace"),
    ];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (scheme, name) in samples {
        let text = fixture(name);
        for _ in 0..40 {
            let damaged = damage(&text, &mut random);
            let run = play(scheme, &damaged, &[]);
            let is_sound = match run.status {
                Some(0) => run.json()["frames"].is_array(),
                Some(2) => run.stderr.contains("trace.txt:") && run.stderr.contains("hint:"),
                _ => false,
            };
            assert!(
                is_sound,
                "{}\n{}",
                run.stderr,
                String::from_utf8_lossy(&damaged)
            );
        }
    }
}
