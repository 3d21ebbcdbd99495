//! Earlier geometry, read as the vertices and edges of a flow graph.

use crate::geometry::polyline::{SAME, Straight, simplified, straights};
use crate::geometry::{Point, point};
use crate::layout::graph::{
    CHAMFER, Elevation, FlowGraph, NodeSite, PageSide, Pose, RailwayPart, VertexKind, X_ON_A_LEVEL,
};

/// A leg counts as level if it climbs less than this for each unit of its length.
const NEARLY_LEVEL: f64 = 0.1;

/// What was drawn of each vertex and edge.
pub struct Outline {
    /// For each vertex.
    pub places: Vec<Option<Point>>,
    pub looks: Vec<Option<VertexLook>>,
    /// For each edge, from left to right.
    pub lines: Vec<Option<Vec<Point>>>,
}

/// How a junction or turn was drawn.
#[derive(Clone, Copy)]
pub struct VertexLook {
    pub flipped: bool,
    /// `None` where the legs are like none of the poses.
    pub pose: Option<Pose>,
}

impl Outline {
    pub fn new(part: &RailwayPart, flow: &FlowGraph) -> Self {
        let mut outline = Self {
            places: vec![None; flow.vertices.len()],
            looks: vec![None; flow.vertices.len()],
            lines: vec![None; flow.edges.len()],
        };

        outline.read_nodes(part, flow);
        for chain in 0..flow.chains.len() {
            outline.read_chain(part, flow, chain);
        }
        outline
    }

    /// Whether every vertex was drawn.
    pub fn is_whole(&self) -> bool {
        self.places.iter().all(Option::is_some)
    }

    fn read_nodes(&mut self, part: &RailwayPart, flow: &FlowGraph) {
        for (node, directions) in port_directions(part, flow).into_iter().enumerate() {
            if let Some(centre) = part.drawn_place(node) {
                self.places[node] = Some(centre);
                self.looks[node] = junction_look(flow.vertices[node].kind, directions, centre);
            }
        }
    }

    /// Reads the edges and turns of a chain, if all of it is drawn and it turns back as often as
    /// the flow graph has it.
    fn read_chain(&mut self, part: &RailwayPart, flow: &FlowGraph, chain: usize) {
        let pieces = part.drawn_lines(&part.network.chains[chain]);
        let Some(pieces) = pieces.into_iter().collect::<Option<Vec<_>>>() else {
            return;
        };

        let course = &flow.chains[chain];
        let runs = split_at_turns(&simplified(pieces.concat()), course.first_heading);
        if runs.len() != course.edges.len() || runs.iter().any(Vec::is_empty) {
            return;
        }

        for (edge, pair) in course.edges.clone().zip(runs.windows(2)) {
            let arriving = pair[0][pair[0].len() - 1];
            let leaving = pair[1][0];
            let turn = flow.ends_of(edge)[course.heading(edge)];

            self.places[turn] = Some(apex(arriving, leaving));
            self.looks[turn] = Some(VertexLook {
                flipped: arriving.from.y > leaving.to.y,
                pose: None,
            });
        }

        for (edge, run) in course.edges.clone().zip(runs) {
            let mut points: Vec<_> = run.iter().flat_map(|step| [step.from, step.to]).collect();
            points.sort_by(|a, b| a.x.total_cmp(&b.x));
            self.lines[edge] = Some(simplified(points));
        }
    }
}

/// Cuts a line into runs that go right and left by turns, leaving out its upright segments. The
/// first run is empty if the line does not set off towards `heading`.
fn split_at_turns(line: &[Point], mut heading: PageSide) -> Vec<Vec<Straight>> {
    let mut runs = Vec::new();
    let mut run = Vec::new();
    for segment in straights(line).filter(|segment| segment.step().x.abs() > SAME) {
        let doubles_back = segment.step().x * f64::from(heading.sign()) < 0.0;
        if doubles_back {
            heading = heading.opposite();
            runs.push(std::mem::take(&mut run));
        }
        run.push(segment);
    }

    runs.push(run);
    runs
}

/// Where a turn's vertex stands, given the last segment before its upright and the first after.
fn apex(arriving: Straight, leaving: Straight) -> Point {
    let is_chamfer = |segment: Straight| segment.step().y.abs() < CHAMFER + SAME;
    let upright = Straight::new(arriving.to, leaving.from);
    let descent = upright.step().y;

    match (is_chamfer(arriving), is_chamfer(leaving)) {
        // A round turn has its vertex on the upright, half a level from the line that arrives.
        (true, true) => {
            let beyond_chamfer = (0.5 - CHAMFER).copysign(descent);
            point(upright.from.x, upright.from.y + beyond_chamfer)
        }
        // A diagonal runs right up to the vertex.
        (false, true) => upright.from,
        (true, false) => upright.to,
        // Two diagonals meet in a point, which the upright cuts off.
        (false, false) => {
            let outwards = (descent / 2.0).copysign(arriving.step().x);
            upright.middle() + point(outwards, 0.0)
        }
    }
}

/// For each node, the direction in which the leg at each of its ports was drawn.
fn port_directions(part: &RailwayPart, flow: &FlowGraph) -> Vec<[Option<Point>; 4]> {
    let mut directions = vec![[None; 4]; part.network.nodes.len()];
    for (index, chain) in part.network.chains.iter().enumerate() {
        for (end, tip) in chain.ends.into_iter().zip(flow.tips_of_chain(index)) {
            if let NodeSite::Junction(unit) = part.network.nodes[end.node] {
                directions[end.node][tip.port] = part.guide.leg_direction(unit, end.leg);
            }
        }
    }
    directions
}

/// Reads a junction from the direction of the leg at each port.
fn junction_look(
    kind: VertexKind,
    directions: [Option<Point>; 4],
    centre: Point,
) -> Option<VertexLook> {
    // Two legs that share a side, as they lie when the junction is not flipped.
    let (upper, lower) = match (kind, directions) {
        (VertexKind::Points, [Some(_), Some(normal), Some(reverse), _]) => (normal, reverse),
        (_, [Some(first_line), Some(_), Some(second_line), _]) => (first_line, second_line),
        _ => return None,
    };
    if (upper.y - lower.y).abs() < SAME {
        return None;
    }
    let flipped = upper.y > lower.y;

    let mut elevations = directions.map(|leg| leg.map_or(Elevation::Level, elevation_of));
    if flipped {
        elevations = elevations.map(Elevation::opposite);
    }
    let mut pose = kind.poses().iter().position(|&pose| pose == elevations);

    // The two poses of an X differ only in their height.
    let is_on_a_level = (centre.y - centre.y.round()).abs() < 0.25;
    if is_on_a_level && pose.is_some_and(|pose| kind.is_x(pose)) {
        pose = Some(X_ON_A_LEVEL);
    }
    Some(VertexLook { flipped, pose })
}

fn elevation_of(direction: Point) -> Elevation {
    if direction.y.abs() < NEARLY_LEVEL {
        Elevation::Level
    } else if direction.y < 0.0 {
        Elevation::Above
    } else {
        Elevation::Below
    }
}
