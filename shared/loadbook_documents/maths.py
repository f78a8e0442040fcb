"""Typesetting a formula's tree, as MathML, for Word, or as Typst."""

import ast
from collections.abc import Mapping
from html import escape
from typing import Protocol

from loadbook.trace.expression import parse
from loadbook_documents.language import MINUS, Language

GREEK_NAMES = "alpha beta gamma delta epsilon eta theta lambda mu nu pi xi rho sigma phi chi psi Phi"
GREEK = dict(zip(GREEK_NAMES.split(), "αβγδεηθλμνπξρσφχψΦ", strict=True), DeltaT="ΔT", DeltaL="ΔL")
SQUARED = ("B2", "R2")
SUM, PRODUCT, POWER, ATOM = range(4)


def symbol_parts(name: str) -> list[tuple[str, str]]:
    """A symbol as letters with their subscripts."""
    if name == "cscd":
        return [("c", "s"), ("c", "d")]
    if name in SQUARED:
        return [(f"{name[0]}²", "")]
    parts = name.split("_")
    # In a longer name, pi is the internal pressure's subscript.
    base, *subscripts = (part if part == "pi" and len(parts) > 1 else GREEK.get(part, part) for part in parts)
    return [("Σ", ""), (subscripts[0], "")] if base == "sum" else [(base, ",".join(subscripts))]


class Notation(Protocol):
    def number(self, digits: str) -> str: ...
    def letter(self, base: str, subscript: str) -> str: ...
    def word(self, text: str) -> str: ...
    def sign(self, sign: str) -> str: ...
    def row(self, *parts: str) -> str: ...
    def brackets(self, inner: str, pair: str = "()") -> str: ...
    def fraction(self, top: str, bottom: str) -> str: ...
    def power(self, base: str, exponent: str) -> str: ...
    def root(self, inner: str) -> str: ...


class MathML:
    def number(self, digits: str) -> str:
        return f"<mn>{digits}</mn>"

    def letter(self, base: str, subscript: str) -> str:
        letter = f"<mi>{escape(base)}</mi>"
        return f"<msub>{letter}<mtext>{escape(subscript)}</mtext></msub>" if subscript else letter

    def word(self, text: str) -> str:
        return f"<mtext>{escape(text)}</mtext>"

    def sign(self, sign: str) -> str:
        return f"<mo>{sign}</mo>"

    def row(self, *parts: str) -> str:
        return f"<mrow>{''.join(parts)}</mrow>"

    def brackets(self, inner: str, pair: str = "()") -> str:
        return self.row(self.sign(pair[0]), inner, self.sign(pair[1]))

    def fraction(self, top: str, bottom: str) -> str:
        return f"<mfrac>{top}{bottom}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"


class OfficeMath:
    """OMML, which Word's equation editor reads."""

    def number(self, digits: str) -> str:
        return self.word(digits)

    def letter(self, base: str, subscript: str) -> str:
        letter = self.sign(base)
        return f"<m:sSub><m:e>{letter}</m:e><m:sub>{self.word(subscript)}</m:sub></m:sSub>" if subscript else letter

    def word(self, text: str) -> str:
        return f"<m:r><m:rPr><m:nor/></m:rPr><m:t>{escape(text)}</m:t></m:r>"

    def sign(self, sign: str) -> str:
        font = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
        return f"<m:r><w:rPr>{font}</w:rPr><m:t>{escape(sign)}</m:t></m:r>"

    def row(self, *parts: str) -> str:
        return "".join(parts)

    def brackets(self, inner: str, pair: str = "()") -> str:
        return f'<m:d><m:dPr><m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/></m:dPr><m:e>{inner}</m:e></m:d>'

    def fraction(self, top: str, bottom: str) -> str:
        return f"<m:f><m:num>{top}</m:num><m:den>{bottom}</m:den></m:f>"

    def power(self, base: str, exponent: str) -> str:
        return f"<m:sSup><m:e>{base}</m:e><m:sup>{exponent}</m:sup></m:sSup>"

    def root(self, inner: str) -> str:
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{inner}</m:e></m:rad>'


