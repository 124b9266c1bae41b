// The demo that the manual's checks run on: made-up rows in memory, and accounts that anyone can
// use. The download has start.go in its place, and leaves out memory.go and demo.json.

package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"log"
	"slices"
	"sync"

	"github.com/aisk/vox"
)

//go:embed demo.json
var demoJSON []byte

// demoStore has two searches that show the 500 page.
type demoStore struct{ *memoryStore }

func (s demoStore) Count(ctx context.Context, model *Model, query Query) (int, error) {
	switch query.Search {
	case "outage":
		return 0, errors.New("the database refused the password hunter2")
	case "crash":
		panic("a bug near the password hunter2")
	}
	return s.memoryStore.Count(ctx, model, query)
}

func newDemoBackend(all []*Model) *backend {
	var tables map[string][][]string
	if err := json.Unmarshal(demoJSON, &tables); err != nil {
		panic(err)
	}
	store := newMemoryStore()
	for _, model := range slices.Concat(all, []*Model{sessions}) {
		lines := tables[model.Slug]
		for n := 1; n < len(lines); n++ {
			row := Row{}
			for at, name := range lines[0] {
				row[name] = lines[n][at]
			}
			if model == sessions {
				row["token"] = digest(row["token"])
			}
			store.tables.Load().Insert(context.Background(), model, row)
		}
	}
	return &backend{store: demoStore{store}}
}

func newApp() *vox.Application {
	all, err := allModels(settings, models)
	if err != nil {
		log.Fatal(err)
	}
	var lock sync.Mutex
	var runs []string
	backends := map[string]*backend{}
	// Each X-Demo-Run gets its own copy of the data.
	return newAdmin(settings, all, func(req *vox.Request) *backend {
		run := digest(req.Header.Get("X-Demo-Run"))
		lock.Lock()
		defer lock.Unlock()
		if backends[run] == nil {
			backends[run] = newDemoBackend(all)
			if runs = append(runs, run); len(runs) > 1000 {
				delete(backends, runs[0])
				runs = runs[1:]
			}
		}
		return backends[run]
	})
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
