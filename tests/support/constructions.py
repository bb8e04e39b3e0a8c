"""Running a lower-bound construction with every model check on."""

from algos.lower_bounds.constructions import CONSTRUCTIONS
from tests.support.running import failing, tampered


def performed(name, seed=None, **settings):
    """Its run (the first, of a pair), after solo replay and every live check."""
    runs = CONSTRUCTIONS[name].run(seed, **settings)
    for run in runs:
        assert run.trace.overlap is None
        run.replayer().verify()
        assert failing(run) == [], [check for check in run.checks if check.holds is False]
    return runs[0]


def example_run(name, key):
    """As its link opens it, which must be on the example's own graph."""
    example = CONSTRUCTIONS[name].algorithm.examples[key]
    run = performed(name, **example.parameters)
    assert dict(example.build().nodes(data="uid")).keys() == run.network.ids.keys()
    return run


def members_after(run, phase, fact="member"):
    return {v for v, value in next(run.whole.phases(phase)).now(fact).items() if value}


def broken_by(run, *forgeries):
    """The names of the checks that at least one forgery, given as to `tampered`, makes fail."""
    return {name for forgery in forgeries for name in failing(tampered(run, **forgery))}


def decided(run):
    """The checks that can count as a failure, which leaves out those on averages."""
    likely = ("Promised only", "The ceiling bounds an average")
    return {c.name for c in run.checks if c.holds is not None and not c.note.startswith(likely)}
