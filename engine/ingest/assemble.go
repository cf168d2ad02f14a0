package ingest

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

var repeats = LeftOut{Unit: "visit", Reason: "repeating the one before", Option: "keep-repeats"}

// assemble filters the trajectories, and numbers the places in the order of their ids.
func (r *reading) assemble(places []Place) (*Dataset, error) {
	byID := make([]int32, len(places))
	for i := range byID {
		byID[i] = int32(i)
	}
	slices.SortFunc(byID, func(a, b int32) int { return strings.Compare(places[a].ID, places[b].ID) })
	s := &sieve{reading: r, rank: make([]int32, len(places)), places: make([]Place, len(places)), visits: make([]int64, len(places))}
	for rank, id := range byID {
		s.rank[id], s.places[rank] = int32(rank), places[id]
	}
	ignored := r.matching("ignore", r.options.Ignore, s.places)
	for rank, id := range byID {
		if places[id].ID == "" || ignored != nil && ignored[rank] {
			s.rank[id] = Break
		}
	}
	s.excluded = r.matching("exclude", r.options.Exclude, s.places)
	if err := s.run(); err != nil {
		return nil, err
	}
	if r.report.Steps == 0 {
		return nil, r.whyNoSteps()
	}
	places = s.visited()
	r.reportPlaces(places)
	return &Dataset{Places: places, Trajectories: r.moves, Report: r.report}, nil
}

// matching marks the places whose id or name fits a pattern. It is nil without patterns.
func (r *reading) matching(option string, patterns []string, places []Place) []bool {
	if len(patterns) == 0 {
		return nil
	}
	marked := make([]bool, len(places))
	mark := func(pattern string) (found bool) {
		expression := strings.ReplaceAll(regexp.QuoteMeta(cleanName([]byte(pattern))), `\*`, ".*")
		fits, err := regexp.Compile("(?s)^" + expression + "$")
		for i, place := range places {
			if err == nil && (fits.MatchString(place.ID) || fits.MatchString(place.Name)) {
				marked[i], found = true, true
			}
		}
		return found
	}
	for _, pattern := range patterns {
		if mark(pattern) {
			continue
		}
		// A name may hold a comma, so only now is it taken for a list.
		for item := range strings.SplitSeq(pattern, ",") {
			if !mark(item) {
				r.report.note("No place matches %s in %s.", quoted(strings.TrimSpace(item)), option)
			}
		}
	}
	return marked
}

// sieve renumbers, filters and counts the trajectories in one pass, in place.
type sieve struct {
	*reading
	rank     []int32 // from the lexicon's ids to those of places; Break for a place to pass over
	places   []Place
	excluded []bool
	visits   []int64

	ignored, repeated int64
}

func (s *sieve) run() error {
	moves, kept := &s.moves, 0
	for start, number := 0, 0; start < len(moves.Visits); number++ {
		if number%4096 == 0 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		end, length := s.move(start, kept)
		places := moves.Visits[kept+1 : kept+1+length]
		if length > 0 && s.admits(places, start) {
			s.carry(start, kept, length)
			s.count(kept, places)
			s.sample(number, places)
			kept += 1 + length
		}
		if start = end; s.report.Visits > 1<<60 {
			return refuse("", "the counts add up to more than can be counted")
		}
	}
	moves.Visits = moves.Visits[:kept]
	if moves.Weights != nil {
		moves.Weights = moves.Weights[:kept]
	}
	if moves.Parents != nil {
		moves.Parents = moves.Parents[:kept]
	}
	s.report.leaveOut(repeats, s.repeated)
	s.report.leaveOut(LeftOut{Unit: "visit", Reason: "to ignored places", Option: "ignore"}, s.ignored)
	return nil
}

// move copies the trajectory at one index to another, no later, and returns
// where the next one starts and how many places are left of this one.
func (s *sieve) move(from, to int) (end, length int) {
	visits, rank := s.moves.Visits, s.rank
	collapse := !s.options.KeepRepeats && !s.moves.Fragments
	visits[to] = Break
	next, last, ignored := to+1, int32(Break), 0
	for end = from + 1; end < len(visits) && visits[end] != Break; end++ {
		place := rank[visits[end]]
		if place == Break {
			ignored++
		} else if place != last || !collapse {
			visits[next], last = place, place
			next++
		}
	}
	length = next - to - 1
	s.ignored += int64(ignored) * s.weight(from)
	s.repeated += int64(end-from-1-length-ignored) * s.weight(from)
	return end, length
}

