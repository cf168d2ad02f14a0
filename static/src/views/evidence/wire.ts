// What /evidence and /sweep send. engine/evidence.go and engine/sweep.go explain the fields.
import type { Params } from "../../data/wire";

/** The parameters that decide the network. */
export type Settings = Pick<Params, "max-order" | "min-support" | "threshold">;

export interface NetworkRow {
  network: string;
  nodes: number;
  edges: number;
  density: number;
  entropy_rate: number;
  return_2: number;
  return_3: number;
  accuracy: number[] | null;
  timing: { rank_seconds: number; cluster_seconds: number } | null;
}

export interface RuleCount {
  order: number;
  hon: number;
  vom: number;
  only_hon: number;
  only_vom: number;
}

export interface Evidence {
  params: Settings;
  verdict: "memory" | "no-memory" | "too-few" | "fragments" | "first-order";
  tested: number;
  gain: { baseline: number; sharpening: number; memory: number; error: number } | null;
  networks: NetworkRow[];
  chosen: number;
  rules: RuleCount[];
}

export interface Point extends Settings {
  nodes: number;
  edges: number;
  accuracy: number[] | null;
  problem?: "no-edges" | "too-large";
}

export type SweepLine =
  | { type: "plan"; plan: Settings[] }
  | { type: "point"; point: Point }
  | { type: "done"; suggestion?: Point }
  | { type: "error"; error: string };

export function settingsOf(from: Settings): Settings {
  return { "max-order": from["max-order"], "min-support": from["min-support"], threshold: from.threshold };
}

export function keyOf(settings: Settings): string {
  return Object.values(settingsOf(settings)).join(" ");
}
