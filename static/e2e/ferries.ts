import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator } from "@playwright/test";
import { honscope, type Server } from "./fixtures";

function laps(circuit: string[], movers: number): string {
  return `${Array(6).fill(circuit.join(",")).join(",")}\n`.repeat(movers);
}

const feeders = Array.from({ length: 24 }, (_, i) => laps(["Hub", `Out${i}`, `Far${i}`, `In${i}`], 4 + i));

/** Made-up circuits that all meet at Hub, of which two also cross at Cross. */
export const ferries = {
  name: "ferries.ngram",
  text: [
    ...feeders,
    laps(["Hub", "North", "Cross", "South"], 90),
    laps(["Hub", "East", "Cross", "West"], 30),
    "South,Hub,East\n".repeat(50),
  ].join(""),
};

/** Names that would be markup, a separator or a formula, were they not kept as text. */
export const awkward = {
  name: "awkward.ngram",
  text: '<b>x</b>,a|b,=1+1\n"say ""hi""",a|b,<img src=x>\n'.repeat(12),
};

/** Runs `analyze` on the ferries, and returns a reader of its tables. None of their cells needs quotes. */
export function analyseFerries(server: Server): (table: string) => Record<string, string>[] {
  const [file, out] = [ferries.name, "ferries"].map((name) => join(server.folder, name));
  writeFileSync(file, ferries.text);
  honscope("analyze", file, "--out", out);
  return (table) => {
    const lines = readFileSync(join(out, table), "utf8").trim().split("\n");
    const [header, ...rows] = lines.map((line) => line.split(","));
    return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
  };
}

/** The text of each cell in the rows that a table has rendered. */
export function cellsOf(table: Locator): Promise<string[][]> {
  return table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent ?? "")));
}

export function percent(share: number | string, digits = 0): string {
  return `${(100 * Number(share)).toFixed(digits)}%`;
}
