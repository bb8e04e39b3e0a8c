import re

import pytest

from algos import catalogue
from tools.docs import DOCS, PAGES
from viz.app.gallery import PICTURES

MANUAL = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


@pytest.mark.parametrize("file", PAGES)
def test_generated_pages_are_current(file):
    assert (DOCS / file).read_text(encoding="utf-8") == PAGES[file](), "run `make docs`"


def test_every_algorithm_has_a_picture():
    pictured = {picture.stem for picture in PICTURES.glob("*.webp")}
    assert pictured == set(catalogue.names()), "run `make pictures`"


def test_links_between_pages_lead_somewhere():
    for page in MANUAL:
        text = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
        for target in re.findall(r"(?<!\\)\]\((?!http|#)([^)#]+)", text):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


def test_the_readme_lists_every_page():
    readme = MANUAL[0].read_text(encoding="utf-8")
    assert [page.name for page in MANUAL[1:] if f"docs/{page.name}" not in readme] == []


def test_the_example_in_the_model_runs(capsys):
    text = (DOCS / "model.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(import algos.*?)```", text, re.DOTALL)[1], {})
    assert "('The set is independent', True)" in capsys.readouterr().out
