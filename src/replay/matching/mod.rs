//! Which variable says what about the railway: the user's rules, then the 2007 paper's, then the usual vocabulary.

mod guess;
mod lexicon;
mod link;
mod pattern;
mod values;
mod vocabulary;

pub(super) use crate::binding::{ANY, BETWEEN, Binding, Kind, NAME, OFF, ON, Role, Rule, States};
pub(super) use lexicon::{Lexicon, Place};
pub use link::Match;
pub(super) use link::{Link, Links, Target};
pub(super) use values::{Operation, read_request};
pub(super) use vocabulary::is_nothing;
