//! `trackside explain` as a whole process. The target is 20 ms.

mod timing;

use timing::{median, sample, trackside};

fn main() {
    explain_mutant("junction", "010", "opplock");
    explain_mutant("loop", "004", "diffpath");
    explain_mutant("terminus", "022", "samepath");
}

/// Times NuSMV's counter-example for one faulty table of the corpus.
fn explain_mutant(station: &str, mutant: &str, check: &str) {
    let Some(mutants) = sample(&format!("corpus/{station}/mutants")) else {
        return;
    };
    let scheme = mutants.join(format!("{mutant}.xml"));
    let trace = mutants.join(format!("{mutant}.{check}.txt"));

    let time = median(51, trackside().arg("explain").arg(scheme).arg(trace));
    println!("explain {station} {mutant} {check}: {time:.1?}");
}
