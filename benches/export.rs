//! Exports of a bundled example, as whole processes. The target: a PDF in under 0.5 s.

#[allow(dead_code, reason = "this benchmark needs no outside sample")]
mod timing;

use timing::{median, trackside};

/// How many runs each time is the median of.
const RUNS: usize = 11;

fn main() {
    let folder = tempfile::tempdir().unwrap();

    for file in ["report.pdf", "report.html", "sheet.svg", "sheet.png"] {
        let mut export = trackside();
        export.current_dir(&folder);
        export.args(["export", "--example", "samepath", "-o", file]);
        let time = median(RUNS, &mut export);

        let bytes = std::fs::metadata(folder.path().join(file)).unwrap().len();
        println!("{file}: {time:.1?}, {} kB", bytes / 1000);
    }
}
