// What the server tells the owner of data sets. engine/ingest explains the report's fields.
import type { Spec } from "../data/wire";
import type { Share } from "../share/api";

export const datasetsAPI = "/api/v1/datasets";

export interface Column {
  name: string;
  role?: string;
  examples?: string[];
}

export interface Report {
  format: string;
  trajectories: number;
  steps: number;
  places: number;
  located: number;
  mover: string;
  place: string;
  container: string;
  compression?: string;
  encoding?: string;
  separator?: string;
  sheet?: string;
  sheets?: string[];
  dateOrder?: string;
  rows: number;
  columns?: Column[];
  samples?: { mover?: string; places: string[]; length: number }[];
  leftOut?: { count: number; unit: string; reason: string; option?: string; example?: string }[];
  unlocated?: string[];
  notes?: string[];
}

/** Why a file was not read. */
export interface Problem {
  error: string;
  reading?: { option?: string; columns?: Column[]; format?: string };
  /** The id under which the upload waits to be corrected. */
  draft?: string;
}

export type Options = Record<string, string | number | boolean | string[] | undefined>;

export interface Dataset {
  id: string;
  name: string;
  simulated: boolean;
  created: string;
  files: { name: string; size: number }[];
  places?: { name: string; size: number };
  options: Options;
  /** A draft has a problem in place of a report. */
  report?: Report;
  problem?: Problem;
}

export interface Demo {
  name: string;
  title: string;
  description: string;
}

interface LibraryBoot {
  /** The reading options. */
  specs: Spec[];
  maxUploadBytes: number;
  /** Whether links to this server work on this computer only. */
  local?: boolean;
  /** The preview has this, and the home page the rest. */
  dataset?: Dataset;
  datasets?: Dataset[];
  shares?: Share[];
  demos?: Demo[];
  /** The workspace of the data set that the server was started with. */
  featured?: string;
  /** The address of the bundle's licence notices. */
  notices?: string;
}

export const start: LibraryBoot = JSON.parse(document.getElementById("boot")?.textContent ?? "{}");

export function fileSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const size = bytes / 1000 ** power;
  return `${Number(size.toFixed(size < 10 ? 1 : 0))} ${["bytes", "kB", "MB", "GB"][power]}`;
}
