// What the server sends. internal/wire is the twin of this file, and explains the columns.

export interface Params {
  "max-order": number;
  "min-support": number;
  threshold: number;
  damping: number;
  clustering: string;
  "markov-time": number;
  trials: number;
  seed: number;
}

export interface Spec<Name extends string = string> {
  name: Name;
  label: string;
  help: string;
  kind: "integer" | "number" | "switch" | "choice" | "text" | "list";
  default: string;
  min?: number;
  max?: number;
  choices?: string[];
  stops?: number[];
}

export interface Summary {
  trajectories: number;
  steps: number;
  places: number;
  places_in_data: number;
  nodes: number;
  nodes_by_order: number[];
  edges: number;
  first_order_edges: number;
  clusters: number;
  first_order_clusters: number;
  levels: number;
  overlapping_places: number;
  codelength: number;
  one_level_codelength: number;
  params: Params;
}

export interface WireNetwork {
  nodes: number;
  edges: number;
  places: {
    id: string[];
    name: string[];
    about: string[];
    lat: (number | null)[];
    lon: (number | null)[];
    visits: number[];
    nodes: number[];
  };
  links: { from: number[]; to: number[]; count: number[] };
}

export interface WireRanks {
  first_order: number[];
  hon: number[];
  hon_corrected: number[];
  robust: boolean[];
}

export interface WirePartition {
  codelength: number;
  modules: { parent: number[]; flow: number[] };
  members: { place: number[]; module: number[]; flow: number[] };
}

export interface WireClusters {
  final: boolean;
  hon: WirePartition;
  first_order: WirePartition;
}

export interface WireDetail {
  nodes: {
    path: number[][];
    flow: number[];
    module: number[];
    hon: number[];
    hon_corrected: number[];
    divergence: number[];
  };
  edges: { start: number[]; target: number[]; count: number[] };
}

export interface WireAnalysis {
  summary: Summary;
  network: WireNetwork;
  ranks: WireRanks;
  clusters: WireClusters;
  detail?: WireDetail;
}

export type Stage = "network" | "ranks" | "clusters";

/** A stage comes without its payload when the request listed its key under `have`. */
export type Message = { seq: number } & (
  | { type: "progress"; stage: Stage | "waiting" | "reading" }
  | { type: "network"; key: string; network?: WireNetwork }
  | { type: "ranks"; key: string; ranks?: WireRanks }
  | { type: "clusters"; key: string; clusters?: WireClusters }
  | { type: "done"; summary: Summary }
  | { type: "error"; error: string; suggest?: Partial<Params> }
);
