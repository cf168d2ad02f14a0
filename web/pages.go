package web

import (
	"context"
	"encoding/json"
	"io"
	"net/http"

	"github.com/a-h/templ"
	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/engine/synth"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/internal/param"
	"github.com/honscope/honscope/views"
)

// boot is Boot in static/src/data/boot.ts, which explains its fields.
type boot struct {
	Mode         string            `json:"mode"`
	Dataset      string            `json:"dataset,omitempty"`
	Title        string            `json:"title"`
	Note         string            `json:"note,omitempty"`
	Simulated    bool              `json:"simulated"`
	Words        words             `json:"words"`
	Reading      string            `json:"reading,omitempty"`
	CountedOrder int               `json:"countedOrder,omitempty"`
	Specs        []param.Spec      `json:"specs"`
	Params       engine.Params     `json:"params"`
	API          string            `json:"api"`
	Live         bool              `json:"live"`
	Assets       map[string]string `json:"assets"`
	Exports      []exportFile      `json:"exports,omitempty"`
	Local        bool              `json:"local,omitempty"`
	View         json.RawMessage   `json:"view,omitempty"`
	Frozen       any               `json:"frozen,omitempty"`
}

// libraryBoot is LibraryBoot in static/src/library/model.ts.
type libraryBoot struct {
	Specs          []param.Spec `json:"specs"`
	MaxUploadBytes int64        `json:"maxUploadBytes"`
	Local          bool         `json:"local"`
	// The preview has Dataset, and the home page the rest.
	Dataset  *datasetInfo  `json:"dataset,omitempty"`
	Datasets []datasetInfo `json:"datasets,omitempty"`
	Shares   []shareInfo   `json:"shares,omitempty"`
	Demos    []demoInfo    `json:"demos,omitempty"`
	Featured string        `json:"featured,omitempty"`
	Notices  string        `json:"notices,omitempty"`
}

type demoInfo struct {
	Name        string `json:"name"`
	Title       string `json:"title"`
	Description string `json:"description"`
}

func newPage(title, script string, boot any) views.Page {
	assets := bundle()
	return views.Page{Title: title, Style: assets[script+".css"].address, Script: assets[script+".js"].address,
		Icon: assets[iconName].address, Boot: boot}
}

// plainPage has no script.
func plainPage(title string) views.Page {
	page := newPage(title, "library", nil)
	page.Script = ""
	return page
}

func workspace(b *boot, front views.Cover) templ.Component {
	b.Assets = map[string]string{"layout.js": bundle()["layout.js"].address, "world.json": bundle()["world.json"].address}
	return views.Workspace(newPage(b.Title, "workspace", b), front)
}

func (s *Server) renderLibrary(c echo.Context, title string, b libraryBoot) error {
	b.Specs, b.MaxUploadBytes = param.Specs[ingest.Options](), s.config.MaxUploadBytes
	b.Local = s.access.linksAreLocal(c.Request())
	return render(c, http.StatusOK, views.Library(newPage(title, "library", b)))
}

func (s *Server) homePage(c echo.Context) (err error) {
	b := libraryBoot{Featured: s.featured, Notices: bundle()[noticesName].address}
	if b.Datasets, err = s.describeDatasets(c.Request().Context()); err != nil {
		return err
	}
	if b.Shares, err = s.describeShares(c); err != nil {
		return err
	}
	for _, demo := range synth.Demos() {
		b.Demos = append(b.Demos, demoInfo{demo.Name, demo.Title, demo.Description})
	}
	return s.renderLibrary(c, "Your data sets", b)
}

func (s *Server) readingPage(c echo.Context) error {
	d, err := s.findDataset(c)
	if err != nil {
		return err
	}
	return s.renderLibrary(c, "Reading "+nameOf(d), libraryBoot{Dataset: new(describeDataset(d))})
}

func (s *Server) workspacePage(c echo.Context) error {
	d, err := s.findDataset(c)
	if err != nil {
		return err
	}
	if d.Problem != nil {
		return c.Redirect(http.StatusSeeOther, "/d/"+d.ID+"/reading")
	}
	b := &boot{
		Mode: "owner", Dataset: d.ID, Title: nameOf(d), Simulated: d.Simulated, Words: wordsOf(&d.Report),
		Reading: d.Report.String(), CountedOrder: d.Source.CountedOrder,
		Specs: param.Specs[engine.Params](), Params: engine.DefaultParams(), API: datasetsAPI + "/" + d.ID, Live: true,
		Exports: s.exports(), Local: s.access.linksAreLocal(c.Request()),
	}
	return render(c, http.StatusOK, workspace(b, views.Cover{Title: b.Title, Simulated: d.Simulated}))
}

// pageKey holds all that may change in a share's page. Its document needs the id alone.
type pageKey struct {
	share, link, title, note string
	live                     bool
}

func (s *Server) sharePage(c echo.Context) error {
	allowFraming(c)
	ctx := c.Request().Context()
	share, front, err := s.findShare(ctx, c.Param("share"))
	if err != nil {
		return err
	}
	key := pageKey{share.ID, s.linkTo(c, share), share.Title, share.Note, share.Live}
	page, err := memo.Get(ctx, s.pages, key, packed.bytes, func(ctx context.Context) (packed, error) {
		b, shown := front.present("visitor", share.Title, share.Note)
		b.API, b.Live, shown.Link = sharesAPI+"/"+share.ID, share.Live, key.link
		var err error
		if b.View, err = s.store.View(ctx, share.ID); err != nil {
			return nil, orMissing(err, errNoShare)
		}
		return pack(gzip.DefaultCompression, func(w io.Writer) error { return workspace(b, shown).Render(ctx, w) })
	})
	if err != nil {
		return err
	}
	return page.send(c, echo.MIMETextHTMLCharsetUTF8)
}
