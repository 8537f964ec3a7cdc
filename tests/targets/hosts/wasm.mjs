// node wasm.mjs MODULE: runs a job built with wasm.c, or a WASI program in the current folder.
import { readFileSync, writeSync } from 'node:fs';
import { WASI } from 'node:wasi';

const wasi = new WASI({ version: 'preview1', env: process.env, preopens: { '.': '.' }, returnOnExit: true });
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), {
  wasi_snapshot_preview1: wasi.wasiImport,
  env: {
    job_write: (context, text, length) =>
      writeSync(1, new Uint8Array(instance.exports.memory.buffer, text, length)) === length,
  },
});
if (instance.exports.run) instance.exports.run();
else process.exitCode = wasi.start(instance);
