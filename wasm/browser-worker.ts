import { serve } from "./engine.ts";

function readRest(): ArrayBuffer {
  const request = new XMLHttpRequest();
  request.open("GET", new URL("../build/wasm/wasm/rest.wasm", import.meta.url), false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    // The status is then 0.
  }
  if (request.status !== 200) throw new Error("its second part could not be loaded");
  return request.response;
}

const handle = serve((message) => self.postMessage(message), readRest);
self.onmessage = ({ data }) => handle(data);
