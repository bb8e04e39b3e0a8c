"""Compact views of a graph that was read from a file."""

import io

from openpyxl import Workbook


def edges(graph):
    """As in "a-b b-c:2": sorted, with each weight that is not 1."""
    return " ".join(
        sorted(
            "-".join(sorted((str(u), str(v)))) + ("" if weight == 1 else f":{weight}")
            for u, v, weight in graph.edges(data="weight", default=1)
        )
    )


def notes(graph):
    return " ".join(graph.graph["notes"])


def workbook(**sheets):
    book, out = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()
