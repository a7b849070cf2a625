const PAGE_BYTES = 65536;

const modules = new Map<string, WebAssembly.Module>();

/** A kernel's functions over a new memory of at least `bytes`. The kernel is compiled on first use. */
export function instantiate<Functions>(
  base64: string,
  bytes: number,
): { functions: Functions; buffer: ArrayBuffer } {
  if (!modules.has(base64)) {
    modules.set(
      base64,
      new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))),
    );
  }
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(modules.get(base64)!, { env: { memory } });
  return { functions: exports as Functions, buffer: memory.buffer };
}
