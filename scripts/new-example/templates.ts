export function typescriptProgram(id: string): string {
  return `import { Application } from "../../reference-impl/index.ts";

export const app = new Application();

app.use(async (ctx, req, res) => {
  res.header.set("X-Greeting", "hello");
  await ctx.next();
});

app.use((ctx, req, res) => {
  res.body = "This is ${id}.";
});
`;
}

export function goProgram(id: string): string {
  return `package main

import (
	"log"

	"github.com/aisk/vox"
)

func newApp() *vox.Application {
	app := vox.New()

	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("X-Greeting", "hello")
		ctx.Next()
	})

	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "This is ${id}."
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
`;
}

export function faults(id: string): string {
  return `import type { Fault } from "../fault.ts";

export const faults: Fault[] = [
  {
    name: "${id}-forgets-next",
    symptom: "Every request gets the middleware's header, and then 404.",
    cause: "The middleware never calls \`next\`, so the handler does not run.",
    fix: "Call \`next\` after setting the header.",
    caughtBy: ["${id}/handler-answers"],
    edits: [
      {
        file: "examples/${id}/app.ts",
        find: "await ctx.next();",
        replace: "",
      },
    ],
  },
];
`;
}

export function recipePage(id: string): string {
  return `---
title: "${titleOf(id)}"
description: A middleware that adds a header to every response.
---

${body(id)}`;
}

export function indexRow(id: string): string {
  return `| Add a header to every response | [${titleOf(id)}](/recipes/${id}/) |`;
}

export function section(id: string): string {
  return `## ${titleOf(id)}\n\n${body(id)}`;
}

function titleOf(id: string): string {
  return id.charAt(0).toUpperCase() + id.slice(1).replaceAll("-", " ");
}

function body(id: string): string {
  return `This middleware adds a header, and hands the request on.

<Example id="${id}" />

The handler answers, and the response carries the middleware's header.

\`\`\`http MUST ${id}/handler-answers
GET / HTTP/1.1

HTTP/1.1 200 OK
X-Greeting: hello

This is ${id}.
\`\`\`
`;
}
