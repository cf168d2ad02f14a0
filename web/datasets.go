package web

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"time"

	"github.com/dustin/go-humanize/english"
	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/web/store"
)

// datasetInfo is a data set as the API shows it to its owner.
type datasetInfo struct {
	ID        string         `json:"id"`
	Name      string         `json:"name"`
	Simulated bool           `json:"simulated"`
	Created   time.Time      `json:"created"`
	Files     []fileInfo     `json:"files"`
	Places    *fileInfo      `json:"places,omitempty"`
	Options   ingest.Options `json:"options"`
	// A draft has a Problem in place of a Report.
	Report  *ingest.Report  `json:"report,omitempty"`
	Problem json.RawMessage `json:"problem,omitempty"`
}

type fileInfo struct {
	Name string `json:"name"`
	Size int64  `json:"size"`
}

func nameOf(d *store.Dataset) string { return cmp.Or(d.Name, d.Source.Files[0].Name, "Untitled") }

func describeDataset(d *store.Dataset) datasetInfo {
	info := datasetInfo{ID: d.ID, Name: nameOf(d), Simulated: d.Simulated, Created: d.Created, Options: d.Source.Options, Problem: d.Problem}
	for _, file := range d.Source.Files {
		info.Files = append(info.Files, fileInfo{file.Name, file.Size})
	}
	if places := d.Source.Places; places != nil {
		info.Places = &fileInfo{places.Name, places.Size}
	}
	if d.Problem == nil {
		info.Report = &d.Report
	}
	return info
}

func (s *Server) findDataset(c echo.Context) (*store.Dataset, error) {
	return s.store.Dataset(c.Request().Context(), c.Param("dataset"))
}

func (s *Server) readableDataset(ctx context.Context, id string) (*store.Dataset, error) {
	d, err := s.store.Dataset(ctx, id)
	if err == nil && d.Problem != nil {
		return nil, refuse(http.StatusConflict, "this upload is a draft; correct how it is read first")
	}
	return d, err
}

func (s *Server) describeDatasets(ctx context.Context) ([]datasetInfo, error) {
	all, err := s.store.Datasets(ctx)
	infos := make([]datasetInfo, len(all))
	for i, d := range all {
		infos[i] = describeDataset(d)
	}
	return infos, err
}

func (s *Server) listDatasets(c echo.Context) error {
	infos, err := s.describeDatasets(c.Request().Context())
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, infos)
}

func (s *Server) getDataset(c echo.Context) error {
	d, err := s.findDataset(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, describeDataset(d))
}

func (s *Server) renameDataset(c echo.Context) error {
	var change struct {
		Name *string `json:"name"`
	}
	if err := cmp.Or(readJSON(c, &change), tidyText("name", change.Name, maxTitleLength)); err != nil {
		return err
	}
	if change.Name != nil {
		if err := s.store.RenameDataset(c.Request().Context(), c.Param("dataset"), *change.Name); err != nil {
			return err
		}
	}
	return s.getDataset(c)
}

// deleteDataset must be told what is to become of any shares that depend on it.
func (s *Server) deleteDataset(c echo.Context) error {
	d, err := s.findDataset(c)
	if err != nil {
		return err
	}
	shares, err := s.describeShares(c)
	if err != nil {
		return err
	}
	shares = slices.DeleteFunc(shares, func(share shareInfo) bool { return share.Dataset != d.ID })
	fate := c.QueryParam("shares")
	if len(shares) > 0 && fate != "keep" && fate != "revoke" {
		r := refuse(http.StatusConflict, "this data set has %s; add ?shares=revoke to end them too, or ?shares=keep to leave them frozen",
			english.Plural(len(shares), "share", ""))
		r.Shares = shares
		return r
	}
	if err := s.store.DeleteDataset(c.Request().Context(), d.ID, fate != "revoke"); err != nil {
		return err
	}
	s.sockets.closeAll(d.ID)
	s.forget(d.Source.Version)
	for _, share := range shares {
		s.forgetShare(share.ID)
	}
	return c.NoContent(http.StatusNoContent)
}
