package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

func TestStagesArriveInOrderWhetherComputedOrRemembered(t *testing.T) {
	s := newSite(t)
	live := s.connect(asOwner, datasetsAPI+"/"+s.addData(crossing()))
	var finalKeys []string
	for range 2 {
		live.post(`{"min-support": 2}`)
		messages := slices.DeleteFunc(live.until(isEnd), func(m received) bool {
			return m.Type == "progress" || (m.Clusters != nil && !m.Clusters.Final)
		})
		if len(messages) != 4 || messages[0].Network == nil || messages[1].Ranks == nil || messages[2].Clusters == nil ||
			messages[3].Summary.Places != 8 {
			t.Fatalf("got %+v", messages)
		}
		finalKeys = append(finalKeys, messages[2].Key)
	}
	if finalKeys[0] != finalKeys[1] {
		t.Errorf("the same clusters have the keys %v", finalKeys)
	}
	if got := live.summary(`{}`).Params.MinSupport; got != 5 {
		t.Errorf("a request started from min-support %d, not from the default", got)
	}
}

func TestOnlyWhatChangesIsSent(t *testing.T) {
	s := newSite(t)
	live := s.connect(asOwner, datasetsAPI+"/"+s.addData(crossing()))
	first := live.ask(`{}`)
	have := []string{first["network"].Key, first["ranks"].Key, first["clusters"].Key}
	for params, want := range map[string][3]bool{
		`{}`:                 {false, false, false},
		`{"damping": 0.5}`:   {false, true, false},
		`{"markov-time": 2}`: {false, false, true},
		`{"seed": 2}`:        {false, false, true},
		`{"max-order": 1}`:   {true, true, true},
	} {
		for range 2 {
			answer := live.ask(params, have...)
			got := [3]bool{answer["network"].Network != nil, answer["ranks"].Ranks != nil, answer["clusters"].Clusters != nil}
			if got != want || answer["done"].Summary == nil {
				t.Errorf("%s: network, ranks and clusters were sent: %v, want %v", params, got, want)
			}
		}
	}
}

func TestABadRequestGetsAnErrorAndTheConnectionLivesOn(t *testing.T) {
	s := newSite(t)
	live := s.connect(asOwner, datasetsAPI+"/"+s.addData(crossing()))
	live.write("hello")
	if got := live.until(isEnd); !strings.Contains(got[0].Error, "must be JSON") {
		t.Errorf("got %+v", got)
	}
	for params, cause := range map[string]string{
		`{"damping": 2}`:        "damping must be",
		`{"order": 2}`:          "no parameter",
		`[]`:                    "must be JSON",
		`{"min-support": 1000}`: "nothing reaches min-support 1000",
	} {
		if got := live.ask(params)["error"].Error; !strings.Contains(got, cause) {
			t.Errorf("%s: got %q, want %q", params, got, cause)
		}
	}
	live.summary(string(must(json.Marshal(live.ask(`{"min-support": 1000}`)["error"].Suggest))))
	live.write(strings.Repeat(" ", maxMessageBytes+1))
	live.expectClosed(websocket.CloseMessageTooBig)
}

// occupy takes every turn of a lane until the returned function is called.
func occupy(l *lane) (release func()) {
	for range cap(l.running) {
		l.running <- struct{}{}
	}
	return func() {
		for range cap(l.running) {
			<-l.running
		}
	}
}

func isWaiting(message received) bool { return message.Stage == "waiting" }

func TestTheNewestParametersWin(t *testing.T) {
	s := newSite(t)
	live := s.connect(asOwner, datasetsAPI+"/"+s.addData(crossing()))
	release := occupy(s.owners)
	for support := range 20 {
		live.post(fmt.Sprintf(`{"min-support": %d}`, support+1))
	}
	live.until(isWaiting)
	release()
	for message := (received{}); message.Type != "done"; {
		if message = must(live.next()); message.Seq != live.seq || (message.Summary != nil && message.Summary.Params.MinSupport != 20) {
			t.Fatalf("got the stale message %+v", message)
		}
	}
}

