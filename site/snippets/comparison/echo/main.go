package main

import (
	"log"
	"net/http"

	"github.com/labstack/echo/v5"
)

// #region guard

func guard(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error {
		if c.Request().Header.Get("X-API-Token") != "a-secret" {
			return c.String(http.StatusForbidden, "You shall not pass!")
		}
		return next(c)
	}
}

func main() {
	e := echo.New()
	e.Use(guard)
	e.GET("/admin", admin)
	e.PUT("/towels/:id", saveTowel)
	log.Fatal(http.ListenAndServe("localhost:3000", e))
}

// #endregion

func admin(c *echo.Context) error {
	c.SetCookie(&http.Cookie{Name: "role", Value: "admin"})
	return c.String(http.StatusOK, "Welcome in.")
}

func saveTowel(c *echo.Context) error {
	var v struct{ ID, Color string }
	if err := c.Bind(&v); err != nil {
		return err
	}
	v.ID = c.Param("id")
	return c.JSON(200, v)
}
