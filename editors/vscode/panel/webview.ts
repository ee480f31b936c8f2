// The panel within VS Code, where the extension passes its questions on to the server.
import type { FromPanel, Host, ToPanel } from "./model";
import { Panel } from "./panel";

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const extension = acquireVsCodeApi();
const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastId = 0;

const host: Host = {
  ask: (name, params, stamp) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      extension.postMessage({ kind: "ask", id: lastId, name, params, stamp });
    }),
  save: (fileName, svg) => extension.postMessage({ kind: "save", fileName, svg }),
  editor: { reveal: (place, stamp) => extension.postMessage({ kind: "reveal", place, stamp }) },
};
const panel = new Panel(host);

window.addEventListener("message", ({ data: message }: MessageEvent<ToPanel>) => {
  if (message.kind === "changed") panel.load(message.file);
  if (message.kind === "moved") panel.followCursor();
  if (message.kind === "show") panel.select({}, message.view);
  if (message.kind !== "answer") return;
  if (message.error === undefined) waiting.get(message.id)?.resolve(message.result ?? null);
  else waiting.get(message.id)?.reject(new Error(message.error));
  waiting.delete(message.id);
});
extension.postMessage({ kind: "ready" });
