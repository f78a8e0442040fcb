"""Unit weights of EN 1991-1-1 Annex A, in kN/m3. It has none for bricks, blocks, plasterboard or mineral wool."""

from typing import NamedTuple


class Material(NamedTuple):
    low: float
    high: float
    confirmed: bool


def _list(text: str, confirmed: bool) -> dict[str, Material]:
    entries = (entry.split() for entry in text.split(","))
    return {name: Material(float(span[0]), float(span[-1]), confirmed) for name, *span in entries}


MATERIALS = _list(
    """
    concrete 24, reinforced-concrete 25, fresh-concrete 25, fresh-reinforced-concrete 26,
    LC1.0 9 10, LC1.2 10 12, LC1.4 12 14, LC1.6 14 16, LC1.8 16 18, LC2.0 18 20,
    cement-mortar 19 23, lime-cement-mortar 18 20, lime-mortar 12 18, gypsum-mortar 12 18,
    granite 27 30, syenite 27 30, porphyry 27 30, basalt 27 31, diorite 27 31, gabbro 27 31,
    sandstone 21 27, dense-limestone 20 29, limestone 20, slate 28, terracotta 21,
    steel 77 78.5, aluminium 27, copper 87 89, cast-iron 71 72.5, wrought-iron 76, lead 112 114, zinc 71 72,
    C14 3.5, C24 4.2, C30 4.6, C40 5.0, GL24h 3.7, softwood-plywood 5.0, chipboard 7 8,
    cement-bonded-particle-board 12, glass 25, acrylic 12, expanded-polystyrene 0.3, bitumen 14, tar 14,
    gravel 15 20, sand 14 19, bulk-cement 16, bagged-cement 15, ground-gypsum 15, ground-lime 13,
    water 10, diesel 8.3, petrol 7.4, wheat 7.8, books 6.0, dense-books 8.5, filing-cabinets 6.0,
    paper-rolls 15, piled-paper 11
    """,
    confirmed=True,
) | _list(
    """
    brass 83 85, bronze 83 85, C16 3.7, C18 3.8, C22 4.1, C27 4.5, C35 4.8,
    D30 6.4, D35 6.7, D40 7.0, D50 7.8, D60 8.4, D70 10.8,
    GL28h 4.0, GL32h 4.2, GL36h 4.4, GL24c 3.5, GL28c 3.7, GL32c 4.0, GL36c 4.2,
    birch-plywood 7.0, OSB 7.0, hardboard 10, MDF 8, softboard 4, foam-glass 1.4,
    asphaltic-concrete 24 25, mastic-asphalt 18 22
    """,
    confirmed=False,
)
