# A column 10 m high and 2 m wide, held at its sides, under its own weight of 20 kN/m3.
# The constrained modulus is M = E (1 - nu) / ((1 + nu) (1 - 2 nu)) = 12000 kPa, so the top settles by
# gamma H^2 / (2 M). At depth z the vertical stress is -gamma z and the horizontal one nu / (1 - nu) of it.
# The displacement is quadratic in y, so six-node triangles hold it exactly.
# source: Closed form of one-dimensional elasticity
# verify weight.probes.top.uy = -0.08333333333 +- 0.0001%
# verify weight.probes.inside.syy = -120 +- 0.0001%
# verify weight.probes.inside.sxx = -40 +- 0.0001%
# verify weight.reactions.bottom.fy = 400 +- 0.0001%
title: Confined elastic column under its own weight
mesh: {element: tri6, size: 1}
regions:
  column: {rectangle: [[0, -10], [2, 0]], material: soil}
materials:
  soil: {model: elastic, E: 10000, nu: 0.25, unit_weight: 20}
probes: {top: [1, 0], inside: [0.7, -6]}
stages:
  - {name: weight}
