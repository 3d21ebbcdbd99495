//! `trackside check` as a whole process. The targets: the terminus 100 times as fast as NuSMV, and each generated
//! table in under 10 s and 1 GB. Every run must prove all four checks safe.

mod timing;

use std::path::Path;
use std::process::Stdio;
use std::time::Duration;
use timing::{median, sample, trackside};

fn main() {
    beside_nusmv();
    let folder = tempfile::tempdir().unwrap();
    for platforms in [13, 50] {
        let station = folder.path().join("station.xml");
        std::fs::write(&station, through_station(platforms)).unwrap();
        generated(&format!("a station of {} routes", 8 * platforms), &station);
    }
    for name in [
        "railml3/gicsafe_Example_3.railml",
        "railml2/gen_15x15.railml",
    ] {
        sample(&format!("layouts/{name}"))
            .into_iter()
            .for_each(|layout| generated(name, &layout));
    }
}

fn beside_nusmv() {
    let terminus =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/stations/terminus.xml");
    let ours = median(31, trackside().arg("check").arg(terminus));
    println!("check terminus: {ours:.1?}");
    let Some(nusmv) = std::env::var_os("TRACKSIDE_NUSMV")
        .map(Into::into)
        .or_else(|| sample("tools/nusmv"))
    else {
        return;
    };
    let Some(models) = sample("corpus/terminus") else {
        return;
    };
    let time = |check| {
        median(
            3,
            std::process::Command::new(&nusmv).arg(models.join(format!("{check}.smv"))),
        )
    };
    let theirs: Duration = ["derail", "opplock", "diffpath", "samepath"]
        .into_iter()
        .map(time)
        .sum();
    println!(
        "NuSMV on its four models: {theirs:.1?}, {:.0} times as long",
        theirs.div_duration_f64(ours)
    );
}

fn generated(name: &str, layout: &Path) {
    let mut command = trackside();
    let time = median(3, command.args(["check", "--generate"]).arg(layout));
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let mut peak = None;
    while child.try_wait().unwrap().is_none() {
        peak = peak.max(peak_kilobytes(child.id()));
    }
    let peak = peak.map_or("not measured".into(), |peak| {
        format!("{} MB", peak.div_ceil(1024))
    });
    println!("generate and check {name}: {time:.1?}, peak memory {peak}");
}

/// Where the system tells it.
fn peak_kilobytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status
        .split_once("VmHWM:")?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

/// Two lines at either end, both signalled both ways, and a ladder to each platform: eight routes a platform.
fn through_station(platforms: usize) -> String {
    let mut xml = String::from("<scheme version=\"1\"><layout>\n");
    for side in ["W", "E"] {
        for line in [1, 2] {
            let id = format!("{side}L{line}");
            xml += &format!(
                "<track id=\"{id}A\" ends=\"{id}end {id}a\"/><track id=\"{id}B\" ends=\"{id}a {id}b\"/>\n"
            );
            xml += &format!("<signal id=\"{id}H\" at=\"{id}a\" into=\"{id}B\"/>\n");
        }
        xml += &format!(
            "<points id=\"{side}P0\" toe=\"{side}r1\" normal=\"{side}L1b\" reverse=\"{side}L2b\"/>\n"
        );
        for n in 1..=platforms {
            let rung = if n + 1 == platforms {
                format!("{side}p{platforms}")
            } else {
                format!("{side}r{}", n + 1)
            };
            if n < platforms {
                xml += &format!(
                    "<points id=\"{side}P{n}\" toe=\"{side}r{n}\" normal=\"{rung}\" reverse=\"{side}p{n}\"/>\n"
                );
            }
            xml += &format!(
                "<signal id=\"{side}S{n}\" at=\"{side}p{n}\" into=\"{side}P{}\"/>\n",
                n.min(platforms - 1)
            );
        }
    }
    xml.extend((1..=platforms).map(|n| format!("<track id=\"PL{n}\" ends=\"Wp{n} Ep{n}\"/>\n")));
    xml + "</layout></scheme>\n"
}
