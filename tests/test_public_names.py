"""Every public function and method shows an example, which pytest then runs as a doctest."""

import inspect

import pytest

import reliab
from tools import sphinx_api


def public_functions(module):
    for name in module.__all__:
        member = getattr(module, name)
        if inspect.isfunction(member):
            yield name, inspect.getdoc(member)
        elif inspect.isclass(member) and not getattr(member, "_is_protocol", False):
            # A method may be shown in its class's example.
            shared = inspect.getdoc(member)
            for method, function in vars(member).items():
                if inspect.isfunction(function) and not method.startswith("_"):
                    shown = shared if f".{method}(" in shared else inspect.getdoc(function)
                    yield f"{name}.{method}", shown


@pytest.mark.parametrize("name", reliab.__all__)
def test_every_public_function_has_an_example(name):
    documented = dict(public_functions(getattr(reliab, name)))
    assert documented
    assert [function for function, text in documented.items() if ">>> " not in (text or "")] == []


def test_the_reference_imports_what_an_example_borrows_from_its_file():
    example = ">>> from scipy import stats\n>>> x = np.ones(2)\n>>> hazard(stats.expon(), x)\n"
    assert sphinx_api.imports(example, reliab.lifetimes) == [
        "import numpy as np",
        "from reliab.lifetimes import hazard",
    ]


def test_the_reference_refuses_an_example_that_a_reader_could_not_run():
    with pytest.raises(ValueError, match="has to import _checks"):
        sphinx_api.imports(">>> _checks.positive('x', 1)", reliab.lifetimes)
