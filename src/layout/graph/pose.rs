//! The kinds of vertex, and the poses that each can take: which of its legs are level.

use Elevation::{Above, Below, Level};

/// What a vertex is, and so how its ports are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VertexKind {
    Boundary,
    Buffer,
    /// Where a ring of plain track is taken to start.
    Ring,
    /// Toe, normal, reverse.
    Points,
    /// The left and right ends of one line, then of the other.
    Crossing,
    /// Where a line turns back; both ports are on one side.
    Turn,
}

/// Where an edge lies, seen from a vertex at one of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elevation {
    Above = -1,
    Level = 0,
    Below = 1,
}

impl Elevation {
    #[inline]
    pub fn opposite(self) -> Self {
        match self {
            Above => Below,
            Level => Level,
            Below => Above,
        }
    }
}

/// An index into [`VertexKind::poses`].
pub type Pose = usize;

/// The usual pose of points.
pub const NORMAL_LEG_LEVEL: Pose = 0;

// The poses of a crossing. In an X, both lines are diagonal.
pub const FIRST_LINE_LEVEL: Pose = 0;
pub const SECOND_LINE_LEVEL: Pose = 1;
pub const X_BETWEEN_LEVELS: Pose = 2;
pub const X_ON_A_LEVEL: Pose = 3;

impl VertexKind {
    /// For each pose, the elevation of the edge at each port when the vertex is not flipped. A port
    /// that the vertex lacks counts as level.
    #[inline]
    pub fn poses(self) -> &'static [[Elevation; 4]] {
        match self {
            Self::Boundary | Self::Buffer | Self::Ring => &[[Level; 4]],
            Self::Points => &[
                // On a level line, which runs on over the normal leg or over the reverse leg.
                [Level, Level, Below, Level],
                [Level, Above, Level, Level],
                // The same two on a diagonal line, as in a ladder.
                [Below, Above, Level, Level],
                [Above, Level, Below, Level],
            ],
            Self::Crossing => &[
                [Level, Level, Below, Above],
                [Above, Below, Level, Level],
                [Above, Below, Below, Above],
                [Above, Below, Below, Above],
            ],
            Self::Turn => &[[Above, Below, Level, Level]],
        }
    }

    pub fn has_choice_of_pose(self) -> bool {
        self.poses().len() > 1
    }

    /// Whether the vertex stands half-way between two levels.
    pub fn is_between_levels(self, pose: Pose) -> bool {
        matches!(
            (self, pose),
            (Self::Crossing, X_BETWEEN_LEVELS) | (Self::Turn, _)
        )
    }

    pub fn is_x(self, pose: Pose) -> bool {
        self == Self::Crossing && matches!(pose, X_BETWEEN_LEVELS | X_ON_A_LEVEL)
    }
}
