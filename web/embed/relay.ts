// engine.html. For each port that the embedding page hands over, it starts a worker and passes messages both ways.
import { connectToWorker } from "../../wasm/browser-connection.ts";
import { messageOf } from "../ui/dom.ts";

addEventListener("message", async ({ source, ports: [port] }) => {
  if (source !== parent || !port) return;
  try {
    const connection = await connectToWorker((message) => port.postMessage(message));
    port.onmessage = ({ data }) => {
      if (data !== "close") return connection.send(data);
      connection.close();
      port.close();
    };
  } catch (error) {
    port.postMessage({ type: "failure", message: messageOf(error) });
  }
});
parent.postMessage("mutlin-ready", "*");
