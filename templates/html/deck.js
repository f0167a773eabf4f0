"use strict";
const root = document.documentElement;
const mounts = [...document.querySelectorAll(".mount")];
const WIDTH = 1920, HEIGHT = 1080, THUMBNAIL = 340, SWIPE = 50;
let at = 0;

// The boxes were sized from estimates. With wider fonts than expected, a panel shrinks instead of overflowing.
function fit(mount) {
  for (const panel of mount.querySelectorAll(".panel")) {
    const inner = panel.firstElementChild;
    const ratio = Math.min(panel.clientWidth / inner.scrollWidth, panel.clientHeight / inner.offsetHeight);
    inner.style.transform = ratio < 1 ? `scale(${ratio})` : "";
  }
}

const inOverview = () => root.classList.contains("overview");
const perRow = () => Math.max(2, Math.floor(root.clientWidth / THUMBNAIL));

function zoom() {
  const thumbnail = (root.clientWidth - 16) / perRow() - 20;
  root.style.setProperty("--zoom", inOverview() ? thumbnail / WIDTH : Math.min(innerWidth / WIDTH, innerHeight / HEIGHT));
}

function show(index) {
  mounts[at].classList.remove("current");
  at = Math.max(0, Math.min(mounts.length - 1, index));
  mounts[at].classList.add("current");
  if (inOverview()) mounts[at].scrollIntoView({ block: "nearest" });
  fit(mounts[at]);
  // Replacing the address keeps the browser's Back button for leaving the deck.
  history.replaceState(null, "", `#${at + 1}`);
}

function showAddressed() {
  show((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

function overview(open = !inOverview()) {
  root.classList.toggle("overview", open);
  zoom();
  show(at);
}

function fullScreen() {
  const change = document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.();
  // A course site's frame may forbid it, and then there is nothing to do.
  change?.catch(() => {});
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.closest?.("button") && [" ", "Enter"].includes(event.key)) return;
  const by = (count) => () => show(at + count);
  const row = inOverview() ? perRow() : 1;
  const action = {
    arrowright: by(1), pagedown: by(1), arrowdown: by(row), " ": by(event.shiftKey ? -1 : 1),
    arrowleft: by(-1), pageup: by(-1), arrowup: by(-row), backspace: by(-1),
    home: () => show(0), end: () => show(mounts.length - 1),
    enter: inOverview() ? () => overview(false) : by(1),
    o: () => overview(), escape: () => overview(false), f: fullScreen,
  }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

function listenToPointer(main) {
  let start = null;
  main.addEventListener("pointerdown", (event) => { start = event.isPrimary && !event.button ? event : null; });
  main.addEventListener("pointerup", (event) => {
    if (!start) return;
    const across = event.clientX - start.clientX, down = event.clientY - start.clientY;
    start = null;
    if (inOverview()) {
      const chosen = mounts.indexOf(event.target.closest(".mount"));
      if (chosen < 0) return;
      show(chosen);
      overview(false);
    } else if (Math.abs(across) > Math.max(SWIPE, Math.abs(down))) {
      show(at - Math.sign(across));
    } else if (Math.hypot(across, down) < SWIPE) {
      show(at + (event.clientX < innerWidth / 3 ? -1 : 1));
    }
  });
}

// The buttons stay off the projector until the pointer stirs.
function listenToButtons() {
  const actions = { back: () => show(at - 1), next: () => show(at + 1), overview: () => overview(), full: fullScreen };
  for (const [id, action] of Object.entries(actions)) {
    document.getElementById(id).addEventListener("click", (event) => {
      // After a click, space should turn the slide and not press this button again.
      if (event.detail) event.currentTarget.blur();
      action();
    });
  }
  let timer;
  const stir = () => {
    root.classList.add("stirred");
    clearTimeout(timer);
    timer = setTimeout(() => root.classList.remove("stirred"), 2000);
  };
  addEventListener("pointermove", stir);
  addEventListener("pointerdown", stir);
}

if (root.classList.contains("deck")) {
  root.classList.add("showing");
  addEventListener("keydown", onKey);
  addEventListener("resize", zoom);
  addEventListener("hashchange", showAddressed);
  listenToPointer(document.querySelector("main"));
  listenToButtons();
  zoom();
  showAddressed();
  document.fonts.ready.then(() => fit(mounts[at]));
} else {
  document.fonts.ready.then(() => mounts.forEach(fit));
}
