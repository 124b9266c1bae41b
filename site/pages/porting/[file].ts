import type { APIRoute, GetStaticPaths } from "astro";
import { archive } from "../../archive.ts";
import { portingDownloads } from "../../porting/downloads.ts";
import { ROOT } from "../../root.ts";

export const getStaticPaths: GetStaticPaths = () =>
  Object.entries(portingDownloads(ROOT)).map(([file, props]) => ({ params: { file }, props }));

export const GET: APIRoute<Record<string, string>> = ({ props }) => archive(props);
