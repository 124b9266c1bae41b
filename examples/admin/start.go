//go:build ignore

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/aisk/vox"
	_ "modernc.org/sqlite"
)

var (
	address = cmp.Or(os.Getenv("ADMIN_ADDRESS"), "localhost:3000")
	file    = cmp.Or(os.Getenv("ADMIN_DATABASE"), "admin.db")
)

// Requests in flight get this long to finish when the program is stopped.
const grace = 8 * time.Second

func start(ctx context.Context, args []string) error {
	if len(args) > 0 && (len(args) != 2 || args[0] != "add-admin") {
		return errors.New("Usage: go run . [add-admin NAME]")
	}
	all, err := allModels(settings, models)
	if err != nil {
		return err
	}
	store, err := openSQLite(file, slices.Concat(all, []*Model{sessions}))
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	defer store.Close()
	if len(args) > 0 {
		name := strings.TrimSpace(args[1])
		password, err := addAdmin(ctx, store, name)
		if err == nil {
			fmt.Printf("Added %s, with the password %s\n", name, password)
		}
		return err
	}

	stopping, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	fmt.Printf("http://%s%s\n", listener.Addr(), settings.Prefix)
	if count, err := store.Count(ctx, users, Query{Limit: 1}); count == 0 && err == nil {
		fmt.Println("There are no users yet. Add one with: go run . add-admin NAME")
	}
	shared := &backend{store: store}
	server := &http.Server{
		Handler:     newAdmin(settings, all, func(*vox.Request) *backend { return shared }),
		ReadTimeout: 30 * time.Second, WriteTimeout: 10 * time.Minute, // Long enough for an export.
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-stopping.Done():
	}
	defer time.AfterFunc(grace, func() { server.Close() }).Stop()
	return server.Shutdown(ctx)
}

func main() {
	if err := start(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
