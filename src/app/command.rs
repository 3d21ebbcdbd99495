//! The one list of commands. It feeds the menus, the keys, the buttons' tooltips, the palette and the shortcut list.

use super::Shown;
use crate::project::InputRole;
use crate::scheme::UnitKind;
use eframe::egui::{Event, FocusDirection, Key, KeyboardShortcut, Modifiers, Ui};

/// The menus, in the order of the bar.
pub const MENUS: [&str; 7] = ["File", "Edit", "View", "Go", "Plan", "Check", "Help"];

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const ALT: Modifiers = Modifiers::ALT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

macro_rules! commands {
    ($($menu:literal { $($name:ident $label:literal $(($modifiers:ident $key:ident))?,)* })*) => {
        /// Something that the user can ask for by name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command { $($($name,)*)* }

        /// Runs of related commands, each with its menu. A menu draws a rule between its runs.
        pub const GROUPS: &[(&str, &[Command])] = &[$(($menu, &[$(Command::$name),*])),*];

        impl Command {
            pub fn label(self) -> &'static str {
                match self { $($(Self::$name => $label,)*)* }
            }

            pub fn shortcut(self) -> Option<KeyboardShortcut> {
                match self { $($(Self::$name => [$(KeyboardShortcut::new($modifiers, Key::$key))?].into_iter().next(),)*)* }
            }
        }
    };
}

