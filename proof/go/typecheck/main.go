// Typecheck checks Go programs while one of their imports is not at hand.
//
//	typecheck gc|source go1.22 example.com/absent folder...
//
// The other imports are read as compiled (gc, the standard library alone) or from their source.
// Whatever comes from that import goes unchecked, and nothing stands in for it.
package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
)

var errAbsent = errors.New("left unresolved")

type withoutModule struct {
	types.Importer
	module string
}

func (w withoutModule) Import(path string) (*types.Package, error) {
	if path == w.module || strings.HasPrefix(path, w.module+"/") {
		return nil, errAbsent
	}
	return w.Importer.Import(path)
}

func check(config types.Config, folder string) (problems []error) {
	names, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil || len(names) == 0 {
		return []error{fmt.Errorf("%s: no Go files", folder)}
	}
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range names {
		// The compiler leaves out a file whose build constraint does not hold.
		if built, err := build.Default.MatchFile(filepath.Split(name)); err == nil && !built {
			continue
		}
		file, err := parser.ParseFile(positions, name, nil, 0)
		if err != nil {
			return []error{err}
		}
		files = append(files, file)
	}
	config.Error = func(err error) {
		if !strings.Contains(err.Error(), errAbsent.Error()) {
			problems = append(problems, err)
		}
	}
	config.Check(folder, positions, files, nil)
	return problems
}

func main() {
	build.Default.CgoEnabled = false // or reading package net would need a C compiler
	config := types.Config{
		GoVersion: os.Args[2],
		Importer:  withoutModule{importer.ForCompiler(token.NewFileSet(), os.Args[1], nil), os.Args[3]},
	}
	status := 0
	for _, folder := range os.Args[4:] {
		for _, problem := range check(config, folder) {
			fmt.Fprintln(os.Stderr, problem)
			status = 1
		}
	}
	os.Exit(status)
}
