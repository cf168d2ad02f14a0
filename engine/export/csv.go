package export

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/hon"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/engine/mapeq"
)

// Edges writes a network as from,to,weight with no header, weighted by count or else
// by probability. It is meant for other programs, so the labels are left exactly as
// they are; the CSV files of Files guard them against spreadsheets.
func Edges(w io.Writer, network *hon.Network, places []ingest.Place, probabilities bool) error {
	return buffered(w, func(out *bufio.Writer) error {
		writeEdges(out, network, cells(network.Labels(places), quoted), probabilities)
		return nil
	})
}

func writeNetwork(out *bufio.Writer, a *engine.Analysis) error {
	writeEdges(out, a.HON, cells(a.HON.Labels(a.Data.Places), textCell), false)
	return nil
}

func writeEdges(out *bufio.Writer, network *hon.Network, labels []string, probabilities bool) {
	for node, label := range labels {
		support := 1.0
		if probabilities {
			support = network.Support(node)
		}
		for edge := network.Start[node]; edge < network.Start[node+1]; edge++ {
			row(out, ',', label, labels[network.Target[edge]], number(network.Weight[edge]/support))
		}
	}
}

func writeRules(out *bufio.Writer, a *engine.Analysis) error {
	row(out, ',', "source,target,order,count,support,probability,divergence")
	network, places := a.HON, a.Data.Places
	for node, label := range cells(network.Labels(places), textCell) {
		order, support := strconv.Itoa(len(network.Path(node))), network.Support(node)
		divergence := number(network.Divergence(node))
		for edge := network.Start[node]; edge < network.Start[node+1]; edge++ {
			target, count := places[network.Place[network.Target[edge]]].ID, network.Weight[edge]
			row(out, ',', label, textCell(target), order, number(count), number(support), number(count/support), divergence)
		}
	}
	return nil
}

func writeRanks(out *bufio.Writer, a *engine.Analysis) error {
	row(out, ',', "place,name,first_order,hon,hon_corrected,delta,delta_corrected,robust")
	ranks, places := a.Ranks, slices.Clone(a.Places())
	slices.SortStableFunc(places, func(a, b int32) int { return cmp.Compare(ranks.HON.Place[b], ranks.HON.Place[a]) })
	for _, at := range places {
		place := a.Data.Places[at]
		row(out, ',', textCell(place.ID), textCell(place.Name),
			number(ranks.FirstOrder.Place[at]), number(ranks.HON.Place[at]), number(ranks.Corrected.Place[at]),
			number(ranks.Delta(int(at))), number(ranks.DeltaCorrected(int(at))), strconv.FormatBool(ranks.Robust(int(at))))
	}
	return nil
}

func writeClusters(out *bufio.Writer, a *engine.Analysis) error {
	row(out, ',', "place,name,level,cluster,flow,share")
	paths := modulePaths(a.Clusters)
	for level, levels := 1, a.Levels(); level <= levels; level++ {
		for at, parts := range a.Memberships(level) {
			id, name := textCell(a.Data.Places[at].ID), textCell(a.Data.Places[at].Name)
			for _, part := range parts {
				row(out, ',', id, name, strconv.Itoa(level), paths[part.Module], number(part.Flow), number(part.Share))
			}
		}
	}
	return nil
}

// modulePaths names each module by its ranks from the top down, such as 2:5.
func modulePaths(tree *mapeq.Tree) []string {
	paths := make([]string, len(tree.Modules))
	for i, module := range tree.Modules {
		paths[i] = strconv.Itoa(int(module.Rank))
		if module.Parent >= 0 {
			paths[i] = paths[module.Parent] + ":" + paths[i]
		}
	}
	return paths
}

// row writes cells that are already quoted, so that a label is quoted once and not once an edge.
func row(out *bufio.Writer, separator byte, cells ...string) {
	line := out.AvailableBuffer()
	for _, cell := range cells {
		line = append(append(line, cell...), separator)
	}
	line[len(line)-1] = '\n'
	_, _ = out.Write(line)
}

func number(value float64) string {
	if whole := int64(value); float64(whole) == value {
		return strconv.FormatInt(whole, 10)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func cells(texts []string, cell func(string) string) []string {
	for i, text := range texts {
		texts[i] = cell(text)
	}
	return texts
}

func quoted(text string) string {
	if !strings.ContainsAny(text, ",\"\r\n") {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

// textCell puts an apostrophe before text that a spreadsheet would run as a formula.
func textCell(text string) string {
	if text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 && !isSignedNumber(text) {
		text = "'" + text
	}
	return quoted(text)
}

func isSignedNumber(text string) bool {
	return text[0] == '-' && len(text) > 1 && strings.Trim(text[1:], "0123456789.") == ""
}
