"""Units as people write them, and the exact factors between them."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple


class Measure(NamedTuple):
    """`size` is in metres, newtons, kilograms and seconds. The other fields are the powers of those."""

    size: Fraction
    length: int = 0
    force: int = 0
    mass: int = 0
    time: int = 0

    def times(self, other: "Measure", power: int) -> "Measure":
        powers = (ours + power * theirs for ours, theirs in zip(self[1:], other[1:], strict=True))
        return Measure(self.size * other.size**power, *powers)


def _family(sizes: dict[str, str], **powers: int) -> dict[str, Measure]:
    return {symbol: Measure(Fraction(size), **powers) for symbol, size in sizes.items()}


# Force and mass are kept apart: which g turns kg/m2 into kN/m2 is the engineer's choice.
SYMBOLS = {
    **_family({"mm": "0.001", "cm": "0.01", "m": "1", "km": "1000", "in": "0.0254", "ft": "0.3048"}, length=1),
    **_family({"n": "1", "dan": "10", "kn": "1000"}, force=1),
    **_family({"nm": "1", "knm": "1000"}, force=1, length=1),
    **_family({"pa": "1", "hpa": "100", "kpa": "1e3", "mpa": "1e6", "gpa": "1e9"}, force=1, length=-2),
    **_family({"kg": "1", "t": "1000"}, mass=1),
    **_family({"s": "1", "min": "60", "h": "3600"}, time=1),
    **_family({"hz": "1"}, time=-1),
    **_family({"mph": "0.44704"}, length=1, time=-1),
}
# Each is written without spaces and dots. The first is the schemas' own name.
SYNONYMS = (
    "deg ° degree degrees stopnie stopni st град",
    "c °c degc celsius °\u0441",
    "years year yr yrs lat lata",
    "days day dni",
    "% percent",
    "1e-6/c 1e-6/°c 1e-6/k 10-6/°c 10-6/k",
    "m metre metres meter meters м masl mamsl mnpm mnm moh mnn münn münhn mngf",
    "mm millimetre millimetres millimeter millimeters мм",
    "cm centimetre centimetres centimeter centimeters см",
    "ft foot feet",
    "in inch inches",
    "m2 sqm м2",
    "m/s м/\u0441",
    "km/h kmh kph",
    "kn/m2 кн/м2",
)
USUAL = {word: words[0] for words in map(str.split, SYNONYMS) for word in words}
LOOK_ALIKES = str.maketrans({"º": "°", "˚": "°", "−": "-", "·": "*", "⋅": "*"})
# Case is ignored, as people ignore it, except where that would read milli as mega.
OTHER_PREFIX = re.compile(r"\b(Mm|mPa)")
POWER = re.compile(r"([a-z]+)(-1|-?[2-4])?")
BRACKETED = re.compile(r"(.*?)[\[(]([^\[\]()]*)[\])]", re.DOTALL)
LONGEST = 30


def _spelling(unit: str) -> str:
    plain = unicodedata.normalize("NFKC", unit.translate(LOOK_ALIKES)).translate(LOOK_ALIKES).casefold()
    plain = re.sub(r"[\s.^]", "", plain)
    return USUAL.get(plain, "" if plain in ("-", "–") else plain)


def _measure(spelling: str) -> Measure | None:
    above, slash, below = spelling.partition("/")
    terms = [(term, 1) for term in above.split("*") if not (slash and term == "1")]
    if slash:
        terms.append((below, -1))
    measure = Measure(Fraction(1))
    for term, sign in terms:
        found = POWER.fullmatch(term)
        if not found or found[1] not in SYMBOLS:
            return None
        measure = measure.times(SYMBOLS[found[1]], sign * int(found[2] or 1))
    return measure


@lru_cache(maxsize=1024)
def factor(written: str, wanted: str) -> Fraction | None:
    """What one of the `written` unit is in the `wanted` one. None if it is unknown, or measures something else."""
    if len(written) > LONGEST or OTHER_PREFIX.search(written):
        return None
    given, needed = _spelling(written), _spelling(wanted)
    if given == needed or (given, needed) == ("deg", "c"):
        return Fraction(1)
    ours, theirs = _measure(needed), _measure(given)
    return theirs.size / ours.size if ours and theirs and ours[1:] == theirs[1:] else None


def is_unit(text: str) -> bool:
    return len(text) <= LONGEST and (_spelling(text) in USUAL or _measure(_spelling(text)) is not None)


def split_bracket(text: str) -> tuple[str, str]:
    """`Length [m]` as its name and its unit. The digits of `layers[0]` are no unit."""
    found = BRACKETED.fullmatch(text)
    return (found[1].strip(), found[2].strip()) if found and not found[2].strip().isdigit() else (text, "")


def advice(written: str, wanted: str) -> str:
    """Never just to drop a unit: 25 % is not 25 degrees, and 50 kg/m2 is not 50 kN/m2."""
    if written.endswith("%") and wanted == "deg":
        return "Convert a slope in per cent to degrees."
    return f"Give the value in {wanted}." if wanted else "This field takes no unit."
