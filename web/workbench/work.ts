// The engine's work on one version of the problem. When the problem changes, the workbench drops this and makes another.
import { Client, type Connect, type Control } from "../../wasm/client.ts";
import type { Options, Replies, Request } from "../../wasm/requests.ts";
import type { Editor } from "../editor/editor.ts";
import type { Problem } from "../problem/problem.ts";
import type { Output } from "./output.ts";

/** The tabs of the cards have a worker of their own, so that they do not wait for a slow question. */
export interface Clients {
  verdicts: Client;
  tabs: Client;
}

/** Each worker starts when it is first needed. */
export function clientsOf(connect: Connect): Clients {
  return { verdicts: new Client(connect), tabs: new Client(connect) };
}

/** What answers need from the workbench. */
export interface Surroundings {
  editor: Editor;
  output: Output;
  shared?: Problem;
  problem(): Problem;
  change(changes: Partial<Problem>): void;
  keepDocument(document: string): void;
  keepViews(views: Problem["views"]): void;
  solve(): void;
  showBusy(busy: boolean): void;
  announce(text: string): void;
}

export class Work {
  expired = false;
  /** Whether the last stop was for good, so that nothing is to be taken up again unasked. */
  abandoned = false;
  private readonly files: Problem["files"];
  private controller = new AbortController();
  private pending = 0;

  constructor(
    private readonly clients: Clients,
    readonly options: Options,
    private readonly around: Surroundings,
  ) {
    this.files = { ...around.shared?.files, ...around.problem().files };
  }

  /** It rejects when the work is stopped or expires. */
  async ask<Operation extends keyof Replies>(
    client: keyof Clients,
    request: Request<Operation>,
    control: Control = {},
  ) {
    const signal = AbortSignal.any([this.controller.signal, ...(control.signal ? [control.signal] : [])]);
    signal.throwIfAborted();
    this.pending++;
    this.around.showBusy(true);
    try {
      return await this.clients[client].call(
        { files: this.files, ...this.options, ...request },
        { ...control, signal },
      );
    } finally {
      if (--this.pending === 0 && !this.expired) this.around.showBusy(false);
    }
  }

  stop(forGood = false) {
    if (this.expired) return;
    this.abandoned = forGood;
    this.controller.abort();
    this.controller = new AbortController();
  }

  expire() {
    this.expired = true;
    this.controller.abort();
    this.around.showBusy(false);
  }
}
