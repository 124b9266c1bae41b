package main

import (
	"log"
	"net/http"

	"github.com/gin-gonic/gin"
)

// #region guard

func guard(c *gin.Context) {
	if c.GetHeader("X-API-Token") != "a-secret" {
		c.String(http.StatusForbidden, "You shall not pass!")
		c.Abort()
		return
	}
	c.Next()
}

func main() {
	router := gin.New()
	router.Use(guard)
	router.GET("/admin", admin)
	router.PUT("/towels/:id", saveTowel)
	log.Fatal(router.Run("localhost:3000"))
}

// #endregion

func admin(c *gin.Context) {
	http.SetCookie(c.Writer, &http.Cookie{Name: "role", Value: "admin"})
	c.String(http.StatusOK, "Welcome in.")
}

func saveTowel(c *gin.Context) {
	var v struct{ ID, Color string }
	if err := c.ShouldBindJSON(&v); err != nil {
		c.String(http.StatusBadRequest, "That is not a towel.")
		return
	}
	v.ID = c.Param("id")
	c.JSON(200, v)
}
