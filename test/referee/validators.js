// What xmllint, Xerces and Jing say of documents.
import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** Under a DTD, each document must name it in its DOCTYPE. */
function xmllint(schema, documents) {
  if (schema.endsWith(".xsd")) {
    const { status, stderr } = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, ...documents], {
      encoding: "utf8",
    });
    return status === 5 ? undefined : documents.map((document) => stderr.includes(`${document} validates`));
  }
  const { stderr } = spawnSync("xmllint", ["--nonet", "--noout", "--valid", ...documents], { encoding: "utf8" });
  return documents.map((document) => !stderr.includes(`${document}:`));
}

export class Validators {
  #java = spawn(
    "java",
    [
      "-XX:TieredStopAtLevel=1",
      "-XX:+UseSerialGC",
      "-cp",
      "/usr/share/java/jing.jar",
      fileURLToPath(new URL("Validators.java", import.meta.url)),
    ],
    {
      stdio: ["pipe", "pipe", "inherit"],
    },
  );
  #lines = createInterface({ input: this.#java.stdout })[Symbol.asyncIterator]();

  /** For each document, how each validator judges it. Nothing if one of them does not load the schema. */
  async judge(schema, documents) {
    this.#java.stdin.write(`${[schema, ...documents].join("\t")}\n`);
    const rows = schema.endsWith(".rnc") ? [] : [xmllint(schema, documents)];
    const { value: line, done } = await this.#lines.next();
    if (done) throw new Error("Java has stopped");
    rows.push(line === "-" ? undefined : [...line].map((mark) => mark === "1"));
    return rows.includes(undefined) ? undefined : documents.map((_, index) => rows.map((row) => row[index]));
  }

  close() {
    this.#java.stdin.end();
  }
}
