url: localhost:3000
start: npm start
headers:
  X-API-Token: ${TOKEN}
probe:
  openapi: /openapi.json
  public: [/health]
  baseline: probe-baseline.json
docs:
  files: [README.md]
  match: shape
