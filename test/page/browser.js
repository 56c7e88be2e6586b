import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const siteFolder = fileURLToPath(new URL("../../build/site", import.meta.url));

/** The system's Chromium, or the one that CHROMIUM names. */
export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
};
