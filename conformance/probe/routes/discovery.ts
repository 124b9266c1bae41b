import { CheckFailed } from "../../model/check.ts";
import { bodyText } from "../../model/exchange.ts";
import { quote } from "../../send/curl.ts";
import { urlOf } from "../../send/target.ts";
import {
  type ProbeClient,
  type ProbeRequest,
  type ProbeResponse,
  UNKNOWN_PATH,
} from "../client/client.ts";
import { CheckSkipped } from "../client/verdicts.ts";

/** Where frameworks serve their documents, by default or in their own tutorials. */
export const USUAL_PLACES = [
  "/openapi.json", // FastAPI
  "/swagger.json",
  "/v3/api-docs", // springdoc
  "/swagger/doc.json", // swaggo
  "/documentation/json", // Fastify
  "/api-json", // NestJS, which adds -json to the path of its page
  "/docs-json",
  "/api/docs-json",
  "/api/schema/", // Django REST framework, with drf-spectacular
  "/schema/",
  "/openapi", // Django REST framework alone
  "/schema/openapi.json", // Litestar
  "/swagger/v1/swagger.json", // ASP.NET
  "/openapi.yaml",
];

const VERSION = /(^|[{,]\s*)["']?(openapi["']?\s*:\s*["']?3|swagger["']?\s*:\s*["']?2)\.\d/m;

/** Looks for an OpenAPI document with the requests that the run has to spare. */
export class Discovery {
  readonly #client: ProbeClient;
  readonly #left = [...USUAL_PLACES];

  constructor(client: ProbeClient) {
    this.#client = client;
  }

  /** The next place worth a look. */
  readonly next = (): ProbeRequest | undefined => {
    if (this.#found() || !this.#client.isAnswerable({ path: UNKNOWN_PATH })) return undefined;
    const path = this.#left.shift();
    return path === undefined ? undefined : { path, synthetic: true };
  };

  /** Looks in the places that are left, and gives the command and the file that would use what it found. */
  async finish(): Promise<string[]> {
    const command = await this.#search();
    const { starterFile } = await import("./starter.ts");
    const hasUsers = this.#client.target.sessions !== undefined;
    const file = hasUsers ? undefined : await starterFile(this.#client, this.#found());
    return [command, file].filter((note) => note !== undefined);
  }

  async #search(): Promise<string | undefined> {
    try {
      for (let place = this.next(); place; place = this.next()) await this.#client.send(place);
    } catch (error) {
      if (!(error instanceof CheckSkipped || error instanceof CheckFailed)) throw error;
    }
    const path = this.#found()?.request.path;
    if (!path) return undefined;
    const { target } = this.#client;
    const command = `conformance probe ${quote(urlOf(target))}${target.insecure ? " --insecure" : ""} --openapi ${path}`;
    return `This server describes its routes at ${path}. To check them all, run:\n  ${command} --header "Authorization: Bearer YOUR-TOKEN"`;
  }

  #found(): ProbeResponse | undefined {
    return this.#client.seen.find((response) => {
      if (response.status !== 200 || !USUAL_PLACES.includes(response.request.path)) return false;
      const text = bodyText(response);
      return !text.trimStart().startsWith("<") && VERSION.test(text);
    });
  }
}
