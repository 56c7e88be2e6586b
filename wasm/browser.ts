// The package's entry point for bundlers.
import { connectToWorker } from "./browser-connection.ts";
import { Client } from "./client.ts";
import type { solve as solveUnderNode } from "./node.ts";

const client = new Client(connectToWorker);

export const solve: typeof solveUnderNode = (text, options) => client.solve(text, options);
