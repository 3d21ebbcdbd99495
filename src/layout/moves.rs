//! The random changes that the annealer tries, and their undoing.

use super::choices::{Choices, EdgeChoice, VertexChoice};
use super::embedding::Embedding;
use super::flow::{Flow, Kind};
use rand::RngExt;

/// The same seed gives the same numbers on every machine.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// One of `items`, at random.
pub fn any<'a, T>(items: &'a [T], random: &mut Random) -> Option<&'a T> {
    items.get(random.random_range(0..items.len().max(1) as u32) as usize)
}

/// Makes changes, and remembers what they replaced until they are kept.
pub struct Mover<'a> {
    flow: &'a Flow,
    groups: &'a [Vec<usize>],
    vertices: Vec<usize>,
    junctions: Vec<usize>,
    flippable: Vec<usize>,
    old_vertices: Vec<(usize, VertexChoice)>,
    old_edges: Vec<(usize, EdgeChoice)>,
    flipped: Vec<usize>,
}

impl<'a> Mover<'a> {
    pub fn new(flow: &'a Flow, groups: &'a [Vec<usize>]) -> Self {
        let vertices: Vec<_> = (0..flow.vertices.len()).collect();
        let junctions = vertices
            .iter()
            .copied()
            .filter(|&at| flow.vertices[at].kind.poses().len() > 1)
            .collect();
        let flippable = vertices
            .iter()
            .copied()
            .filter(|&at| flow.vertices[at].can_flip())
            .collect();
        let (old_vertices, old_edges, flipped) = Default::default();
        Self {
            flow,
            groups,
            vertices,
            junctions,
            flippable,
            old_vertices,
            old_edges,
            flipped,
        }
    }

    pub fn keep(&mut self) {
        self.old_vertices.clear();
        self.old_edges.clear();
        self.flipped.clear();
    }

    pub fn undo(&mut self, choices: &mut Choices) {
        self.old_vertices
            .iter()
            .rev()
            .for_each(|&(vertex, old)| choices.vertices[vertex] = old);
        self.old_edges
            .iter()
            .rev()
            .for_each(|&(edge, old)| choices.edges[edge] = old);
        self.keep();
    }

    /// The vertices that the last change flipped.
    pub fn take_flipped(&mut self) -> Vec<usize> {
        std::mem::take(&mut self.flipped)
    }

