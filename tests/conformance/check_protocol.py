#!/usr/bin/env python3
"""Holds a full conversation as a plain and as a rich client, and checks every message against the LSP model."""

import argparse
import pathlib
import re
import sys

from client import Client, position
from lsp_model import Fault, Model

EXAMPLES = pathlib.Path(__file__).parents[2] / "examples"
FAULTY = {
    "slide.grammar": "%accept aab\n# one\n# two\nS → aSb | aS | Sb\n  | ε\nU → U𝒜\n",
    "typo.y": "%token A B\n%%\nlist : A  lst { $$ = $3; }\n| list B ;\n/* open",
    "sums.grammar": '@precedence { p }\n@top P { l<e> }\nl<x> { x+ }\ne {\n e !p "+" e | In { N }\n}\n@tokens { N { "1" } }',
    "empty.grammar": "",
}
REFRESH = {"refreshSupport": True}

# Each must come at least once from the server with something in it.
ANSWERED = ["textDocument/" + name for name in """hover definition references documentHighlight prepareRename rename
    documentSymbol prepareCallHierarchy foldingRange selectionRange completion semanticTokens/full
    semanticTokens/range inlayHint codeLens codeAction formatting rangeFormatting publishDiagnostics""".split()]
ANSWERED += """callHierarchy/incomingCalls callHierarchy/outgoingCalls workspace/symbol workspace/configuration
    client/registerCapability workspace/semanticTokens/refresh workspace/inlayHint/refresh workspace/codeLens/refresh
    window/showMessage window/workDoneProgress/create $/progress""".split()


def rich_capabilities(model):
    def values(enumeration):
        return [each["value"] for each in model.enumerations[enumeration]["values"]]

    return {
        "window": {"workDoneProgress": True},
        "experimental": {"commands": {"commands": ["grammar-ls.showReferences"]}},
        "workspace": {"configuration": True, "didChangeConfiguration": {"dynamicRegistration": True},
                      "workspaceEdit": {"documentChanges": True},
                      "semanticTokens": REFRESH, "inlayHint": REFRESH, "codeLens": REFRESH},
        "textDocument": {
            "publishDiagnostics": {"relatedInformation": True, "tagSupport": {"valueSet": [1, 2]}},
            "hover": {"contentFormat": ["markdown"]},
            "rename": {"prepareSupport": True},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
            "codeAction": {"disabledSupport": True,
                           "codeActionLiteralSupport": {"codeActionKind": {"valueSet": values("CodeActionKind")}}},
            "semanticTokens": {"requests": {"full": True, "range": True}, "formats": ["relative"],
                               "tokenTypes": values("SemanticTokenTypes"),
                               "tokenModifiers": values("SemanticTokenModifiers")},
        },
    }


def explore(client, uri, text):
    client.open(uri, text)
    whole = {"start": position(text, 0), "end": position(text, len(text))}
    layout = {"tabSize": 2, "insertSpaces": True}
    for method in ("documentSymbol", "foldingRange", "codeLens", "semanticTokens/full"):
        client.ask(method, uri)
    for method in ("inlayHint", "semanticTokens/range"):
        client.ask(method, uri, range=whole)
    client.ask("formatting", uri, options=layout)
    client.ask("rangeFormatting", uri, range=whole, options=layout)
    words = [word.start() for word in re.finditer(r"\S+", text)] + [len(text)]
    for offset in words[:: 1 + len(words) // 25]:
        here = position(text, offset)
        for method in ("hover", "definition", "documentHighlight", "prepareRename", "completion"):
            client.ask(method, uri, position=here)
        client.ask("references", uri, position=here, context={"includeDeclaration": True})
        client.ask("rename", uri, position=here, newName="Z")
        client.ask("selectionRange", uri, positions=[here])
        client.ask("codeAction", uri, range={"start": here, "end": here}, context={"diagnostics": []})
        for item in client.ask("prepareCallHierarchy", uri, position=here)["result"] or []:
            client.request("callHierarchy/incomingCalls", {"item": item})
            client.request("callHierarchy/outgoingCalls", {"item": item})
    client.request("workspace/symbol", {"query": "s"})
    change = {"range": {"start": whole["end"], "end": whole["end"]}, "text": "\nx"}
    client.notify("textDocument/didChange", {"textDocument": {"uri": uri, "version": 2}, "contentChanges": [change]})


def slow_grammar(levels):
    """Its canonical LR(1) states double with each level."""
    lines = ["%algorithm lr1", "S -> " + " | ".join(f"A{i}" for i in range(levels))]
    for i in range(levels):
        lines.append(f"A{i} -> " + " | ".join([f"a{j} A{i}" for j in range(levels) if j != i] + [f"a{i} B{i}", f"b{i}"]))
        lines.append(f"B{i} -> " + " | ".join([f"a{j} B{i}" for j in range(levels)] + [f"b{i}"]))
    return "\n".join(lines)


def watch_progress(client):
    """Only slow work shows its progress, so the grammar grows until it is slow."""
    for levels in range(7, 14):
        uri = f"file:///slow{levels}.grammar"
        client.open(uri, slow_grammar(levels))
        message = client.wait(lambda each: each.get("method") in ("$/progress", "workspace/codeLens/refresh"))
        if message["method"] == "$/progress":
            client.notify("window/workDoneProgress/cancel", {"token": message["params"]["token"]})
            return
        client.close(uri)


def converse(program, capabilities):
    client = Client(program, capabilities)
    files = {path.name: path.read_text("utf-8") for path in sorted(EXAMPLES.iterdir())
             if path.suffix in (".y", ".grammar")}
    for name, text in {**files, **FAULTY}.items():
        explore(client, "file:///" + name, text)
    client.settings = {"algorithm": "slr", "severity": {"shift-reduce": "hint", "unreachable": "loud"}}
    client.notify("workspace/didChangeConfiguration", {"settings": None if capabilities else client.settings})
    client.wait(lambda message: message.get("method") == "window/showMessage")
    for name in {**files, **FAULTY}:
        client.close("file:///" + name)
    client.request("workspace/symbol", {"query": ""})
    if capabilities:
        watch_progress(client)
    client.end()
    return client.log


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("model", help="the meta model of LSP 3.17, as JSON")
    arguments = parser.parse_args()
    model = Model(arguments.model)
    faults, seen, count = [], set(), 0
    for capabilities in ({}, rich_capabilities(model)):
        for sender, message in converse(arguments.program, capabilities):
            count += 1
            try:
                method = model.check_message(sender, message)
            except Fault as fault:
                faults.append(f"{sender}: {fault}")
                continue
            if "error" in message and "ename" not in method:
                faults.append(f"{method} failed: {message['error']['message']}")
            if sender == "server" and (message.get("result") or "method" in message):
                seen.add(method)
            if sender == "server" and "method" in message and "id" in message and not capabilities:
                faults.append(f"{method} went to a client that did not announce it")
    faults += [f"the conversation had no {method}" for method in ANSWERED if method not in seen]
    print(*faults[:20], f"{count} messages, {len(seen)} methods, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
