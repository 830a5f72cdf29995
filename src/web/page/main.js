// Joins the page's controls to the machine, and keeps the time.

import { Gamepads, buildKeypad, giveKey, onHold } from "./controls.js";
import { download, element, fromBase64, part } from "./elements.js";
import { keep, pageFor, publishedGame, recall } from "./autosave.js";
import { Machine } from "./machine.js";
import { Speaker } from "./speaker.js";
import { fact, showFacts, showMessage, showPicture } from "./view.js";

/** @typedef {import("./machine.js").Game} Game */

const LARGEST_FILE = 16 << 20;
const MOST_TICKS = 4; // in one drawing; a slower device then runs slow
const LIST_KEYS = ["ArrowUp", "ArrowDown", "Home", "End", "Enter", " ", "Tab", "Shift"]; // any other leaves the list
const KEEP_EVERY = 5000; // milliseconds

const machine = await Machine.start(fromBase64(part("wasm").textContent ?? ""));
const speaker = new Speaker();
const gamepads = new Gamepads();
const keys = buildKeypad(machine);
const [examples, variants, tint] = ["examples", "variant", "tint"].map((id) => element(id, HTMLSelectElement));
const [file, sound] = ["file", "sound"].map((id) => element(id, HTMLInputElement));

/** @type {(example: string) => Game} */
const exampleGame = (example) => ({ variant: "auto", example, name: "", bytes: new Uint8Array() });

let game = exampleGame("bricks");
let hasComplained = false;

/** @param {Game} wanted */
function openGame(wanted) {
  const isOpen = machine.open(wanted);
  showMessage(machine.message(), !isOpen);
  if (isOpen) {
    game = wanted;
    document.title = `${fact(machine.facts(), "title")} - cosmac`;
  }
  variants.value = game.variant;
  return isOpen;
}

/** @param {File | undefined} chosen */
async function openFile(chosen) {
  if (!chosen) return;
  const bytes = chosen.size > LARGEST_FILE ? null : await chosen.arrayBuffer().catch(() => null);
  const trouble = chosen.size > LARGEST_FILE ? "too large: a program is a few kilobytes; is it the right file?" : "this cannot be read; if it is a folder, choose a file in it";
  if (bytes) openGame({ variant: "auto", example: "", name: chosen.name, bytes: new Uint8Array(bytes) });
  else showMessage(`${chosen.name}: ${trouble}`, true);
}

function keepGame() {
  if (keep({ game, state: machine.state(), tint: tint.selectedIndex, hasSound: sound.checked }) || hasComplained) return;
  hasComplained = true;
  showMessage("This browser will not keep the game over a reload. Save the state to keep your place.", false);
}

const prefer = () => machine.calls.page_prefer(tint.selectedIndex, sound.checked);
const pause = () => void machine.calls.page_pause(fact(machine.facts(), "paused") === "0");
/** @param {boolean} isDown */
const rewind = (isDown) => void machine.calls.page_rewind(isDown);

function letGo() {
  machine.calls.page_let_go();
  rewind(false);
}

function begin() {
  const kept = recall();
  for (const [kind, name, title] of machine.catalogue()) {
    if (kind) (kind === "example" ? examples : variants).add(new Option(title, name));
  }
  tint.selectedIndex = kept?.tint ?? 0;
  sound.checked = kept?.hasSound ?? true;
  prefer();
  if (kept && openGame(kept.game) && machine.restore(kept.state)) machine.calls.page_pause(true);
  else if (!openGame(publishedGame() ?? game)) machine.open(game);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isDown = event.type === "keydown";
  if (isDown && (event.ctrlKey || event.altKey || event.metaKey)) return;
  if (isDown && event.target instanceof HTMLSelectElement) {
    if (LIST_KEYS.includes(event.key)) return;
    part("picture").focus({ preventScroll: true });
  }
  const isTaken = giveKey(machine, event);
  const isPause = !isTaken && (event.code === "KeyP" || event.key === "p");
  if (event.code === "Backspace" && !event.repeat) rewind(isDown);
  else if (isPause && isDown && !event.repeat) pause();
  if (isTaken || isPause || event.code === "Backspace") event.preventDefault();
}

/**
 * After a pointer has worked a control, Space and the arrows are the game's again.
 * @param {string} id
 * @param {() => unknown} action
 */
function onUse(id, action) {
  const control = part(id);
  let isPointed = false;
  control.addEventListener("pointerdown", () => (isPointed = true));
  control.addEventListener(control instanceof HTMLButtonElement ? "click" : "change", () => {
    action();
    if (isPointed) control.blur();
    isPointed = false;
  });
}

function wireControls() {
  const title = () => fact(machine.facts(), "title");
  onUse("examples", () => examples.value && openGame(exampleGame(examples.value)));
  examples.addEventListener("blur", () => (examples.value = ""));
  onUse("open", () => file.click());
  onUse("file", () => openFile(file.files?.[0]).then(() => (file.value = "")));
  onUse("variant", () => openGame({ ...game, variant: variants.value }));
  onUse("offer", () => openGame({ ...game, variant: fact(machine.facts(), "offer") }));
  onUse("again", () => openGame(game));
  onUse("reset", machine.calls.page_reset);
  onUse("dismiss", () => showMessage("", false));
  onUse("save-state", () => download(`${title()}.state`, machine.state(), "application/octet-stream"));
  onUse("save-page", () => download(`${title()}.html`, pageFor(game, title()), "text/html"));
  for (const id of ["pause", "go-on"]) onUse(id, pause);
  for (const id of ["tint", "sound"]) onUse(id, prefer);
  onHold(part("rewind"), rewind);
}

function wireWindow() {
  for (const type of ["keydown", "pointerup"]) addEventListener(type, () => speaker.wake(), true);
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
  addEventListener("blur", letGo);
  addEventListener("pagehide", keepGame);
  document.addEventListener("visibilitychange", keepGame);
  setInterval(keepGame, KEEP_EVERY);
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void openFile(event.dataTransfer?.files[0]);
    });
  }
}

let due = 0; // the time of the next tick

/** @param {number} now */
function draw(now) {
  const length = machine.calls.page_tick_seconds() * 1000;
  gamepads.poll(machine, { pause, rewind });
  // After a gap it starts afresh in mid-tick, so that a display of the same rate gets one a drawing.
  if (now - due > MOST_TICKS * length) due = now - length / 2;
  for (; due <= now; due += length) speaker.play(machine.tick(speaker.queued()));
  const facts = machine.facts();
  showPicture(facts, machine.picture());
  showFacts(facts, keys);
  requestAnimationFrame(draw);
}

begin();
wireControls();
wireWindow();
requestAnimationFrame(draw);
