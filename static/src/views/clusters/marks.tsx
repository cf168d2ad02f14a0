// How a cluster, and a place's shares in clusters, look in the tables and the inspector.
import type { Grouping } from "../../data/grouping";
import type { Cluster, Part } from "../../data/hierarchy";
import { Swatch } from "../../ui/controls";
import type { LegendItem } from "../../ui/download";
import { percent } from "../../ui/format";
import { words } from "../../ui/place";
import { palette } from "../../ui/theme";
import { hideTip, showTip } from "../../ui/tooltip";
import { showMembers } from "./state";
import "./marks.css";

/** A cluster's colour, name and number. It leads to the cluster's members. */
export function ClusterButton(props: { grouping: Grouping; cluster: Cluster; firstOrder?: boolean }) {
  const { grouping, cluster, firstOrder = false } = props;
  return (
    <button
      type="button"
      class="text-button cluster-button"
      title={`${cluster.name} (cluster ${cluster.path}). Lists its ${words.places}.`}
      onClick={() => showMembers(cluster, firstOrder)}
    >
      <Swatch colour={grouping.colourOf(cluster)} />
      <span>{cluster.name}</span> <small>{cluster.path}</small>
    </button>
  );
}

/** A place's whole flow as a bar. What is not among the parts stays empty. */
export function ShareBar({ grouping, parts }: { grouping: Grouping; parts: Part[] }) {
  const describe = ({ cluster, share }: Part) => `${percent(share)} in ${cluster.name}`;
  return (
    <span class="share-bar" role="img" aria-label={parts.slice(0, 5).map(describe).join(", ")} onPointerLeave={hideTip}>
      {parts.map((part) => (
        <span
          key={part.cluster.path}
          class={part.share < 0.015 ? "sliver" : undefined}
          style={{ width: `${100 * part.share}%`, background: grouping.colourOf(part.cluster) }}
          onPointerMove={(event) => showTip(event, describe(part))}
        />
      ))}
    </span>
  );
}

/** A percentage, after a bar that is full at `most`. */
export function Amount({
  share,
  most,
  colour,
  digits,
}: {
  share: number;
  most: number;
  colour: string;
  digits?: number;
}) {
  return (
    <span class="amount">
      <span>
        <span style={{ width: `${most > 0 ? (100 * share) / most : 0}%`, background: colour }} />
      </span>
      {percent(share, digits)}
    </span>
  );
}

export function legendOf(grouping: Grouping, clusters: Cluster[]): LegendItem[] {
  const coloured = grouping.coloured.filter((cluster) => clusters.includes(cluster));
  const items = coloured.map((cluster) => ({ label: cluster.name, colour: grouping.colourOf(cluster) }));
  const neutral = { label: grouping.opened ? "Other clusters" : "Smaller clusters", colour: palette.value.neutral };
  return coloured.length < clusters.length ? [...items, neutral] : items;
}
