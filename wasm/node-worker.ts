import { parentPort } from "node:worker_threads";
import { serve } from "./engine.ts";
import { readFromDisk, readRest } from "./node-files.ts";

const handle = serve((message) => parentPort?.postMessage(message), readRest, readFromDisk);
parentPort?.on("message", handle);
