"use strict";
const players = [...document.querySelectorAll(".player")].map((section) => {
  const slider = section.querySelector("input");
  const captions = section.querySelector("template").content.children;
  // A shape's list holds the steps at which it appears and disappears, in turn.
  const shapes = [...section.querySelectorAll("[data-steps]")].map((shape) => [shape, shape.dataset.steps.split(" ").map(Number)]);
  const show = (step) => {
    slider.value = step;
    const now = slider.valueAsNumber;
    for (const [shape, switches] of shapes) {
      shape.style.display = switches.findIndex((at) => at > now) % 2 === 1 ? "" : "none";
    }
    section.querySelector(".caption b").textContent = `Step ${now} of ${slider.max}`;
    section.querySelector(".caption span").replaceChildren(...captions[now - slider.min].cloneNode(true).childNodes);
  };
  slider.addEventListener("input", () => show(slider.value));
  show(slider.value);
  const plan = section.querySelector(".plan");
  const [x, y] = plan.dataset.focus.split(" ").map(Number);
  plan.scrollTo(x - plan.clientWidth / 2, y - plan.clientHeight / 2);
  return { section, slider, show };
});

document.querySelectorAll(".multiples").forEach((group, index) => {
  group.addEventListener("click", (event) => {
    const card = event.target.closest("button");
    if (!card) return;
    players[index].show(card.dataset.step);
    players[index].section.scrollIntoView({ block: "nearest" });
  });
});

// The arrow keys drive the player nearest the middle of the window; a focused slider handles its own.
document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || event.altKey || event.target.matches?.("input") || players.length === 0) return;
  const distance = ({ section }) => {
    const box = section.getBoundingClientRect();
    return Math.abs((box.top + box.bottom - innerHeight) / 2);
  };
  const player = players.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  player.show(player.slider.valueAsNumber + by);
  event.preventDefault();
});
