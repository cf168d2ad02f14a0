import { useMemo } from "preact/hooks";
import { foundIds } from "../../data/found";
import type { Places } from "../../data/places";
import { detailed, detailIsStale, finished } from "../../data/results";
import { choiceSetting, textSetting } from "../../state/address";
import { search } from "../../state/settings";
import { Empty, Loading, Select } from "../../ui/controls";
import { count, counted, percent, signed } from "../../ui/format";
import { PlaceButton, words } from "../../ui/place";
import { type Column, Table } from "../../ui/table";
import { searchFilter } from "./found";
import { type Demand, placesNamed, RuleBook } from "./rule-book";

const query = textSetting("rules-q");
const side = choiceSetting("rules-in", ["either", "source", "target"]);
const order = textSetting("rules-order", "any");
const sort = textSetting("rules-sort", "-excess");

/** Every rule of the network, to search and sort. */
export function Rules() {
  const nodes = detailed.value?.nodes;
  const book = useMemo(() => nodes && new RuleBook(nodes), [nodes]);
  if (book) return <RuleTable book={book} />;
  return finished.value?.frozen ? (
    <Empty title="This share does not hold the rules" />
  ) : (
    <Loading>Loading the rules…</Loading>
  );
}

function demandsOn(places: Places): Demand[] {
  const demands = placesNamed(places, query.value).map((named) => ({ places: named, side: side.value }));
  if (foundIds.value)
    demands.push({ places: new Set([...places.id.keys()].filter(searchFilter(places))), side: "either" });
  return demands;
}

function RuleTable({ book }: { book: RuleBook }) {
  const { places } = book.nodes;
  const demands = useMemo(() => demandsOn(places), [places, query.value, side.value, foundIds.value]);
  const only = Number(order.value) || 0;
  const rows = useMemo(() => book.find(demands, only), [book, demands, only]);
  const columns = useMemo(() => columnsOf(book), [book]);
  const orders = Array.from({ length: Math.max(book.highestOrder, 1) }, (_, i) => [`${i + 1}`, `${i + 1}`]);
  return (
    <>
      <p class="clusters-lede">
        A rule gives the chance of the next {words.place} after a run of {words.places}, read from left to right.
        “Usual” is the same chance without memory, and “excess” the steps that memory adds.
      </p>
      <div class="toolbar">
        <input
          class="rules-search"
          type="search"
          aria-label="Search the rules"
          placeholder={`Find a ${words.place}, or several with commas`}
          value={query.value}
          onInput={(event) => query.set(event.currentTarget.value, "gesture")}
        />
        <Select
          label="In"
          help={`The source is the ${words.places} already visited, and the target the next one.`}
          setting={side}
          options={{ either: "Source or target", source: "Source", target: "Target" }}
        />
        <Select
          label="Order"
          help={`How many ${words.places} the source has.`}
          setting={order}
          options={{ any: "Any", ...Object.fromEntries(orders), ...(only > 0 && { [only]: `${only}` }) }}
        />
        <span class="note rules-count" role="status" aria-busy={detailIsStale.value}>
          {rows.length < book.count && `${count(rows.length)} of `}
          {counted(book.count, "rule")}
          {foundIds.value && `, within the search for “${search.value.trim()}”`}
        </span>
      </div>
      <Table label="Rules" rows={rows} columns={columns} sort={sort} empty="No rule matches." />
    </>
  );
}

function figure(
  key: string,
  title: string,
  help: string,
  value: (rule: number) => number,
  print = count,
): Column<number> {
  return {
    key,
    title,
    help,
    width: Math.ceil(34 + 6.4 * title.length),
    numeric: true,
    value,
    cell: (rule) => print(value(rule)),
  };
}

function columnsOf(book: RuleBook): Column<number>[] {
  const { nodes, source, target, usual } = book;
  const { places, support, divergence, edges, path } = nodes;
  return [
    {
      key: "source",
      title: "Source",
      help: `The ${words.places} visited, oldest first. Sorts by the last of them.`,
      value: (rule) => book.nodeRank(source[rule]),
      cell: (rule) => (
        <span class="rules-source">
          {path[source[rule]].toReversed().map((place, step) => (
            <PlaceButton key={step} places={places} place={place} />
          ))}
        </span>
      ),
    },
    {
      key: "target",
      title: "Target",
      help: `The next ${words.place}.`,
      width: 124,
      value: (rule) => book.placeRank(target[rule]),
      cell: (rule) => <PlaceButton places={places} place={target[rule]} />,
    },
    figure(
      "probability",
      "Chance",
      "The probability of the target: count over support.",
      (rule) => edges.count[rule] / support[source[rule]],
      percent,
    ),
    figure(
      "usual",
      "Usual",
      "The probability of the same step in the first-order network.",
      (rule) => usual[rule],
      percent,
    ),
    figure("count", "Count", "How often the target follows the source in the data.", (rule) => edges.count[rule]),
    figure("support", "Support", "The counts of all the source's rules together.", (rule) => support[source[rule]]),
    figure(
      "excess",
      "Excess",
      "How many more steps this is than the first-order network expects from the source.",
      (rule) => Math.round(edges.count[rule] - usual[rule] * support[source[rule]]),
      (steps) => signed(steps, count),
    ),
    figure(
      "divergence",
      "Divergence",
      "How far the source's targets are from its first-order node's, in bits.",
      (rule) => divergence[source[rule]],
      (bits) => bits.toFixed(2),
    ),
  ];
}
