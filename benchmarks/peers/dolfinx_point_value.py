"""y(0.99, 0.99) on the L-shape with u = x², as an expert would compute it in DOLFINx.

Usage: /usr/bin/python3 dolfinx_point_value.py CELLS

P2 elements on a mesh that is graded towards the corner, with CELLS cells to a unit length, and a direct solver.
The first run compiles the forms, and later ones find them in the cache.
"""
import json
import sys

import numpy as np
import ufl
from dolfinx import fem, geometry, mesh
from mpi4py import MPI

# The solution grows like r^(2/3), so P2 needs an exponent above 3 for its full order.
GRADING = 3.5
CORNER = np.array([1.0, 1.0])
POINT = np.array([[0.99, 0.99, 0.0]])


def graded(cells):
    """Squares cut along the diagonal that points to the corner, with their rings drawn towards it."""
    column, row = np.meshgrid(np.arange(-cells, cells + 1), np.arange(-cells, cells + 1))
    is_vertex = (column <= 0) | (row <= 0)
    number = np.cumsum(is_vertex).reshape(is_vertex.shape) - 1
    offsets = np.column_stack([column[is_vertex], row[is_vertex]]) / cells
    points = CORNER + offsets * np.abs(offsets).max(axis=1, keepdims=True) ** (GRADING - 1)

    is_square = ((column < 0) | (row < 0))[:-1, :-1]
    rises = ((column < 0) & (row < 0))[:-1, :-1][is_square, None]
    corners = (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1])
    ring = np.column_stack([part[is_square] for part in corners])
    ring = np.where(rises, ring, np.roll(ring, 1, axis=1))
    return points, np.vstack([ring[:, [0, 1, 2]], ring[:, [0, 2, 3]]])


points, triangles = graded(int(sys.argv[1]))
l_shape = mesh.create_mesh(MPI.COMM_SELF, triangles, points, ufl.Mesh(ufl.VectorElement("Lagrange", ufl.triangle, 1)))
space = fem.FunctionSpace(l_shape, ("Lagrange", 2))
l_shape.topology.create_connectivity(1, 2)
prescribed = fem.Function(space)
prescribed.interpolate(lambda x: x[0] ** 2)
boundary = fem.locate_dofs_topological(space, 1, mesh.exterior_facet_indices(l_shape.topology))

trial, test = ufl.TrialFunction(space), ufl.TestFunction(space)
solution = fem.petsc.LinearProblem(
    ufl.dot(ufl.grad(trial), ufl.grad(test)) * ufl.dx,
    fem.Constant(l_shape, 0.0) * test * ufl.dx,
    bcs=[fem.dirichletbc(prescribed, boundary)],
    petsc_options={"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "cholmod"},
).solve()

candidates = geometry.compute_collisions(geometry.BoundingBoxTree(l_shape, 2), POINT)
cell = geometry.compute_colliding_cells(l_shape, candidates, POINT).links(0)[:1]
print(json.dumps({"unknowns": len(solution.x.array), "value": float(solution.eval(POINT, cell)[0])}))
