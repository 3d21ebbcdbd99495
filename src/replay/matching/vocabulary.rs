//! The words that railway models use in their names and values. All are matched in lower case.

use crate::binding::{StateSet, ThingKind};
use crate::scheme::Hand;

/// Words, set apart by spaces.
#[derive(Clone, Copy)]
pub struct WordList(&'static str);

impl WordList {
    const EMPTY: Self = Self("");

    pub fn has(self, word: &str) -> bool {
        self.0.split(' ').any(|known| known == word)
    }
}

/// They add nothing to a name's meaning.
const NEUTRAL: WordList = WordList(
    "state states status stat st value val is are has in at on of the by current cur curr actual \
     act real physical phys input out output flag var all",
);

/// They make a variable something other than the present state.
pub const NOT_THE_PRESENT: WordList = WordList(
    "not no non never prev previous old last was were next future will should can may must \
     expected count counter timer delay initial init fault failed error ok safe allowed approach \
     overlap subroute flank",
);

/// They say where points are called to, rather than where they lie.
pub const COMMAND: WordList = WordList(
    "goal cmd command commanded req request requested target desired wanted call called drive \
     driven order ordered demand demanded required set go move throw to control ctl",
);

/// Words of command that only name a module when they stand before a dot, as in `control.P1`.
pub const MODULE: WordList = WordList("control ctl drive");

/// With one of these, "not normal" is not yet "reverse".
pub const DETECTED: WordList =
    WordList("locked detected detection det detect proved sensor indication");

pub const TRAIN: WordList = WordList("train trains trn tram loco lok vehicle zug");

pub const POSITION: WordList =
    WordList("pos position positions location locations loc place where front head");

/// They name a train's position only in a variable whose value changes.
pub const WEAK_POSITION: WordList =
    WordList("track section segment seg sec block circuit at on tc occ occupies");

pub const REAR: WordList = WordList("rear tail back");

/// They stand beside a train's name without being part of it, as in `current_route_of_CR`.
pub const BESIDE_TRAIN_NAME: WordList = WordList("current cur curr is of route");

/// They name a place other than where the train is.
pub const ELSEWHERE: WordList = WordList(
    "entry exit start end dest destination target goal origin source from to ma eoa authority \
     limit stop reserved req request requested cmd ahead",
);

pub const REQUEST: WordList = WordList("request req requested");

pub const EVENT: WordList = WordList("event operation");

/// Whole values, less their underscores, for "no place", "no route" or "no request".
const NOTHING: WordList = WordList(
    "outside out off offtrack offstage none null nil nulltrack notrack nowhere away absent gone \
     left exited departed entry exit noroute nullroute no idle nop noop noreq norequest reqnone",
);

/// Whether a value stands for "no place", "no route" or "no request".
pub fn is_nothing(value: &str) -> bool {
    /// In bytes, with room for underscores. It spares copying every longer value.
    const LONGEST: usize = 15;

    value.len() <= LONGEST && NOTHING.has(&value.replace('_', "").to_ascii_lowercase())
}

/// Whether a word says that this kind of thing is meant.
pub fn names_kind(kind: ThingKind, word: &str) -> bool {
    let nouns = WordList(match kind {
        ThingKind::Circuit => {
            "track tracks circuit circuits tc section sections sec segment segments seg block \
             blocks tvd ttd"
        }
        ThingKind::Points => "point points pt pts switch switches sw turnout turnouts weiche",
        ThingKind::Signal => "signal signals sig light lights lamp",
        ThingKind::Route => "route routes rt",
    });
    nouns.has(word)
}

/// Whether a word may stand beside the name of this kind of thing in a variable about its state.
pub fn suits(kind: ThingKind, word: &str) -> bool {
    let attributes = WordList(match kind {
        ThingKind::Circuit => "sensor detector detected detection train",
        ThingKind::Points => "pos position positions lie lies lying setting direction dir machine",
        ThingKind::Signal => "aspect aspects colour color shows showing show indication lit",
        ThingKind::Route => "mode",
    });
    let is_about_points = || COMMAND.has(word) || DETECTED.has(word) || side(word).is_some();

    (kind == ThingKind::Points && is_about_points())
        || NEUTRAL.has(word)
        || attributes.has(word)
        || names_kind(kind, word)
        || state_of_word(kind, word, None).is_some()
}

/// Whether a word belongs with some other kind of thing and not with this one, as `green` does
/// beside a circuit's name.
pub fn is_alien(kind: ThingKind, word: &str) -> bool {
    !suits(kind, word) && ThingKind::ALL.iter().any(|&other| suits(other, word))
}

pub fn side(word: &str) -> Option<Hand> {
    match word {
        "left" => Some(Hand::Left),
        "right" => Some(Hand::Right),
        _ => None,
    }
}

/// The words for each state of one kind of thing.
struct StateWords {
    off: WordList,
    on: WordList,
    between: WordList,
}

impl StateWords {
    fn state_of(&self, word: &str) -> Option<StateSet> {
        if self.off.has(word) {
            Some(StateSet::OFF)
        } else if self.on.has(word) {
            Some(StateSet::ON)
        } else if self.between.has(word) {
            Some(StateSet::BETWEEN)
        } else {
            None
        }
    }
}

const CIRCUIT_WORDS: StateWords = StateWords {
    off: WordList("clear free vacant unoccupied empty frei"),
    on: WordList("occupied occ occup occupancy occupation busy belegt besetzt"),
    between: WordList::EMPTY,
};

const POINTS_WORDS: StateWords = StateWords {
    off: WordList("normal norm nml n straight plus direct through"),
    on: WordList(
        "reverse reversed rev r curved curve minus diverging diverge diverted divergent deviated \
         turned branch",
    ),
    between: WordList("moving switching transit transition intermediate throwing undetected"),
};

const SIGNAL_WORDS: StateWords = StateWords {
    off: WordList("red stop danger halt closed"),
    on: WordList("green proceed go clear cleared open fahrt"),
    between: WordList("yellow amber caution"),
};

const ROUTE_WORDS: StateWords = StateWords {
    off: WordList("free unset released unlocked idle inactive unreserved"),
    on: WordList("set locked lock routelock reserved active granted established allocated"),
    between: WordList::EMPTY,
};

/// The initials of colours, and the German aspects.
const SIGNAL_VALUES: StateWords = StateWords {
    off: WordList("r hp0 sh0"),
    on: WordList("g y hp1 hp2 ks1 ks2 sh1"),
    between: WordList::EMPTY,
};

/// The 2007 paper's values, and the stages of a route's life before and after it is set.
const ROUTE_VALUES: StateWords = StateWords {
    off: WordList("rtn requested marked allocating setting pending cancelled"),
    on: WordList("rtr occupied used inuse in_use"),
    between: WordList::EMPTY,
};

/// The state that a word in a name or a value stands for. Left and right mean something only with
/// the points' hand, which is the side of their reverse leg.
pub fn state_of_word(kind: ThingKind, word: &str, hand: Option<Hand>) -> Option<StateSet> {
    match kind {
        ThingKind::Circuit => CIRCUIT_WORDS.state_of(word),
        ThingKind::Points => match side(word) {
            Some(side) if side == hand? => Some(StateSet::ON),
            Some(_) => Some(StateSet::OFF),
            None => POINTS_WORDS.state_of(word),
        },
        ThingKind::Signal => SIGNAL_WORDS.state_of(word),
        ThingKind::Route => ROUTE_WORDS.state_of(word),
    }
}

/// Every state that one of some words stands for.
pub fn states_of_words(kind: ThingKind, words: &[&str], hand: Option<Hand>) -> StateSet {
    words
        .iter()
        .filter_map(|word| state_of_word(kind, word, hand))
        .fold(StateSet::EMPTY, StateSet::union)
}

/// The state that a whole value stands for, where it would mean nothing as a word of a name.
pub fn state_of_whole_value(kind: ThingKind, value: &str) -> Option<StateSet> {
    match kind {
        ThingKind::Signal => SIGNAL_VALUES.state_of(value),
        ThingKind::Route => ROUTE_VALUES.state_of(value),
        ThingKind::Circuit | ThingKind::Points => None,
    }
}
