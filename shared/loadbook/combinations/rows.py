"""Every way to take one option from each of some columns. The work for each row is left to built-in functions."""

import operator
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, pairwise, product, starmap
from typing import Any, NamedTuple

from loadbook.combinations.rules import term

Factors = dict[str, float]
TERM = re.compile(rb"[^\0]*\0[^\0]*\0")


class Column(NamedTuple):
    """Options that exclude each other. `sizes` says how many variable actions each holds. `span` has the least and
    the greatest of all their terms.
    """

    options: list[Factors]
    texts: list[bytes]
    sizes: list[int]
    span: tuple[bytes, ...]


def column_of(options: list[Factors], is_variable: bool = False) -> Column:
    terms = [sorted(starmap(term, factors.items())) for factors in options]
    every = [one for own in terms for one in own]
    sizes = [int(is_variable and bool(factors)) for factors in options]
    return Column(options, list(map(b"".join, terms)), sizes, (min(every), max(every)) if every else ())


def _blank(number: int) -> bytes:
    """No name of a case has this control character."""
    return b"\1%d\1" % number


def _kept(pairs: Iterator[Any], fit: Sequence[bool] | None) -> Iterable[Any]:
    return pairs if fit is None else compress(pairs, fit)


def rows_of(columns: Sequence[Column], most: int | None) -> tuple[list[bytes], list[Factors]]:
    """The texts and factors of the rows with at most so many variable actions. The last column changes fastest."""
    order = sorted(range(len(columns)), key=lambda number: columns[number].span)
    factors, texts, sizes, fit = [Factors()], [b"".join(map(_blank, order))], [0], None
    for number, column in enumerate(columns):
        if most is not None:
            sizes = list(starmap(operator.add, product(sizes, column.sizes)))
            fit = [size <= most for size in sizes]
            sizes = list(compress(sizes, fit))
        factors = list(starmap(operator.or_, _kept(product(factors, column.options), fit)))
        texts = list(starmap(bytes.replace, _kept(product(texts, [_blank(number)], column.texts), fit)))
    spans = [columns[number].span for number in order if columns[number].span]
    if any(earlier[1] > later[0] for earlier, later in pairwise(spans)):
        # The names of two columns' cases alternate in the alphabet.
        texts = [b"".join(sorted(TERM.findall(text))) for text in texts]
    return texts, factors
