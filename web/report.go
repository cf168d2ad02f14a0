package web

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/views"
)

const reportName = "report.html"

// WriteReport writes an analysis as one HTML file that holds every view, and needs no server or network.
// Where evidence is nil, its view says how to get it.
func WriteReport(w io.Writer, a *engine.Analysis, evidence *engine.Evidence) error {
	return freeze(a, evidence).writeReport(w)
}

func (f *frozen) writeReport(w io.Writer) error {
	b, shown := f.present("file", "", "")
	b.Frozen = f
	return writeReport(w, b, shown)
}

func writeReport(w io.Writer, b *boot, shown views.Cover) error {
	return views.Report(inlineBundle(), shown, b).Render(context.Background(), w)
}

func (s *Server) prepareReport(ctx context.Context, j *job) (func(io.Writer) error, error) {
	f, err := s.freezeJob(ctx, j)
	return f.writeReport, err
}

// shareReport is a share as a file, from what it froze and not computed anew.
func (s *Server) shareReport(c echo.Context) error {
	ctx := c.Request().Context()
	share, front, err := s.findShare(ctx, c.Param("share"))
	if err != nil {
		return err
	}
	document, err := s.document(ctx, share.ID)
	if err != nil {
		return err
	}
	text, err := document.unpack()
	if err != nil {
		return err
	}
	var result json.RawMessage
	if result, err = io.ReadAll(text); err != nil {
		return err
	}
	b, shown := front.present("file", share.Title, share.Note)
	b.Frozen = result
	if b.View, err = s.store.View(ctx, share.ID); err != nil {
		return orMissing(err, errNoShare)
	}
	return download(c, reportName, echo.MIMETextHTMLCharsetUTF8, func(w io.Writer) error { return writeReport(w, b, shown) })
}

var inlineBundle = sync.OnceValue(func() *views.Bundle {
	b := &views.Bundle{
		Icon:    "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(icon),
		Style:   inline("workspace.css", "</style", `<\/style`),
		Script:  inlineScript("workspace.js"),
		Layout:  inlineScript("layout.js"),
		World:   inline("world.json", "<", `\u003c`),
		Notices: string(bundled(noticesName)),
	}
	b.Policy = basePolicy + "script-src " + policyHash(b.Script) + "; style-src " + policyHash(b.Style) +
		"; worker-src blob:; img-src blob: data:; form-action 'none'"
	return b
})

// inline escapes an asset. Browsers drop carriage returns before they check a hash, so those go too.
func inline(name, unsafe, escaped string) string {
	return strings.ReplaceAll(strings.ReplaceAll(string(bundled(name)), "\r", ""), unsafe, escaped)
}

// inlineScript also escapes the start of a comment, after which a browser may miss the script's end.
func inlineScript(name string) string {
	return strings.ReplaceAll(inline(name, "</script", `<\/script`), "<!--", `\x3C!--`)
}

func policyHash(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
