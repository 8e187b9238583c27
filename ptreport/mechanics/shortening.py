"""A force diagram after the concrete around its tendon has shortened."""

from collections.abc import Iterable, Sequence

from ptreport.mechanics.diagram import Diagram, Piece, piece_of

# A change of force smaller than this share is rounding, and no jump.
NO_JUMP = 1e-6


def cut(diagram: Diagram, distances: Iterable[float]) -> Diagram:
    """The same diagram, with a station at each of the distances too."""
    ahead, slack = sorted(distances, reverse=True), 1e-7 * diagram.length
    pieces = []
    for start, piece in zip(diagram.stations, diagram.pieces, strict=False):
        done = 0.0
        while ahead and ahead[-1] < start + piece.length - slack:
            if (distance := ahead.pop() - start) > done * piece.length + slack:
                pieces.append(piece.part(done, distance / piece.length))
                done = distance / piece.length
        pieces.append(piece.part(done, 1.0))
    return Diagram(pieces)


def lowered_evenly(diagram: Diagram, loss: float) -> Diagram:
    return Diagram(piece._replace(base=piece.base - loss) for piece in diagram.pieces)


def lowered(diagram: Diagram, at_starts: Sequence[float], at_ends: Sequence[float]) -> Diagram:
    """Less a loss that is given at both ends of each piece. The pieces become straight, so cut them."""
    pieces: list[Piece] = []
    firsts = [force - loss for force, loss in zip(diagram.forces[:-1], at_starts, strict=True)]
    lasts = [force - loss for force, loss in zip(diagram.forces[1:], at_ends, strict=True)]
    before = firsts[0]
    for piece, first, last in zip(diagram.pieces, firsts, lasts, strict=True):
        if abs(first - before) > NO_JUMP * abs(first):
            pieces.append(Piece(0.0, 0.0, before, first - before))
            before = first
        pieces.append(piece_of((piece.length, piece.friction, before, last - before, 0.0, 0.0)))
        before = last
    return Diagram(pieces)


def slack_where(diagram: Diagram, designed: Diagram) -> Diagram:
    """Without force wherever the `designed` one has none: a length that is still slack loses nothing."""
    pieces = []
    for start, piece in zip(diagram.stations, diagram.pieces, strict=False):
        is_slack = piece.length and not designed.at(start + piece.length / 2)
        pieces.append(Piece(piece.length, piece.friction) if is_slack else piece)
    return Diagram(pieces)
