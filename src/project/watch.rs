//! Following slow work on a project.

use crate::layout::{self, LayoutOptions, Plan};
use crate::progress::Progress;
use crate::scheme::Scheme;
use std::sync::Arc;

/// How a caller follows slow work.
pub struct Watch<'a> {
    pub progress: &'a Progress,
    /// Told of the best plan so far.
    pub preview: &'a (dyn Fn(&Arc<Scheme>, Plan) + Sync),
}

impl<'a> Watch<'a> {
    /// For a caller that only waits.
    pub fn blind(progress: &'a Progress) -> Self {
        Self {
            progress,
            preview: &|_, _| {},
        }
    }

    pub(super) fn lay_out(&self, scheme: &Arc<Scheme>, ignore_geometry: bool) -> Arc<Plan> {
        let options = LayoutOptions {
            ignore_geometry,
            ..LayoutOptions::default()
        };
        let preview = |plan| (self.preview)(scheme, plan);

        let plan = layout::lay_out_watched(scheme, &options, self.progress, &preview);
        Arc::new(plan)
    }
}
