package main

import "github.com/aisk/vox"

func init() {
	stack = append(stack, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Add("X-Trace", "ratelimit:in")
		ctx.Next()
		res.Header.Add("X-Trace", "ratelimit:out")
	})
}
