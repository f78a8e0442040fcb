"""A name that is not saved as Unicode is read as it was typed, or the file is refused."""

import json

import pytest

import loadbook
from loadbook.batch.reading import read_batch, read_input
from loadbook.files.code_pages import CODE_PAGES
from loadbook.files.text import ENCODINGS

NAMES = {
    "PL": "Świdnica|Łódź|Poznań|Dąbrowa Górnicza|Częstochowa|Oleśnica|Łask|Czeladź|ZAMOŚĆ|Żywiec|Kraków|Elbląg",
    "CZ": "Plzeň|Přerov|Třebíč|Děčín|Vršovice|Košíře|Žďár nad Sázavou|Nová Paka|Aš|KROMĚŘÍŽ|Dvůr Králové|Ústí",
    "FR": "Sète|Besançon|Forêt|Évry|Nîmes|Angoulême|Crèvecœur|Gare à Nice|ENTREPÔT|L’Haÿ-les-Roses|Bâtiment n°2",
    "NO": "Tromsø|Bodø|Bærum|Ålesund|Ås|Vågå|Ørsta|Sjøåsen|Værøy|GJØVIK",
    "DE": "München|Köln|Gießen|Öhringen|Gärtnerei",
    "BG": "Варна|Склад Русе|Хале №2|СОФИЯ",
}
WINDOWS = {"PL": "cp1250", "CZ": "cp1250", "FR": "cp1252", "NO": "cp1252", "DE": "cp1252", "BG": "cp1251"}
OLDER = [
    *((annex, page) for annex in ("PL", "CZ") for page in ("iso-8859-2", "cp852")),
    *(("FR", "iso-8859-15"), ("FR", "cp850"), ("NO", "cp850"), ("NO", "cp865"), ("DE", "cp437"), ("DE", "mac-roman")),
    ("BG", "cp866"),
]


def saved(rows, page):
    return "".join(f"{name};{annex}\r\n" for name, annex in (("project.name", "Annex"), *rows)).encode(page)


def names_in(data, **options):
    return [item["input"]["project"]["name"] for item in read_batch(data, **options)]


@pytest.mark.parametrize("annex", NAMES)
def test_the_annex_settles_a_windows_code_page_even_for_one_name(annex):
    for name in NAMES[annex].split("|"):
        assert names_in(saved([(name, annex.lower())], WINDOWS[annex])) == [name]


@pytest.mark.parametrize(("annex", "page"), OLDER)
def test_an_older_code_page_is_read_and_one_name_alone_may_be_refused(annex, page):
    names = [name for name in NAMES[annex].split("|") if b"?" not in name.encode(page, "replace")]
    assert names_in(saved([(name, annex) for name in names], page)) == names
    for name in names:
        data = saved([(name, annex)], page)
        try:
            assert names_in(data) == [name]
        except loadbook.Refusal as refusal:
            assert "Line 2 is not UTF-8" in str(refusal)
            assert names_in(data, encoding=page) == [name]


def test_each_row_has_its_own_annex():
    rows = [("Sète", "FR"), ("Tromsø", "NO"), ("Müller – „Nord“, 40 m²", "DE"), ("Hall", "CZ")]
    assert names_in(saved(rows, "cp1252")) == [name for name, _ in rows]


def test_a_name_that_only_one_page_can_spell_needs_no_annex():
    assert names_in(saved([("Łódź", "NO")], "cp1250")) == ["Łódź"]
    assert names_in(saved([("Świdnica", "EN")], "iso-8859-2")) == ["Świdnica"]


@pytest.mark.parametrize(
    "data",
    [
        saved([("Forêt", "EN")], "cp1252"),
        saved([("Tromsø", "PL")], "cp1252"),
        saved([("Poznań", "EN")], "cp852"),
        saved([("Склад Варна", "BG")], "koi8-r"),
        saved([("Třebíč", "CZ")], "cp1250") + "Tromsø;NO".encode("cp1252"),
        saved([("Łódź", "PL")], "utf-8") + "Kraków;PL".encode("cp1250"),
        "project.name;site.annex;Signed\nTromsø;EN;NO".encode("cp1252"),
    ],
)
def test_what_nothing_settles_is_refused(data):
    with pytest.raises(loadbook.Refusal, match=r"code page is unclear.*cp852"):
        read_batch(data)


@pytest.mark.parametrize("name", ["Hala „Łódź” –etap 2", "Świt B×L 12×30 m", "Żywiec, 5 k€ ±10", "Kraków–Płaszów…"])
def test_ordinary_signs_beside_names_are_read(name):
    assert names_in(saved([(name, "PL")], "cp1250")) == [name]


def test_signs_alone_are_read():
    (item,) = read_batch("Annex;Pitch;Structure [kN/m²]\nPL;7,5°;0,3".encode("cp1252"))
    assert (item["input"]["building"], item["input"]["permanent"]) == ({"roof": {"pitch": 7.5}}, {"structure": 0.3})


def test_the_annex_settles_json_and_toml_too():
    request = {"project": {"name": "Tromsø"}, "site": {"annex": "NO"}}
    batch = json.dumps({"items": [{"calculation": "report", "input": request}]}, ensure_ascii=False)
    assert names_in(batch.encode("cp1252")) == ["Tromsø"]
    assert read_input('project.name = "Tromsø"\nsite.annex = "NO"'.encode("cp1252"), ".toml", "report") == request


def test_every_page_that_a_refusal_offers_can_be_named():
    assert set(CODE_PAGES) < set(ENCODINGS)
