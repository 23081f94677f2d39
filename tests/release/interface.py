"""Reduces answers, the OpenAPI schema and the commands to their names and types."""

from collections import defaultdict

import click

from affilgraph.cli.main import main

JSON_TYPES = {
    dict: "object",
    list: "array",
    str: "string",
    bool: "boolean",
    int: "integer",
    float: "number",
    type(None): "null",
}


def fields_of(answer):
    """Return the types of each field of a JSON value, by a path such as `/items/[]/id`."""
    found = defaultdict(set)

    def walk(value, path):
        found[path].add(JSON_TYPES[type(value)])
        if isinstance(value, dict):
            for name, field in value.items():
                walk(field, f"{path}/{name.replace('/', ' ')}")
        elif isinstance(value, list):
            for item in value:
                walk(item, f"{path}/[]")

    walk(answer, "")
    return {path: " ".join(sorted(types)) for path, types in found.items()}


def broken_fields(released, today):
    """List the released fields that an answer has lost, or that have another type.

    Whether a list is empty or a field null depends on the data, so `declared_fields` checks those.
    """
    broken = []
    for path, types in released.items():
        parent, _, name = path.rpartition("/")
        if path in today:
            if types != "null" and not {*today[path].split()} <= {*types.split(), "null"}:
                broken.append(f"{path} was {types}, and is {today[path]}")
        elif name != "[]" and "object" in today.get(parent, ""):
            broken.append(f"{path} is gone")
    return broken


def declared_fields(openapi):
    """Return the parameters of each route, and the types that its JSON answer may hold."""
    models = openapi["components"]["schemas"]

    def walk(schema, path, found):
        schema = models[schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema
        for option in schema.get("anyOf", []):
            walk(option, path, found)
        if "type" in schema:
            found[path].add(schema["type"])
        for name, field in schema.get("properties", {}).items():
            walk(field, f"{path}/{name}", found)
        if "items" in schema:
            walk(schema["items"], f"{path}/[]", found)
        return found

    def describe(route):
        answer = route["responses"]["200"]["content"].get("application/json", {}).get("schema", {})
        fields = walk(answer, "", defaultdict(set))
        return {
            "parameters": " ".join(each["name"] for each in route.get("parameters", [])),
            "fields": {path: " ".join(sorted(types)) for path, types in fields.items()},
        }

    return {
        f"{method.upper()} {path}": describe(route)
        for path, routes in openapi["paths"].items()
        for method, route in routes.items()
    }


def flags_of_commands(command=main, name="affilgraph"):
    """Return the flags of each command and subcommand."""
    options = [each for each in command.params if isinstance(each, click.Option)]
    flags = {name: " ".join(flag for option in options for flag in option.opts)}
    if isinstance(command, click.Group):
        for each in command.list_commands(None):
            flags |= flags_of_commands(command.get_command(None, each), f"{name} {each}")
    return flags
