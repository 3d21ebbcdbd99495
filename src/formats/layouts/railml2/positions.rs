//! What "left", "right" and "straight" mean at each switch, since routes state positions so.

use crate::formats::layouts::import::Identity;
use crate::scheme::Lie;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct SwitchCourses {
    /// By each switch's id and by its name. A three-way switch has only its first branch here.
    branches: FxHashMap<String, BranchCourse>,
}

struct BranchCourse {
    /// `None` if no word tells the branch from the track.
    word: Option<String>,
    /// The lie that leads to the branch.
    lie: Lie,
}

impl SwitchCourses {
    pub fn add(&mut self, switch: &Identity, branch_course: Option<&str>, branch_lie: Lie) {
        for key in [&switch.id, &switch.name].into_iter().flatten() {
            self.branches
                .entry(key.clone())
                .or_insert_with(|| BranchCourse {
                    word: branch_course.map(Into::into),
                    lie: branch_lie,
                });
        }
    }

    /// The lie that a route means by a `switchPosition`; `None` if that cannot be told.
    pub fn lie(&self, switch: &str, position: &str) -> Option<Lie> {
        match (position, self.branches.get(switch)) {
            ("normal", _) => Some(Lie::Normal),
            ("reverse", _) => Some(Lie::Reverse),
            ("left" | "right" | "straight", Some(branch)) => branch.lie_for(position),
            (_, Some(_)) => None,
            // A slip. This only holds its place, until the route's path settles its lie.
            (_, None) => Some(Lie::Normal),
        }
    }
}

impl BranchCourse {
    /// Any course but the branch's is taken to be the track's.
    fn lie_for(&self, course: &str) -> Option<Lie> {
        if self.word.as_deref()? == course {
            Some(self.lie)
        } else {
            Some(self.lie.opposite())
        }
    }
}
