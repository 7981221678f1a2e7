"""From a structure's description to its decision diagram."""

from collections import Counter
from collections.abc import Iterator

from reliab.systems._blocks import Block, Gate, Network, walk
from reliab.systems._builder import MAX_STEPS, Builder, OutOfStepsError
from reliab.systems._diagram import FAILS, MAX_NODES, WORKS, Diagram, TooLargeError
from reliab.systems._frontier import network_diagram
from reliab.systems._orders import Parts, candidate_orders

_FIRST_TURN = 100_000


def compile_diagram(root: Block, components: tuple[str, ...]) -> Diagram:
    """The diagram, with its components numbered by their place in ``components``."""
    number: dict[Block, int] = {name: index for index, name in enumerate(components)}
    networks = _network_diagrams(root, number)
    if isinstance(root, Network):
        return networks[root]

    # A network that shares no edge stands as one variable, and is spliced in afterwards.
    blocks = [block for block in walk(root) if not isinstance(block, str)]
    uses = Counter(part for block in blocks for part in block.parts)
    apart = [net for net in networks if all(uses[edge] == 1 for edge in net.parts)]
    number.update({net: len(components) + index for index, net in enumerate(apart)})

    def parts_of(block: Block) -> list[Block]:
        if isinstance(block, str) or block in number:
            return []
        if isinstance(block, Gate):
            return list(block.parts)
        return [components[layer.component] for layer in reversed(networks[block].layers)]

    parts = {block: parts_of(block) for block in walk(root, parts_of)}
    diagram = _race(parts, number, networks)
    inner = {number[net]: networks[net] for net in apart}
    copied = (
        len(layer.low) * inner[layer.component].size
        for layer in diagram.layers
        if layer.component in inner
    )
    if sum(copied) > MAX_NODES:
        raise _too_large(f"{MAX_NODES:,} diagram nodes")
    return diagram.splice(inner) if inner else diagram


def _network_diagrams(root: Block, number: dict[Block, int]) -> dict[Network, Diagram]:
    diagrams, size = {}, 0
    for block in walk(root):
        if isinstance(block, Network):
            diagrams[block] = network_diagram(block, [number[edge] for edge in block.parts])
            size += diagrams[block].size
            if size > MAX_NODES:
                raise _too_large(f"{MAX_NODES:,} diagram nodes")
    return diagrams


def _too_large(limit: str) -> TooLargeError:
    return TooLargeError(
        f"The system is too large to solve exactly: it needs more than the limit of {limit}. "
        "Solve independent sub-systems apart, and enter each as one component."
    )


def _race(parts: Parts, number: dict[Block, int], networks: dict[Network, Diagram]) -> Diagram:
    """Build in each candidate order by turns, and keep the first diagram to be finished."""
    steps_left = MAX_STEPS if _foreseen_steps(parts) <= MAX_STEPS else 0
    turns = _turns(parts)
    while steps_left > 0:
        attempt, turn = next(turns)
        attempt.builder.steps_left = min(turn, steps_left)
        steps_left -= turn
        try:
            return attempt.finish(parts, number, networks)
        except OutOfStepsError:
            continue
    raise _too_large(f"{MAX_STEPS:,} steps to build its decision diagram")


def _foreseen_steps(parts: Parts) -> int:
    """The work that is known without building, so that a hopeless system is refused at once.

    A vote copies each part once for every tally that is still undecided when its turn comes,
    and a step makes one node. A part's nodes can be counted only if nothing inside it is shared.
    """
    uses = Counter(part for inside in parts.values() for part in inside)
    nodes = {block: 1 for block, inside in parts.items() if not inside}
    steps = 0
    for gate, inside in parts.items():
        if not isinstance(gate, Gate):
            continue
        k, n = gate.k, len(inside)
        if all(uses[part] == 1 and part in nodes for part in inside):
            # At best, the largest parts are copied least, and the very largest is used as it is.
            copies = sorted(min(turn, n - turn + 1, k, n - k + 1) for turn in range(1, n + 1))
            sizes = sorted((nodes[part] for part in inside), reverse=True)
            nodes[gate] = sum(count * size for count, size in zip(copies, sizes, strict=True))
            steps += nodes[gate] - sizes[0]
        else:
            steps += k * (n - k + 1)
    return steps


class _Attempt:
    """A build in one order, which goes on from where it ran out of steps."""

    def __init__(self, order: list[Block]) -> None:
        self.order = order
        self.builder = Builder(len(order))
        self.built = {
            variable: self.builder.node(level, FAILS, WORKS) for level, variable in enumerate(order)
        }

    def finish(
        self, parts: Parts, number: dict[Block, int], networks: dict[Network, Diagram]
    ) -> Diagram:
        builder, built = self.builder, self.built
        for block, inside in parts.items():
            if block in built:
                continue
            if isinstance(block, Gate):
                built[block] = builder.at_least(block.k, [built[part] for part in inside])
            elif isinstance(block, Network):
                edges = {number[edge]: built[edge] for edge in inside}
                built[block] = builder.insert(networks[block], edges)
            builder.forget_choices()
        root = built[next(reversed(parts))]
        return builder.diagram([root], [number[variable] for variable in self.order])[0]


def _turns(parts: Parts) -> Iterator[tuple[_Attempt, int]]:
    """Each attempt with its allowance of steps, round after round."""
    attempts, turn = [], _FIRST_TURN
    for order in candidate_orders(parts):
        attempts.append(_Attempt(order))
        yield attempts[-1], turn
    while True:
        turn *= 2
        # The attempt that has finished the most gates is the likeliest to finish them all.
        leader, *others = sorted(attempts, key=lambda attempt: -len(attempt.built))
        yield leader, 3 * turn if others else MAX_STEPS
        yield from ((attempt, turn // 2) for attempt in others)
