# Drives a real Trackside window on a display of its own. Source it with the program's path in $program.
set -euo pipefail
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT
Xvfb -noreset -displayfd 9 -screen 0 2600x1500x24 9>"$work/display" 2>/dev/null &

fail() {
  echo "FAILED: $*" >&2
  cat "$work/log" >&2
  exit 1
}

# await WHAT COMMAND…: waits until the command succeeds.
await() {
  local what=$1
  shift
  for _ in $(seq 300); do
    if "$@" >/dev/null 2>&1; then return; fi
    sleep 0.2
  done
  fail "$what"
}

touch "$work/log"
await "no display started" test -s "$work/display"
DISPLAY=:$(cat "$work/display")
# With no session bus there is no desktop portal, so file dialogs come from zenity.
export DISPLAY XDG_CONFIG_HOME=$work/config DBUS_SESSION_BUS_ADDRESS=disabled: NO_AT_BRIDGE=1 LC_ALL=C.UTF-8
unset WAYLAND_DISPLAY

named() { xdotool search --onlyvisible --name "$1"; }
dialog() { xdotool search --onlyvisible --class zenity; }
not() { ! "$@"; }

focus() {
  xdotool windowfocus --sync "$window"
  sleep 0.5
}

# start TITLE [FILE…]: a fresh window of the usual size, once its title matches.
start() {
  if [ -n "${pid:-}" ]; then
    kill "$pid" 2>/dev/null || true
    wait "$pid" || true
  fi
  rm -rf "$XDG_CONFIG_HOME"
  "$program" "${@:2}" 2>>"$work/log" &
  pid=$!
  await "no window called $1" named "$1"
  window=$(named "$1")
  xdotool windowmove "$window" 0 0 mousemove 2590 1490
  focus
  sleep 1
}

keys() {
  for key; do
    xdotool key "$key"
    sleep 0.6
  done
}

click() {
  xdotool mousemove "$1" "$2" sleep 0.3 click 1 sleep 0.6
}

drag() {
  xdotool mousemove "$1" "$2" sleep 0.3 mousedown 1 sleep 0.3 mousemove "$3" "$4" sleep 0.3 mouseup 1 sleep 0.6
}

# answer PATH: types a path into the system's file dialog.
answer() {
  await "no file dialog opened for $1" dialog
  xdotool windowfocus --sync "$(dialog | tail -1)" sleep 1 key ctrl+l sleep 0.3 key ctrl+a type "$1"
  xdotool sleep 0.6 key Return
  await "the file dialog stayed open" not dialog
  focus
}

capture() {
  xdotool mousemove 2590 1490 sleep 1.5
  import -window "$window" -strip "$1"
}
