package warehouse

import (
	"cmp"
	"database/sql"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	_ "modernc.org/sqlite"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/export"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/testkit"
)

// The table's names need quoting, and some are also names that the query gives.
var awkward = Options{Table: `"the.fleet".Port "calls"`, IDColumn: "place", PlaceColumn: `Port "of" call`, TimeColumn: "order", MaxOrder: 4}

const awkwardTable = `"the.fleet"."Port ""calls"""`

// createAwkward makes that table, with text in a collation that ignores case.
func createAwkward(collation string) string {
	return fmt.Sprintf(`CREATE TABLE %s (place TEXT COLLATE %s, "Port ""of"" call" TEXT COLLATE %[2]s, "order" INTEGER, seq INTEGER);`,
		awkwardTable, collation)
}

type call struct {
	ship, port     string
	time, sequence int
}

// someCalls has memory up to order 4, repeats, ties in time, and names that differ only by case.
func someCalls() []call {
	random := rand.New(rand.NewPCG(1, 2))
	ports := []string{"Oslo", "oslo", " Oslo ", "Kiel", "St. John's", `A,"B"`, "NULL Island", "Åbo", "007"}
	loops := [][]int{{0, 3, 4, 5, 6}, {1, 3, 4, 5, 7}, {2, 8}}
	var calls []call
	for ship := range 90 {
		name, loop := fmt.Sprintf("%c%d", "sS"[ship%2], ship/2), loops[ship%3]
		for at := range 1 + random.IntN(24) {
			port := loop[at%len(loop)]
			if random.IntN(8) == 0 {
				port = random.IntN(len(ports))
			}
			calls = append(calls, call{name, ports[port], 5 + at - at%5/4, at})
		}
	}
	random.Shuffle(len(calls), func(i, j int) { calls[i], calls[j] = calls[j], calls[i] })
	return calls
}

// insert adds rows that lack something, which the query must leave out.
func insert(calls []call) string {
	rows := []string{"('s1', NULL, 7, 0)", "('s2', '', 7, 0)", "(NULL, 'Kiel', 1, 0)", "(NULL, 'Oslo', 2, 0)", "('s3', 'Hull', NULL, 0)"}
	for _, c := range calls {
		rows = append(rows, fmt.Sprintf("('%s', '%s', %d, %d)", c.ship, strings.ReplaceAll(c.port, "'", "''"), c.time, c.sequence))
	}
	return "INSERT INTO " + awkwardTable + " VALUES " + strings.Join(rows, ",") + ";"
}

func toCSV(rows [][]string) string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(rows)
	return text.String()
}

// asEvents is the file of the same calls, in which ties fall as the query settles them.
func asEvents(calls []call, bySequence bool) string {
	rows := [][]string{{"ship", "port", "time"}}
	for _, c := range slices.SortedFunc(slices.Values(calls), func(a, b call) int {
		if bySequence {
			return a.sequence - b.sequence
		}
		return cmp.Compare(strings.TrimSpace(a.port), strings.TrimSpace(b.port))
	}) {
		rows = append(rows, []string{c.ship, strings.TrimSpace(c.port), fmt.Sprintf("2025-01-%02d", c.time)})
	}
	return toCSV(rows)
}

