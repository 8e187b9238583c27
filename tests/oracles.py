"""Independent methods that share no code with the program."""

import numpy as np

CELLS = 40_000


def _bisect(too_little, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if too_little(middle) else (low, middle)
    return low


class GridTendon:
    """Force at the middle of many equal cells. `stretches` are (length, friction exponent)."""

    def __init__(self, stretches):
        ends = np.cumsum([0, *(length for length, _ in stretches)])
        exponents = np.cumsum([0, *(friction for _, friction in stretches)])
        self.cell = ends[-1] / CELLS
        self.s = (np.arange(CELLS) + 0.5) * self.cell
        self.g = {"left": np.interp(self.s, ends, exponents)}
        self.g["right"] = (exponents[-1] - self.g["left"])[::-1]
        self.force = np.zeros(CELLS)

    def _from(self, end, cells=slice(None)):
        """The force and the friction exponent in those cells, as seen from a jack at that end of them."""
        if end == "left":
            g = self.g["left"][cells]
            return self.force[cells], g if not cells.start else g - (3 * g[0] - g[1]) / 2
        g = self.g["right"][::-1][cells][::-1]
        return self.force[cells][::-1], g if cells.stop in (None, CELLS) else g - (3 * g[0] - g[1]) / 2

    def pull(self, end, force, cells=slice(None)):
        """Returns the added area."""
        old, g = self._from(end, cells)
        curve = force * np.exp(-g)
        meets = np.flatnonzero(curve <= old)
        reach = meets[0] if len(meets) else len(old)
        added = (curve[:reach] - old[:reach]).sum() * self.cell
        old[:reach] = curve[:reach]
        return added

    def _loss(self, end, method, cells):
        """The loss in each cell, as a function of that in the first."""
        old, g = self._from(end, cells)
        if method == "mirror":
            fall = np.concatenate(([0], np.cumsum(np.maximum(-np.diff(old), 0))))
            return old, lambda size: np.maximum(size - 2 * fall, 0)
        return old, lambda size: np.maximum(old - (old[0] - size) * np.exp(g - g[0]), 0)

    def seat(self, end, lost_area, method, cells=slice(None)):
        old, loss = self._loss(end, method, cells)
        old -= loss(_bisect(lambda size: loss(size).sum() * self.cell < lost_area, 0, old[0]))

    def let_down(self, end, force, method, cells=slice(None)):
        """Returns the added area, which is negative."""
        old, loss = self._loss(end, method, cells)
        lost = loss(old[0] - force)
        old -= lost
        return -lost.sum() * self.cell

    def whole_pull(self, end, forces, lost_area, method, reach=slice(None), free=slice(None)):
        """Hold at each force, then lock off. The pull moves `reach`, and strand runs back within `free`.

        Returns the area that each force added.
        """
        areas, is_lifted = [], False
        for force in forces:
            if is_lifted and force < self._from(end, reach)[0][0]:
                areas.append(self.let_down(end, force, method, free))
            else:
                areas.append(self.pull(end, force, reach))
            is_lifted = is_lifted or areas[-1] > 0
        if is_lifted:
            self.seat(end, lost_area, method, free)
        return areas


def stiffness_beam(supports, length, stiffness_at, forces=(), couples=(), spread=(), elements=120):
    """Hermite elements. Loads are upward or clockwise; `spread` is (start, end, load, couple per length).

    Returns the nodes, the upward deflection at each, and the reactions.
    """
    places = [x for x, _ in (*forces, *couples)] + [x for load in spread for x in load[:2]]
    fixed = np.unique(np.round([0, length, *supports, *places], 7))
    extra = [
        x for x in np.linspace(0, length, elements + 1) if np.abs(fixed - x).min() > length / elements / 3
    ]
    nodes = np.sort([*fixed, *extra])
    matrix, load = np.zeros((2 * len(nodes),) * 2), np.zeros(2 * len(nodes))
    lengths = np.diff(nodes)
    for i, h in enumerate(lengths):
        local = [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h * h, -6 * h, 2 * h * h],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h * h, -6 * h, 4 * h * h],
        ]
        middle, at = nodes[i] + h / 2, slice(2 * i, 2 * i + 4)
        matrix[at, at] += np.array(local) * stiffness_at(middle) / h**3
        for start, end, w, m in spread:
            if start < middle < end:
                load[at] += [w * h / 2 + m, w * h * h / 12, w * h / 2 - m, -w * h * h / 12]

    def node(x):
        return 2 * int(np.abs(nodes - x).argmin())

    for x, force in forces:
        load[node(x)] += force
    for x, couple in couples:
        load[node(x) + 1] -= couple
    held = [node(x) for x in supports]
    free = [index for index in range(len(load)) if index not in held]
    motion = np.zeros(len(load))
    stiffness = np.array([stiffness_at(x) for x in nodes[:-1] + lengths / 2]) / lengths

    def unbalanced():
        """From each element's own bending. The matrix loses that to rounding where an element is short."""
        chord = np.diff(motion[::2]) / lengths
        a, b = motion[1:-2:2] - chord, motion[3::2] - chord
        first, last = stiffness * (4 * a + 2 * b), stiffness * (2 * a + 4 * b)
        forces = -load
        forces[:-2] += np.column_stack(((first + last) / lengths, first)).ravel()
        forces[2:] += np.column_stack((-(first + last) / lengths, last)).ravel()
        return forces

    for _ in range(3):
        motion[free] -= np.linalg.solve(matrix[np.ix_(free, free)], unbalanced()[free])
    return nodes, motion[::2], unbalanced()[held]
