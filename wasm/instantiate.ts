/** Emscripten's settings for a module that is already compiled. They make its start synchronous. */
export function settingsFor(module: WebAssembly.Module) {
  return {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
  };
}
