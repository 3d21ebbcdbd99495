//! A railway as railML sees it: lines with things standing along them, meeting at junctions of no length.

use super::{Identity, StatedRoute};
use crate::geometry::Point;
use crate::scheme::{SignalKind, UnitKind};

/// Lines and how they meet. A line's end is in at most one link or junction; otherwise the layout ends there.
#[derive(Default)]
pub struct Network {
    pub lines: Vec<Line>,
    /// Places where one line simply runs on into another.
    pub links: Vec<[LineEnd; 2]>,
    pub junctions: Vec<Junction>,
    pub sections: Vec<Section>,
    pub routes: Vec<StatedRoute>,
}

impl Network {
    /// Adds a line and gives its start and its finish.
    pub fn add_line(&mut self, line: Line) -> [LineEnd; 2] {
        self.lines.push(line);
        [false, true].map(|finish| LineEnd {
            line: self.lines.len() - 1,
            finish,
        })
    }
}

/// One of the two ends of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineEnd {
    pub line: usize,
    pub finish: bool,
}

impl LineEnd {
    /// A number below twice the count of lines.
    pub fn index(self) -> usize {
        self.line * 2 + usize::from(self.finish)
    }

    pub fn opposite(self) -> Self {
        Self {
            finish: !self.finish,
            ..self
        }
    }
}

/// Plain track.
#[derive(Default)]
pub struct Line {
    /// What people call the track that it is part of.
    pub name: Option<String>,
    /// In metres.
    pub length: f64,
    pub marks: Vec<Mark>,
    /// At its start and its finish, in metres.
    pub mileage: Option<[f64; 2]>,
    /// How the file draws it, from start to finish; empty if it does not.
    pub course: Vec<Point>,
}

/// Something that stands on a line.
pub struct Mark {
    pub identity: Identity,
    /// Metres from the line's start.
    pub at: f64,
    pub kind: MarkKind,
}

/// What a mark is.
#[derive(Clone, Copy, PartialEq)]
pub enum MarkKind {
    /// An axle counter or an insulated joint.
    Detector,
    /// `forwards` if it governs trains that run towards the line's finish.
    Signal { kind: SignalKind, forwards: bool },
    /// The name of the nearest end of the layout.
    End { buffer: bool },
}

/// Points, a crossing or a slip.
pub struct Junction {
    pub identity: Identity,
    pub kind: UnitKind,
    /// In the order of the unit's legs.
    pub legs: Vec<LineEnd>,
    /// Whether some authors would mean the other hand by what the file says.
    pub hand_in_doubt: bool,
}

/// A track circuit that the file names.
pub struct Section {
    pub identity: Identity,
    /// The ids of the detectors and ends around it.
    pub limits: Vec<String>,
}
