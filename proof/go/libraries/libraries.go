// Package libraries pins the third-party modules that the manual's Go programs import.
// To add one, import it here and run "go mod tidy" in this folder.
//
// Vox is not among them, so "go mod download" in this folder never asks for it.
package libraries

import (
	_ "github.com/coder/websocket"
	_ "github.com/gin-gonic/gin"
	_ "github.com/go-chi/chi/v5"
	_ "github.com/golang-jwt/jwt/v5"
	_ "github.com/labstack/echo/v5"
	_ "modernc.org/sqlite"
)
