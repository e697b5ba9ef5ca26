"""What the constraints alone say about a batch of nodes, in whole numbers."""

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.model.numbers import Floats, Mask


class Propagation:
    def __init__(self, problem: Problem) -> None:
        self.rows, self.unvalued = problem.constraints, problem.unvalued
        weights = self.rows.weights
        self.minima = (weights < 0).astype(np.float32)
        counting = np.all(np.abs(weights) <= 1, axis=1)
        self.maxima = ((weights > 0) & counting[:, None]).astype(np.float32)
        self.budgets = np.flatnonzero(~counting)

    def narrow(self, taken: Mask, free: Mask) -> tuple[Mask, Mask, Mask]:
        """The nodes' taken and free goods after one pass, and which nodes are still alive."""
        slack = self.rows.slack(taken)
        free = free & ~_in_any(slack <= 0, self.maxima)
        for row in self.budgets:
            free &= self.rows.weights[row] <= slack[:, row, None]
        spare = slack + (free.astype(np.float32) @ self.minima.T).astype(np.int64)
        alive = np.all(spare >= 0, axis=1)
        if self.unvalued.any():
            alive &= ~(taken & self.unvalued & ~_in_any(slack <= 0, self.minima)).any(axis=1)
        needed = free & _in_any(spare == 0, self.minima)
        free &= ~needed & (~self.unvalued | _in_any(slack < 0, self.minima))
        return taken | needed, free, alive

    def can_take_all(self, taken: Mask, free: Mask) -> Mask:
        """Where taking every free good is allowed, and better than any other way on."""
        return self.rows.met(taken | free) & ~(free & self.unvalued).any(axis=1)


def _in_any(rows: Mask, members: Floats) -> Mask:
    return rows.astype(np.float32) @ members > 0
