"""The pieces of Markdown that the generated parts of the manual are made of."""

import re


def table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "".join(f"| {' | '.join(str(cell).replace('|', '/') for cell in line)} |\n" for line in lines)


def anchor(heading):
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def names(keys):
    return ", ".join(f"`{key}`" for key in keys)
