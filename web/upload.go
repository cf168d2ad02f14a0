package web

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/internal/param"
	"github.com/honscope/honscope/web/store"
)

// draftLife is how long an unreadable upload waits to be corrected.
const draftLife = time.Hour

const (
	maxFormParts  = 500
	maxFieldBytes = 64 << 10
)

// incoming is files on their way into the store, with the fields of their form.
type incoming struct {
	store    *store.Store
	files    []store.File
	places   *store.File
	fields   url.Values
	discards []func()
}

func (in *incoming) spool(name string, stream io.Reader) (store.File, error) {
	file, discard, err := in.store.Spool(name, stream)
	if err == nil {
		in.discards = append(in.discards, discard)
	}
	return file, err
}

func (in *incoming) discard() {
	for _, discard := range in.discards {
		discard()
	}
}

// receive streams a form's files to disk, and calls use before they are discarded.
func (s *Server) receive(c echo.Context, use func(*incoming, ingest.Options) error) error {
	r, limit := c.Request(), s.config.MaxUploadBytes
	tooLarge := refuse(http.StatusRequestEntityTooLarge,
		"the upload is larger than %s; compress the file, or start the server with a higher --max-upload-size", humanize.Bytes(uint64(limit)))
	if r.ContentLength > limit {
		return tooLarge
	}
	r.Body = http.MaxBytesReader(c.Response(), r.Body, limit)
	in := &incoming{store: s.store, fields: r.URL.Query()}
	defer in.discard()
	switch err := in.readForm(r); {
	case is[*http.MaxBytesError](err):
		return tooLarge
	case is[*refusal](err), is[*fs.PathError](err), errors.Is(err, store.ErrFull):
		return err
	case err != nil:
		return refuse(http.StatusBadRequest, "the upload is not a whole multipart form: %v", err)
	}
	var options ingest.Options
	if err := param.FromValues(&options, in.fields); err != nil {
		return err
	}
	return use(in, options)
}

func (in *incoming) readForm(r *http.Request) error {
	form, err := r.MultipartReader()
	if err != nil {
		return err
	}
	for range maxFormParts {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF means that the form was cut short
			return nil
		}
		if err != nil {
			return err
		}
		if err := in.readPart(part); err != nil {
			return err
		}
	}
	return refuse(http.StatusRequestEntityTooLarge, "the form has more than %d parts", maxFormParts)
}

func (in *incoming) readPart(part *multipart.Part) error {
	name := part.FormName()
	if name == "file" || name == "places" {
		file, err := in.spool(part.FileName(), part)
		switch {
		case file.Name == "" && file.Size == 0: // a file input that was left empty
		case name == "file":
			in.files = append(in.files, file)
		default:
			in.places = &file
		}
		return err
	}
	isOption := slices.ContainsFunc(param.Specs[ingest.Options](), func(spec param.Spec) bool { return spec.Name == name })
	if !isOption && !slices.Contains([]string{"name", "draft", "drop-places"}, name) {
		return refuse(http.StatusBadRequest, "there is no field %.40q; send the data as file, with places, name and reading options if need be", name)
	}
	value, err := io.ReadAll(io.LimitReader(part, maxFieldBytes+1))
	if len(value) > maxFieldBytes {
		return refuse(http.StatusRequestEntityTooLarge, "the field %s is too long", name)
	}
	in.fields.Add(name, string(value))
	return err
}

func (in *incoming) isSet(name string) bool {
	return slices.Contains([]string{"1", "true", "on"}, in.fields.Get(name))
}

// upload stores nothing unless the file can be read, or a draft was asked for.
func (s *Server) upload(c echo.Context) error {
	return s.receive(c, func(in *incoming, options ingest.Options) error {
		if len(in.files) == 0 {
			return refuse(http.StatusBadRequest, "the form has no file; send the data in a field named file")
		}
		ctx := c.Request().Context()
		d := &store.Dataset{Name: in.fields.Get("name"), Source: store.Source{Files: in.files, Places: in.places, Options: options}}
		if err := tidyText("name", &d.Name, maxTitleLength); err != nil {
			return err
		}
		err := s.readAndSave(ctx, d, nil, s.store.AddDataset)
		if fault, ok := errors.AsType[*ingest.Error](err); ok && in.isSet("draft") && isCorrectable(fault, d) {
			return keepDraft(ctx, d, fault, s.store.AddDataset)
		}
		if err != nil {
			return err
		}
		c.Response().Header().Set("Location", datasetsAPI+"/"+d.ID)
		return c.JSON(http.StatusCreated, describeDataset(d))
	})
}

// isCorrectable says whether other options, or another places table, might get the file read.
func isCorrectable(fault *ingest.Error, d *store.Dataset) bool {
	return !fault.TooLarge && (fault.Option != "" || len(fault.Columns) > 0 || d.Source.Places != nil)
}

// keepDraft saves an unreadable data set, and returns the refusal that says where.
func keepDraft(ctx context.Context, d *store.Dataset, fault *ingest.Error, save func(context.Context, *store.Dataset) error) error {
	answer := unreadable(fault)
	d.Problem, _ = json.Marshal(answer)
	if err := save(ctx, d); err != nil {
		return err
	}
	answer.Draft = d.ID
	return answer
}

// reread replaces a data set's reading options, and perhaps its places table.
// If the file cannot be read that way, the data set stays as it was.
func (s *Server) reread(c echo.Context) error {
	d, err := s.findDataset(c)
	if err != nil {
		return err
	}
	return s.receive(c, func(in *incoming, options ingest.Options) error {
		if len(in.files) > 0 {
			return refuse(http.StatusBadRequest, "a data set's file cannot be replaced; upload it as a new one")
		}
		ctx, earlier := c.Request().Context(), d.Source.Version
		d.Source.Options, d.Origin = options, ""
		if in.places != nil || in.isSet("drop-places") {
			d.Source.Places = in.places
		}
		err := s.readAndSave(ctx, d, nil, s.store.UpdateSource)
		if fault, ok := errors.AsType[*ingest.Error](err); ok && d.Problem != nil {
			return keepDraft(ctx, d, fault, s.store.UpdateSource)
		}
		if err != nil {
			return err
		}
		s.forget(earlier)
		s.sockets.closeAll(d.ID) // open workspaces reconnect, and so get the new reading
		return c.JSON(http.StatusOK, describeDataset(d))
	})
}

// readAndSave saves a data set with its report if it can be read, and keeps what was read for the first analysis.
func (s *Server) readAndSave(ctx context.Context, d *store.Dataset, progress func(int64), save func(context.Context, *store.Dataset) error) error {
	data, err := s.read(ctx, d.ID, d.Source, progress)
	if err != nil {
		return err
	}
	d.Simulated = data.Report.Simulated
	d.Report, d.Source.CountedOrder, d.Problem = data.Report, data.Trajectories.MaxOrder, nil
	if err := save(ctx, d); err != nil {
		return err
	}
	memo.Put(s.data, d.Source.Version, dataBytes, data)
	return nil
}

func (s *Server) sweepDrafts(ctx context.Context, olderThan time.Duration) {
	if err := s.store.DeleteDrafts(ctx, time.Now().Add(-olderThan)); err != nil && ctx.Err() == nil {
		s.log.Printf("cannot delete old drafts: %v", err)
	}
}
