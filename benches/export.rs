//! Exports of a bundled example, as whole processes. The target: a PDF in under 0.5 s.

#[allow(dead_code, reason = "this benchmark needs no outside sample")]
mod timing;

use timing::{median, trackside};

fn main() {
    let folder = tempfile::tempdir().unwrap();
    for file in ["report.pdf", "report.html", "sheet.svg", "sheet.png"] {
        let time = median(
            11,
            trackside()
                .current_dir(&folder)
                .args(["export", "--example", "samepath", "-o", file]),
        );
        println!(
            "{file}: {time:.1?}, {} kB",
            std::fs::metadata(folder.path().join(file)).unwrap().len() / 1000
        );
    }
}
