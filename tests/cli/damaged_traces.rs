//! Traces damaged at random are played or refused, and never crash the program.

use crate::railway::{fixture, play};
use crate::support::Run;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// How many damaged copies of each trace are played.
const ROUNDS: usize = 40;
/// One slip loses or repeats fewer bytes than this.
const LONGEST_SLIP: usize = 60;

/// Pieces that mean something to one reader or another.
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
        add_slip(&mut bytes, text.as_bytes(), random);
    }
    bytes
}

/// Cuts the file off, loses a stretch, pastes in a stretch of the original, or mistypes one byte.
fn add_slip(bytes: &mut Vec<u8>, original: &[u8], random: &mut Xoshiro256PlusPlus) {
    let start = random.random_range(0..=bytes.len());
    let end = (start + random.random_range(0..LONGEST_SLIP)).min(bytes.len());
    let source = random.random_range(0..original.len());

    match random.random_range(0..8) {
        0 => bytes.truncate(start),
        1 | 2 => {
            bytes.drain(start..end);
        }
        3 | 4 => {
            let pasted = original[source..].iter().take(end - start);
            bytes.splice(start..start, pasted.copied());
        }
        _ => {
            let piece = PIECES[source % PIECES.len()];
            bytes.splice(start..end.min(start + 1), piece.bytes());
        }
    }
}

/// Whether a trace was played, or refused with its place and a hint.
fn is_sound(run: &Run) -> bool {
    match run.status {
        Some(0) => run.json()["frames"].is_array(),
        Some(2) => run.stderr.contains("trace.txt:") && run.stderr.contains("hint:"),
        _ => false,
    }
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
        for _ in 0..ROUNDS {
            let damaged = damage(&text, &mut random);
            let run = play(scheme, &damaged, &[]);

            let shown = String::from_utf8_lossy(&damaged);
            assert!(is_sound(&run), "{}\n{shown}", run.stderr);
        }
    }
}
