package param

import (
	"encoding/json"
	"net/url"
	"reflect"
	"strings"
	"testing"
)

type Inner struct {
	Depth int `json:"depth" default:"5" min:"0" max:"9" help:"How deep."`
}

type sample struct {
	Inner
	Rate   float64  `json:"rate" default:"0.5" min:"0" help:"How fast."`
	Mode   string   `json:"mode,omitempty" choices:"a,b" help:"Which way."`
	Loud   bool     `json:"loud" help:"Whether to shout."`
	Skip   []string `json:"skip" help:"What to leave out."`
	Hidden int
}

func TestValuesOverrideDefaults(t *testing.T) {
	got := Defaults[sample]()
	query, _ := url.ParseQuery("rate=2&mode=b&loud=on&skip=x&skip=y&view=map&depth=")
	if err := FromValues(&got, query); err != nil {
		t.Fatal(err)
	}
	want := sample{Inner{5}, 2, "b", true, []string{"x", "y"}, 0}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestJSONErrorsNameTheCause(t *testing.T) {
	for input, want := range map[string]string{
		`{"depth": 10}`:   `depth must be a whole number from 0 to 9, not "10"`,
		`{"depth": 1.5}`:  `not "1.5"`,
		`{"depth": null}`: `depth must be`,
		`{"depth": []}`:   `depth must be`,
		`{"rate": "NaN"}`: `rate must be a number of at least 0`,
		`{"mode": "c"}`:   `one of a, b`,
		`{"Hidden": 1}`:   `there is no parameter "Hidden"`,
	} {
		var object map[string]json.RawMessage
		if err := json.Unmarshal([]byte(input), &object); err != nil {
			t.Fatal(err)
		}
		target := Defaults[sample]()
		if err := FromJSON(&target, object); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", input, err, want)
		}
	}
}

func TestCheck(t *testing.T) {
	target := Defaults[sample]()
	if err := Check(target); err != nil {
		t.Errorf("the defaults are refused: %v", err)
	}
	target.Depth = -1
	if Check(target) == nil {
		t.Error("a negative depth passes")
	}
}
