package ports

import (
	"math"
	"testing"
)

func TestLookup(t *testing.T) {
	for _, code := range []string{"NLRTM", "NL RTM", "nl-rtm"} {
		if port, ok := Lookup(code); !ok || port.Name != "Rotterdam" || math.Abs(port.Lat-51.9) > 0.2 || math.Abs(port.Lon-4.4) > 0.3 {
			t.Errorf("%s is %+v", code, port)
		}
	}
	for _, code := range []string{"", "ZZZZZ", "NLRTMX"} {
		if port, ok := Lookup(code); ok {
			t.Errorf("%q is %+v", code, port)
		}
	}
}

// A port with its coordinates swapped mostly lands in Antarctica.
func TestEveryPortIsFoundAndOnTheMap(t *testing.T) {
	if len(All()) < 1500 {
		t.Fatalf("there are %d ports", len(All()))
	}
	for _, port := range All() {
		found, _ := Lookup(port.Code)
		if found != port || port.Name == "" || port.Lat < -56 || port.Lat > 80 || math.Abs(port.Lon) > 180 || port.Lat == 0 && port.Lon == 0 {
			t.Errorf("%+v is wrong", port)
		}
	}
}
