// Plays each tick's samples straight after the previous tick's.

const RATE = 48000;

export class Speaker {
  /** @type {AudioContext | null} */
  #context = null;
  #end = 0; // the end of the queued sound, in samples

  // A browser allows sound only after a key or a touch.
  start() {
    this.#context ??= new AudioContext({ sampleRate: RATE, latencyHint: "interactive" });
    if (this.#context.state !== "running") void this.#context.resume();
  }

  // The browser takes sound in blocks, so this returns a time slightly in the future.
  #now() {
    return this.#context ? Math.ceil((this.#context.currentTime + this.#context.baseLatency + 0.02) * RATE) : 0;
  }

  queued() {
    return this.#context?.state === "running" ? Math.max(this.#end - this.#now(), 0) : -1;
  }

  /** @param {Float32Array} samples */
  play(samples) {
    if (this.#context?.state !== "running" || !samples.length) return;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: RATE });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    const start = this.#end > this.#context.currentTime * RATE ? this.#end : this.#now();
    source.connect(this.#context.destination);
    source.start(start / RATE);
    this.#end = start + samples.length;
  }
}
