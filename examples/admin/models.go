package main

import (
	"context"
	"time"
)

var settings = Settings{Name: "Admin", Prefix: "/admin"}

// Each gets a table, screens, and a line in the grid of permissions.
var models = []*Model{
	{
		Slug: "posts", Title: "Posts", Noun: "post",
		Fields: []Field{
			{Name: "title", Label: "Title", Required: true, Max: 80},
			{Name: "body", Label: "Body", Type: "longText"},
			{Name: "topic", Label: "Topic", Type: "choice", Options: []string{"guide", "news", "release"}, Required: true},
			{Name: "status", Label: "Status", Type: "choice", Options: []string{"draft", "published"}, Required: true},
			{Name: "author", Label: "Author", Type: "reference", To: "users", ReadOnly: true},
			{Name: "created", Label: "Created", Type: "date", ReadOnly: true},
		},
		Columns:  []string{"title", "topic", "status", "author", "created"},
		Search:   []string{"title", "body"},
		Filters:  []string{"topic", "status"},
		PageSize: 10,
		Actions:  []Action{{Name: "publish", Label: "Publish", Set: Row{"status": "published"}}},
		Before: func(ctx context.Context, c Change) error {
			if c.Old == nil {
				c.Changes["author"] = c.User.Row["id"]
				c.Changes["created"] = time.Now().UTC().Format(time.DateOnly)
			}
			return nil
		},
	},
	// #region products
	{
		Slug: "products", Title: "Products", Noun: "product",
		Fields: []Field{
			{Name: "name", Label: "Name", Required: true, Unique: true},
			{Name: "price", Label: "Price", Type: "number", Decimals: 2, Range: []float64{0, 9999}},
			{Name: "inStock", Label: "In stock", Type: "boolean"},
			{Name: "launch", Label: "Launch", Type: "date"},
			{Name: "guide", Label: "Guide", Type: "reference", To: "posts"},
		},
		Columns: []string{"name", "price", "inStock", "launch", "guide"},
		Search:  []string{"name"},
		Filters: []string{"inStock", "guide"},
	},
	// #endregion
}
