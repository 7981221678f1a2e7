import re

import matplotlib
import pytest

from reliab import plots


def draw(ax, height):
    ax.axhline(height)
    ax.set_ylim(0, 4)


def test_each_setting_has_its_own_frame_and_the_still_is_the_start():
    slider = plots.slider(draw, [1, 2, 3], label="height", alt="A line.", start=3)
    frames = re.findall(r'base64,([^"]+)"', slider._repr_html_())
    assert len(set(frames)) == 3
    assert slider._repr_png_() == frames[2]
    assert slider._repr_html_().count("display:none") == 2


@pytest.mark.parametrize("layout", [False, True])
@pytest.mark.parametrize(
    "add",
    [lambda ax: ax.twinx().plot([0, 1]), lambda ax: ax.figure.colorbar(ax.pcolormesh([[0, 1]]))],
    ids=["twin axes", "colour bar"],
)
def test_no_frame_keeps_anything_of_another(add, layout):
    with matplotlib.rc_context({"figure.constrained_layout.use": layout}):
        slider = plots.slider(lambda ax, _: add(ax), [1, 1, 1], label="height", alt="A line.")
    assert len(set(re.findall(r'base64,([^"]+)"', slider._repr_html_()))) == 1


def test_the_axes_stay_still_when_their_labels_grow():
    drawn = []

    def labelled(ax, lines):
        drawn.append(ax)
        ax.set_ylabel("\n".join(["height"] * lines))

    with matplotlib.rc_context({"figure.constrained_layout.use": True}):
        plots.slider(labelled, [1, 2, 3], label="lines", alt="No line.")
    assert len({ax.get_position().bounds for ax in drawn}) == 1


def test_jupyterlab_leaves_the_arrow_keys_to_the_slider():
    html = plots.slider(draw, [1, 2], label="height", alt="A line.")._repr_html_()
    assert re.search(r"<input [^>]*data-lm-suppress-shortcuts", html)


def test_text_stays_text():
    html = plots.slider(draw, [1, 2], label="<b>$\\x$", alt='"><script>')._repr_html_()
    assert "<b>" not in html
    assert "<script>" not in html


@pytest.mark.parametrize(
    ("values", "start", "name"),
    [([1], None, "values"), (range(101), None, "values"), ([1, 2], 5, "start")],
)
def test_bad_arguments_are_named(values, start, name):
    with pytest.raises(ValueError, match=name):
        plots.slider(draw, values, label="height", alt="A line.", start=start)
