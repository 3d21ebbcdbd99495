//! The railway as a graph in which every edge runs from left to right.
//!
//! In goes a scheme and its guide. Out comes a [`FlowGraph`] for each separate part, in three
//! steps:
//!
//! 1. A [`ChainNetwork`] keeps only the junctions and ends, joined by chains of plain track. A
//!    [`RailwayPart`] adds the length that each chain needs for its circuits, signals and labels.
//! 2. An [`Orientation`] makes each junction face left or right. No way of doing so lets every line
//!    run straight through a triangle, balloon or oval, so an [`OrientationBias`] says which chains
//!    turn back instead.
//! 3. The flow graph puts a vertex at each such turn, which leaves it without a cycle.

mod flow;
mod needs;
mod network;
mod orientation;
mod ovals;
mod parity;
mod part;
mod pose;
mod room;
mod sides;
mod vertex;

pub use flow::{FlowEdge, FlowGraph, Tip};
pub use needs::{CHAMFER, TICKS};
pub use network::{Chain, ChainNetwork, NodeSite};
pub use orientation::{Orientation, OrientationBias};
pub use parity::{ParityForest, SignedUnknown};
pub use part::RailwayPart;
pub use pose::{
    Elevation, FIRST_LINE_LEVEL, NORMAL_LEG_LEVEL, Pose, SECOND_LINE_LEVEL, VertexKind,
    X_BETWEEN_LEVELS, X_ON_A_LEVEL,
};
pub use room::PieceRoom;
pub use sides::{Fan, LeftRight, PageSide};
pub use vertex::FlowVertex;
