"""Which languages a word could belong to, going by its letters."""

import re
from functools import lru_cache
from string import ascii_lowercase
from typing import NamedTuple

VOWEL = "[aeiouyàáâãäåæèéêëěìíîïòóôõöőøùúûüůűýąęă]"
CYRILLIC = "".join(map(chr, range(0x430, 0x460))) + "ґ"


class Alphabet(NamedTuple):
    """`never` matches what the language does not write, though it has the letters."""

    letters: str
    never: str = "(?!)"
    base: str = ascii_lowercase


NORDIC = Alphabet("æøåéèü")
ALPHABETS = {
    "pl": Alphabet("ąćęłńóśźż", f"[ćńśź]{VOWEL}|(^|[aeouy])[ąę]|[ąę]{VOWEL}|(?<!{VOWEL})ń|ć[rl]|[qvx]"),
    "cs": Alphabet("áčďéěíňóřšťúůýž", f"[ďťň][eiíě]|(?<![bdfmnptv])ě|^[ůý]|ý{VOWEL}|[čšžř][yý]|[qw]"),
    "sk": Alphabet(
        "áäčďéíĺľňóôŕšťúýž", f"[ďťňľ][eií]|ý[aeiou]|(?<![bmpv])ä|(^|{VOWEL})[ĺŕ]|[ĺŕ]({VOWEL}|$)|^ý|[čšž][yý]|[qw]"
    ),
    "sl": Alphabet("čšž", "[qwxy]"),
    "hr": Alphabet("čćđšž", "[qwxy]"),
    "hu": Alphabet("áéíóöőúüű"),
    "ro": Alphabet("ăâîşţ", "[kqwy]"),
    "de": Alphabet("äöüßé", "^ß"),
    "nl": Alphabet("éèëïöü", f"(?<!{VOWEL})[ëï]"),
    "fr": Alphabet(
        "àâçéèêëîïôœùûüÿ",
        f"ç(?![aouâôû])|œ(?![uilnx])|{VOWEL}œ|(?<!{VOWEL})[ëï]|(?<!o)ù|à.|ê$|^(?=.*ê).*([kw]|[csr]z)",
    ),
    "it": Alphabet("àèéìòù", "[àèéìòù]."),
    "es": Alphabet("áéíñóúü", f"ñ(?!{VOWEL})|(?<!{VOWEL})ñ|[kw]"),
    "pt": Alphabet("àáâãçéêíóôõú", "õ(?!e)|ç(?![aouãõ])|.à|[kwy]|[csr]z"),
    "sv": Alphabet("åäöé"),
    "fi": Alphabet("åäö"),
    "is": Alphabet("áðéíóúýþæö", "^ð|[cqwz]"),
    "da": NORDIC,
    "nb": NORDIC,
    "bg": Alphabet(CYRILLIC[:32] + "ѝ", "[ыэ]|^ь|ь(?!\u043e)", base=""),
    "ru": Alphabet(CYRILLIC, "^[ыь]", base=""),
}


@lru_cache(maxsize=4096)
def languages_of(word: str) -> frozenset[str]:
    lower = word.lower()
    return frozenset(
        language
        for language, (letters, never, base) in ALPHABETS.items()
        if set(lower) <= set(letters + base) and not re.search(never, lower)
    )
