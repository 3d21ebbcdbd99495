//! The random changes that the annealer tries, and their undoing.
//!
//! A change of pose leaves the embedding as it is. A rearrangement needs a new sweep.

use super::random::{SeededRandom, index_below, pick};
use crate::layout::arrangement::{Choices, EdgeChoice, Embedding, VertexChoice};
use crate::layout::graph::{FlowGraph, PageSide, VertexKind};
use rand::RngExt;

// The chances of each kind of change, wherever there is a choice of it.
const CHANGE_A_STEP: f64 = 0.3;
const WORK_ON_A_FLYOVER: f64 = 0.6;
const FLIP_RATHER_THAN_REORDER: f64 = 0.5;
const FLIP_A_GROUP: f64 = 0.25;
const CHANGE_PATIENCE: f64 = 0.15;
const SHIFT_FAR: f64 = 0.2;

/// The most that a vertex shifts in the sweep, in levels: usually, and now and then.
const NEAR_SHIFT: f32 = 5.0;
const FAR_SHIFT: f32 = 20.0;
/// How far ahead of a shifted vertex its neighbours are pushed.
const PUSHED_AHEAD: f32 = 0.05;
/// The sweep keeps every edge the right way round anyway, so a long push may stop short.
const MOST_PUSHES: usize = 64;

/// Owns the choices, makes changes to them, and remembers what those replaced until they are kept.
pub struct Mover<'a> {
    flow: &'a FlowGraph,
    flip_groups: &'a [Vec<usize>],
    /// The vertices that have more than one pose, and those whose hand is open.
    junctions: Vec<usize>,
    flippable: Vec<usize>,

    choices: Choices,
    replaced_vertices: Vec<(usize, VertexChoice)>,
    replaced_edges: Vec<(usize, EdgeChoice)>,
    /// The vertices that have just flipped, and whose poses may no longer suit their neighbours.
    unsettled: Vec<usize>,
}

impl<'a> Mover<'a> {
    pub fn new(flow: &'a FlowGraph, flip_groups: &'a [Vec<usize>], choices: Choices) -> Self {
        let is_junction = |&vertex: &usize| flow.vertices[vertex].kind.has_choice_of_pose();
        let can_flip = |&vertex: &usize| flow.vertices[vertex].can_flip();

        Self {
            flow,
            flip_groups,
            junctions: (0..flow.vertices.len()).filter(is_junction).collect(),
            flippable: (0..flow.vertices.len()).filter(can_flip).collect(),
            choices,
            replaced_vertices: Vec::new(),
            replaced_edges: Vec::new(),
            unsettled: Vec::new(),
        }
    }

    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// Makes the changes so far final.
    pub fn keep(&mut self) {
        self.replaced_vertices.clear();
        self.replaced_edges.clear();
        self.unsettled.clear();
    }

    /// Takes back every change that was not kept.
    pub fn undo(&mut self) {
        for &(vertex, old) in self.replaced_vertices.iter().rev() {
            self.choices.vertices[vertex] = old;
        }
        for &(edge, old) in self.replaced_edges.iter().rev() {
            self.choices.edges[edge] = old;
        }
        self.keep();
    }

    pub fn any_junction(&self, random: &mut SeededRandom) -> Option<usize> {
        pick(&self.junctions, random).copied()
    }

    pub fn any_neighbour(&self, vertex: usize, random: &mut SeededRandom) -> usize {
        self.flow.beyond(vertex, self.any_edge_at(vertex, random))
    }

    /// Gives a vertex another pose, and now and then puts a step into one of its edges or takes it
    /// out.
    pub fn change_pose(&mut self, vertex: usize, random: &mut SeededRandom) {
        let edge = self.any_edge_at(vertex, random);
        let needs = &self.flow.edges[edge].needs;
        let could_use_a_step = !needs.fits_a_crossover() || needs.signals > 0;
        if could_use_a_step && random.random_bool(CHANGE_A_STEP) {
            self.edge_mut(edge).stepped ^= true;

            let keeps_pose: bool = random.random();
            if keeps_pose {
                return;
            }
        }

        let poses = self.flow.vertices[vertex].kind.poses().len();
        if poses > 1 {
            let onward = random.random_range(1..poses as u32) as usize;
            let choice = self.vertex_mut(vertex);
            choice.pose = (choice.pose + onward) % poses;
        }
    }

    /// Changes something that the sweep depends on. `embedding` is that of the choices so far.
    pub fn rearrange(&mut self, embedding: &Embedding, random: &mut SeededRandom) {
        if let Some(flyover) = pick(embedding.flyovers(), random)
            && random.random_bool(WORK_ON_A_FLYOVER)
        {
            let span = flyover.left[if random.random() { 1 } else { 0 }];
            self.untangle(embedding, embedding.spans[span].edge, random);
            return;
        }

        if !self.flippable.is_empty() && random.random_bool(FLIP_RATHER_THAN_REORDER) {
            let vertex = self.flippable[index_below(self.flippable.len(), random)];
            self.flip_around(embedding, vertex, random);
            return;
        }

        let vertex = index_below(self.flow.vertices.len(), random);
        let joins_two_edges = self.flow.vertices[vertex].left.len() == 2;
        if joins_two_edges && random.random_bool(CHANGE_PATIENCE) {
            self.vertex_mut(vertex).joins_at_once ^= true;
        } else {
            self.shift_in_sweep(vertex, random);
        }
    }

