// V8 shares a WebAssembly module's compiled code among threads, for as long as any of them holds the
// module. So holding one on the main thread saves each new worker or store from compiling it again.
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Kernel } from '#src/engine/kernel/host/kernel.js';

const held = {};

export function keepKernelCompiled() {
  held.kernel ??= new Kernel();
}

/** Optimising PGlite costs more than a test can win back, so it alone is compiled without that. */
export function keepPgliteCompiled() {
  if (held.pglite) return;
  const bytes = readFileSync(new URL('pglite.wasm', import.meta.resolve('@electric-sql/pglite')));
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  held.pglite = new WebAssembly.Module(bytes);
  setFlagsFromString('--wasm-dynamic-tiering');
}
