//! What a variable can say about the railway.

use crate::scheme::Thing;

/// The kinds of thing, each with a name space of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Circuit,
    Points,
    Signal,
    Route,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Circuit, Self::Points, Self::Signal, Self::Route];

    pub fn of(thing: Thing) -> Self {
        match thing {
            Thing::Circuit(_) => Self::Circuit,
            Thing::Points(_) => Self::Points,
            Thing::Signal(_) => Self::Signal,
            Thing::Route(_) => Self::Route,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Circuit => "track circuit",
            Self::Points => "points",
            Self::Signal => "signal",
            Self::Route => "route",
        }
    }
}

/// The states that a thing may be in, as bits. What several variables say of one thing is their intersection.
pub type States = u8;
/// Clear, normal, stop or not set.
pub const OFF: States = 1;
/// Occupied, reverse, proceed or set.
pub const ON: States = 2;
/// Moving points, or a caution aspect.
pub const BETWEEN: States = 4;
pub const ANY: States = OFF | ON | BETWEEN;

/// What a variable says about the railway.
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

    /// Its word in a binding file, its label, and what it says of the thing or train `{}`.
    fn texts(self) -> [&'static str; 3] {
        match self {
            Self::Occupied => ["occupied", "Track occupied", "whether {} is occupied"],
            Self::Clear => ["clear", "Track clear", "whether {} is clear"],
            Self::Position => ["position", "Train's position", "where {} is"],
            Self::Rear => ["rear", "Train's rear", "where the rear of {} is"],
            Self::CurrentRoute => [
                "current-route",
                "Train's route",
                "the route that {} is using",
            ],
            Self::Lie => ["lie", "Points' lie", "how {} lie"],
            Self::Normal => ["normal", "Points lie normal", "whether {} lie normal"],
            Self::Reverse => ["reverse", "Points lie reverse", "whether {} lie reverse"],
            Self::Moving => ["moving", "Points moving", "whether {} are moving"],
            Self::CommandedLie => [
                "commanded-lie",
                "Points' commanded lie",
                "the lie that {} are called to",
            ],
            Self::CommandedNormal => [
                "commanded-normal",
                "Points called normal",
                "whether {} are called normal",
            ],
            Self::CommandedReverse => [
                "commanded-reverse",
                "Points called reverse",
                "whether {} are called reverse",
            ],
            Self::Aspect => ["aspect", "Signal's aspect", "what {} shows"],
            Self::Proceed => [
                "proceed",
                "Signal shows proceed",
                "whether {} shows proceed",
            ],
            Self::Caution => [
                "caution",
                "Signal shows caution",
                "whether {} shows caution",
            ],
            Self::Stop => ["stop", "Signal shows stop", "whether {} shows stop"],
            Self::RouteSet => ["route-set", "Route set", "whether {} is set"],
            Self::RouteUnset => ["route-unset", "Route not set", "whether {} is free"],
            Self::Request => [
                "request",
                "Signaller's request",
                "what the signaller asks for",
            ],
            Self::Event => [
                "event",
                "OnTrack event",
                "the event that leads to the state",
            ],
            Self::Ignore => ["ignore", "Ignore", "ignored"],
        }
    }

    /// Its name in a binding file.
    pub fn word(self) -> &'static str {
        self.texts()[0]
    }

    /// Its name in a menu.
    pub fn label(self) -> &'static str {
        self.texts()[1]
    }

    /// What a variable in this role says of `subject`, in plain words.
    pub fn meaning(self, subject: &str) -> String {
        self.texts()[2].replace("{}", subject)
    }

    /// The kind of thing whose state it gives.
    pub fn kind(self) -> Option<Kind> {
        match self {
            Self::Occupied | Self::Clear => Some(Kind::Circuit),
            Self::Lie | Self::Normal | Self::Reverse | Self::Moving => Some(Kind::Points),
            Self::CommandedLie | Self::CommandedNormal | Self::CommandedReverse => {
                Some(Kind::Points)
            }
            Self::Aspect | Self::Proceed | Self::Caution | Self::Stop => Some(Kind::Signal),
            Self::RouteSet | Self::RouteUnset => Some(Kind::Route),
            Self::Position
            | Self::Rear
            | Self::CurrentRoute
            | Self::Request
            | Self::Event
            | Self::Ignore => None,
        }
    }

    /// Whether it is about a train, which has any name.
    pub fn is_of_train(self) -> bool {
        matches!(self, Self::Position | Self::Rear | Self::CurrentRoute)
    }

    pub fn is_command(self) -> bool {
        matches!(
            self,
            Self::CommandedLie | Self::CommandedNormal | Self::CommandedReverse
        )
    }

    /// The state that "true" stands for, in a role that a Boolean can play.
    pub fn flag(self) -> Option<States> {
        match self {
            Self::Clear | Self::Normal | Self::CommandedNormal | Self::Stop | Self::RouteUnset => {
                Some(OFF)
            }
            Self::Occupied
            | Self::Reverse
            | Self::CommandedReverse
            | Self::Proceed
            | Self::RouteSet => Some(ON),
            Self::Moving | Self::Caution => Some(BETWEEN),
            _ => None,
        }
    }
}
