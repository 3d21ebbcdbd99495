//! The checks.

/// The four safety checks of the interlocking model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Check {
    /// A train is on points that do not lie for it.
    Derail,
    /// A train is on the first track of an opposing signal that has a route set.
    Opplock,
    /// Two trains are in one circuit on different segments.
    Diffpath,
    /// Two trains are on one segment.
    Samepath,
}

impl Check {
    /// In the order that they are run.
    pub const ALL: [Self; 4] = [Self::Derail, Self::Opplock, Self::Diffpath, Self::Samepath];

    /// Its name on the command line and in JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Derail => "derail",
            Self::Opplock => "opplock",
            Self::Diffpath => "diffpath",
            Self::Samepath => "samepath",
        }
    }

    /// What its violation means, in signalling language.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Derail => "derailment at points",
            Self::Opplock => "opposing route not locked",
            Self::Diffpath => "head-on or side collision",
            Self::Samepath => "rear-end collision",
        }
    }
}
