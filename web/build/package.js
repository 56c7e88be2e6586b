// Makes build/package, which is what the npm package holds. It has no dependencies: all is bundled.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { bundle, fromRoot } from "./bundle.js";
import { notices } from "./notices.js";

const dir = fromRoot("build/package");
rmSync(dir, { recursive: true, force: true });

await Promise.all([
  bundle({ node: "wasm/node.ts" }, { dir }),
  bundle({ "node-worker": "wasm/node-worker.ts" }, { dir }),
  bundle({ "markdown-it": "web/markdown/plugin.ts", remark: "web/markdown/remark.ts" }, { dir }),
  bundle({ browser: "wasm/browser.ts", element: "web/embed/define.ts" }, { dir }),
  bundle({ "browser-worker": "wasm/browser-worker.ts" }, { dir }),
  bundle({ mutlin: "wasm/command.ts" }, { dir: `${dir}/bin`, banner: "#!/usr/bin/env node" }),
]);
chmodSync(`${dir}/bin/mutlin.js`, 0o755);
for (const name of ["core.wasm", "rest.wasm"]) copyFileSync(fromRoot(`build/wasm/wasm/${name}`), `${dir}/${name}`);
writeFileSync(`${dir}/NOTICES.txt`, notices());
// So that the folder also works when it is copied away from the project's package.json.
writeFileSync(`${dir}/package.json`, '{ "type": "module" }\n');
execFileSync(fromRoot("node_modules/.bin/tsc"), ["-p", fromRoot("web/build/declarations.json")], { stdio: "inherit" });
