// Wraps the WebAssembly module, whose functions src/web/page.h describes.

/**
 * A program and its machine. The program is either an example, or a file's name and bytes.
 * @typedef {{variant: string, example: string, name: string, bytes: Uint8Array}} Game
 */

/** @typedef {Map<string, string[]>} Facts */

export class Machine {
  /** @param {Uint8Array} wasm */
  static async start(wasm) {
    const module = await WebAssembly.compile(wasm);
    // The C library imports a few system calls, which cosmac never makes.
    const stubs = WebAssembly.Module.imports(module).map(({ name }) => [
      name,
      () => {
        throw new Error(`the emulator called ${name}`);
      },
    ]);
    return new Machine(await WebAssembly.instantiate(module, { wasi_snapshot_preview1: Object.fromEntries(stubs) }));
  }

  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
    this.calls = /** @type {Record<string, (...values: (number | boolean)[]) => number>} */ (instance.exports);
    this.calls._initialize();
  }

  /** @param {number} address */
  #answer(address) {
    return new Uint8Array(this.memory.buffer, address, this.calls.page_answer_size()).slice();
  }

  /** @param {number} address */
  #text(address) {
    return new TextDecoder().decode(this.#answer(address));
  }

  /** @param {number} address */
  #rows(address) {
    return this.#text(address).split("\n").map((line) => line.split("\t"));
  }

  /** @param {Uint8Array[]} pieces */
  #write(...pieces) {
    let address = this.calls.page_buffer(pieces.reduce((size, piece) => size + piece.length, 0));
    for (const piece of address ? pieces : []) {
      new Uint8Array(this.memory.buffer).set(piece, address);
      address += piece.length;
    }
    return address !== 0;
  }

  /** @param {Game} game */
  open({ variant, example, name, bytes }) {
    return this.#write(new TextEncoder().encode(`${variant}\0${example}\0${name}\0`), bytes) && this.calls.page_open() !== 0;
  }

  /**
   * @param {Uint8Array} state
   * @param {boolean} isEdited
   */
  resume(state, isEdited) {
    return this.#write(state) && this.calls.page_resume(isEdited) !== 0;
  }

  /** @param {string} digits */
  setFlags(digits) {
    if (this.#write(new TextEncoder().encode(digits))) this.calls.page_set_flags();
  }

  message() {
    return this.#text(this.calls.page_message()).trimEnd();
  }

  catalogue() {
    return this.#rows(this.calls.page_catalogue());
  }

  /** @returns {Facts} */
  facts() {
    return new Map(this.#rows(this.calls.page_facts()).map(([name, ...values]) => [name, values]));
  }

  state() {
    return this.#answer(this.calls.page_state());
  }

  picture() {
    return new Uint8ClampedArray(this.#answer(this.calls.page_picture()).buffer);
  }

  /** @param {number} queued samples that are still to be played, or -1 if there is no sound */
  tick(queued) {
    return new Float32Array(this.#answer(this.calls.page_tick(queued)).buffer);
  }
}
