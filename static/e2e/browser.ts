import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser named by HONSCOPE_BROWSER or found on the PATH; undefined leaves the choice to Playwright. */
export function findBrowser(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return (
    process.env.HONSCOPE_BROWSER ?? names.flatMap((name) => folders.map((dir) => join(dir, name))).find(existsSync)
  );
}
