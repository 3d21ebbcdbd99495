//! Ending a program together with all that it has started, since NuSMV is often behind a script.
//!
//! A process group of its own would be simpler, but Ctrl+C in a terminal would then not reach it.

use std::io;
use std::process::Child;
use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessesToUpdate, Signal, System};

pub fn kill_with_descendants(child: &mut Child) -> io::Result<()> {
    // Where processes cannot be listed, the child alone is ended.
    if let Ok(mut system) = System::new() {
        for pid in halt_family(&mut system, Pid::from_u32(child.id())) {
            if let Some(process) = system.process(pid) {
                process.kill();
            }
        }
    }

    child.kill()?;
    child.wait()?;
    Ok(())
}

/// A process and its descendants. Each is halted before its children are listed, where the system
/// can do that, so that it starts no more.
fn halt_family(system: &mut System, founder: Pid) -> Vec<Pid> {
    let mut family = Vec::new();
    let mut generation = vec![founder];
    list_processes(system);

    while !generation.is_empty() {
        for process in generation.iter().filter_map(|&pid| system.process(pid)) {
            process.kill_with(Signal::Stop);
        }
        family.append(&mut generation);

        list_processes(system);
        for (&pid, process) in system.processes() {
            let parent = parent_of(system, process);
            if parent.is_some_and(|it| family.contains(&it)) && !family.contains(&pid) {
                generation.push(pid);
            }
        }
    }

    family
}

/// Windows goes on naming a parent that has ended, and whose number a later process may now have.
fn parent_of(system: &System, process: &Process) -> Option<Pid> {
    let parent = system.process(process.parent()?)?;
    (parent.start_time() <= process.start_time()).then(|| parent.pid())
}

fn list_processes(system: &mut System) {
    let forget_ended = true;
    let details = ProcessRefreshKind::nothing().without_tasks();
    system.refresh_processes_specifics(ProcessesToUpdate::All, forget_ended, details);
}
