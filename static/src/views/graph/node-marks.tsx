// Higher-order nodes as marks, and their edges as arrows.
import type { Link, Mark, Point } from "../../canvas/scene";
import { MarkTip } from "../../canvas/tips";
import type { Grouping } from "../../data/grouping";
import type { Detailed } from "../../data/results";
import { count, percent } from "../../ui/format";
import { palette } from "../../ui/theme";
import { nodeKey } from "./plans";

export interface NodeSite extends Point {
  node: number;
  radius: number;
}

export function nodeMark(result: Detailed, grouping: Grouping, site: NodeSite, index: number): Mark {
  const { places, nodes, hon } = result;
  const { node, x, y, radius } = site;
  const cluster = hon.clusters[nodes.module[node]].at(grouping.level);
  const name = nodes.label(node);
  const tip = () => {
    const facts = [`Order ${nodes.path[node].length}`, `support ${count(nodes.support[node])}`, `in ${cluster.name}`];
    const rows = nodes.edgesOf(node).map(({ target, probability }) => ({
      label: `to ${places.name[nodes.place[target]]}`,
      value: percent(probability),
      colour: grouping.colourOf(hon.clusters[nodes.module[target]]),
    }));
    return <MarkTip name={name} facts={facts} rows={rows} />;
  };
  const slices = [{ cluster, colour: grouping.colourOf(cluster), share: 1 }];
  const [key, place] = [nodeKey(result, node), places.id[nodes.place[node]]];
  return { index, key, place, x, y, radius, slices, name, label: name, importance: radius, tip };
}

export interface Arrow extends Link {
  /** The flow along it. */
  flow: number;
}

/** A node's out-edges, the likeliest first, to those of its targets that are drawn. */
export function arrowsFrom(
  { nodes }: Detailed,
  node: number,
  from: Mark,
  markOf: (node: number) => Mark | undefined,
): Arrow[] {
  const { neutral, muted } = palette.value;
  const colour = from.slices[0].colour === neutral ? muted : from.slices[0].colour;
  return nodes.edgesOf(node).flatMap(({ target, probability }) => {
    const to = markOf(target);
    const flow = nodes.flow[node] * probability;
    return to
      ? [{ from, to, probability, flow, colour, strength: 0.36 * probability, alpha: 0.3 + 0.3 * probability }]
      : [];
  });
}