    fn vertex<'c>(&mut self, choices: &'c mut Choices, vertex: usize) -> &'c mut VertexChoice {
        self.old_vertices.push((vertex, choices.vertices[vertex]));
        &mut choices.vertices[vertex]
    }

    fn edge<'c>(&mut self, choices: &'c mut Choices, edge: usize) -> &'c mut EdgeChoice {
        self.old_edges.push((edge, choices.edges[edge]));
        &mut choices.edges[edge]
    }

    /// A vertex with more than one pose.
    pub fn junction(&self, random: &mut Random) -> Option<usize> {
        any(&self.junctions, random).copied()
    }

    fn edge_at(&self, vertex: usize, random: &mut Random) -> usize {
        let vertex = &self.flow.vertices[vertex];
        let index =
            random.random_range(0..(vertex.left.len() + vertex.right.len()) as u32) as usize;
        vertex
            .left
            .get(index)
            .copied()
            .unwrap_or_else(|| vertex.right[index - vertex.left.len()])
    }

    pub fn neighbour(&self, vertex: usize, random: &mut Random) -> usize {
        self.flow.beyond(vertex, self.edge_at(vertex, random))
    }

    /// Gives a vertex another pose, and now and then puts a step into one of its edges or takes it out.
    pub fn repose(&mut self, choices: &mut Choices, vertex: usize, random: &mut Random) {
        let poses = self.flow.vertices[vertex].kind.poses().len();
        let edge = self.edge_at(vertex, random);
        let has_contents =
            self.flow.edges[edge].needs.rise > 2 || self.flow.edges[edge].needs.signals > 0;
        if has_contents && random.random_bool(0.3) {
            self.edge(choices, edge).stepped ^= true;
            if random.random() {
                return;
            }
        }
        if poses > 1 {
            let choice = self.vertex(choices, vertex);
            choice.pose = (choice.pose + random.random_range(1..poses as u32) as usize) % poses;
        }
    }

    /// Changes something that the sweep depends on.
    pub fn rearrange(&mut self, choices: &mut Choices, embedding: &Embedding, random: &mut Random) {
        if let Some(flyover) = any(embedding.flyovers(), random).filter(|_| random.random_bool(0.6))
        {
            let span = flyover.left[usize::from(random.random::<bool>())];
            return self.untangle(choices, embedding, embedding.spans[span].edge, random);
        }
        let flips = !self.flippable.is_empty() && random.random_bool(0.5);
        let Some(&vertex) = any(
            if flips {
                &self.flippable
            } else {
                &self.vertices
            },
            random,
        ) else {
            return;
        };
        if flips {
            self.flip_some(choices, embedding, vertex, random);
        } else if self.flow.vertices[vertex].left.len() == 2 && random.random_bool(0.15) {
            self.vertex(choices, vertex).eager ^= true;
        } else {
            self.reorder(choices, vertex, random);
        }
    }

    /// Changes an edge that crosses another, or a vertex near it.
    fn untangle(
        &mut self,
        choices: &mut Choices,
        embedding: &Embedding,
        edge: usize,
        random: &mut Random,
    ) {
        let [(start, _), (end, _)] = self.flow.edges[edge].tips;
        let mut near = if random.random() { start } else { end };
        while random.random() {
            near = self.neighbour(near, random);
        }
        match random.random_range(0..12_u32) {
            0 => self.edge(choices, edge).hop = random.random_range(-3..=3),
            1 => {
                let edge = self.edge_at(near, random);
                self.edge(choices, edge).hop = random.random_range(-1..=1);
            }
            2 | 3 => {
                let choice = self.edge(choices, edge);
                choice.pose = random.random_range(0..Kind::Crossing.poses().len() as u32) as usize;
                (choice.tracks_last, choice.stepped) = (random.random(), random.random());
            }
            4 => self.vertex(choices, end).first_crosses ^= true,
            5 => self.vertex(choices, near).eager ^= true,
            6..=10 if self.flow.vertices[near].can_flip() => {
                self.flip_some(choices, embedding, near, random)
            }
            _ => self.reorder(choices, near, random),
        }
    }

    /// Flips a vertex alone, with a few neighbours, or with a group.
    fn flip_some(
        &mut self,
        choices: &mut Choices,
        embedding: &Embedding,
        mut vertex: usize,
        random: &mut Random,
    ) {
        if let Some(group) = any(self.groups, random).filter(|_| random.random_bool(0.25)) {
            group
                .iter()
                .for_each(|&vertex| self.flip(choices, embedding, vertex));
            // Mirrored together, they keep their poses.
            return self.flipped.clear();
        }
        self.flip(choices, embedding, vertex);
        while random.random() {
            vertex = self.neighbour(vertex, random);
            if self.flow.vertices[vertex].can_flip() && !self.flipped.contains(&vertex) {
                self.flip(choices, embedding, vertex);
            }
        }
        if random.random() {
            self.flipped.clear();
        }
    }

    fn flip(&mut self, choices: &mut Choices, embedding: &Embedding, vertex: usize) {
        self.vertex(choices, vertex).flipped = !embedding.stops[vertex].flipped;
        self.flipped.push(vertex);
    }

    /// Moves a vertex in the sweep, pushing along whatever must stay ahead of it.
    fn reorder(&mut self, choices: &mut Choices, vertex: usize, random: &mut Random) {
        const STEP: f32 = 0.05;
        let reach = if random.random_bool(0.2) { 20.0 } else { 5.0 };
        let by = reach * random.random_range(-1.0..1.0_f32);
        let mut pending = vec![(vertex, choices.vertices[vertex].key + by)];
        // The sweep keeps every edge the right way round anyway, so a long push may stop short.
        for _ in 0..64 {
            let Some((vertex, key)) = pending.pop() else {
                break;
            };
            if (key - choices.vertices[vertex].key) * by > 0.0 {
                self.vertex(choices, vertex).key = key;
                let ahead = if by > 0.0 {
                    self.flow.vertices[vertex].right
                } else {
                    self.flow.vertices[vertex].left
                };
                pending.extend(
                    ahead
                        .iter()
                        .map(|&edge| (self.flow.beyond(vertex, edge), key + STEP.copysign(by))),
                );
            }
        }
    }
}
