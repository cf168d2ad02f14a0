import type { Detailed } from "../../../data/results";
import { count, counted, percent, score, signed } from "../../../ui/format";
import { words } from "../../../ui/place";
import { largest, type Method, standingsOf } from "../standings";
import { brief, relative } from "../wording";
import { changeOf, type Kind, ledgerOf, type Part, totalOf } from "./ledger";
import { firstOrderWalk, higherOrderWalk } from "./walk";

export const kinds: Kind[] = ["restart", "loop", "arrival"];

export const kindNames: Record<Kind, string> = {
  restart: "Restarts",
  loop: "Short loops",
  arrival: "Other arrivals",
};

/** All that is known of why one place's score changes. */
export function explain(result: Detailed, place: number, method: Method) {
  const first = firstOrderWalk(result.places, result.ranks.first_order);
  const higher = higherOrderWalk(result.nodes, method);
  const ledger = ledgerOf(first, higher, place, result.summary.params.damping);
  const standings = standingsOf(result);
  const change = standings.change(place, method);
  return { nodes: result.nodes, standings, place, method, change, first, higher, ledger };
}

export type Explanation = ReturnType<typeof explain>;

/** Names the kind of part that holds most of the change. */
export function whyLine({ standings, place, method, change, ledger }: Explanation): string {
  const { name, nodes } = standings.places;
  if (change === 0) return `${brief(name[place])} has the same PageRank in both networks.`;
  const gains = change > 0;
  const [kind] = largest(kinds, 1, (one) => changeOf(totalOf(ledger, one)) / change);
  const onNodes = method === "paper" ? `its ${counted(nodes[place], "node")}` : "it";
  const reasons: Record<Kind, string> = {
    restart: `${gains ? "more" : "fewer"} restarts land on ${onNodes}`,
    loop: `${gains ? "more" : "fewer"} walkers come back to it in short loops`,
    arrival: `${gains ? "more" : "fewer"} walkers arrive from elsewhere`,
  };
  const size = relative(standings.change(place, method, "relative")).slice(1);
  const claim = `${brief(name[place])} ${gains ? "gains" : "loses"} ${size} (${signed(change, score)})`;
  return kind ? `${claim}, above all because ${reasons[kind]}.` : `${claim}.`;
}

export function kindNote({ standings, place, method, nodes }: Explanation, kind: Kind): string {
  if (kind === "loop") return "Walkers who were here at most three steps before";
  if (kind === "arrival") return `All other walkers, by the ${words.place} that they come from`;
  if (method === "corrected") return `The same share for every ${words.place}`;
  return `It has ${count(standings.places.nodes[place])} of the ${counted(nodes.count, "node")}`;
}

export function returnsLine(chance: number): string {
  return `${percent(chance)} are back within three steps`;
}

export function partName({ standings }: Explanation, { kind, via }: Part): string {
  const names = via.map((place) => brief(standings.places.name[place]));
  if (kind === "arrival") return `From ${names[0]}`;
  return names.length === 0 ? "Staying put" : `Out to ${names.join(", on to ")} and back`;
}

/** What a node remembers, the latest first. */
export function history({ nodes }: Explanation, node: number): string {
  const earlier = nodes.path[node].slice(1).map((place) => nodes.places.name[place]);
  return earlier.length > 0 ? `after ${earlier.join(", ")}` : "no history";
}
