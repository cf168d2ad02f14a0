import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

export const binary = resolve(".cache", process.platform === "win32" ? "honscope.exe" : "honscope");

export default function build() {
  execFileSync("go", ["build", "-o", binary, "."], { stdio: "inherit" });
}