func TestBusyVisitorsHoldUpNeitherTheOwnerNorTheShare(t *testing.T) {
	s := newSite(t)
	dataset := s.addData(crossing())
	api := sharesAPI + "/" + s.share(dataset, `"live": true`)
	release := occupy(s.visitors)
	visitor := s.connect(asVisitor, api)
	visitor.post(`{"max-order": 2}`)
	visitor.until(isWaiting)

	s.connect(asOwner, datasetsAPI+"/"+dataset).summary(`{"max-order": 3}`)
	s.get(asOwner, datasetsAPI+"/"+dataset+"/analysis?max-order=2").expect(200)
	s.get(asVisitor, api).expect(200)
	s.connect(asVisitor, api).summary(`{"max-order": 3}`) // what is remembered takes no turn

	release()
	if got := visitor.until(isEnd); got[len(got)-1].Type != "done" {
		t.Errorf("the waiting visitor got %+v", got)
	}
}

func TestVisitorsSocketsAreCounted(t *testing.T) {
	s := newSite(t)
	dataset := s.addData(crossing())
	api := sharesAPI + "/" + s.share(dataset, `"live": true`)
	for tryTake(s.visitors.sockets) {
		continue
	}
	if _, status := s.dial(asVisitor, api); status != http.StatusServiceUnavailable {
		t.Errorf("got %d, want 503", status)
	}
	s.connect(asOwner, datasetsAPI+"/"+dataset).summary(`{}`)
}

func TestAVisitorsComputationsAreRationed(t *testing.T) {
	s := newSite(t)
	api := sharesAPI + "/" + s.share(s.addData(crossing()), `"live": true`)
	for requests := 0; s.get(asVisitor, api+"/analysis").status != http.StatusTooManyRequests; requests++ {
		if requests > 5000 {
			t.Fatal("the requests were never refused")
		}
	}
	s.get(asVisitor, api).expect(200)
}

func TestALaneBoundsTheQueueTheWaitAndTheWork(t *testing.T) {
	endless := func(ctx context.Context) error {
		<-ctx.Done()
		return ctx.Err()
	}
	l := newLane(1, 0, 0, time.Millisecond)
	if err := l.turn(t.Context(), func() {}, endless); !errors.Is(err, errTooSlow) {
		t.Errorf("endless work ended in %v", err)
	}
	occupy(l)
	if err := l.turn(t.Context(), func() {}, endless); !errors.Is(err, errBusy) {
		t.Errorf("an endless wait ended in %v", err)
	}
	l.admitted <- struct{}{}
	if err := l.turn(t.Context(), func() { t.Error("it joined a full queue") }, endless); !errors.Is(err, errBusy) {
		t.Errorf("a full queue gave %v", err)
	}
}

func TestTheWorstSettingsAreRefusedAndTheServerGoesOn(t *testing.T) {
	s := newSite(t, func(config *Config) { config.Engine.MaxSources = 100 })
	var text strings.Builder
	for ship := range 20 {
		fmt.Fprintf(&text, "%d %sC%d\n", ship, strings.Repeat("A B ", 60+ship), ship)
	}
	live := s.connect(asOwner, datasetsAPI+"/"+s.addData(text.String()))
	if got := live.ask(`{"min-support": 1, "max-order": 0, "threshold": 0}`)["error"].Error; !strings.Contains(got, "max-order") {
		t.Errorf("got %q, want a refusal with a remedy", got)
	}
	live.summary(`{}`)
}

func TestAChangeElsewhereEndsTheConnection(t *testing.T) {
	s := newSite(t)
	api := datasetsAPI + "/" + s.addData(crossing())
	live := s.connect(asOwner, api)
	before := live.ask(`{}`)["network"].Key
	s.send(asOwner, "PUT "+api+"/reading", form{"exclude": "Bari"}).expect(200)
	live.expectClosed(websocket.CloseGoingAway)

	live = s.connect(asOwner, api)
	if after := live.ask(`{}`, before); after["network"].Network == nil || after["done"].Summary.Places != 4 {
		t.Errorf("after the correction, got %+v", after)
	}
	s.send(asOwner, "DELETE "+api, nil).expect(204)
	live.expectClosed(websocket.CloseGoingAway)
	s.get(asOwner, api+"/live").expect(404)
	if held := append(s.data.Keys(), s.answers.Keys()...); len(held) > 0 {
		t.Errorf("the server still holds %v", held)
	}
}
