import { serve } from "./engine.ts";

const handle = serve((message) => self.postMessage(message));
self.onmessage = ({ data }) => handle(data);
