//! `trackside layout` as a whole process, with the bends, crossings and scores of what it draws.
//!
//! The targets are 50 ms for a corpus station, 0.1 s for Weert and 2 s for `gen_15x15`.

mod timing;

use serde_json::Value;
use timing::{median, sample, trackside};

fn main() {
    let corpus = ["junction", "loop", "double-junction", "terminus"]
        .map(|name| (name, format!("corpus/{name}/scheme.xml")));
    let railml = ["eidsvoll", "asker", "weert", "gen_5x5", "gen_15x15"]
        .map(|name| (name, format!("layouts/railml2/{name}.railml")));
    for (name, path) in corpus.into_iter().chain(railml) {
        let Some(file) = sample(&path) else { continue };
        let mut command = trackside();
        command
            .arg("layout")
            .arg(file)
            .args(["--ignore-geometry", "--format", "json"]);
        let plan: Value = serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
        let time = median(if name == "gen_15x15" { 5 } else { 21 }, &mut command);
        let (bends, crossings, score) = (&plan["bends"], &plan["crossings"], &plan["score"]);
        println!(
            "layout {name}: {time:.1?}, {bends} bends, {crossings} crossings, score {} to {}",
            score["before"], score["after"]
        );
    }
}