commands! {
    "File" { Open "Open…" (CTRL O), OpenTyped "Open by typing a path…" (CTRL L), }
    "File" {
        SaveScheme "Save scheme" (CTRL S), SaveSchemeAs "Save scheme as…" (CTRL_SHIFT S), SaveTable "Save control table as…",
        SaveBinding "Save binding…", SaveReview "Save review…" (CTRL R),
    }
    "File" { Export "Export…" (CTRL E), Screenshot "Save a screenshot…", }
    "File" { Close "Close all" (CTRL W), Quit "Quit" (CTRL Q), }
    "Edit" { Undo "Undo" (CTRL Z), Redo "Redo" (CTRL Y), }
    "Edit" { Note "Note on this step…" (NONE N), CopyPicture "Copy picture", CopyRows "Copy interpretation", }
    "Edit" { Find "Find by name…" (CTRL F), SelectInView "Select all in view" (CTRL A), Deselect "Clear selection" (NONE Escape), }
    "View" { ZoomIn "Zoom in" (NONE Plus), ZoomOut "Zoom out" (NONE Minus), Fit "Fit plan" (NONE F), }
    "View" {
        PanLeft "Pan left" (CTRL ArrowLeft), PanRight "Pan right" (CTRL ArrowRight),
        PanUp "Pan up" (CTRL ArrowUp), PanDown "Pan down" (CTRL ArrowDown),
    }
    "View" { TimelineIn "Zoom timeline in" (NONE T), TimelineOut "Zoom timeline out" (SHIFT T), }
    "View" {
        ShowMultiples "Show key frames" (NONE Num1), ShowTable "Show control table" (NONE Num2), ShowVariables "Show variables" (NONE Num3),
        ShowBindings "Show bindings" (NONE Num4), ShowProblems "Show problems" (NONE Num5),
    }
    "View" { SwitchTheme "Switch light and dark" (CTRL D), }
    "Go" { Play "Play or pause" (NONE Space), Cause "Go to the cause" (NONE C), }
    "Go" {
        First "First step" (NONE Home), Previous "Previous step" (NONE ArrowLeft),
        Next "Next step" (NONE ArrowRight), Last "Last step" (NONE End),
    }
    "Go" { PreviousKeyFrame "Previous key frame" (SHIFT ArrowLeft), NextKeyFrame "Next key frame" (SHIFT ArrowRight), }
    "Go" { PreviousChange "Previous change of the selection" (NONE Comma), NextChange "Next change of the selection" (NONE Period), }
    "Go" { FilterBySelection "Only key frames of the selection" (NONE S), AllSteps "Show all steps" (NONE A), }
    "Plan" { SwitchGeometry "Switch between drawn and automatic plan" (NONE G), Reanneal "Try another layout" (NONE R), }
    "Plan" { Arrange "Arrange by dragging" (NONE D), FlipHand "Flip the hand of these points" (NONE H), Mirror "Mirror plan" (NONE M), Turn "Turn plan half round" (SHIFT M), }
    "Plan" {
        MoveUp "Move line up" (ALT ArrowUp), MoveDown "Move line down" (ALT ArrowDown),
        MoveLeft "Move left" (ALT ArrowLeft), MoveRight "Move right" (ALT ArrowRight),
    }
    "Plan" { Pin "Pin the selection" (NONE P), UnpinAll "Unpin all" (SHIFT P), }
    "Check" { Check "Check table" (NONE F5), ApplyFix "Apply fix" (NONE F6), Generate "Generate routes and table", }
    "Check" { CheckWithNuSmv "Check with NuSMV" (SHIFT F5), ChooseNuSmv "Choose the NuSMV program…", }
    "Check" { Stop "Stop" (CTRL Period), }
    "Help" { Palette "Command palette…" (CTRL K), Shortcuts "Keys and mouse" (NONE F1), About "About Trackside", }
}

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        GROUPS
            .iter()
            .flat_map(|(_, commands)| commands.iter().copied())
    }

    /// Its keys as people write them; empty if it has none.
    pub fn keys(self) -> String {
        let Some(KeyboardShortcut {
            modifiers,
            logical_key,
        }) = self.shortcut()
        else {
            return String::new();
        };
        let command = if cfg!(target_os = "macos") {
            "Cmd+"
        } else {
            "Ctrl+"
        };
        let held = [
            (modifiers.command, command),
            (modifiers.alt, "Alt+"),
            (modifiers.shift, "Shift+"),
        ];
        let key = match logical_key {
            Key::ArrowLeft => "←",
            Key::ArrowRight => "→",
            Key::ArrowUp => "↑",
            Key::ArrowDown => "↓",
            Key::Escape => "Esc",
            Key::Comma => "Comma",
            Key::Period => "Full stop",
            key => key.symbol_or_name(),
        };
        held.into_iter()
            .filter(|(down, _)| *down)
            .map(|(_, name)| name)
            .chain([key])
            .collect()
    }

    /// Whether it can do anything now.
    pub fn is_enabled(self, shown: Shown) -> bool {
        use Command::*;
        let Shown { project, focus, .. } = shown;
        let (scheme, selected) = (project.scheme(), !focus.view.selection.is_empty());
        match self {
            Open | OpenTyped | Screenshot | Quit | SwitchTheme | ChooseNuSmv | Palette
            | Shortcuts | About => true,
            SaveScheme | SaveSchemeAs | Export | CopyPicture | Find | SelectInView | ShowTable => {
                scheme.is_some()
            }
            ZoomIn | ZoomOut | Fit | PanLeft | PanRight | PanUp | PanDown => scheme.is_some(),
            Reanneal | Arrange | Mirror | Turn => scheme.is_some(),
            Close | SaveReview | ShowProblems => !project.sources.is_empty(),
            SaveTable | Check | CheckWithNuSmv => {
                scheme.is_some_and(|scheme| !scheme.routes.is_empty())
            }
            Generate => scheme.is_some_and(|scheme| !scheme.signals.is_empty()),
            SaveBinding | ShowBindings => {
                project.case.is_some() && project.sources.contains_key(&InputRole::Traces)
            }
            Note | ShowMultiples | PreviousKeyFrame | NextKeyFrame => project.case.is_some(),
            CopyRows | TimelineIn | TimelineOut | ShowVariables | Play | First | Previous
            | Next | Last => project.trace().is_some(),
            Cause => project
                .finding()
                .is_some_and(|finding| finding.act.is_some()),
            ApplyFix => project
                .finding()
                .is_some_and(|finding| finding.cause.is_some()),
            PreviousChange | NextChange | FilterBySelection => project.case.is_some() && selected,
            AllSteps => focus.view.filter.is_some(),
            Deselect | Pin => selected,
            Undo => shown.history.can_undo(),
            Redo => shown.history.can_redo(),
            SwitchGeometry => {
                scheme.is_some_and(|scheme| scheme.units.values().any(|unit| unit.shape.is_some()))
            }
            FlipHand => scheme.zip(focus.unit).is_some_and(|(scheme, unit)| {
                matches!(scheme.units[unit].kind, UnitKind::Points { .. })
            }),
            MoveUp | MoveDown | MoveLeft | MoveRight => focus.unit.is_some(),
            UnpinAll => scheme.is_some_and(|scheme| scheme.units.values().any(|unit| unit.pinned)),
            Stop => shown.jobs.running().is_some(),
        }
    }

    fn of_key(key: Key, modifiers: Modifiers) -> Option<Self> {
        // On most keyboards plus is a shifted key, or shares one with equals.
        let (key, modifiers) = if matches!(key, Key::Plus | Key::Equals) {
            (
                Key::Plus,
                Modifiers {
                    shift: false,
                    ..modifiers
                },
            )
        } else {
            (key, modifiers)
        };
        Self::all().find(|command| {
            command
                .shortcut()
                .is_some_and(|own| own.logical_key == key && modifiers.matches_exact(own.modifiers))
        })
    }
}

/// The commands whose keys were pressed, unless a text field or a menu has the keyboard.
pub fn pressed(ui: &Ui, shown: Shown) -> impl Iterator<Item = Command> + use<> {
    let (typing, in_menu) = (ui.ctx().text_edit_focused(), ui.ctx().any_popup_open());
    let on_a_control = ui.memory(|memory| memory.focused().is_some());
    let mut commands = Vec::new();
    ui.input_mut(|input| {
        input.events.retain(|event| {
            let &Event::Key {
                key,
                pressed: true,
                modifiers,
                ..
            } = event
            else {
                return true;
            };
            let edits_text = !modifiers.command
                || matches!(
                    key,
                    Key::A
                        | Key::Z
                        | Key::Y
                        | Key::W
                        | Key::K
                        | Key::ArrowLeft
                        | Key::ArrowRight
                        | Key::ArrowUp
                        | Key::ArrowDown
                );
            let taken = in_menu || (typing && edits_text) || (on_a_control && key == Key::Space);
            let command = Command::of_key(key, modifiers)
                .filter(|command| !taken && command.is_enabled(shown));
            commands.extend(command);
            command.is_none()
        });
    });
    if !commands.is_empty() {
        // An arrow key that ran a command must not also move the focus.
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    }
    commands.into_iter()
}
