"""Checks messages against the LSP meta model. It is stricter than a client: an unknown property is a fault."""

import json

BASES = {
    "string": lambda value: isinstance(value, str),
    "URI": lambda value: isinstance(value, str) and ":" in value,
    "DocumentUri": lambda value: isinstance(value, str) and ":" in value,
    "boolean": lambda value: isinstance(value, bool),
    "integer": lambda value: type(value) is int and -(2**31) <= value < 2**31,
    "uinteger": lambda value: type(value) is int and 0 <= value < 2**31,
    "decimal": lambda value: type(value) in (int, float),
    "null": lambda value: value is None,
}


class Fault(Exception):
    pass


def require(holds, where, problem):
    if not holds:
        raise Fault(f"{where}: {problem}")


class Model:
    def __init__(self, path):
        with open(path, encoding="utf-8") as file:
            model = json.load(file)
        self.structures = {each["name"]: each for each in model["structures"]}
        self.enumerations = {each["name"]: each for each in model["enumerations"]}
        self.aliases = {each["name"]: each["type"] for each in model["typeAliases"]}
        self.methods = {each["method"]: each for each in model["requests"] + model["notifications"]}
        self.asked = {}

    def check_message(self, sender, message):
        """Takes the messages in their order, and returns the method that this one belongs to."""
        require(message.get("jsonrpc") == "2.0", message, "is not JSON-RPC 2.0")
        if "method" not in message:
            method = self.asked.pop((sender != "server", message["id"]), None)
            require(method, message, "answers no request")
            require(("result" in message) != ("error" in message), method, "needs a result or an error")
            if "result" in message:
                self.check(message["result"], self.methods[method]["result"], method + " result")
            else:
                self.check(message["error"]["code"], {"kind": "base", "name": "integer"}, method + " error")
                require(message["error"]["message"], method, "has an error without a message")
            return method
        method = message["method"]
        require(method in self.methods, method, "is no method")
        spec = self.methods[method]
        require(spec["messageDirection"] == "both" or spec["messageDirection"].startswith(sender), method,
                f"is not the {sender}'s to send")
        require(("id" in message) == ("result" in spec), method, "confuses request and notification")
        require(("params" in message) == ("params" in spec), method, "must have just the model's parameters")
        if "params" in spec:
            self.check(message["params"], spec["params"], method + " params")
        if "id" in message:
            self.asked[sender == "server", message["id"]] = method
        return method

    def properties(self, kind):
        if kind["kind"] == "literal":
            return {each["name"]: each for each in kind["value"]["properties"]}
        structure = self.structures[kind["name"]] if kind["kind"] == "reference" else {}
        found = {}
        for base in kind.get("items", []) + structure.get("extends", []) + structure.get("mixins", []):
            found.update(self.properties(base))
        return {**found, **{each["name"]: each for each in structure.get("properties", [])}}

    def check(self, value, kind, where):
        form, name = kind["kind"], kind.get("name")
        if form == "base":
            require(BASES[name](value), where, f"{value!r} is no {name}")
        elif form.endswith("Literal"):
            require(value == kind["value"], where, f"{value!r} is not {kind['value']!r}")
        elif form == "or":
            self.check_choice(value, kind["items"], where)
        elif form in ("array", "tuple"):
            require(isinstance(value, list), where, "is no array")
            for at, item in enumerate(value):
                self.check(item, kind["element"] if form == "array" else kind["items"][at], f"{where}[{at}]")
        elif form == "map":
            require(isinstance(value, dict), where, "is no object")
            for key, item in value.items():
                self.check(item, kind["value"], f"{where}.{key}")
        elif name in self.aliases:
            self.check(value, self.aliases[name], where)
        elif name in self.enumerations:
            choices = self.enumerations[name]
            self.check(value, choices["type"], where)
            known = any(value == each["value"] for each in choices["values"])
            require(known or choices.get("supportsCustomValues"), where, f"{value!r} is no {name}")
        else:
            self.check_object(value, self.properties(kind), where)
            if name == "Range":
                start, end = ((each["line"], each["character"]) for each in (value["start"], value["end"]))
                require(start <= end, where, "ends before it starts")

    def check_choice(self, value, choices, where):
        faults = []
        for choice in choices:
            try:
                return self.check(value, choice, where)
            except Fault as fault:
                faults.append(str(fault))
        raise Fault(max(faults, key=len))

    def check_object(self, value, properties, where):
        require(isinstance(value, dict), where, "is no object")
        for name, each in properties.items():
            require(name in value or each.get("optional"), where, f"lacks {name}")
        for name, item in value.items():
            require(name in properties, where, f"has the unknown property {name}")
            self.check(item, properties[name]["type"], f"{where}.{name}")
