//! `trackside explain` as a whole process. The target is 20 ms.

mod timing;

use timing::{median, sample, trackside};

fn main() {
    for (station, mutant, check) in [
        ("junction", "010", "opplock"),
        ("loop", "004", "diffpath"),
        ("terminus", "022", "samepath"),
    ] {
        let Some(mutants) = sample(&format!("corpus/{station}/mutants")) else {
            continue;
        };
        let files = [format!("{mutant}.xml"), format!("{mutant}.{check}.txt")]
            .map(|name| mutants.join(name));
        println!(
            "explain {station} {mutant} {check}: {:.1?}",
            median(51, trackside().arg("explain").args(files))
        );
    }
}
