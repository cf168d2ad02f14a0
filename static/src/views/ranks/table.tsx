import { useMemo } from "preact/hooks";
import { foundIds } from "../../data/found";
import { rankMethod, search, selected } from "../../state/settings";
import { capital, count, counted, signed } from "../../ui/format";
import { PlaceButton, words } from "../../ui/place";
import { type Column, Table } from "../../ui/table";
import { VerdictTag } from "./common";
import { robustOnly, tableOrder } from "./settings";
import type { Method, Standings } from "./standings";
import { changeFormat, relative, scoreFormat, tone } from "./wording";

function columnsOf(standings: Standings, method: Method): Column<number>[] {
  const { places, firstOrder } = standings;
  const after = standings[method];
  const score = scoreFormat([0.1 / places.count]);
  const delta = changeFormat("absolute", [0.1 / places.count]);
  const width = 16 + 8.2 * score(0.5).length;
  const figure = (key: string, title: string, help: string, value: (place: number) => number, format = delta) => ({
    key,
    title,
    help,
    value,
    width: Math.max(width, 28 + 5.8 * title.length),
    numeric: true,
    cell: (place: number) => format(value(place)),
  });
  const coloured = (column: ReturnType<typeof figure>) => ({
    ...column,
    cell: (place: number) => <span class={tone(column.value(place))}>{column.cell(place)}</span>,
  });
  const narrow = 30 + 8 * count(places.count).length;
  return [
    {
      ...figure("rank", "Rank", "Its rank in the higher-order network.", (place) => after.rank(place), count),
      width: Math.max(58, narrow - 10),
    },
    {
      key: "name",
      title: capital(words.place),
      value: (place) => places.name[place],
      cell: (place) => <PlaceButton places={places} place={place} />,
    },
    figure(
      "first",
      "First-order",
      "Its PageRank in the first-order network.",
      (place) => firstOrder.score[place],
      score,
    ),
    figure("score", "Higher-order", "Its PageRank, summed over its nodes.", (place) => after.score[place], score),
    coloured(
      figure("change", "Change", "Higher-order minus first-order score.", (place) => standings.change(place, method)),
    ),
    {
      ...coloured(
        figure(
          "relative",
          "%",
          "The change, as a share of the first-order score.",
          (place) => standings.change(place, method, "relative"),
          relative,
        ),
      ),
      width: 68,
    },
    {
      ...figure(
        "climb",
        "Climb",
        "How many ranks it rises.",
        (place) => standings.change(place, method, "rank"),
        (change) => signed(change, count),
      ),
      width: Math.max(62, narrow),
    },
    figure("memory", "Memory", "Corrected minus first-order score.", (place) => standings.memory(place)),
    figure("splitting", "Splitting", "The paper’s minus the corrected score.", (place) => standings.splitting(place)),
    {
      key: "verdict",
      title: "Verdict",
      help: "Robust if both methods agree on the direction.",
      width: 84,
      value: (place) => standings.verdict(place),
      cell: (place) => <VerdictTag verdict={standings.verdict(place)} />,
    },
  ];
}

export function RankTable({ standings }: { standings: Standings }) {
  const [method, found, robust, current] = [rankMethod.value, foundIds.value, robustOnly.value, selected.value];
  const { id, count: all } = standings.places;
  const columns = useMemo(() => columnsOf(standings, method), [standings, method]);
  const rows = useMemo(
    () =>
      standings.rows.filter(
        (place) => (!found || found.has(id[place])) && (!robust || standings.verdict(place) === "robust"),
      ),
    [standings, found, robust],
  );
  return (
    <section class="ranks-table">
      <div class="toolbar">
        <h3>
          {rows.length === all
            ? `All ${counted(all, words.place)}`
            : `${count(rows.length)} of ${counted(all, words.place)}`}
        </h3>
        <input
          type="search"
          aria-label="Filter the table"
          placeholder="Filter by name"
          value={search.value}
          onInput={(event) => search.set(event.currentTarget.value, "gesture")}
        />
      </div>
      <Table
        label={`PageRank of every ${words.place}`}
        rows={rows}
        columns={columns}
        sort={tableOrder}
        isCurrent={(place) => id[place] === current}
        empty={robust ? `No ${words.place} with a robust change matches.` : `No ${words.place} matches.`}
      />
    </section>
  );
}
