import start from "#engine";

/** Gives the bytes of rest.wasm. It cannot be asynchronous, since the engine is then in the middle of a call. */
export type ReadRest = () => BufferSource;

/** Starts the core, which is already compiled, and links in the rest when the core first calls one of its functions. */
export function instantiate(core: WebAssembly.Module, readRest: ReadRest) {
  return start({
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      // A placeholder is named by its place in the table, which the rest overwrites with the real function.
      const standIn =
        (_: object, place: string) =>
        (...values: unknown[]) => {
          new WebAssembly.Instance(new WebAssembly.Module(readRest()), { primary: instance.exports });
          return (instance.exports.__indirect_function_table as WebAssembly.Table).get(Number(place))(...values);
        };
      const placeholder = new Proxy({}, { get: standIn });
      const instance: WebAssembly.Instance = new WebAssembly.Instance(core, { ...imports, placeholder });
      receive(instance);
      return instance.exports;
    },
  });
}
