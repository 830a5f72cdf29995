// Connects the page's controls to the machine, and runs the main loop.

import { Gamepads, buildKeypad, sendKey, onHold } from "./controls.js";
import { download, element, fromBase64, byId } from "./elements.js";
import { pageFor, publishedGame, readAutosave, writeAutosave } from "./autosave.js";
import { Machine } from "./machine.js";
import { Speaker } from "./speaker.js";
import { fact, showFacts, showMessage, showPicture } from "./view.js";

/** @typedef {import("./machine.js").Game} Game */

const LARGEST_FILE = 16 << 20;
const MOST_TICKS = 4; // per animation frame; a slower device runs the game slowly
const LIST_KEYS = ["ArrowUp", "ArrowDown", "Home", "End", "Enter", " ", "Tab", "Shift"]; // Other keys leave a list.
const AUTOSAVE_EVERY = 5000; // milliseconds

const machine = await Machine.start(fromBase64(byId("wasm").textContent ?? ""));
const speaker = new Speaker();
const gamepads = new Gamepads();
const keys = buildKeypad(machine);
const [examples, variants, tint] = ["examples", "variant", "tint"].map((id) => element(id, HTMLSelectElement));
const [file, sound] = ["file", "sound"].map((id) => element(id, HTMLInputElement));

/** @type {(example: string) => Game} */
const exampleGame = (example) => ({ variant: "auto", example, name: "", bytes: new Uint8Array() });

let game = exampleGame("bricks");
let hasWarned = false;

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
  const problem = chosen.size > LARGEST_FILE ? "too large: a program is a few kilobytes; is it the right file?" : "this cannot be read; if it is a folder, choose a file in it";
  if (bytes) openGame({ variant: "auto", example: "", name: chosen.name, bytes: new Uint8Array(bytes) });
  else showMessage(`${chosen.name}: ${problem}`, true);
}

function autosave() {
  if (writeAutosave({ game, state: machine.state(), tint: tint.selectedIndex, hasSound: sound.checked }) || hasWarned) return;
  hasWarned = true;
  showMessage("This browser cannot autosave the game. Save the state to keep your place.", false);
}

const setPreferences = () => machine.calls.page_set_preferences(tint.selectedIndex, sound.checked);
const pause = () => void machine.calls.page_pause(fact(machine.facts(), "paused") === "0");
/** @param {boolean} isDown */
const rewind = (isDown) => void machine.calls.page_rewind(isDown);

function releaseKeys() {
  machine.calls.page_release_keys();
  rewind(false);
}

function begin() {
  const saved = readAutosave();
  for (const [kind, name, title] of machine.catalogue()) {
    if (kind) (kind === "example" ? examples : variants).add(new Option(title, name));
  }
  tint.selectedIndex = saved?.tint ?? 0;
  sound.checked = saved?.hasSound ?? true;
  setPreferences();
  if (saved && openGame(saved.game) && machine.restore(saved.state)) machine.calls.page_pause(true);
  else if (!openGame(publishedGame() ?? game)) machine.open(game);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isDown = event.type === "keydown";
  if (isDown && (event.ctrlKey || event.altKey || event.metaKey)) return;
  if (isDown && event.target instanceof HTMLSelectElement) {
    if (LIST_KEYS.includes(event.key)) return;
    byId("picture").focus({ preventScroll: true });
  }
  const isTaken = sendKey(machine, event);
  const isPause = !isTaken && (event.code === "KeyP" || event.key === "p");
  if (event.code === "Backspace" && !event.repeat) rewind(isDown);
  else if (isPause && isDown && !event.repeat) pause();
  if (isTaken || isPause || event.code === "Backspace") event.preventDefault();
}

/**
 * Calls `action` when a control is used. After a click, Space and the arrows return to the game.
 * @param {string} id
 * @param {() => unknown} action
 */
function onUse(id, action) {
  const control = byId(id);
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
  onUse("restart", () => openGame(game));
  onUse("reset", machine.calls.page_reset);
  onUse("dismiss", () => showMessage("", false));
  onUse("save-state", () => download(`${title()}.state`, machine.state(), "application/octet-stream"));
  onUse("save-page", () => download(`${title()}.html`, pageFor(game, title()), "text/html"));
  for (const id of ["pause", "resume"]) onUse(id, pause);
  for (const id of ["tint", "sound"]) onUse(id, setPreferences);
  onHold(byId("rewind"), rewind);
}

function wireWindow() {
  for (const type of ["keydown", "pointerup"]) addEventListener(type, () => speaker.start(), true);
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
  addEventListener("blur", releaseKeys);
  addEventListener("pagehide", autosave);
  document.addEventListener("visibilitychange", autosave);
  setInterval(autosave, AUTOSAVE_EVERY);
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
  // After a gap the clock restarts in mid-tick, so that a display of the same rate gets one tick per frame.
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
