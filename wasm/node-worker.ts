import { parentPort } from "node:worker_threads";
import { serve } from "./engine.ts";
import { readFromDisk } from "./node-files.ts";

const handle = serve((message) => parentPort?.postMessage(message), readFromDisk);
parentPort?.on("message", handle);
