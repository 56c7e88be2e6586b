// `import "mutlin/element"`: the element for bundlers, with the engine in a worker of the page's own origin.
import { defineExample } from "./element.ts";

defineExample(async () => {
  const [{ mounter }, { connectToWorker }] = await Promise.all([
    import("./view.ts"),
    import("../../wasm/browser-connection.ts"),
  ]);
  return mounter(connectToWorker);
});
