package web

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/web/store"
)

// shareInfo is a share as the API shows it to its owner.
type shareInfo struct {
	ID        string        `json:"id"`
	URL       string        `json:"url"`
	Dataset   string        `json:"dataset,omitempty"`
	Title     string        `json:"title"`
	Note      string        `json:"note"`
	Live      bool          `json:"live"`
	Simulated bool          `json:"simulated"`
	Created   time.Time     `json:"created"`
	Params    engine.Params `json:"params"`
}

func (s *Server) linkTo(c echo.Context, share *store.Share) string {
	return s.access.origin(c) + "/s/" + share.ID
}

// coverOf gives a parameter that is younger than the share its default.
func coverOf(share *store.Share) (*cover, error) {
	front := &cover{Params: engine.DefaultParams()}
	return front, json.Unmarshal(share.Cover, front)
}

// lookup names what the store said of a share within one second.
type lookup struct {
	share  string
	second int64
}

type foundShare struct {
	share *store.Share
	front *cover
}

func (f foundShare) bytes() int64 { return int64(2*len(f.share.Cover) + len(f.share.Note)) }

// findShare asks the store once a second, however large the crowd. A change made through
// this server holds at once, and one made through another process within that second.
func (s *Server) findShare(ctx context.Context, id string) (*store.Share, *cover, error) {
	found, err := memo.Get(ctx, s.lookups, lookup{id, time.Now().Unix()}, foundShare.bytes, func(ctx context.Context) (foundShare, error) {
		share, err := s.store.Share(ctx, id)
		if err != nil {
			return foundShare{}, orMissing(err, errNoShare)
		}
		front, err := coverOf(share)
		return foundShare{share, front}, err
	})
	return found.share, found.front, err
}

func (s *Server) forgetLookups(id string) {
	s.lookups.Forget(func(key any) bool { return key.(lookup).share == id })
}

func (s *Server) describeShare(c echo.Context, share *store.Share, front *cover) shareInfo {
	return shareInfo{share.ID, s.linkTo(c, share), share.Dataset, cmp.Or(share.Title, front.Subject), share.Note,
		share.Live, front.Simulated, share.Created, front.Params}
}

func (s *Server) describeShares(c echo.Context) ([]shareInfo, error) {
	all, err := s.store.Shares(c.Request().Context())
	infos := make([]shareInfo, len(all))
	for i, share := range all {
		front, err := coverOf(share)
		if err != nil {
			return nil, err
		}
		infos[i] = s.describeShare(c, share, front)
	}
	return infos, err
}

func (s *Server) listShares(c echo.Context) error {
	infos, err := s.describeShares(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, infos)
}

type shareRequest struct {
	Dataset string                     `json:"dataset"`
	Params  map[string]json.RawMessage `json:"params"`
	View    json.RawMessage            `json:"view"`
	Title   string                     `json:"title"`
	Note    string                     `json:"note"`
	Live    bool                       `json:"live"`
}

func tidyWording(title, note *string) error {
	return cmp.Or(tidyText("title", title, maxTitleLength), tidyText("note", note, maxNoteLength))
}

func (s *Server) addShare(c echo.Context) error {
	var request shareRequest
	if err := cmp.Or(readJSON(c, &request), tidyWording(&request.Title, &request.Note)); err != nil {
		return err
	}
	if request.Dataset == "" {
		return refuse(http.StatusBadRequest, "dataset must be the id of the data set to share")
	}
	ctx := c.Request().Context()
	j, err := s.findJob(ctx, request.Dataset, "")
	if err != nil {
		return err
	}
	if err := j.setParams(request.Params); err != nil {
		return err
	}
	f, err := s.freezeJob(ctx, j)
	if err != nil {
		return err
	}
	f.View = request.View
	share := &store.Share{Dataset: j.dataset, Source: j.source, Title: request.Title, Note: request.Note, Live: request.Live}
	if err := s.saveShare(ctx, share, f); err != nil {
		return err
	}
	return c.JSON(http.StatusCreated, s.describeShare(c, share, &f.cover))
}

func (s *Server) saveShare(ctx context.Context, share *store.Share, f *frozen) error {
	document, err := packJSON(gzip.DefaultCompression, f)
	if err != nil {
		return err
	}
	if share.Cover, err = json.Marshal(f.cover); err != nil {
		return err
	}
	return s.store.AddShare(ctx, share, f.View, document)
}

func (s *Server) document(ctx context.Context, id string) (packed, error) {
	return memo.Get(ctx, s.pages, pageKey{share: id}, packed.bytes, func(ctx context.Context) (packed, error) {
		document, err := s.store.Document(ctx, id)
		return document, orMissing(err, errNoShare)
	})
}

// getShare sends the stored bytes. Browsers may keep them, but must ask each time whether the share still stands.
func (s *Server) getShare(c echo.Context) error {
	ctx := c.Request().Context()
	share, _, err := s.findShare(ctx, c.Param("share"))
	if err != nil {
		return err
	}
	document, err := s.document(ctx, share.ID)
	if err != nil {
		return err
	}
	tag := fmt.Sprintf(`"%d"`, share.Created.UnixMilli())
	c.Response().Header().Set("Cache-Control", "private, no-cache")
	c.Response().Header().Set("ETag", "W/"+tag)
	if strings.Contains(c.Request().Header.Get("If-None-Match"), tag) {
		return c.NoContent(http.StatusNotModified)
	}
	return document.send(c, echo.MIMEApplicationJSON)
}

func (s *Server) updateShare(c echo.Context) error {
	var change struct {
		Title *string `json:"title"`
		Note  *string `json:"note"`
		Live  *bool   `json:"live"`
	}
	if err := cmp.Or(readJSON(c, &change), tidyWording(change.Title, change.Note)); err != nil {
		return err
	}
	ctx, id := c.Request().Context(), c.Param("share")
	if err := s.store.UpdateShare(ctx, id, change.Title, change.Note, change.Live); err != nil {
		return orMissing(err, errNoShare)
	}
	s.forgetLookups(id)
	share, front, err := s.findShare(ctx, id)
	if err != nil {
		return err
	}
	if !share.Live {
		s.sockets.closeAll(id)
	}
	return c.JSON(http.StatusOK, s.describeShare(c, share, front))
}

func (s *Server) revokeShare(c echo.Context) error {
	if err := s.store.DeleteShare(c.Request().Context(), c.Param("share")); err != nil {
		return orMissing(err, errNoShare)
	}
	s.forgetShare(c.Param("share"))
	return c.NoContent(http.StatusNoContent)
}

func (s *Server) forgetShare(id string) {
	s.forgetLookups(id)
	s.sockets.closeAll(id)
	s.pages.Forget(func(key any) bool { return key.(pageKey).share == id })
}
