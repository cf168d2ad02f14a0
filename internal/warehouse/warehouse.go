// Package warehouse writes the SQL that counts visits where the data lives. Its
// result is the counts format: prev_K, …, prev_1, place, count.
package warehouse

import (
	"errors"
	"fmt"
	"strings"

	"github.com/honscope/honscope/internal/param"
)

// Options describe a table with a row for each visit.
type Options struct {
	Table          string `json:"table" required:"" help:"The table, with its schema if need be: fleet.calls. Put a part that holds a dot in double quotes."`
	IDColumn       string `json:"id-column" required:"" help:"The column that says who moves."`
	PlaceColumn    string `json:"place-column" required:"" help:"The column that says where."`
	TimeColumn     string `json:"time-column" required:"" help:"The column that puts a mover's rows in order."`
	SequenceColumn string `json:"sequence-column" help:"The column that orders rows of the same time. Without one they go by their places."`
	MaxOrder       int    `json:"max-order" default:"5" min:"1" max:"100" help:"How many places before each visit to count with it."`
	KeepRepeats    bool   `json:"keep-repeats" help:"Keep immediate repeats: A A B does not become A B."`
	Dialect        string `json:"dialect" default:"postgresql" help:"postgresql, sqlite, duckdb, spark, trino or bigquery."`
}

// Query returns one SELECT, with no semicolon, so that it can stand inside COPY or CREATE TABLE.
// Rows that lack a mover, a place or a time are left out.
func Query(o Options) (string, error) {
	if err := param.Check(o); err != nil {
		return "", err
	}
	d, err := dialectNamed(o.Dialect)
	if err != nil {
		return "", err
	}
	if o.IDColumn == "" || o.PlaceColumn == "" || o.TimeColumn == "" {
		return "", errors.New("id-column, place-column and time-column must each name a column")
	}
	if strings.ContainsRune(o.Table+o.IDColumn+o.PlaceColumn+o.TimeColumn+o.SequenceColumn, 0) {
		return "", errors.New("the name of a table or column cannot hold a NUL character")
	}
	table, err := d.table(o.Table)
	if err != nil {
		return "", err
	}

	var previous, lags []string
	for back := o.MaxOrder; back > 0; back-- {
		previous = append(previous, fmt.Sprintf("prev_%d", back))
		lags = append(lags, fmt.Sprintf("LAG(place, %d) OVER (PARTITION BY mover ORDER BY visit_number) AS prev_%[1]d,", back))
	}
	// Through the table's alias, since SQLite reads a bare quoted name that it does not know as text.
	column := func(name string) string { return "t." + d.quote(name) }
	sequence, order, repeats := "", "visit_time, place", "\n  WHERE place_before IS NULL OR place_before <> place"
	if o.SequenceColumn != "" {
		sequence, order = ",\n    "+column(o.SequenceColumn)+" AS visit_sequence", "visit_time, visit_sequence NULLS LAST, place"
	}
	if o.KeepRepeats {
		repeats = ""
	}
	return strings.NewReplacer(
		"{mover}", fmt.Sprintf(d.exactText, column(o.IDColumn)),
		"{place}", fmt.Sprintf(d.exactText, column(o.PlaceColumn)),
		"{time}", column(o.TimeColumn),
		"{sequence}", sequence,
		"{table}", table,
		"{order}", order,
		"{lags}", strings.Join(lags, "\n    "),
		"{repeats}", repeats,
		"{previous}", strings.Join(previous, ", "),
		"{count}", d.quote("count"),
	).Replace(outline), nil
}

// The second window goes by the first one's numbers, so that both settle ties alike.
const outline = `WITH honscope_rows AS (
  SELECT
    {mover} AS mover,
    {place} AS place,
    {time} AS visit_time{sequence}
  FROM {table} AS t
), honscope_visits AS (
  SELECT mover, place,
    ROW_NUMBER() OVER (PARTITION BY mover ORDER BY {order}) AS visit_number,
    LAG(place) OVER (PARTITION BY mover ORDER BY {order}) AS place_before
  FROM honscope_rows
  WHERE mover <> '' AND place <> '' AND visit_time IS NOT NULL
), honscope_runs AS (
  SELECT
    {lags}
    place
  FROM honscope_visits{repeats}
)
SELECT {previous}, place, COUNT(*) AS {count}
FROM honscope_runs
GROUP BY {previous}, place
`
