// Maps the keyboard, touches and gamepads to the machine's keys.

import { byId } from "./elements.js";

/** @typedef {import("./machine.js").Machine} Machine */

export const KEYPAD = [..."123C456D789EA0BF"].map((digit) => parseInt(digit, 16));
const KEYBOARD = [..."1234QWERASDFZXCV"];
const JOY_CODES = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Space"];
const NO_KEY = -1;
const IN_BUTTON = 16;
const [FIRST_TOUCH, FIRST_ARROW, FIRST_PAD] = [20, 40, 50]; // source numbers, after the keyboard's

/**
 * Calls `hold` with true and then false, as a pointer or a key presses and releases the button.
 * @param {HTMLElement} button
 * @param {(isDown: boolean) => void} hold
 */
export function onHold(button, hold) {
  let isHeld = false;
  /** @param {boolean} isDown */
  const change = (isDown) => {
    if (isDown !== isHeld) hold((isHeld = isDown));
  };
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    change(event.type === "keydown");
  };
  button.addEventListener("pointerdown", (event) => {
    button.setPointerCapture(event.pointerId);
    change(true);
  });
  for (const type of ["pointerup", "pointercancel", "blur"]) button.addEventListener(type, () => change(false));
  button.addEventListener("mousedown", (event) => event.preventDefault()); // The button must not take the focus.
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  button.addEventListener("keydown", onKey);
  button.addEventListener("keyup", onKey);
  // A screen reader sends only a click.
  button.addEventListener("click", (event) => event.detail || [true, false].forEach(change));
}

/** @param {Machine} machine */
export function buildKeypad(machine) {
  /** @type {(button: HTMLElement, key: number) => void} */
  const wire = (button, key) => onHold(button, (isDown) => machine.calls.page_hold_key(FIRST_TOUCH + key, isDown ? key : NO_KEY));
  wire(byId("in"), IN_BUTTON);
  return KEYPAD.map((key, place) => {
    const button = document.createElement("button");
    const digit = key.toString(16).toUpperCase();
    const letter = Object.assign(document.createElement("kbd"), { textContent: KEYBOARD[place] });
    button.setAttribute("aria-label", `Key ${digit}`);
    button.append(digit, document.createElement("span"), letter);
    wire(button, key);
    return byId("keypad").appendChild(button);
  });
}

/**
 * Maps a key by its position on the keyboard. Returns whether the machine took the key.
 * @param {Machine} machine
 * @param {KeyboardEvent} event
 */
export function sendKey(machine, event) {
  const isDown = event.type === "keydown";
  const place = event.code === "Enter" ? IN_BUTTON : KEYBOARD.indexOf(event.code.replace(/^(Key|Digit)/, ""));
  const joy = JOY_CODES.indexOf(event.code);
  const isForControl = event.target instanceof Element && event.target.matches("button, input") && (event.code === "Space" || event.code === "Enter");
  if ((place < 0 && joy < 0) || (isDown && isForControl)) return false;
  const source = joy < 0 ? place : FIRST_ARROW + joy;
  if (!isDown) machine.calls.page_hold_key(source, NO_KEY);
  else if (joy >= 0 && !event.repeat) machine.calls.page_hold_button(source, 0, joy);
  else if (!event.repeat) machine.calls.page_hold_key(source, KEYPAD[place] ?? IN_BUTTON);
  return !isForControl;
}

export class Gamepads {
  /** @type {boolean[][]} */
  #before = [[], []];

  /**
   * @param {Machine} machine
   * @param {{pause: () => void, rewind: (isDown: boolean) => void}} actions
   */
  poll(machine, actions) {
    const pads = (navigator.getGamepads?.() ?? []).filter((pad) => pad !== null);
    this.#before = this.#before.map((before, player) => {
      const [x, y] = pads[player]?.axes ?? [];
      /** @param {number[]} numbers buttons of the standard layout */
      const any = (...numbers) => numbers.some((number) => pads[player]?.buttons[number]?.pressed);
      const joystick = [any(12) || y < -0.5, any(13) || y > 0.5, any(14) || x < -0.5, any(15) || x > 0.5, any(0, 1, 2, 3)];
      const now = [...joystick, any(9), any(4)];
      const [start, shoulder] = [joystick.length, joystick.length + 1];
      now.forEach((isDown, index) => {
        const source = FIRST_PAD + player * joystick.length + index;
        if (isDown === Boolean(before[index]) || (index === start && !isDown)) return;
        if (index === start) actions.pause();
        else if (index === shoulder) actions.rewind(isDown);
        else if (isDown) machine.calls.page_hold_button(source, player, index);
        else machine.calls.page_hold_key(source, NO_KEY);
      });
      return now;
    });
  }
}
