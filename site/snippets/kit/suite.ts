import { describeSuite } from "vox-conformance/vitest";

describeSuite({ url: "http://localhost:3000", start: "npm start" });