func edges(t *testing.T, data *ingest.Dataset, params engine.NetworkParams) string {
	t.Helper()
	network, err := engine.New(engine.Limits{}).Network(t.Context(), data, params)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := export.Edges(&text, network, data.Places, false); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// expectTheRawNetworks runs the query on a database that holds someCalls. Run returns CSV.
func expectTheRawNetworks(t *testing.T, dialect string, run func(query string) string) {
	for _, variant := range []Options{{}, {KeepRepeats: true}, {SequenceColumn: "seq"}} {
		o := awkward
		o.Dialect, o.KeepRepeats, o.SequenceColumn = dialect, variant.KeepRepeats, variant.SequenceColumn
		query, err := Query(o)
		if err != nil {
			t.Fatal(err)
		}
		counts := testkit.Read(t, run(query), ingest.Options{})
		raw := testkit.Read(t, asEvents(someCalls(), o.SequenceColumn != ""), ingest.Options{KeepRepeats: o.KeepRepeats})
		if got, want := counts.Report, raw.Report; got.Format != "counts" || got.Steps != want.Steps || got.Trajectories != want.Trajectories {
			t.Errorf("%+v: %v, but the rows: %v", variant, got, want)
		}
		var lower string
		for order := 1; order <= o.MaxOrder; order++ {
			for _, support := range []int{1, 5} {
				params := engine.NetworkParams{MaxOrder: order, MinSupport: support, Threshold: 0.5}
				got, want := edges(t, counts, params), edges(t, raw, params)
				if got != want {
					t.Fatalf("%+v, %+v: got\n%s\nwant\n%s", variant, params, got, want)
				}
				if support == 1 && got == lower {
					t.Errorf("order %d adds nothing, so the calls do not test it", order)
				} else if support == 1 {
					lower = got
				}
			}
		}
	}
}

func openSQLite(t *testing.T) *sql.DB {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	db.SetMaxOpenConns(1)
	if _, err := db.Exec(`ATTACH ':memory:' AS "the.fleet";` + createAwkward("NOCASE") + insert(someCalls())); err != nil {
		t.Fatal(err)
	}
	return db
}

func TestSQLiteCountsGiveTheNetworkOfTheRows(t *testing.T) {
	db := openSQLite(t)
	expectTheRawNetworks(t, "sqlite", func(query string) string {
		rows, err := db.Query(query)
		if err != nil {
			t.Fatal(err)
		}
		defer rows.Close()
		header, err := rows.Columns()
		table := [][]string{header}
		for err == nil && rows.Next() {
			var c [6]sql.NullString
			err = rows.Scan(&c[0], &c[1], &c[2], &c[3], &c[4], &c[5])
			table = append(table, []string{c[0].String, c[1].String, c[2].String, c[3].String, c[4].String, c[5].String})
		}
		if err = cmp.Or(err, rows.Err()); err != nil {
			t.Fatal(err)
		}
		return toCSV(table)
	})
}

func TestSQLiteDoesNotTakeAMisspeltColumnForText(t *testing.T) {
	o := awkward
	o.Dialect, o.TimeColumn = "sqlite", "odrer"
	query, _ := Query(o)
	if _, err := openSQLite(t).Exec(query); err == nil || !strings.Contains(err.Error(), "no such column") {
		t.Errorf("got %v", err)
	}
}

func TestNamesAreQuotedForEachDialect(t *testing.T) {
	const standard = `t."a""b` + "`" + `c\{time}"`
	for dialect, want := range map[string][2]string{
		"postgresql": {`FROM "my-db"."x.y"."z" AS t`, standard},
		"duckdb":     {`FROM "my-db"."x.y"."z" AS t`, standard},
		"trino":      {`FROM "my-db"."x.y"."z" AS t`, standard},
		"spark":      {"FROM `my-db`.`x.y`.`z` AS t", "t.`a\"b``c\\{time}`"},
		"bigquery":   {"FROM `my-db`.`x.y`.`z` AS t", "t.`a\"b\\`c\\\\{time}`"},
	} {
		query, err := Query(Options{Table: `my-db."x.y".z`, IDColumn: "i", PlaceColumn: "a\"b`c\\{time}", TimeColumn: "t", MaxOrder: 1, Dialect: dialect})
		if err != nil || !strings.Contains(query, want[0]) || !strings.Contains(query, want[1]) {
			t.Errorf("%s: got %v\n%s", dialect, err, query)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Options){
		`not "oracle"`:  func(o *Options) { o.Dialect = "oracle" },
		"max-order":     func(o *Options) { o.MaxOrder = 0 },
		`not "a..b"`:    func(o *Options) { o.Table = "a..b" },
		`not "a."`:      func(o *Options) { o.Table = "a." },
		`not "\"a"`:     func(o *Options) { o.Table = `"a` },
		"name a column": func(o *Options) { o.TimeColumn = "" },
		"NUL":           func(o *Options) { o.IDColumn = "a\x00" },
	} {
		o := awkward
		o.Dialect = "sqlite"
		spoil(&o)
		if _, err := Query(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
