#!/usr/bin/env python3
"""Renames symbols of Bison files through the server. Bison's report must be the same, but for the names."""

import argparse
import os
import pathlib
import random
import re
import subprocess
import sys
import tempfile

from client import Client, edited

RULE, TOKEN = 12, 14


def report(text, folder):
    """The words of the report; None if Bison refuses the file."""
    (folder / "a.y").write_bytes(text.encode())
    (folder / "a.output").unlink(missing_ok=True)
    # Bison checks the file and writes the report before it hands over to m4, which takes most of the time.
    subprocess.run(["bison", "-Wnone", "--report=state", "--report-file=a.output", "a.y"], cwd=folder,
                   env={**os.environ, "M4": "true"}, capture_output=True, check=False)
    written = folder / "a.output"
    return written.read_text("utf-8", "replace").split() if written.exists() else None


def rename_some(client, path, text, count):
    """Returns the new text, and the old name for each new one."""
    uri, names, chance = "file:///" + path.name, {}, random.Random(path.name)
    for turn in range(count):
        client.open(uri, text)
        symbols = [each for each in client.ask("documentSymbol", uri)["result"]
                   if each["kind"] == (RULE, TOKEN)[turn % 2] and re.fullmatch(r"[\w.-]+", each["name"])
                   and each["name"] not in ("error", "YYEOF", "YYerror", "YYUNDEF", *names)]
        if symbols:
            symbol, name = chance.choice(symbols), f"fresh{turn}name"
            reply = client.ask("rename", uri, position=symbol["selectionRange"]["start"], newName=name)
            if "error" in reply:
                raise ValueError(f"{symbol['name']}: {reply['error']['message']}")
            text, names[name] = edited(text, reply["result"]["changes"][uri]), symbol["name"]
        client.close(uri)
    return text, names


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("files", nargs="+", type=pathlib.Path)
    parser.add_argument("--renames", type=int, default=6, help="for each file")
    arguments = parser.parse_args()
    client = Client(arguments.program, {"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}})
    faults = renames = refused = 0
    with tempfile.TemporaryDirectory() as scratch:
        for path in arguments.files:
            text = path.read_bytes().decode("utf-8", "replace")
            if (before := report(text, pathlib.Path(scratch))) is None:
                refused += 1
                continue
            try:
                text, names = rename_some(client, path, text, arguments.renames)
                renames += len(names)
                after = " ".join(report(text, pathlib.Path(scratch)) or [])
                if re.sub(r"fresh\d+name", lambda name, old=names: old[name[0]], after).split() != before:
                    raise ValueError(f"the report differs after renaming {', '.join(names.values())}")
            except ValueError as fault:
                faults += 1
                print(f"{path}: {fault}", flush=True)
            client.log.clear()
    client.end()
    print(f"{renames} renames in {len(arguments.files) - refused} files ({refused} more that Bison refuses), {faults} faults")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
