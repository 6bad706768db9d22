"""The cheapest stand-in for one configuration, in DOLFINx with CG and BoomerAMG.

Usage: /usr/bin/python3 dolfinx_peer.py LEVEL [MESH]

It builds the same mesh, solves twice and takes three integrals. Boundary values are interpolated and the corner
gets no special rule, so only its time means anything. Imports and the compilation of forms are not timed.

The domain is the sector of 270 degrees, or a FreeFEM mesh whose triangles start opposite their refinement edges. Such
a mesh is bisected before the clock starts, and just one of its vertices stands for all corners.
"""
import json
import sys
from collections import Counter
from contextlib import contextmanager
from time import perf_counter

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

DATUM_EXPONENT = -0.4999
LAMBDA = 2 / 3
seconds = Counter()


@contextmanager
def timed(phase):
    began = perf_counter()
    yield
    seconds[phase] += perf_counter() - began


def criss_cross(cells):
    """Points and triangles of the L-shape, with `cells` squares to a unit length."""
    column, row = np.meshgrid(np.arange(2 * cells + 1), np.arange(2 * cells + 1))
    is_vertex = (column <= cells) | (row >= cells)
    number = np.cumsum(is_vertex).reshape(is_vertex.shape) - 1
    vertices = np.column_stack([column[is_vertex], row[is_vertex]])

    is_square = ((column < cells) | (row >= cells))[:-1, :-1]
    corners = [part[is_square] for part in (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1])]
    centres = len(vertices) + np.arange(len(corners[0]))
    triangles = np.vstack([np.column_stack([corners[k], corners[(k + 1) % 4], centres]) for k in range(4)])
    return np.vstack([vertices, vertices[corners[0]] + 0.5]) / cells - 1, triangles


def bisected(path, level):
    """Points and triangles after 2 level + 1 sweeps of newest vertex bisection, with vertex 0 at the origin."""
    point_count, triangle_count, _ = np.loadtxt(path, dtype=int, max_rows=1)
    points = np.loadtxt(path, skiprows=1, max_rows=point_count)[:, :2]
    apex, a, b = np.loadtxt(path, dtype=int, skiprows=1 + point_count, max_rows=triangle_count).T[:3] - 1
    for _ in range(2 * level + 1):
        edges, edge_of = np.unique(np.minimum(a, b) * len(points) + np.maximum(a, b), return_inverse=True)
        middle = len(points) + edge_of
        points = np.vstack([points, (points[edges // len(points)] + points[edges % len(points)]) / 2])
        apex, a, b = (np.column_stack(pair).ravel() for pair in [(middle, middle), (apex, b), (a, apex)])
    return points - points[0], np.column_stack([apex, a, b])


level = int(sys.argv[1])
refined = bisected(sys.argv[2], level) if len(sys.argv) > 2 else None
with timed("mesh"):
    points, triangles = refined or criss_cross(2**level)
    geometry = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.triangle, 1))
    domain = mesh.create_mesh(MPI.COMM_SELF, triangles, points, geometry)
    space = fem.FunctionSpace(domain, ("Lagrange", 1))
    domain.topology.create_connectivity(1, 2)
    boundary = fem.locate_dofs_topological(space, 1, mesh.exterior_facet_indices(domain.topology))

plain, dual_part, prescribed = (fem.Function(space) for _ in range(3))
laplace = fem.form(ufl.dot(ufl.grad(ufl.TrialFunction(space)), ufl.grad(ufl.TestFunction(space))) * ufl.dx)
position = ufl.SpatialCoordinate(domain)
radius, angle = ufl.sqrt(position[0] ** 2 + position[1] ** 2), np.pi + ufl.atan_2(-position[1], -position[0])
error = radius**DATUM_EXPONENT * ufl.sin(DATUM_EXPONENT * angle) - plain
dual = radius**-LAMBDA * ufl.sin(LAMBDA * angle) + dual_part
products = [fem.form(a * b * ufl.dx(degree=2)) for a, b in [(dual, dual), (error, dual), (error, error)]]

with timed("solve"):
    condition = fem.dirichletbc(prescribed, boundary)
    stiffness = fem.petsc.assemble_matrix(laplace, bcs=[condition])
    stiffness.assemble()
    solver = PETSc.KSP().create(MPI.COMM_SELF)
    solver.setType(PETSc.KSP.Type.CG)
    solver.getPC().setType(PETSc.PC.Type.HYPRE)
    solver.setOperators(stiffness)
    solver.setTolerances(rtol=1e-10)

    x, y, _ = space.tabulate_dof_coordinates()[boundary].round(14).T
    r, theta = np.hypot(x, y), np.arctan2(y + 0.0, x) % (2 * np.pi)
    r[r == 0] = np.inf
    for solution, exponent in [(plain, DATUM_EXPONENT), (dual_part, -LAMBDA)]:
        prescribed.x.array[boundary] = r**exponent * np.sin(exponent * theta)
        load = stiffness.createVecLeft()
        fem.petsc.apply_lifting(load, [laplace], bcs=[[condition]])
        fem.petsc.set_bc(load, [condition])
        solver.solve(load, solution.vector)

with timed("integrals"):
    values = [fem.assemble_scalar(product) for product in products]

report = {"nodes": len(points), "beta": values[0] / np.pi, "mesh": seconds["mesh"], "seconds": seconds.total()}
print(json.dumps(report))
