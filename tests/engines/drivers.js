// Firefox and WebKit as the system has them. Playwright drives only its own builds, so these speak WebDriver: to
// WebKit's driver over HTTP, and to Firefox over Marionette, which has the same commands under other names.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";

/** Each command's path in WebDriver, and its name in Marionette. */
const COMMANDS = {
  go: ["url", "Navigate"],
  run: ["execute/async", "ExecuteAsyncScript"],
  act: ["actions", "PerformActions"],
  click: ["element/{id}/click", "ElementClick"],
  type: ["element/{id}/value", "ElementSendKeys"],
  frame: ["frame", "SwitchToFrame"],
  size: ["window/rect", "SetWindowRect"],
  picture: ["screenshot", "TakeScreenshot"],
};

/** Tries until a program that is starting has got far enough. */
async function patiently(attempt) {
  for (let left = 300; ; left--) {
    try {
      return await attempt();
    } catch (error) {
      if (!left) throw error;
      await new Promise((done) => setTimeout(done, 100));
    }
  }
}

async function stop(child) {
  if (child.exitCode === null && child.kill()) await once(child, "exit");
}

/** Starts Firefox with its profile and its downloads in a folder. */
async function firefox(folder) {
  const preferences = {
    "marionette.port": 0,
    "browser.download.folderList": 2,
    "browser.download.dir": folder,
    "browser.download.alwaysOpenPanel": false,
    "browser.download.viewableInternally.enabledTypes": "",
    // No name is looked up, so nothing of Firefox's own leaves this machine.
    "network.dns.disabled": true,
  };
  writeFileSync(join(folder, "user.js"), Object.entries(preferences).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`).join(""));
  const child = spawn(process.env.FIREFOX ?? "firefox", ["--headless", "--marionette", "--no-remote", "--profile", folder], { stdio: "ignore" });
  const socket = await patiently(async () => {
    const attempt = connect(Number(readFileSync(join(folder, "MarionetteActivePort"), "utf8")), "127.0.0.1");
    await once(attempt, "connect");
    return attempt;
  });
  // A message is its length, a colon and JSON. The first is a greeting, and each later one answers a command.
  const waiting = [() => {}];
  let heard = Buffer.alloc(0);
  socket.on("error", () => {}).on("data", (bytes) => {
    heard = Buffer.concat([heard, bytes]);
    for (let start; (start = heard.indexOf(":") + 1);) {
      const end = start + Number(heard.subarray(0, start - 1));
      if (heard.length < end) return;
      waiting.shift()(JSON.parse(heard.subarray(start, end)));
      heard = heard.subarray(end);
    }
  });
  const ask = async (name, parameters) => {
    const message = JSON.stringify([0, 0, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await new Promise((done) => waiting.push(done));
    if (error) throw new Error(error.message);
    return result?.value;
  };
  await ask("NewSession", {});
  return { send: (command, parameters = { full: false }) => ask(COMMANDS[command][1], parameters), close: () => stop(child) };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts WebKit on a screen of its own, with a folder as its home, where downloads land. */
async function webkit(folder) {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"], { stdio: ["ignore", "pipe", "ignore"] });
  const env = { ...process.env, DISPLAY: `:${Number(await once(screen.stdout, "data"))}`, GDK_BACKEND: "x11", HOME: folder };
  const port = await freePort();
  const child = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore" });
  const ask = async (method, path, parameters) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(parameters), signal: AbortSignal.timeout(60_000) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await patiently(() => ask("GET", "status"));
  const { sessionId } = await ask("POST", "session", { capabilities: {} });
  return {
    send: (command, parameters) => ask(parameters ? "POST" : "GET", `session/${sessionId}/${COMMANDS[command][0].replace("{id}", parameters?.id)}`, parameters),
    close: () => ask("DELETE", `session/${sessionId}`).finally(() => stop(child).then(() => stop(screen))),
  };
}

export const DRIVERS = { firefox, webkit };
