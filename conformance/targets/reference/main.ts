import { hostExamples } from "../../../reference-impl/host/host.ts";

await hostExamples(`127.0.0.1:${process.env.PORT ?? 3000}`);
