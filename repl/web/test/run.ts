// Builds the site once, and runs the test files on it, two at a time.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { siteFolder } from "./site";

siteFolder();
const files = readdirSync("test")
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name}`);
const { status } = spawnSync(process.execPath, ["--import", "tsx", "--test", "--test-concurrency=2", ...files], { stdio: "inherit" });
process.exitCode = status ?? 1;
