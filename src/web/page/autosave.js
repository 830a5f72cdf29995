// Stores a game as JSON: in local storage as an autosave, or in a copy of this page to publish it.

import { fromBase64, byId, toBase64 } from "./elements.js";

/** @typedef {import("./machine.js").Game} Game */
/** @typedef {{game: Game, state: Uint8Array, tint: number, hasSound: boolean}} Autosave */

const VERSION = 1;
const pristine = document.documentElement.outerHTML;
const published = byId("game").textContent ?? "";

/** @param {Game} game */
const packed = (game) => ({ version: VERSION, ...game, bytes: toBase64(game.bytes) });

/** @type {(stored: Record<string, unknown>) => Game} */
const unpacked = ({ variant, example, name, bytes }) => ({
  variant: String(variant),
  example: String(example),
  name: String(name),
  bytes: fromBase64(String(bytes)),
});

// Pages on one site share their storage, so each published game has its own key.
const storageKey = `cosmac ${[...published].reduce((hash, character) => (hash * 31 + character.charCodeAt(0)) >>> 0, 0)}`;

export function publishedGame() {
  const stored = JSON.parse(published);
  return stored ? unpacked(stored) : null;
}

/**
 * @param {Game} game
 * @param {string} title
 */
export function pageFor(game, title) {
  const copy = new DOMParser().parseFromString(pristine, "text/html");
  const slot = copy.getElementById("game");
  copy.title = title;
  if (slot) slot.textContent = JSON.stringify(packed(game)).replaceAll("<", "\\u003c");
  return `<!DOCTYPE html>\n${copy.documentElement.outerHTML}`;
}

/**
 * Returns false if the browser has no room, or refuses storage.
 * @param {Autosave} saved
 */
export function writeAutosave({ game, state, tint, hasSound }) {
  try {
    localStorage.setItem(storageKey, JSON.stringify({ ...packed(game), state: toBase64(state), tint, hasSound }));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Autosave | null} */
export function readAutosave() {
  try {
    const stored = JSON.parse(localStorage.getItem(storageKey) ?? "");
    return { game: unpacked(stored), state: fromBase64(stored.state), tint: Number(stored.tint), hasSound: Boolean(stored.hasSound) };
  } catch {
    return null;
  }
}
