package wire

import "github.com/honscope/honscope/engine"

// Detail is the higher-order network itself, node by node.
type Detail struct {
	// Nodes are sorted by path, so a place's first-order node comes before its others.
	Nodes struct {
		Path         [][]int32 `json:"path"` // places, newest first
		Flow         []float32 `json:"flow"`
		Module       []int32   `json:"module"` // its leaf in Clusters.HON
		HON          []float32 `json:"hon"`    // its PageRank
		HONCorrected []float32 `json:"hon_corrected"`
		Divergence   []float32 `json:"divergence"` // from its first-order node, in bits
	} `json:"nodes"`
	// Node i's out-edges are the rows Start[i] up to Start[i+1] of Target and Count.
	Edges struct {
		Start  []int32 `json:"start"`
		Target []int32 `json:"target"`
		Count  []int64 `json:"count"`
	} `json:"edges"`
}

// NewDetail needs a finished analysis.
func NewDetail(a *engine.Analysis) *Detail {
	d, rows := new(Detail), placeRows(a)
	nodes := &d.Nodes
	nodes.Module = a.Clusters.Leaf
	for node := range a.HON.Nodes() {
		path := make([]int32, len(a.HON.Path(node)))
		for i, place := range a.HON.Path(node) {
			path[i] = rows[place]
		}
		nodes.Path = append(nodes.Path, path)
		nodes.Flow = append(nodes.Flow, float32(a.Clusters.Flow[node]))
		nodes.HON = append(nodes.HON, float32(a.Ranks.HON.Node[node]))
		nodes.HONCorrected = append(nodes.HONCorrected, float32(a.Ranks.Corrected.Node[node]))
		nodes.Divergence = append(nodes.Divergence, float32(a.HON.Divergence(node)))
	}
	d.Edges.Start, d.Edges.Target, d.Edges.Count = a.HON.Start, a.HON.Target, counts(a.HON.Weight)
	return d
}
