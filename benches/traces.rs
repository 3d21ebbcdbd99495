//! Long traces on a plan with 420 points.
//!
//! The targets: 100,000 states open in under 1 s, a million in at most 12 times that and in under
//! three times the file's size of memory, and a seek with its scene takes under 4 ms.

mod timing;

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;
use timing::{median, peak_memory, trackside};

/// Each has two sets of points.
const LOOPS: usize = 210;
const SEEKS: usize = 1000;
/// A large prime, which scatters the seeks over the whole trace.
const SEEK_STRIDE: usize = 611_953;
const MEGABYTE: u64 = 1_000_000;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let scheme_file = folder.path().join("scheme.xml");
    let trace_file = folder.path().join("trace.txt");
    let files = [scheme_file.clone(), trace_file.clone()];
    std::fs::write(&scheme_file, scheme()).unwrap();

    // With a filter that nothing passes, a run reads, binds and indexes, and prints nothing.
    let mut open = trackside();
    open.arg("frames").args(&files);
    open.args(["--only", "violation"]);

    let mut first_time = None;
    for states in [100_000, 1_000_000] {
        std::fs::write(&trace_file, trace(states)).unwrap();
        let file_bytes = trace_file.metadata().unwrap().len();

        let time = median(5, &mut open);
        let first = *first_time.get_or_insert(time);
        println!(
            "open {states} states ({} MB): {time:.2?}, {:.1} times the first",
            file_bytes / MEGABYTE,
            time.div_duration_f64(first)
        );
        measure_memory(&mut open, file_bytes);
        measure_seeks(&files, states);
    }
}

fn measure_memory(open: &mut Command, file_bytes: u64) {
    let Some(peak) = peak_memory(open) else {
        println!("  peak memory: not measured on this system");
        return;
    };
    let megabytes = peak / MEGABYTE;
    let ratio = peak as f64 / file_bytes as f64;
    println!("  peak memory {megabytes} MB, {ratio:.2} times the file");
}

fn measure_seeks(files: &[PathBuf], states: usize) {
    let seek = trackside::benchmark::seeker(files);

    let mut times = Vec::new();
    for count in 0..SEEKS {
        let step = count * SEEK_STRIDE % states;
        let start = Instant::now();
        std::hint::black_box(seek(step));
        times.push(start.elapsed());
    }

    times.sort();
    println!(
        "  a seek and its scene: median {:.2?}, 99th percentile {:.2?}",
        times[SEEKS / 2],
        times[SEEKS * 99 / 100]
    );
}

/// A single line with a crossing loop at every station, signalled one way.
fn scheme() -> String {
    let layout: String = (0..LOOPS).map(station_layout).collect();
    let table: String = (0..LOOPS).map(station_routes).collect();
    format!(
        r#"<scheme version="1">
        <layout>{layout}</layout>
        <control-table>{table}</control-table>
        </scheme>"#
    )
}

/// Station `n`: approach A, points P, main line M beside loop L, points Q, home H and starter S.
fn station_layout(n: usize) -> String {
    let next = n + 1;
    format!(
        r#"<track id="A{n}" ends="j{n} a{n}"/>
        <track id="M{n}" ends="b{n} d{n}"/>
        <track id="L{n}" ends="c{n} e{n}"/>
        <points id="P{n}" circuit="W{n}" toe="a{n}" normal="b{n}" reverse="c{n}" hand="left"/>
        <points id="Q{n}" circuit="E{n}" toe="j{next}" normal="d{n}" reverse="e{n}" hand="right"/>
        <signal id="H{n}" at="a{n}" into="P{n}"/>
        <signal id="S{n}" at="d{n}" into="Q{n}"/>"#
    )
}

fn station_routes(n: usize) -> String {
    let next = n + 1;
    let exit = if next == LOOPS {
        format!("j{next}")
    } else {
        format!("H{next}")
    };
    format!(
        r#"<route id="H{n}(1M)" from="H{n}" to="S{n}"/>
        <route id="S{n}(1M)" from="S{n}" to="{exit}"/>"#
    )
}

/// A train that runs along the line again and again, while routes are set and points move.
fn trace(states: usize) -> String {
    let mut text = String::from("Trace Type: Counterexample\n  -> State: 1.1 <-\n");
    write_assignments(&mut text, OFF_THE_LINE);
    for station in 0..LOOPS {
        write_assignments(&mut text, &station_at_rest(station));
    }

    let mut lap: Vec<_> = (0..LOOPS).flat_map(run_through_station).collect();
    lap.push(OFF_THE_LINE.to_owned());
    for (number, changes) in (2..=states).zip(lap.iter().cycle()) {
        writeln!(text, "  -> State: 1.{number} <-\n    clock = {number}").unwrap();
        write_assignments(&mut text, changes);
    }
    text
}

/// Puts each of a comma-separated list on a line of its own, as NuSMV does.
fn write_assignments(text: &mut String, assignments: &str) {
    for assignment in assignments.split(", ") {
        writeln!(text, "    {assignment}").unwrap();
    }
}

const OFF_THE_LINE: &str = "pos_CR = outside, currentRoute_CR = NoRoute";

fn station_at_rest(n: usize) -> String {
    format!(
        "pointState_P{n} = setN, pointState_Q{n} = setN, \
         routelock_H{n}_1M = rtN, routelock_S{n}_1M = rtN, \
         H{n}_green = FALSE, S{n}_green = FALSE"
    )
}

/// What changes in each step through station `n`. Points move meanwhile, far from the train.
fn run_through_station(n: usize) -> [String; 4] {
    let far = (n + LOOPS / 2) % LOOPS;
    [
        format!(
            "pos_CR = A{n}a, routelock_H{n}_1M = rtR, H{n}_green = TRUE, \
             request = reqR_P{far}"
        ),
        format!(
            "pos_CR = W{n}a, currentRoute_CR = H{n}_1M, H{n}_green = FALSE, \
             pointState_P{far} = setR"
        ),
        format!(
            "pos_CR = M{n}a, routelock_H{n}_1M = rtN, routelock_S{n}_1M = rtR, \
             request = reqN_P{far}"
        ),
        format!(
            "pos_CR = E{n}a, currentRoute_CR = S{n}_1M, routelock_S{n}_1M = rtN, \
             pointState_P{far} = setN"
        ),
    ]
}
