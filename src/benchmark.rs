//! What the benchmarks time inside the process. It is no part of the public API.

use crate::geometry::Rect;
use crate::progress::Progress;
use crate::project::{Project, Watch};
use crate::scene::{Subject, View};
use std::path::PathBuf;

/// Opens a layout and a trace. The result makes a step's frame and its scene, as the window does while its slider is
/// dragged, and gives the number of shapes.
pub fn seeker(files: &[PathBuf]) -> impl Fn(usize) -> usize + use<> {
    let mut project = Project::default();
    project
        .open(files, &Watch::blind(&Progress::default()))
        .expect("the files open");
    let (railway, case) = project
        .railway
        .zip(project.case)
        .expect("they are a layout and a trace");
    let view = View::fit(
        railway.plan.bounds,
        Rect::new(0.0, 0.0, 1920.0, 1080.0),
        View::LEGIBLE,
    );
    move |step| {
        Subject::plan(&railway.scheme, &railway.plan)
            .at(&case.replay.frame(step))
            .draw(&view)
            .shapes
            .len()
    }
}
