//! `trackside layout` as a whole process, with the bends, crossings and scores of what it draws.
//!
//! The targets are 50 ms for a corpus station, 0.1 s for Weert and 2 s for `gen_15x15`.

mod timing;

use serde_json::Value;
use timing::{median, sample, trackside};

const RUNS: usize = 21;
/// For a layout that takes seconds.
const FEW_RUNS: usize = 5;

fn main() {
    for name in ["junction", "loop", "double-junction", "terminus"] {
        measure(name, &format!("corpus/{name}/scheme.xml"), RUNS);
    }
    for name in ["eidsvoll", "asker", "weert", "gen_5x5"] {
        measure(name, &format!("layouts/railml2/{name}.railml"), RUNS);
    }
    measure("gen_15x15", "layouts/railml2/gen_15x15.railml", FEW_RUNS);
}

fn measure(name: &str, path: &str, runs: usize) {
    let Some(file) = sample(path) else { return };
    let mut command = trackside();
    command.arg("layout").arg(file);
    command.args(["--ignore-geometry", "--format", "json"]);

    let output = command.output().unwrap();
    let plan: Value = serde_json::from_slice(&output.stdout).unwrap();
    let time = median(runs, &mut command);

    println!(
        "layout {name}: {time:.1?}, {} bends, {} crossings, score {} to {}",
        plan["bends"], plan["crossings"], plan["score"]["before"], plan["score"]["after"]
    );
}
