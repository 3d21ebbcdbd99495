//! Long traces on a plan with 420 points. The targets: 100,000 states open in under 1 s, a million in at most 12 times
//! that and in under three times the file's size of memory, and a seek with its scene takes under 4 ms.

#[allow(dead_code, reason = "this benchmark needs no outside sample")]
mod timing;

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use timing::{median, trackside};

/// Each has two sets of points.
const LOOPS: usize = 210;

/// A single line with a crossing loop at every station, signalled one way.
fn scheme() -> String {
    let (mut layout, mut table) = (String::new(), String::new());
    for n in 0..LOOPS {
        let next = n + 1;
        let exit = if next == LOOPS {
            format!("j{next}")
        } else {
            format!("H{next}")
        };
        writeln!(
            layout,
            r#"<track id="A{n}" ends="j{n} a{n}"/><track id="M{n}" ends="b{n} d{n}"/><track id="L{n}" ends="c{n} e{n}"/>
<points id="P{n}" circuit="W{n}" toe="a{n}" normal="b{n}" reverse="c{n}" hand="left"/>
<points id="Q{n}" circuit="E{n}" toe="j{next}" normal="d{n}" reverse="e{n}" hand="right"/>
<signal id="H{n}" at="a{n}" into="P{n}"/><signal id="S{n}" at="d{n}" into="Q{n}"/>"#
        )
        .unwrap();
        writeln!(
            table,
            r#"<route id="H{n}(1M)" from="H{n}" to="S{n}"/><route id="S{n}(1M)" from="S{n}" to="{exit}"/>"#
        )
        .unwrap();
    }
    format!(
        "<scheme version=\"1\"><layout>{layout}</layout><control-table>{table}</control-table></scheme>"
    )
}

/// A train that runs along the line again and again, while routes are set and points move.
fn trace(states: usize) -> String {
    let mut text =
        "Trace Type: Counterexample\n  -> State: 1.1 <-\n    pos_CR = outside\n    currentRoute_CR = NoRoute\n"
            .to_owned();
    for n in 0..LOOPS {
        writeln!(
            text,
            "    pointState_P{n} = setN\n    pointState_Q{n} = setN"
        )
        .unwrap();
        writeln!(
            text,
            "    routelock_H{n}_1M = rtN\n    routelock_S{n}_1M = rtN"
        )
        .unwrap();
        writeln!(text, "    H{n}_green = FALSE\n    S{n}_green = FALSE").unwrap();
    }
    let mut lap = Vec::new();
    for n in 0..LOOPS {
        let far = (n + LOOPS / 2) % LOOPS;
        lap.push(format!(
            "pos_CR = A{n}a,routelock_H{n}_1M = rtR,H{n}_green = TRUE,request = reqR_P{far}"
        ));
        lap.push(format!(
            "pos_CR = W{n}a,currentRoute_CR = H{n}_1M,H{n}_green = FALSE,pointState_P{far} = setR"
        ));
        lap.push(format!(
            "pos_CR = M{n}a,routelock_H{n}_1M = rtN,routelock_S{n}_1M = rtR,request = reqN_P{far}"
        ));
        lap.push(format!("pos_CR = E{n}a,currentRoute_CR = S{n}_1M,routelock_S{n}_1M = rtN,pointState_P{far} = setN"));
    }
    lap.push("pos_CR = outside,currentRoute_CR = NoRoute".to_owned());
    for (number, changes) in (2..=states).zip(lap.iter().cycle()) {
        writeln!(
            text,
            "  -> State: 1.{number} <-\n    clock = {number}\n    {}",
            changes.replace(',', "\n    ")
        )
        .unwrap();
    }
    text
}

/// The most memory that a run holds, on systems that tell it.
fn peak_bytes(command: &mut Command) -> Option<u64> {
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let mut peak = None;
    while child.try_wait().unwrap().is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .split_whitespace()
                .next()?
                .parse::<u64>()
                .ok()
        });
        peak = peak.max(kilobytes.map(|kilobytes| kilobytes << 10));
        std::thread::sleep(Duration::from_millis(1));
    }
    peak
}

fn frames(folder: &Path, options: &[&str]) -> Command {
    let mut command = trackside();
    command
        .current_dir(folder)
        .args(["frames", "scheme.xml", "trace.txt"])
        .args(options);
    command
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("scheme.xml"), scheme()).unwrap();
    let mut shorter = None;
    for states in [100_000, 1_000_000] {
        let text = trace(states);
        std::fs::write(folder.join("trace.txt"), &text).unwrap();
        // With a filter that nothing passes, a run reads, binds and indexes the trace, and prints nothing.
        let mut open = frames(folder, &["--only", "violation"]);
        let time = median(5, &mut open);
        let times = time.div_duration_f64(*shorter.get_or_insert(time));
        println!(
            "open {states} states ({} MB): {time:.2?}, {times:.1} times the first",
            text.len() / 1_000_000
        );
        match peak_bytes(&mut open) {
            Some(peak) => {
                println!(
                    "  peak memory {} MB, {:.2} times the file",
                    peak / 1_000_000,
                    peak as f64 / text.len() as f64
                )
            }
            None => println!("  peak memory: not measured on this system"),
        }
        let seek = trackside::benchmark::seeker(
            &["scheme.xml", "trace.txt"].map(|name| folder.join(name)),
        );
        let time = |step: usize| {
            let start = Instant::now();
            std::hint::black_box(seek(step));
            start.elapsed()
        };
        // A large prime scatters the steps over the whole trace.
        let mut times: Vec<_> = (0..1000).map(|n| time(n * 611_953 % states)).collect();
        times.sort();
        println!(
            "  a seek and its scene: median {:.2?}, 99th percentile {:.2?}",
            times[500], times[990]
        );
    }
}
