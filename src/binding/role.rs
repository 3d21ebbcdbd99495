//! What a variable can say about the railway.

use super::kind::ThingKind;
use super::state_set::StateSet;

/// What a variable says about the railway. `docs/bindings.md` lists the values of each role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Occupied,
    Clear,
    Position,
    Rear,
    CurrentRoute,
    Lie,
    Normal,
    Reverse,
    Moving,
    CommandedLie,
    CommandedNormal,
    CommandedReverse,
    Aspect,
    Proceed,
    Caution,
    Stop,
    RouteSet,
    RouteUnset,
    Request,
    Event,
    Ignore,
}

impl Role {
    /// In the order of a menu.
    pub const ALL: [Self; 21] = [
        Self::Occupied,
        Self::Clear,
        Self::Position,
        Self::Rear,
        Self::CurrentRoute,
        Self::Lie,
        Self::Normal,
        Self::Reverse,
        Self::Moving,
        Self::CommandedLie,
        Self::CommandedNormal,
        Self::CommandedReverse,
        Self::Aspect,
        Self::Proceed,
        Self::Caution,
        Self::Stop,
        Self::RouteSet,
        Self::RouteUnset,
        Self::Request,
        Self::Event,
        Self::Ignore,
    ];

    /// Its name in a binding file.
    pub fn word(self) -> &'static str {
        match self {
            Self::Occupied => "occupied",
            Self::Clear => "clear",
            Self::Position => "position",
            Self::Rear => "rear",
            Self::CurrentRoute => "current-route",
            Self::Lie => "lie",
            Self::Normal => "normal",
            Self::Reverse => "reverse",
            Self::Moving => "moving",
            Self::CommandedLie => "commanded-lie",
            Self::CommandedNormal => "commanded-normal",
            Self::CommandedReverse => "commanded-reverse",
            Self::Aspect => "aspect",
            Self::Proceed => "proceed",
            Self::Caution => "caution",
            Self::Stop => "stop",
            Self::RouteSet => "route-set",
            Self::RouteUnset => "route-unset",
            Self::Request => "request",
            Self::Event => "event",
            Self::Ignore => "ignore",
        }
    }

    /// Its name in a menu.
    pub fn label(self) -> &'static str {
        match self {
            Self::Occupied => "Track occupied",
            Self::Clear => "Track clear",
            Self::Position => "Train's position",
            Self::Rear => "Train's rear",
            Self::CurrentRoute => "Train's route",
            Self::Lie => "Points' lie",
            Self::Normal => "Points lie normal",
            Self::Reverse => "Points lie reverse",
            Self::Moving => "Points moving",
            Self::CommandedLie => "Points' commanded lie",
            Self::CommandedNormal => "Points called normal",
            Self::CommandedReverse => "Points called reverse",
            Self::Aspect => "Signal's aspect",
            Self::Proceed => "Signal shows proceed",
            Self::Caution => "Signal shows caution",
            Self::Stop => "Signal shows stop",
            Self::RouteSet => "Route set",
            Self::RouteUnset => "Route not set",
            Self::Request => "Signaller's request",
            Self::Event => "OnTrack event",
            Self::Ignore => "Ignore",
        }
    }

    /// What a variable in this role says of `subject`, a thing or train, in plain words.
    pub fn meaning(self, subject: &str) -> String {
        match self {
            Self::Occupied => format!("whether {subject} is occupied"),
            Self::Clear => format!("whether {subject} is clear"),
            Self::Position => format!("where {subject} is"),
            Self::Rear => format!("where the rear of {subject} is"),
            Self::CurrentRoute => format!("the route that {subject} is using"),
            Self::Lie => format!("how {subject} lie"),
            Self::Normal => format!("whether {subject} lie normal"),
            Self::Reverse => format!("whether {subject} lie reverse"),
            Self::Moving => format!("whether {subject} are moving"),
            Self::CommandedLie => format!("the lie that {subject} are called to"),
            Self::CommandedNormal => format!("whether {subject} are called normal"),
            Self::CommandedReverse => format!("whether {subject} are called reverse"),
            Self::Aspect => format!("what {subject} shows"),
            Self::Proceed => format!("whether {subject} shows proceed"),
            Self::Caution => format!("whether {subject} shows caution"),
            Self::Stop => format!("whether {subject} shows stop"),
            Self::RouteSet => format!("whether {subject} is set"),
            Self::RouteUnset => format!("whether {subject} is free"),
            Self::Request => "what the signaller asks for".to_owned(),
            Self::Event => "the event that leads to the state".to_owned(),
            Self::Ignore => "ignored".to_owned(),
        }
    }

    /// The kind of thing whose state it gives.
    pub fn kind(self) -> Option<ThingKind> {
        match self {
            Self::Occupied | Self::Clear => Some(ThingKind::Circuit),
            Self::Lie
            | Self::Normal
            | Self::Reverse
            | Self::Moving
            | Self::CommandedLie
            | Self::CommandedNormal
            | Self::CommandedReverse => Some(ThingKind::Points),
            Self::Aspect | Self::Proceed | Self::Caution | Self::Stop => Some(ThingKind::Signal),
            Self::RouteSet | Self::RouteUnset => Some(ThingKind::Route),
            Self::Position
            | Self::Rear
            | Self::CurrentRoute
            | Self::Request
            | Self::Event
            | Self::Ignore => None,
        }
    }

    /// Whether it is about a train. Trains are not in the scheme, so they may have any name.
    pub fn is_of_train(self) -> bool {
        matches!(self, Self::Position | Self::Rear | Self::CurrentRoute)
    }

    /// Whether it says where points are called to, which need not be where they lie.
    pub fn is_command(self) -> bool {
        matches!(
            self,
            Self::CommandedLie | Self::CommandedNormal | Self::CommandedReverse
        )
    }

    /// The state that "true" stands for; `None` in a role that a Boolean cannot play.
    pub fn state_if_true(self) -> Option<StateSet> {
        match self {
            Self::Clear | Self::Normal | Self::CommandedNormal | Self::Stop | Self::RouteUnset => {
                Some(StateSet::OFF)
            }
            Self::Occupied
            | Self::Reverse
            | Self::CommandedReverse
            | Self::Proceed
            | Self::RouteSet => Some(StateSet::ON),
            Self::Moving | Self::Caution => Some(StateSet::BETWEEN),
            _ => None,
        }
    }
}
