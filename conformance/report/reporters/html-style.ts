export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2230; --soft: #566073; --paper: #fff; --well: #f4f6f9;
  --rule: #d9dee7; --passed: #116b3a; --failed: #b3261e; --tolerated: #845400; --skipped: #566073; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e7eaf0; --soft: #a5aebf; --paper: #14171e; --well: #1e232d; --rule: #343b49;
    --passed: #6fd79b; --failed: #ff9a90; --tolerated: #f2c166; --skipped: #a5aebf; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 60rem; margin: auto; padding: 2rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { margin: 0.25rem 0; font-size: 1.75rem; line-height: 1.2; }
h2 { margin: 2.5rem 0 0.75rem; font-size: 1.2rem; }
p { margin: 0.4rem 0; }
a { color: inherit; }
code, pre { font: 0.875rem/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 0.5rem 0 0; padding: 0.6rem 0.75rem; border-radius: 6px; background: var(--well); white-space: pre-wrap; }
pre.command { user-select: all; }
.failure { margin: 0.75rem 0; padding: 0.25rem 1rem; border: 1px solid var(--rule); border-left: 4px solid var(--failed); border-radius: 8px; }
.failure[open] { padding-bottom: 1rem; }
.failure details { border: 0; }
.failure details details { margin-left: 1rem; }
.failure > details { margin-top: 0.5rem; }
.tolerated-failure { border-left-color: var(--tolerated); }
table { width: 100%; margin: 0.75rem 0; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 0.35rem 0.5rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
thead th { color: var(--soft); font-size: 0.8rem; }
thead th:first-child { width: 24%; }
tbody th { font-weight: 400; }
.access { overflow-x: auto; }
.access table { table-layout: auto; overflow-wrap: normal; }
.access td { white-space: nowrap; }
.access .failed { font-weight: 700; }
details { border-bottom: 1px solid var(--rule); }
summary { padding: 0.45rem 0; cursor: pointer; }
ul { margin: 0 0 0.75rem; padding: 0 0 0 1rem; list-style: none; }
li { margin: 0.4rem 0; }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; margin-top: 1rem; }
.lead { font-size: 1.125rem; font-weight: 600; }
.mark { display: inline-block; width: 1em; text-align: center; }
small, .soft { color: var(--soft); }
.passed { color: var(--passed); } .failed { color: var(--failed); }
.tolerated { color: var(--tolerated); } .skipped { color: var(--skipped); }
`;
