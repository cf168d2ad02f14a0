package web

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

// audience says who may use a route.
type audience int

const (
	ownerOnly audience = iota
	visitors           // whoever knows a share's id
	anyone
)

const (
	datasetsAPI = "/api/v1/datasets"
	sharesAPI   = "/api/v1/shares"
)

type route struct {
	method, path string
	audience     audience
	handle       echo.HandlerFunc
}

func (s *Server) routes() []route {
	const get, post, put, patch, del = http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete
	routes := []route{
		{get, "/healthz", anyone, func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") }},
		{get, "/assets/:name", anyone, serveAsset},
		{get, "/favicon.ico", anyone, serveIcon},
		{get, "/login", visitors, s.login},
		{post, "/login", visitors, s.login},

		{get, "/", ownerOnly, s.homePage},
		{get, "/d/:dataset", ownerOnly, s.workspacePage},
		{get, "/d/:dataset/reading", ownerOnly, s.readingPage},
		{get, "/s/:share", visitors, s.sharePage},

		{get, datasetsAPI, ownerOnly, s.listDatasets},
		{post, datasetsAPI, ownerOnly, s.upload},
		{post, "/api/v1/demos/:name", ownerOnly, s.addDemo},
		{get, datasetsAPI + "/:dataset", ownerOnly, s.getDataset},
		{patch, datasetsAPI + "/:dataset", ownerOnly, s.renameDataset},
		{del, datasetsAPI + "/:dataset", ownerOnly, s.deleteDataset},
		{put, datasetsAPI + "/:dataset/reading", ownerOnly, s.reread},
		{get, datasetsAPI + "/:dataset/export/:name", ownerOnly, s.export},

		{get, sharesAPI, ownerOnly, s.listShares},
		{post, sharesAPI, ownerOnly, s.addShare},
		{get, sharesAPI + "/:share", visitors, s.getShare},
		{patch, sharesAPI + "/:share", ownerOnly, s.updateShare},
		{del, sharesAPI + "/:share", ownerOnly, s.revokeShare},
		{get, sharesAPI + "/:share/" + reportName, ownerOnly, s.shareReport},
	}
	// What an owner may compute of a data set, a visitor may of a share that allows it.
	for path, handle := range map[string]echo.HandlerFunc{
		"/live":           s.live,
		"/analysis":       s.analysis,
		"/detail":         s.detail,
		"/evidence":       s.evidence,
		"/evidence/timed": s.timedEvidence,
		"/sweep":          s.sweep,
	} {
		routes = append(routes,
			route{get, datasetsAPI + "/:dataset" + path, ownerOnly, handle},
			route{get, sharesAPI + "/:share" + path, visitors, handle})
	}
	return routes
}

func (s *Server) newRouter() *echo.Echo {
	router := echo.New()
	router.HTTPErrorHandler = s.answerError
	router.IPExtractor = echo.ExtractIPFromXFFHeader()
	router.Use(secureHeaders, recovered)
	for _, r := range s.routes() {
		router.Add(r.method, r.path, r.handle, s.guard(r.audience))
	}
	return router
}

// headAsGet serves link checkers and monitors. net/http leaves the body out.
func headAsGet(next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodHead {
			r = r.Clone(r.Context())
			r.Method = http.MethodGet
		}
		next.ServeHTTP(w, r)
	}
}