// weight is how many whole trajectories the one at a Break stands for.
func (s *sieve) weight(start int) int64 {
	if s.moves.Weights == nil {
		return 1
	}
	return s.moves.Weights[start]
}

func (s *sieve) admits(places []int32, start int) bool {
	left := LeftOut{Unit: "trajectory"}
	switch {
	case len(places) < s.options.MinLength:
		left.Reason, left.Option = "shorter than min-length", "min-length"
	case len(places) > s.options.MaxLength && s.options.MaxLength > 0:
		left.Reason, left.Option = "longer than max-length", "max-length"
	case s.excluded != nil && slices.ContainsFunc(places, func(place int32) bool { return s.excluded[place] }):
		left.Reason, left.Option = "through excluded places", "exclude"
	default:
		return true
	}
	s.report.leaveOut(left, s.weight(start))
	return false
}

// carry moves weights and parents along. Fragments lose no visits, and all the
// visits of a path weigh the same, so the first ones are always the right ones.
func (s *sieve) carry(from, to, length int) {
	if weights := s.moves.Weights; weights != nil {
		copy(weights[to:], weights[from:from+1+length])
		weights[to] = 0
	}
	if parents := s.moves.Parents; parents != nil {
		for i := range 1 + length {
			parents[to+i] = parents[from+i] - int32(from-to)
		}
	}
}

func (s *sieve) count(start int, places []int32) {
	report, weights := &s.report, s.moves.Weights
	visits, first := int64(len(places)), int64(1)
	if weights == nil {
		for _, place := range places {
			s.visits[place]++
		}
	} else {
		visits, first = 0, weights[start+1]
		for i, place := range places {
			s.visits[place] += weights[start+1+i]
			visits += weights[start+1+i]
		}
	}
	report.Trajectories += first
	report.Visits += visits
	report.Steps += visits - first
	if s.moves.Parents != nil {
		for _, parent := range s.moves.Parents[start+2 : start+1+len(places)] {
			if int(parent) == start {
				report.Steps-- // a further root
			}
		}
	}
}

func (s *sieve) sample(number int, places []int32) {
	const samples, shown = 5, 12
	if len(s.report.Samples) == samples || len(places) < 2 {
		return
	}
	sample := Sample{Length: len(places)}
	if number < len(s.labels) {
		sample.Mover = shortened(s.labels[number])
	}
	for _, place := range places[:min(len(places), shown)] {
		sample.Places = append(sample.Places, shortened(s.places[place].Name))
	}
	s.report.Samples = append(s.report.Samples, sample)
}

// visited drops the places that the filters have left without a visit.
func (s *sieve) visited() []Place {
	used := make([]bool, len(s.places))
	for i, visits := range s.visits {
		s.places[i].Visits, used[i] = visits, visits > 0
	}
	if !slices.Contains(used, false) {
		return s.places
	}
	for _, place := range s.moves.Visits {
		if place != Break {
			used[place] = true // a row of counts may start at a place that ends none
		}
	}
	kept := s.places[:0]
	for i, place := range s.places {
		if s.rank[i] = int32(len(kept)); used[i] {
			kept = append(kept, place)
		}
	}
	for i, place := range s.moves.Visits {
		if place != Break {
			s.moves.Visits[i] = s.rank[place]
		}
	}
	return kept
}

func (r *reading) whyNoSteps() *Error {
	why := "read as " + r.report.Format + ", no trajectory goes from one place to another"
	if len(r.report.LeftOut) == 0 {
		err := noMovements(why + "; check the format, the separator and the columns")
		err.Option = "format"
		return err
	}
	err := noMovements(why + " after leaving out " + r.report.omissions())
	err.Option = slices.MaxFunc(r.report.LeftOut, func(a, b LeftOut) int { return cmp.Compare(a.Count, b.Count) }).Option
	return err
}

func (r *reading) reportPlaces(places []Place) {
	var unlocated []*Place
	for i := range places {
		if !places[i].Located {
			unlocated = append(unlocated, &places[i])
		}
	}
	r.report.Places, r.report.Located = len(places), len(places)-len(unlocated)
	if r.report.Located == 0 {
		return
	}
	slices.SortStableFunc(unlocated, func(a, b *Place) int { return cmp.Compare(b.Visits, a.Visits) })
	for _, place := range unlocated[:min(len(unlocated), 20)] {
		r.report.Unlocated = append(r.report.Unlocated, shortened(place.Name))
	}
}
