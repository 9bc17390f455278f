// Starts a module on Node's own WASI.

import { WASI } from "node:wasi";

const STACK_IS_FULL = 1;

/**
 * Gives its exit status.
 * @param {Uint8Array} bytes
 * @param {object} options For WASI.
 * @param {(seconds: number) => void} [onTime] Hears how long compiling and running took.
 */
export function start(bytes, options, onTime) {
  const settings = { version: "preview1", returnOnExit: true, ...options };
  const wasi = new WASI(settings);
  // Called straight from a module, these crash Node once all its modules' memories pass 64 MiB.
  const calls = Object.entries(wasi.wasiImport).map(([name, call]) => [
    name,
    (/** @type {unknown[]} */ ...values) => call(...values),
  ]);
  const imports = { wasi_snapshot_preview1: Object.fromEntries(calls) };
  const started = performance.now();
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  const { exports } = new WebAssembly.Instance(module, imports);
  const _start = () => {
    try {
      /** @type {Function} */ (exports._start)();
    } catch (error) {
      // Any runtime would stop here. This call only adds the last output and our message.
      if (!(error instanceof RangeError)) throw error;
      /** @type {Function} */ (exports.nut_stop)(STACK_IS_FULL);
    }
  };
  const status = Number(wasi.start({ exports: { memory: exports.memory, _start } }));
  onTime?.((performance.now() - started) / 1000);
  return status;
}
