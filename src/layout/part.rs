//! What is known about one connected piece of railway before it is arranged.

use super::guide::Guide;
use super::network::Network;
use super::room::Room;
use crate::scheme::Scheme;

/// A piece of railway, its needs, and what earlier geometry says about it.
pub struct Part<'a> {
    pub scheme: &'a Scheme,
    pub network: &'a Network,
    /// For each chain.
    pub rooms: Vec<Room>,
    pub guide: &'a Guide,
}

impl<'a> Part<'a> {
    pub fn new(scheme: &'a Scheme, network: &'a Network, guide: &'a Guide) -> Self {
        let rooms = network
            .chains
            .iter()
            .map(|chain| Room::of(scheme, network, chain))
            .collect();
        Self {
            scheme,
            network,
            rooms,
            guide,
        }
    }
}
