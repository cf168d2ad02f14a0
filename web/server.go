// Package web is Honscope's server: the pages, the API, the live websocket, and who may use them.
package web

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/memo"
	"github.com/honscope/honscope/web/store"
)

// Config says where a Server keeps its data, and who may use it.
type Config struct {
	Dir string // of the store
	// Exposed is set where other computers can connect. Like Token and PublicURL, it makes the owner log in.
	Exposed bool
	// Token is the owner's secret. If one is needed and this is empty, the store's own is used.
	Token string
	// PublicURL is the address that others reach the server by, if there is one.
	PublicURL string

	MaxUploadBytes int64
	Reading        ingest.Limits
	Engine         engine.Limits
	// Log gets the server's own faults, and never a token or a share's id.
	Log io.Writer
}

// Server serves one store.
type Server struct {
	config Config
	log    *log.Logger
	store  *store.Store
	engine *engine.Engine
	access *access
	router *echo.Echo

	data    *memo.Cache // data sets that have been read, by version
	answers *memo.Cache // results that are ready to send
	pages   *memo.Cache // shares' pages and documents, which no slider may push out
	lookups *memo.Cache // shares as the store last gave them

	owners, visitors *lane
	clients          *clients
	sockets          *sockets
	// featured is the workspace of the data set that the server was started with, if any.
	featured string
}

const (
	answersBudget = 64 << 20
	pagesBudget   = 64 << 20
	lookupsBudget = 1 << 20
)

// Open opens the store, and makes a server for it.
func Open(ctx context.Context, config Config) (*Server, error) {
	public, err := parsePublicURL(config.PublicURL)
	if err != nil {
		return nil, err
	}
	kept, err := store.Open(ctx, config.Dir)
	if err != nil {
		return nil, err
	}
	token := config.Token
	if token == "" && (config.Exposed || public != nil) {
		token, err = kept.Token(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, kept.Close())
	}
	s := &Server{
		config:   config,
		log:      log.New(config.Log, "honscope: ", 0),
		store:    kept,
		engine:   engine.New(config.Engine),
		access:   newAccess(token, public),
		data:     memo.New(dataBudget),
		answers:  memo.New(answersBudget),
		pages:    memo.New(pagesBudget),
		lookups:  memo.New(lookupsBudget),
		owners:   ownersLane(),
		visitors: visitorsLane(),
		clients:  newClients(),
		sockets:  newSockets(),
	}
	s.data.Dropped = func(data any) { s.engine.Forget(data.(*ingest.Dataset)) }
	s.router = s.newRouter()
	s.sweepDrafts(ctx, 0)
	return s, nil
}

// Token returns the owner's token, or "" where there is no login.
func (s *Server) Token() string { return s.access.token }

// Serve answers requests until ctx ends, and then stops what it is computing.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler:           headAsGet(s.router),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          s.log,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	go bundle() // compressed while the user is still reaching for the browser
	sweeps := time.NewTicker(draftLife / 10)
	defer sweeps.Stop()
	for {
		select {
		case err := <-failed:
			return err
		case <-sweeps.C:
			s.sweepDrafts(ctx, draftLife)
		case <-ctx.Done():
			grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
			defer cancel()
			_ = server.Shutdown(grace)
			return server.Close()
		}
	}
}

// Close closes the store.
func (s *Server) Close() error { return s.store.Close() }
