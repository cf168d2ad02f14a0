import { foundIds } from "../../data/found";
import type { Places } from "../../data/places";
import { search } from "../../state/settings";
import { words } from "../../ui/place";

/** Whether a place passes the common search; all do while there is none. */
export function searchFilter(places: Places): (place: number) => boolean {
  const ids = foundIds.value;
  return (place) => ids?.has(places.id[place]) ?? true;
}

export function nothingFound(): string {
  return foundIds.value
    ? `No ${words.place} here matches “${search.value.trim()}”.`
    : `There are no ${words.places} here.`;
}
