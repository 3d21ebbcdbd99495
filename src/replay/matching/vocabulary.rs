//! The words that railway models use in their names and values. All are matched in lower case.

use super::{BETWEEN, Kind, OFF, ON, States};
use crate::scheme::Hand;

/// Words, set apart by spaces.
#[derive(Clone, Copy)]
pub struct Words(&'static str);

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0.split(' ').any(|known| known == word)
    }
}

/// They add nothing to a name's meaning.
const NEUTRAL: Words = Words(
    "state states status stat st value val is are has in at on of the by current cur curr actual act real physical \
     phys input out output flag var all",
);
/// They make a variable something other than the present state.
pub const VETO: Words = Words(
    "not no non never prev previous old last was were next future will should can may must expected count counter \
     timer delay initial init fault failed error ok safe allowed approach overlap subroute flank",
);
pub const COMMAND: Words = Words(
    "goal cmd command commanded req request requested target desired wanted call called drive driven order ordered \
     demand demanded required set go move throw to control ctl",
);
/// In the name of a module, they do not make its variables commands.
pub const MODULE: Words = Words("control ctl drive");
/// With one of these, "not normal" is not yet "reverse".
pub const DETECTED: Words = Words("locked detected detection det detect proved sensor indication");
pub const TRAIN: Words = Words("train trains trn tram loco lok vehicle zug");
pub const POSITION: Words =
    Words("pos position positions location locations loc place where front head");
/// They name a train's position only in the right company.
pub const WEAK_POSITION: Words =
    Words("track section segment seg sec block circuit at on tc occ occupies");
pub const REAR: Words = Words("rear tail back");
pub const CURRENT: Words = Words("current cur curr is of route");
/// They name a place other than where the train is.
pub const ELSEWHERE: Words = Words(
    "entry exit start end dest destination target goal origin source from to ma eoa authority limit stop reserved \
     req request requested cmd ahead",
);
pub const REQUEST: Words = Words("request req requested");
pub const EVENT: Words = Words("event operation");

/// Whether a value stands for "no place" or "no route".
pub fn is_nothing(value: &str) -> bool {
    const NOTHING: Words = Words(
        "outside out off offtrack offstage none null nil nulltrack notrack nowhere away absent gone left exited \
         departed entry exit noroute nullroute no idle nop noop noreq norequest reqnone",
    );
    value.len() < 16 && NOTHING.has(&value.replace('_', "").to_ascii_lowercase())
}

/// Whether a word says which kind of thing is meant.
pub fn names_kind(kind: Kind, word: &str) -> bool {
    let words = match kind {
        Kind::Circuit => {
            "track tracks circuit circuits tc section sections sec segment segments seg block blocks tvd ttd"
        }
        Kind::Points => "point points pt pts switch switches sw turnout turnouts weiche",
        Kind::Signal => "signal signals sig light lights lamp",
        Kind::Route => "route routes rt",
    };
    Words(words).has(word)
}

/// Whether a word may stand beside a thing's name without changing what the variable is.
pub fn suits(kind: Kind, word: &str) -> bool {
    let own = match kind {
        Kind::Circuit => "sensor detector detected detection train",
        Kind::Points => "pos position positions lie lies lying setting direction dir machine",
        Kind::Signal => "aspect aspects colour color shows showing show indication lit",
        Kind::Route => "mode",
    };
    let of_points = kind == Kind::Points
        && (COMMAND.has(word) || DETECTED.has(word) || word == "left" || word == "right");
    of_points
        || NEUTRAL.has(word)
        || Words(own).has(word)
        || names_kind(kind, word)
        || state(kind, word, None).is_some()
}

/// The state that a word in a name or a value stands for. Left and right mean something only with the points' hand.
pub fn state(kind: Kind, word: &str, hand: Option<Hand>) -> Option<States> {
    let [off, on, between] = match kind {
        Kind::Circuit => [
            "clear free vacant unoccupied empty frei",
            "occupied occ occup occupancy occupation busy belegt besetzt",
            "",
        ],
        Kind::Points => [
            "normal norm nml n straight plus direct through",
            "reverse reversed rev r curved curve minus diverging diverge diverted divergent deviated turned branch",
            "moving switching transit transition intermediate throwing undetected",
        ],
        Kind::Signal => [
            "red stop danger halt closed",
            "green proceed go clear cleared open fahrt",
            "yellow amber caution",
        ],
        Kind::Route => [
            "free unset released unlocked idle inactive unreserved",
            "set locked lock routelock reserved active granted established allocated",
            "",
        ],
    };
    let side = [("left", Hand::Left), ("right", Hand::Right)]
        .into_iter()
        .find(|(name, _)| *name == word);
    if let Some((_, side)) = side.filter(|_| kind == Kind::Points) {
        return Some(if hand? == side { ON } else { OFF });
    }
    [(off, OFF), (on, ON), (between, BETWEEN)]
        .into_iter()
        .find(|(words, _)| Words(words).has(word))
        .map(|found| found.1)
}

/// The state that a whole value stands for, where it is not made of the words above.
pub fn state_of_value(kind: Kind, value: &str) -> Option<States> {
    let [off, on] = match kind {
        Kind::Signal => ["r hp0 sh0", "g y hp1 hp2 ks1 ks2 sh1"],
        Kind::Route => [
            "rtn requested marked allocating setting pending cancelled",
            "rtr occupied used inuse in_use",
        ],
        Kind::Circuit | Kind::Points => return None,
    };
    [(off, OFF), (on, ON)]
        .into_iter()
        .find(|(words, _)| Words(words).has(value))
        .map(|found| found.1)
}

/// A word or number in a name.
pub struct Atom {
    pub span: std::ops::Range<usize>,
    pub word: String,
    /// How many dots come before it.
    pub part: usize,
}

impl Atom {
    pub fn is_number(&self) -> bool {
        self.word.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// Cuts `env.occT1A_now` into `env`, `occ`, `t`, `1`, `a` and `now`.
pub fn atoms(name: &str) -> Vec<Atom> {
    let mut atoms = Vec::<Atom>::new();
    let (mut part, mut previous) = (0, ' ');
    for (at, c) in name.char_indices() {
        let end = at + c.len_utf8();
        part += usize::from(c == '.');
        let starts_word = c.is_uppercase()
            && (previous.is_lowercase() || name[end..].starts_with(char::is_lowercase));
        let continues = previous.is_alphanumeric()
            && previous.is_ascii_digit() == c.is_ascii_digit()
            && !starts_word;
        previous = c;
        match atoms.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(atom) if continues => {
                atom.span.end = end;
                atom.word.extend(c.to_lowercase());
            }
            _ => atoms.push(Atom {
                span: at..end,
                word: c.to_lowercase().collect(),
                part,
            }),
        }
    }
    atoms
}
