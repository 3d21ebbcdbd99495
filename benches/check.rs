//! `trackside check` as a whole process. Every run must prove all four checks safe.
//!
//! The targets: the terminus 100 times as fast as NuSMV, and each generated table in under 10 s
//! and 1 GB.

mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use timing::{median, peak_memory, sample, trackside};

/// In and out, at either end, by either of two lines.
const ROUTES_A_PLATFORM: usize = 8;

fn main() {
    compare_with_nusmv();

    let folder = tempfile::tempdir().unwrap();
    let station = folder.path().join("station.xml");
    for platforms in [13, 50] {
        std::fs::write(&station, through_station(platforms)).unwrap();
        let routes = ROUTES_A_PLATFORM * platforms;
        generate_and_check(&format!("a station of {routes} routes"), &station);
    }

    for name in [
        "railml3/gicsafe_Example_3.railml",
        "railml2/gen_15x15.railml",
    ] {
        if let Some(layout) = sample(&format!("layouts/{name}")) {
            generate_and_check(name, &layout);
        }
    }
}

fn compare_with_nusmv() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let terminus = project.join("tests/fixtures/stations/terminus.xml");
    let ours = median(31, trackside().arg("check").arg(terminus));
    println!("check terminus: {ours:.1?}");

    if let Some(theirs) = nusmv_on_terminus() {
        let ratio = theirs.div_duration_f64(ours);
        println!("NuSMV on its four models: {theirs:.1?}, {ratio:.0} times as long");
    }
}

/// `None` without NuSMV or the models.
fn nusmv_on_terminus() -> Option<Duration> {
    let nusmv = match std::env::var_os("TRACKSIDE_NUSMV") {
        Some(program) => PathBuf::from(program),
        None => sample("tools/nusmv")?,
    };
    let models = sample("corpus/terminus")?;

    let mut total = Duration::ZERO;
    for check in ["derail", "opplock", "diffpath", "samepath"] {
        let model = models.join(format!("{check}.smv"));
        total += median(3, Command::new(&nusmv).arg(model));
    }
    Some(total)
}

fn generate_and_check(name: &str, layout: &Path) {
    let mut command = trackside();
    command.args(["check", "--generate"]).arg(layout);

    let time = median(3, &mut command);
    let memory = match peak_memory(&mut command) {
        Some(bytes) => format!("{} MB", bytes.div_ceil(1024 * 1024)),
        None => "not measured".to_owned(),
    };
    println!("generate and check {name}: {time:.1?}, peak memory {memory}");
}

/// Two lines at either end, both signalled both ways, and a ladder of points to the platforms.
fn through_station(platforms: usize) -> String {
    let mut xml = String::new();
    for side in ["W", "E"] {
        xml += &approach(side);
        xml += &ladder(side, platforms);
    }
    for platform in 1..=platforms {
        xml += &format!(r#"<track id="PL{platform}" ends="Wp{platform} Ep{platform}"/>"#);
    }
    format!(r#"<scheme version="1"><layout>{xml}</layout></scheme>"#)
}

/// Two lines, each with a home signal, which join at the foot of the ladder.
fn approach(side: &str) -> String {
    let mut xml = String::new();
    for line in [format!("{side}L1"), format!("{side}L2")] {
        xml += &format!(
            r#"<track id="{line}A" ends="{line}end {line}a"/>
            <track id="{line}B" ends="{line}a {line}b"/>
            <signal id="{line}H" at="{line}a" into="{line}B"/>"#
        );
    }
    xml + &format!(
        r#"<points id="{side}P0" toe="{side}r1" normal="{side}L1b" reverse="{side}L2b"/>"#
    )
}

/// Points to each platform but the last, to which the ladder runs on, and a starting signal each.
fn ladder(side: &str, platforms: usize) -> String {
    let last_points = platforms - 1;
    let mut xml = String::new();

    for rung in 1..=last_points {
        let onward = if rung == last_points {
            format!("{side}p{platforms}")
        } else {
            format!("{side}r{}", rung + 1)
        };
        xml += &format!(
            r#"<points id="{side}P{rung}" toe="{side}r{rung}"
                normal="{onward}" reverse="{side}p{rung}"/>"#
        );
    }

    for platform in 1..=platforms {
        let points = platform.min(last_points);
        xml += &format!(
            r#"<signal id="{side}S{platform}" at="{side}p{platform}" into="{side}P{points}"/>"#
        );
    }
    xml
}
