import type { Evidence } from "../views/evidence/wire";
import type { Params, Spec, WireAnalysis } from "./wire";

/** What the sender of a share saw, beyond the result. Shares keep it for good: only add to it. */
export interface FrozenView {
  /** The address's query. */
  query?: string;
  /** Whatever the views registered with `freezable`, by name. */
  parts?: Record<string, unknown>;
}

/** What the server writes into a workspace's page. */
export interface Boot {
  /** A `file` is the self-contained copy of a share, which has no server. */
  mode: "owner" | "visitor" | "file";
  /** The data set's id; for its owner only. */
  dataset?: string;
  title: string;
  note?: string;
  simulated: boolean;
  /** The data's own nouns, in the singular: ship and port, or visitor and page. */
  words: { mover: string; place: string };
  /** How the file was read; for its owner only. */
  reading?: string;
  /** The highest order that the data can show, if it was counted elsewhere. */
  countedOrder?: number;
  specs: Spec<keyof Params>[];
  /** The defaults for an owner, and the frozen ones for a share. */
  params: Params;
  /** The data set's or the share's API, under which /live, /analysis and the rest lie. */
  api: string;
  /** Whether the parameters may be moved. */
  live: boolean;
  /** The addresses of layout.js and world.json. */
  assets: Record<string, string>;
  exports?: { name: string; description: string }[];
  /** Whether links to this server work on this computer only. */
  local?: boolean;
  /** A share's view. One made by a script may hold anything, so check what you take from it. */
  view?: FrozenView | string | null;
  /** A file's result; a visitor fetches it from `api`. */
  frozen?: Frozen;
}

/** A share's result. */
export interface Frozen extends WireAnalysis {
  evidence?: Evidence;
}

export const boot: Boot = JSON.parse(document.getElementById("boot")?.textContent ?? "{}");

function viewOf(view: Boot["view"]): FrozenView {
  if (typeof view === "string") return { query: view.includes("=") ? view : `view=${view}` };
  return view ?? {};
}

export const frozenView = viewOf(boot.view);

/** Loads a bundled file, from the page itself where that is self-contained. */
export async function loadAsset(name: "layout.js" | "world.json"): Promise<string> {
  const inline = document.querySelector(`script[data-asset="${name}"]`);
  if (inline) return inline.textContent ?? "";
  const response = await fetch(boot.assets[name]);
  if (!response.ok) throw new Error(`${name} did not load`);
  return response.text();
}

/** The address to start the layout's worker from. */
export async function workerAddress(): Promise<string> {
  if (boot.mode !== "file") return boot.assets["layout.js"];
  return URL.createObjectURL(new Blob([await loadAsset("layout.js")], { type: "text/javascript" }));
}
