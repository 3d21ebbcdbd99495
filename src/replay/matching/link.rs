//! Linking each variable of a trace to the railway.

use super::guess::{Clues, hand, mostly};
use super::values::read_state;
use super::vocabulary::{DETECTED, POSITION, TRAIN};
use super::{Binding, Kind, Lexicon, Role, Rule, States, is_nothing, pattern, read_request};
use crate::replay::train_label;
use crate::scheme::{Scheme, Thing};
use crate::trace::{Trace, VariableId};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

/// How many of a variable's distinct values are looked at to tell its role.
const SAMPLED: usize = 200;

/// What one variable was taken to mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub variable: VariableId,
    /// `None` for a variable that nothing matched.
    pub role: Option<Role>,
    /// In plain words; `None` for a variable that is not shown on the plan.
    pub meaning: Option<String>,
    pub thing: Option<Thing>,
    /// The train that it is about.
    pub train: Option<String>,
}

/// What a variable is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Thing(Thing),
    Train(String),
    /// The things or trains in its set or relation.
    Members,
    /// Whatever its values name.
    Whole,
}

/// A variable with a role.
pub struct Link<'a> {
    pub variable: VariableId,
    pub role: Role,
    pub target: Target,
    /// Whether its name says that it is a detection, which points can be without.
    pub detected: bool,
    /// The user's words for its values.
    values: Option<&'a BTreeMap<String, String>>,
}

impl Link<'_> {
    /// A value in the user's words for it.
    pub fn translate<'v>(&'v self, value: &'v str) -> &'v str {
        self.values
            .and_then(|values| values.get(value))
            .map_or(value, String::as_str)
    }

    /// The states of `thing` that a value leaves possible; `None` for a value that means nothing in this role.
    pub fn read(&self, scheme: &Scheme, thing: Thing, value: &str) -> Option<States> {
        read_state(self.role, self.translate(value), hand(scheme, thing))
    }

    fn to_match(&self, scheme: &Scheme) -> Match {
        let (subject, thing, train) = match (&self.target, self.role.kind()) {
            (&Target::Thing(thing), _) => (
                format!("{} {}", Kind::of(thing).noun(), scheme.name_of(thing)),
                Some(thing),
                None,
            ),
            (Target::Train(name), _) => (train_label(name), None, Some(name.clone())),
            (_, Some(Kind::Points)) => ("the points in it".to_owned(), None, None),
            (_, kind) => (
                format!("each {}", kind.map_or("train", Kind::noun)),
                None,
                None,
            ),
        };
        let meaning = (self.role != Role::Ignore).then(|| self.role.meaning(&subject));
        Match {
            variable: self.variable,
            role: Some(self.role),
            meaning,
            thing,
            train,
        }
    }
}

/// A trace's variables, linked to a scheme.
pub struct Links<'a> {
    pub lexicon: Lexicon,
    pub links: Vec<Link<'a>>,
    /// One for each variable, in order.
    pub matches: Vec<Match>,
    /// Variables of the 2007 paper's model that name nothing in the scheme.
    pub strangers: Vec<VariableId>,
    /// The user's rules that decide no variable.
    pub idle_rules: Vec<&'a Rule>,
}

impl<'a> Links<'a> {
    pub fn new(scheme: &Scheme, trace: &Trace, binding: &'a Binding) -> Self {
        let paper = Rule::paper();
        let is_papers = trace.variables().any(|variable| {
            let mut telling = paper
                .iter()
                .filter(|rule| !matches!(rule.role, Role::Position | Role::Request));
            telling.any(|rule| fits(rule, trace.name(variable)))
        });
        let mut linker = Linker {
            scheme,
            trace,
            binding,
            paper,
            is_papers,
            lexicon: Lexicon::new(scheme),
        };
        linker.learn_positions();
        let (mut links, mut matches, mut strangers) = (Vec::new(), Vec::new(), Vec::new());
        let mut is_used = vec![false; binding.rules.len()];
        for variable in trace.variables() {
            let clues = linker.clues(variable);
            let by_user = linker
                .by_user(variable, &clues)
                .inspect(|&(rule, _)| is_used[rule] = true);
            let link = by_user
                .map(|(_, link)| link)
                .or_else(|| linker.built_in(variable, &clues));
            let unmatched = Match {
                variable,
                role: None,
                meaning: None,
                thing: None,
                train: None,
            };
            matches.push(
                link.as_ref()
                    .map_or(unmatched, |link| link.to_match(scheme)),
            );
            strangers.extend((link.is_none() && linker.is_stranger(variable)).then_some(variable));
            links.extend(link.filter(|link| link.role != Role::Ignore));
        }
        let idle = binding
            .rules
            .iter()
            .zip(is_used)
            .filter(|(rule, is_used)| !is_used && rule.role != Role::Ignore);
        Self {
            lexicon: linker.lexicon,
            links,
            matches,
            strangers,
            idle_rules: idle.map(|(rule, _)| rule).collect(),
        }
    }
}

fn fits(rule: &Rule, variable: &str) -> bool {
    !pattern::captures(&rule.variable, variable).is_empty()
}

struct Linker<'a, 't> {
    scheme: &'t Scheme,
    trace: &'t Trace,
    binding: &'a Binding,
    paper: [Rule; 5],
    /// Whether the trace has variables that only the paper's model would have.
    is_papers: bool,
    lexicon: Lexicon,
}

