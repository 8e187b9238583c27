"""The sentences that the code uses only as the remedy of a warning."""

import ast
import re
from collections import Counter

# Where each of these takes its remedy.
_POSITIONS = {"warn": 2, "Problem": 2, "notice": 4, "_Doubt": 1, "unread_columns": 3, "unread_row": 2}
_NAME = re.compile(r"(?i).*remedy|if_hidden|if_other")


def _sentences(node):
    for call in ast.walk(node):
        if isinstance(call, ast.Call) and getattr(call.func, "id", None) == "Message" and call.args:
            yield getattr(call.args[0], "value", None)


def _remedy(node):
    """The part of an assignment, a keyword or a call that is one."""
    if isinstance(node, ast.Assign) and _NAME.fullmatch(getattr(node.targets[0], "id", "")):
        return node.value
    if isinstance(node, ast.keyword) and node.arg == "remedy":
        return node.value
    if isinstance(node, ast.Call):
        position = _POSITIONS.get(getattr(node.func, "id", None) or getattr(node.func, "attr", None))
        if position is not None and len(node.args) > position:
            return node.args[position]
    return None


def remedies(package):
    everywhere, as_remedy = Counter(), Counter()
    for file in package.rglob("*.py"):
        tree = ast.parse(file.read_text(encoding="utf-8"))
        everywhere.update(_sentences(tree))
        for found in filter(None, map(_remedy, ast.walk(tree))):
            as_remedy.update(_sentences(found))
    return {sentence for sentence, count in as_remedy.items() if count == everywhere[sentence]}
