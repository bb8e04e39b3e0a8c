from urllib.parse import parse_qsl

from hypothesis import given, settings
from hypothesis import strategies as st

from algos import catalogue
from viz.app.links import read_request


def test_every_showcase_link_reads_back_as_itself():
    for name in catalogue.names():
        request, problems = read_request({"algorithm": name})
        again, _ = read_request(dict(parse_qsl(request.path().partition("?")[2])))
        assert (again, problems) == (request, [])


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.sampled_from(catalogue.names()), st.data())
def test_any_link_gives_values_within_bounds(name, data):
    declared = catalogue.get(name).parameters
    keys = st.sampled_from(["seed", "graph", *(parameter.name for parameter in declared)])
    values = st.text(max_size=30) | st.from_regex(r"-?\d{0,50}[./e]?-?\d{0,9}", fullmatch=True)
    request, _ = read_request({"algorithm": name, **data.draw(st.dictionaries(keys, values))})
    for parameter in declared:
        value = request.parameters[parameter.name]
        assert parameter.parse(parameter.text(value)) == value
        if parameter.kind in ("number", "integer") and value is not None:
            assert parameter.low <= value <= parameter.high
