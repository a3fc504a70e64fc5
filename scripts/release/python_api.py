"""The Python package's API, from its source and its stubs, so that nothing need be built."""

import ast
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path("bindings/python/python/jlscan")


def statements(package: Path, module: str) -> list[ast.stmt]:
    source = package / f"{module}.py"
    return ast.parse((source if source.exists() else source.with_suffix(".pyi")).read_bytes()).body


def name_of(node: ast.stmt) -> str:
    """The name that a statement defines, if any."""
    match node:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return name
        case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
            return name
    return ""


def definition(package: Path, module: str, name: str) -> ast.stmt:
    """Follows the package's own imports to where `name` is defined."""
    # Of overloads, the last is the one that runs.
    for node in reversed(statements(package, module)):
        if name_of(node) == name:
            return node
        if isinstance(node, ast.ImportFrom) and any(each.name == name for each in node.names):
            return definition(package, (node.module or "").removeprefix("jlscan."), name)
    raise SystemExit(f"{module} does not define {name}")


def text(node: ast.expr | None) -> str:
    return ast.unparse(node) if node else "unstated"


def promises(name: str, node: ast.stmt) -> Iterator[str]:
    """A new optional parameter or member adds lines, and any other change alters one."""
    if isinstance(node, ast.ClassDef):
        yield f"{name}: class({', '.join(map(text, node.bases))})"
        for member in node.body:
            if name_of(member)[:1] not in ("", "_") or name_of(member).startswith("__"):
                yield from promises(f"{name}.{name_of(member)}", member)
    elif isinstance(node, ast.FunctionDef):
        arguments = node.args
        positional = [*arguments.posonlyargs, *arguments.args]
        defaults = [*[None] * (len(positional) - len(arguments.defaults)), *arguments.defaults]
        places = [*map(str, range(len(positional))), *["keyword"] * len(arguments.kwonlyargs)]
        parameters = [*positional, *arguments.kwonlyargs]
        required = []
        for place, parameter, default in zip(
            places, parameters, [*defaults, *arguments.kw_defaults], strict=True
        ):
            value = f" = {text(default)}" if default else ""
            yield f"{name}: {place} {parameter.arg}: {text(parameter.annotation)}{value}"
            required += [] if default else [parameter.arg]
        decorators = "".join(f"@{text(each)} " for each in node.decorator_list)
        yield f"{name}: {decorators}needs ({', '.join(required)}), gives {text(node.returns)}"
    else:
        yield f"{name}: {text(node.annotation) if isinstance(node, ast.AnnAssign) else 'a value'}"


def python_api(root: Path) -> list[str]:
    package = root / PACKAGE
    exported = definition(package, "__init__", "__all__")
    assert isinstance(exported, ast.Assign)
    lines: list[str] = []
    for name in [*ast.literal_eval(exported.value), "__version__"]:
        lines += promises(name, definition(package, "__init__", name))
    for module in package.glob("[!_]*.py"):
        for node in statements(package, module.stem):
            if name_of(node)[:1] not in ("", "_"):
                lines += promises(f"{module.stem}.{name_of(node)}", node)
    return sorted(f"{line}\n" for line in lines)
