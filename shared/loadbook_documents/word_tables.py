"""Tables as WordprocessingML. python-docx would take seconds to fill a report's cell by cell."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

from docx.oxml.ns import nsdecls

from loadbook_documents.blocks import Groups, Header, Table

# The width of the text, in twentieths of a point.
WIDTH = 9920
# Of a column, in characters.
NARROWEST, WIDEST, PADDING = 3, 44, 2
TEXT_STYLE, BOLD, ITALIC = "TableText", "<w:b/>", "<w:b/><w:i/>"
RULES = "".join(f'<w:{side} w:val="single" w:sz="2" w:color="C8C8C8"/>' for side in ("bottom", "insideH"))
MARGINS = "".join(f'<w:{side} w:w="60" w:type="dxa"/>' for side in ("left", "right"))


def _run(text: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>' if text else ""


def _cell(runs: str, right: bool = False, look: str = "", keep: bool = False) -> str:
    style = f'<w:pStyle w:val="{TEXT_STYLE}"/>' + "<w:keepNext/>" * keep + '<w:jc w:val="right"/>' * right
    return f'<w:tc><w:tcPr>{look}<w:vAlign w:val="center"/></w:tcPr><w:p><w:pPr>{style}</w:pPr>{runs}</w:p></w:tc>'


def _row(cells: Iterable[str], is_header: bool = False) -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{''.join(cells)}</w:tr>"


def _title(text: str, columns: int) -> str:
    return _row([_cell(_run(text, BOLD), look=f'<w:gridSpan w:val="{columns}"/>', keep=True)]) if text else ""


def _table(shares: Sequence[float], rows: Iterable[str]) -> str:
    grid = "".join(f'<w:gridCol w:w="{round(WIDTH * share / sum(shares))}"/>' for share in shares)
    look = f'<w:tblW w:w="{WIDTH}" w:type="dxa"/><w:tblBorders>{RULES}</w:tblBorders><w:tblLayout w:type="fixed"/>'
    return (
        f"<w:tbl {nsdecls('w', 'm')}><w:tblPr>{look}<w:tblCellMar>{MARGINS}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _header(header: Header) -> str:
    runs = _run(header.text, BOLD)
    for base, subscript in header.symbol:
        runs += _run(base, ITALIC) + _run(subscript, f'{BOLD}<w:vertAlign w:val="subscript"/>')
    runs += f"<w:r><w:br/></w:r>{_run(header.note)}" if header.note else ""
    return _cell(runs, header.numeric, '<w:shd w:val="clear" w:fill="EDF1F6"/>', keep=True)


def _share(header: Header, cells: Iterable[str]) -> int:
    """A column is as wide as its longest cell, up to a limit, or as the longest word of its header."""
    longest_word = max(map(len, f"{header.text} {header.note}".split(" ")))
    longest_cell = max(map(len, cells), default=0)
    return PADDING + max(NARROWEST, longest_word, min(longest_cell, WIDEST))


def table(block: Table) -> str:
    shares = [_share(header, (row[column] for row in block.rows)) for column, header in enumerate(block.headers)]
    rows = (
        _row(_cell(_run(text), header.numeric) for text, header in zip(row, block.headers, strict=True))
        for row in block.rows
    )
    return _table(shares, (_row(map(_header, block.headers), is_header=True), *rows))


def groups(block: Groups) -> str:
    rows = (
        _title(title, 2) + "".join(_row((_cell(_run(label)), _cell(_run(value)))) for label, value in pairs)
        for title, pairs in block.groups
    )
    return _table((2, 3), rows)


def _step(line: Mapping[str, Any]) -> str:
    """Each term is an equation of its own, so that a line can break between them."""
    terms = [f"<m:oMath>{term}</m:oMath>" for term in line["terms"]]
    formula = _run(" = ").join(filter(None, (*terms, _run(line["result"], BOLD))))
    about = _run(line["subject"] and f"{line['subject']}: ", BOLD) + _run(line["description"])
    cells = (
        _cell(about),
        _cell(formula, keep=not line["result"]),
        _cell(_run(line["clause"], '<w:sz w:val="14"/>'), True),
    )
    return _title(line["title"], 3) + _row(cells)


def steps(lines: Iterable[Mapping[str, Any]]) -> str:
    """The lines are typeset in OfficeMath."""
    return _table((42, 108, 25), map(_step, lines))