    /// Gives each vertex that has just flipped the pose for which its `cost` is least. Undoing the
    /// flip undoes this too.
    pub fn settle_poses(&mut self, cost: impl Fn(&Choices, usize) -> f32) {
        for vertex in self.unsettled.drain(..) {
            let mut best_pose = self.choices.vertices[vertex].pose;
            let mut least_cost = cost(&self.choices, vertex);

            for pose in 0..self.flow.vertices[vertex].kind.poses().len() {
                self.choices.vertices[vertex].pose = pose;
                let cost = cost(&self.choices, vertex);
                if cost < least_cost {
                    best_pose = pose;
                    least_cost = cost;
                }
            }
            self.choices.vertices[vertex].pose = best_pose;
        }
    }

    /// Changes an edge that crosses another, or something a short random walk away from it.
    fn untangle(&mut self, embedding: &Embedding, edge: usize, random: &mut SeededRandom) {
        let ends = self.flow.ends_of(edge);
        let mut nearby = if random.random() {
            ends.left
        } else {
            ends.right
        };
        while random.random() {
            nearby = self.any_neighbour(nearby, random);
        }

        match random.random_range(0..12_u32) {
            0 => self.edge_mut(edge).hop = random.random_range(-3..=3),
            1 => {
                let nearby_edge = self.any_edge_at(nearby, random);
                self.edge_mut(nearby_edge).hop = random.random_range(-1..=1);
            }
            2 | 3 => self.reshape_flyovers(edge, random),
            4 => self.vertex_mut(ends.right).first_edge_crosses ^= true,
            5 => self.vertex_mut(nearby).joins_at_once ^= true,
            6..=10 if self.flow.vertices[nearby].can_flip() => {
                self.flip_around(embedding, nearby, random);
            }
            _ => self.shift_in_sweep(nearby, random),
        }
    }

    /// Changes how an edge looks where it crosses others, but not what it crosses.
    fn reshape_flyovers(&mut self, edge: usize, random: &mut SeededRandom) {
        let choice = self.edge_mut(edge);
        choice.flyover_pose = index_below(VertexKind::Crossing.poses().len(), random);
        choice.tracks_side = if random.random() {
            PageSide::Right
        } else {
            PageSide::Left
        };
        choice.stepped = random.random();
    }

    /// Flips a vertex, alone or with a few neighbours; or else now and then some whole group.
    fn flip_around(&mut self, embedding: &Embedding, mut vertex: usize, random: &mut SeededRandom) {
        if let Some(group) = pick(self.flip_groups, random)
            && random.random_bool(FLIP_A_GROUP)
        {
            // Mirrored together, they keep their poses.
            for &member in group {
                self.flip(embedding, member);
            }
            return;
        }

        self.flip(embedding, vertex);
        self.unsettled.push(vertex);
        while random.random() {
            vertex = self.any_neighbour(vertex, random);
            if self.flow.vertices[vertex].can_flip() && !self.unsettled.contains(&vertex) {
                self.flip(embedding, vertex);
                self.unsettled.push(vertex);
            }
        }

        let keeps_poses: bool = random.random();
        if keeps_poses {
            self.unsettled.clear();
        }
    }

    /// This goes by the embedding, since the sweep may have overruled the choice.
    fn flip(&mut self, embedding: &Embedding, vertex: usize) {
        self.vertex_mut(vertex).flipped = !embedding.stops[vertex].flipped;
    }

    /// Moves a vertex in the sweep, pushing along whatever must stay ahead of it.
    fn shift_in_sweep(&mut self, vertex: usize, random: &mut SeededRandom) {
        let reach = if random.random_bool(SHIFT_FAR) {
            FAR_SHIFT
        } else {
            NEAR_SHIFT
        };
        let shift = reach * random.random_range(-1.0..1.0_f32);

        let mut pending = vec![(vertex, self.choices.vertices[vertex].sweep_key + shift)];
        for _ in 0..MOST_PUSHES {
            let Some((vertex, key)) = pending.pop() else {
                break;
            };
            let is_in_the_way = (key - self.choices.vertices[vertex].sweep_key) * shift > 0.0;
            if !is_in_the_way {
                continue;
            }
            self.vertex_mut(vertex).sweep_key = key;

            let edges_ahead = if shift > 0.0 {
                &self.flow.vertices[vertex].right
            } else {
                &self.flow.vertices[vertex].left
            };
            let key_ahead = key + PUSHED_AHEAD.copysign(shift);
            for &edge in edges_ahead.iter() {
                pending.push((self.flow.beyond(vertex, edge), key_ahead));
            }
        }
    }

    fn any_edge_at(&self, vertex: usize, random: &mut SeededRandom) -> usize {
        let vertex = &self.flow.vertices[vertex];
        let index = index_below(vertex.left.len() + vertex.right.len(), random);
        match index.checked_sub(vertex.left.len()) {
            None => vertex.left[index],
            Some(on_right) => vertex.right[on_right],
        }
    }

    /// A vertex's choice, to be changed in a way that can be undone.
    fn vertex_mut(&mut self, vertex: usize) -> &mut VertexChoice {
        let choice = &mut self.choices.vertices[vertex];
        self.replaced_vertices.push((vertex, *choice));
        choice
    }

    fn edge_mut(&mut self, edge: usize) -> &mut EdgeChoice {
        let choice = &mut self.choices.edges[edge];
        self.replaced_edges.push((edge, *choice));
        choice
    }
}
