"""A firm's own list of sheets."""

import pytest

import loadbook
from loadbook.annexes.loader import AnnexError

LISTED = """
[sheets."Ours 40"]
weight = 0.07
thickness_mm = 0.71
period_mm = 183
pressed = { span_moment = 2.8, end_reaction = 6.5, shear = 30, inertia_cm4 = 24 }
"""


def test_a_folder_adds_its_sheets_to_the_examples(tmp_path):
    (tmp_path / "ours.toml").write_text("\ufeff" + LISTED, encoding="utf-8")
    names = [sheet["product"] for sheet in loadbook.load_annexes(sheets=tmp_path).describe_sheets()]
    assert (names[-1], {name.split()[0] for name in names[:-1]}) == ("Ours 40", {"Example"})


@pytest.mark.parametrize(
    ("texts", "said"),
    [([LISTED.replace("= 6.5", "= 0")], "end_reaction"), ([LISTED, LISTED], "another file"), (["sheets ="], "Invalid")],
)
def test_a_faulty_file_is_named_with_its_fault(tmp_path, texts, said):
    for number, text in enumerate(texts):
        (tmp_path / f"{number}.toml").write_text(text, encoding="utf-8")
    with pytest.raises(AnnexError, match=f"{len(texts) - 1}.toml: .*{said}"):
        loadbook.load_annexes(sheets=tmp_path)
