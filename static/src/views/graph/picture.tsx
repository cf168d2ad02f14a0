import { SlidePicture } from "../../canvas/still";
import { useGraph } from "./exhibit";

/** The graph of the current clusters, for a slide. */
export function GraphPicture() {
  return <SlidePicture exhibit={useGraph(false, []).exhibit} />;
}
