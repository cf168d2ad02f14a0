import { computed } from "@preact/signals";
import { SlidePicture } from "../../canvas/still";
import { groupings } from "../../data/grouping";
import { clusterMap } from "./exhibit";

const exhibit = computed(() => groupings.value && clusterMap(groupings.value, "hon"));

/** The map of the current clusters, for a slide. */
export function MapPicture() {
  return <SlidePicture exhibit={exhibit.value} />;
}