impl<'a, 't> Linker<'a, 't> {
    fn clues(&self, variable: VariableId) -> Clues<'t> {
        let mut seen = FxHashSet::default();
        let distinct = self
            .trace
            .history(variable)
            .filter_map(|(_, value)| value)
            .filter(|&value| seen.insert(value));
        Clues::new(
            self.trace.name(variable),
            distinct
                .take(SAMPLED)
                .map(|value| self.trace.text(value))
                .collect(),
        )
    }

    /// Learns how positions are spelt from all the variables that may hold one, since a single train may say little.
    fn learn_positions(&mut self) {
        let mut positions = BTreeSet::new();
        for variable in self.trace.variables() {
            let name = self.trace.name(variable);
            let [user, paper] = [&self.binding.rules[..], &self.paper]
                .map(|rules| rules.iter().find(|rule| fits(rule, name)));
            let role = user.or(paper).map(|rule| rule.role);
            if role.is_some_and(|role| role != Role::Position) {
                continue;
            }
            let clues = self.clues(variable);
            if role.or(clues.train_role()) == Some(Role::Position) {
                let values = clues
                    .names_in_values()
                    .into_iter()
                    .filter(|value| value.len() <= pattern::LONGEST);
                positions.extend(
                    values
                        .filter(|value| user.is_none_or(|rule| !rule.values.contains_key(*value))),
                );
            }
        }
        self.lexicon.learn(&positions, self.is_papers);
    }

    /// The link that the first fitting rule of the user's makes, and that rule's index.
    fn by_user(&self, variable: VariableId, clues: &Clues<'_>) -> Option<(usize, Link<'a>)> {
        self.binding
            .rules
            .iter()
            .enumerate()
            .find_map(|(index, rule)| {
                let (target, detected) = (self.apply(rule, variable, clues)?, clues.says(DETECTED));
                Some((
                    index,
                    Link {
                        variable,
                        role: rule.role,
                        target,
                        detected,
                        values: Some(&rule.values),
                    },
                ))
            })
    }

    fn built_in(&self, variable: VariableId, clues: &Clues<'_>) -> Option<Link<'a>> {
        let by_paper = self
            .paper
            .iter()
            .find_map(|rule| Some((rule.role, self.apply(rule, variable, clues)?)));
        let (role, target) = (by_paper
            .filter(|(role, target)| self.bears_out(*role, target, clues, false)))
        .or_else(|| clues.state_role(self.scheme, &self.lexicon))
        .or_else(|| {
            clues
                .whole_role(&self.lexicon)
                .map(|role| (role, Target::Whole))
        })
        .or_else(|| self.guess_train(clues))?;
        Some(Link {
            variable,
            role,
            target,
            detected: clues.says(DETECTED),
            values: None,
        })
    }

    /// Whether a variable that matched nothing should have: it is one of the paper's, in a trace of the paper's model.
    fn is_stranger(&self, variable: VariableId) -> bool {
        let mut naming = self.paper.iter().filter(|rule| rule.role != Role::Request);
        self.is_papers && naming.any(|rule| fits(rule, self.trace.name(variable)))
    }

    fn apply(&self, rule: &Rule, variable: VariableId, clues: &Clues<'_>) -> Option<Target> {
        let captures = pattern::captures(&rule.variable, self.trace.name(variable));
        captures
            .into_iter()
            .find_map(|name| self.target(rule.role, rule.name.as_deref().or(name), clues))
    }

    fn target(&self, role: Role, name: Option<&str>, clues: &Clues<'_>) -> Option<Target> {
        match (role.kind(), name) {
            (None, _) if !role.is_of_train() => Some(Target::Whole),
            (_, None) if clues.members.is_some() => Some(Target::Members),
            (Some(kind), Some(name)) => self.lexicon.find_prefixed(kind, name).map(Target::Thing),
            (Some(kind), None) => clues.thing(kind, &self.lexicon).map(Target::Thing),
            (None, name) => Some(Target::Train(
                name.map_or_else(|| clues.train_name(), str::to_owned),
            )),
        }
    }

    fn guess_train(&self, clues: &Clues<'_>) -> Option<(Role, Target)> {
        let role = clues.train_role()?;
        let target = self.target(role, None, clues)?;
        // `S1.track = T2` is about a signal, and a route may list its tracks.
        let is_thing = |name: &str| {
            [Kind::Points, Kind::Signal, Kind::Route]
                .iter()
                .any(|&kind| self.lexicon.exact(kind, name).is_some())
        };
        let is_train = match &target {
            Target::Train(name) => !is_thing(name),
            _ => !mostly(clues.members.iter().flatten(), |member| {
                is_thing(member.key) || self.lexicon.exact(Kind::Circuit, member.key).is_some()
            }),
        };
        ((is_train || clues.says(TRAIN)) && self.bears_out(role, &target, clues, true))
            .then_some((role, target))
    }

    /// Whether a variable's values are what its role calls for: most of them for a guess, and otherwise any.
    fn bears_out(&self, role: Role, target: &Target, clues: &Clues<'_>, is_guess: bool) -> bool {
        let understood = |value: &&str| match (role, target) {
            (_, &Target::Thing(thing)) => {
                read_state(role, value, hand(self.scheme, thing)).is_some()
            }
            (Role::CurrentRoute, _) => self.lexicon.find_prefixed(Kind::Route, value).is_some(),
            (Role::Request, _) => read_request(&self.lexicon, value).is_some(),
            _ => self.lexicon.place(value).is_some(),
        };
        let mut values = clues.names_in_values();
        let stated = values.len();
        values.retain(|value| matches!(target, Target::Thing(_)) || !is_nothing(value));
        match is_guess {
            true if values.is_empty() => stated > 0 && clues.says(TRAIN) && clues.says(POSITION),
            true => mostly(&values, understood),
            false => values.is_empty() || values.iter().any(understood),
        }
    }
}
