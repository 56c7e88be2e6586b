// Runs requests one after another in a worker. A running request cannot be interrupted without shared memory, which
// pages that embed us cannot enable; so to stop one, the worker is ended, and the next request starts a new one.
import type { Listeners, Replies, Request, SolveOptions, WorkerMessage } from "./requests.ts";

export interface Connection {
  send(request: Request): void;
  close(): void;
  /** Under Node, an idle worker must not keep the process alive. */
  setBusy?(busy: boolean): void;
}

export type Connect = (receive: (message: WorkerMessage) => void) => Promise<Connection>;

export interface Control extends Listeners {
  signal?: AbortSignal;
}

interface Job extends Listeners {
  request: Request;
  resolve(json: string): void;
  reject(reason: unknown): void;
}

export class Client {
  private queue: Job[] = [];
  private running?: Job;
  private connection?: Promise<Connection>;

  constructor(private readonly connect: Connect) {}

  async call<Operation extends keyof Replies>(request: Request<Operation>, control: Control = {}) {
    const { signal } = control;
    signal?.throwIfAborted();
    let cancel = () => {};
    const reply = new Promise<string>((resolve, reject) => {
      const job = { ...control, request: { ...request, streaming: Boolean(control.onResult) }, resolve, reject };
      cancel = () => this.abandon(job, signal?.reason);
      this.queue.push(job);
    });
    signal?.addEventListener("abort", cancel);
    this.startNext();
    return JSON.parse(await reply.finally(() => signal?.removeEventListener("abort", cancel))) as Replies[Operation];
  }

  solve(text: string, { signal, onProgress, onResult, ...options }: SolveOptions = {}) {
    if (typeof text !== "string") return Promise.reject(new TypeError("The problem must be a string"));
    return this.call({ ...options, operation: "solve", text }, { signal, onProgress, onResult });
  }

  private startNext() {
    if (this.running) return;
    const job = this.queue.shift();
    this.running = job;
    if (job) this.connection ??= this.open();
    this.connection
      ?.then((connection) => {
        connection.setBusy?.(Boolean(this.running));
        if (job && job === this.running) connection.send(job.request);
      })
      .catch((error) => job && this.abandon(job, error));
  }

  private open() {
    const connection: Promise<Connection> = this.connect((message) => {
      const job = this.running;
      if (connection !== this.connection || !job) return;
      try {
        this.receive(job, message);
      } catch (error) {
        this.abandon(job, error);
      }
    });
    return connection;
  }

  private receive(job: Job, message: WorkerMessage) {
    if (message.type === "progress") job.onProgress?.(JSON.parse(message.json));
    else if (message.type === "result") job.onResult?.(JSON.parse(message.json), message.question);
    else if (message.type === "failure") throw new Error(message.message);
    else {
      job.resolve(message.json);
      this.finish(message.spent);
    }
  }

  private abandon(job: Job, reason: unknown) {
    job.reject(reason);
    this.queue = this.queue.filter((other) => other !== job);
    if (job === this.running) this.finish(true);
  }

  private finish(closing: boolean) {
    if (closing) {
      this.connection?.then((connection) => connection.close()).catch(() => {});
      this.connection = undefined;
    }
    this.running = undefined;
    // Later, so that jobs aborted by the same signal leave the queue first.
    queueMicrotask(() => this.startNext());
  }
}
