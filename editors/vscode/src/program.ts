import { execFile } from "node:child_process";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

/** The program that the setting `serverPath` names. A bare name is left for the PATH to find. */
export function serverProgram(setting: string, extensionFolder: string, workspaceFolder?: string): string {
  if (setting === "") {
    return path.join(extensionFolder, "server", process.platform === "win32" ? "grammar-ls.exe" : "grammar-ls");
  }
  if (/^~[/\\]/.test(setting)) return path.join(os.homedir(), setting.slice(2));
  if (path.basename(setting) === setting) return setting;
  return path.resolve(workspaceFolder ?? os.homedir(), setting);
}

/** Why the program cannot be the server, if it cannot. */
export async function faultOf(program: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: 30_000 });
    return stdout.startsWith("grammar-ls") ? undefined : "it is another program";
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return "there is no such file";
    return code === "EACCES" ? "it is not executable" : "it fails when it is run";
  }
}
