import { request } from "../data/api";
import type { Params } from "../data/wire";

export const sharesAPI = "/api/v1/shares";

/** A share as its owner sees it. */
export interface Share {
  id: string;
  url: string;
  /** Missing once the data set has been deleted. */
  dataset?: string;
  title: string;
  note: string;
  live: boolean;
  simulated: boolean;
  created: string;
  params: Params;
}

export type Wording = Pick<Share, "title" | "note" | "live">;

export async function sendJSON<T>(method: string, address: string, body: object): Promise<T> {
  const headers = { "Content-Type": "application/json" };
  return (await request(address, { method, headers, body: JSON.stringify(body) })).json();
}

export function updateShare(id: string, changes: Partial<Wording>): Promise<Share> {
  return sendJSON("PATCH", `${sharesAPI}/${id}`, changes);
}

export async function revokeShare(id: string): Promise<void> {
  await request(`${sharesAPI}/${id}`, { method: "DELETE" });
}