class Typst:
    """Every name and number goes in as a quoted string, so none can be read as code."""

    def number(self, digits: str) -> str:
        return self.word(digits)

    def letter(self, base: str, subscript: str) -> str:
        letter = f"italic({self.word(base)})"
        return f"attach({letter}, br: {self.word(subscript)})" if subscript else letter

    def word(self, text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def sign(self, sign: str) -> str:
        return {"·": " dot ", MINUS: " - ", ",": "\\, ", ";": "\\; "}.get(sign, f" {sign} ")

    def row(self, *parts: str) -> str:
        return "".join(parts)

    def brackets(self, inner: str, pair: str = "()") -> str:
        return {"()": "#h(0pt)lr(({}))", "||": "abs({})", "⌈⌉": "ceil({})"}[pair].format(inner)

    def fraction(self, top: str, bottom: str) -> str:
        return f" frac({top}, {bottom})"

    def power(self, base: str, exponent: str) -> str:
        return f" attach({base}, tr: {exponent})"

    def root(self, inner: str) -> str:
        return f" sqrt({inner})"


class Typesetter:
    """With `values`, numbers stand in place of the symbols."""

    def __init__(self, notation: Notation, language: Language, values: Mapping[str, float] | None = None) -> None:
        self.out, self.language, self.values = notation, language, values or {}

    def symbol(self, name: str) -> str:
        return self.out.row(*(self.out.letter(*part) for part in symbol_parts(name)))

    def expression(self, text: str) -> str:
        return self._node(parse(text))[0]

    def _at_least(self, level: int, node: ast.expr) -> str:
        """In brackets if it binds less tightly than `level`, or if its minus sign would follow an operator."""
        text, own, negative = self._node(node)
        return self.out.brackets(text) if own < level or negative else text

    def _node(self, node: ast.expr) -> tuple[str, int, bool]:
        """The markup, how tightly it binds, and whether it starts with a minus sign."""
        out = self.out
        match node:
            case ast.Constant(value=int() | float() as value):
                return out.number(self.language.figure(value, 6)), ATOM, False
            case ast.Name(id=name) if name in self.values:
                digits = self.language.figure(self.values[name])
                return out.number(digits), ATOM, digits.startswith(MINUS)
            case ast.Name(id=name):
                return self.symbol(name), PRODUCT if name in SQUARED else ATOM, False
            case ast.UnaryOp(operand=operand):
                return out.row(out.sign(MINUS), self._at_least(PRODUCT, operand)), PRODUCT, True
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return out.fraction(self._node(left)[0], self._node(right)[0]), POWER, False
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return out.power(self._at_least(ATOM, left), self._node(right)[0]), POWER, False
            case ast.BinOp(left=left, op=operator, right=right):
                level = PRODUCT if isinstance(operator, ast.Mult) else SUM
                text, own, negative = self._node(left)
                sign = "·" if level == PRODUCT else "+" if isinstance(operator, ast.Add) else MINUS
                after = self._at_least(SUM if sign == "+" else PRODUCT, right)
                return (
                    out.row(out.brackets(text) if own < level else text, out.sign(sign), after),
                    level,
                    negative and own >= level,
                )
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, [self._node(argument)[0] for argument in arguments]), ATOM, False
        raise ValueError(f"Cannot typeset {ast.unparse(node)}")

    def _call(self, name: str, arguments: list[str]) -> str:
        out = self.out
        if name == "sqrt":
            return out.root(arguments[0])
        if name in ("abs", "ceil"):
            return out.brackets(arguments[0], "||" if name == "abs" else "⌈⌉")
        comma = out.sign(self.language.separator.strip())
        listed = [part for argument in arguments for part in (comma, argument)][1:]
        return out.row(out.word(name), out.brackets(out.row(*listed)))
