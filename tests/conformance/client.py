"""An LSP client over a pipe, for the checks in this folder. Positions count code points, as Python does."""

import json
import re
import subprocess
import threading

PATIENCE_SECONDS = 240


def position(text, offset):
    return {"line": text.count("\n", 0, offset), "character": offset - text.rfind("\n", 0, offset) - 1}


def edited(text, edits):
    starts = [0] + [end.end() for end in re.finditer("\r\n|\r|\n", text)]

    def offset(place):
        return starts[place["line"]] + place["character"]

    for edit in sorted(edits, key=lambda each: -offset(each["range"]["start"])):
        text = text[: offset(edit["range"]["start"])] + edit["newText"] + text[offset(edit["range"]["end"]) :]
    return text


class Client:
    """`log` has every message as (sender, message). The server's requests are granted."""

    def __init__(self, program, capabilities, options=None):
        self.server = subprocess.Popen([program, "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                       stderr=subprocess.DEVNULL)
        self.log = []
        self.settings = {}
        capabilities = {**capabilities, "general": {"positionEncodings": ["utf-32"]}}
        self.request("initialize", {"processId": None, "rootUri": None, "capabilities": capabilities,
                                    "initializationOptions": options or {}})
        self.notify("initialized", {})

    def send(self, message):
        message = {"jsonrpc": "2.0", **{key: value for key, value in message.items() if value is not ...}}
        self.log.append(("client", message))
        body = json.dumps(message).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def notify(self, method, params=...):
        self.send({"method": method, "params": params})

    def request(self, method, params=...):
        """The whole reply."""
        number = len(self.log)
        self.send({"id": number, "method": method, "params": params})
        return self.wait(lambda message: "method" not in message and message["id"] == number)

    def ask(self, method, uri, **params):
        return self.request("textDocument/" + method, {"textDocument": {"uri": uri}, **params})

    def open(self, uri, text):
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": uri, "languageId": "grammar", "version": 1, "text": text}})

    def close(self, uri):
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def wait(self, fits):
        watchdog = threading.Timer(PATIENCE_SECONDS, self.server.kill)
        watchdog.start()
        try:
            while not fits(message := self.receive()):
                pass
            return message
        finally:
            watchdog.cancel()

    def receive(self):
        size = 0
        while (line := self.server.stdout.readline()) != b"\r\n":
            if not line:
                raise EOFError("the server ended, or took too long")
            if line.lower().startswith(b"content-length:"):
                size = int(line.split(b":")[1])
        message = json.loads(self.server.stdout.read(size))
        self.log.append(("server", message))
        if "method" in message and "id" in message:
            pulls = message["method"] == "workspace/configuration"
            self.send({"id": message["id"], "result": [self.settings] if pulls else None})
        return message

    def end(self):
        self.request("shutdown")
        self.notify("exit")
        if self.server.wait() != 0:
            raise RuntimeError(f"the server ended with status {self.server.returncode}")
