package web

import (
	"context"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/export"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/wire"
)

func (s *Server) analysis(c echo.Context) error {
	return s.answerAnalysis(c, "analysis", func(a *engine.Analysis) any { return wire.NewAnalysis(a) })
}

func (s *Server) detail(c echo.Context) error {
	return s.answerAnalysis(c, "detail", func(a *engine.Analysis) any { return wire.NewDetail(a) })
}

func (s *Server) answerAnalysis(c echo.Context, kind string, convert func(*engine.Analysis) any) error {
	return s.answer(c, kind, func(ctx context.Context, data *ingest.Dataset, params engine.Params) (any, error) {
		a, err := s.engine.Analyze(ctx, data, params, nil)
		if err != nil {
			return nil, err
		}
		return convert(a), nil
	})
}

// exportFile is a download of the owner's.
type exportFile struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	mediaType   string
	// prepare does the computing, so that a failure can still be answered as one.
	prepare func(context.Context, *job) (write func(io.Writer) error, err error)
}

func (s *Server) exports() []exportFile {
	var files []exportFile
	for _, file := range export.Files() {
		files = append(files, exportFile{file.Name, file.Description, file.MediaType,
			func(ctx context.Context, j *job) (func(io.Writer) error, error) {
				a, err := s.analyze(ctx, j)
				return func(w io.Writer) error { return file.Write(w, a) }, err
			}})
	}
	return append(files, s.evidenceExport(),
		exportFile{reportName, "Every view in one file, which opens without a server", echo.MIMETextHTMLCharsetUTF8, s.prepareReport})
}

func (s *Server) export(c echo.Context) error {
	j, err := s.jobOf(c)
	if err != nil {
		return err
	}
	files := s.exports()
	at := slices.IndexFunc(files, func(file exportFile) bool { return file.Name == c.Param("name") })
	if at < 0 {
		var names []string
		for _, file := range files {
			names = append(names, file.Name)
		}
		return refuse(http.StatusNotFound, "there is no such export; there are %s", strings.Join(names, ", "))
	}
	write, err := files[at].prepare(c.Request().Context(), j)
	if err != nil {
		return err
	}
	return download(c, files[at].Name, files[at].mediaType, write)
}
