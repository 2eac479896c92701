# A rock cut with bedding that dips out of its face, and steep joints behind it. The rock itself is strong, so the
# factor of safety is that of the blocks which can slide on the bedding.
title: Jointed rock slope
mesh: {size: 4}
regions:
  rock: {polygon: [[0, -10], [60, -10], [60, 20], [25, 20], [15, 0], [0, 0]], material: sandstone}
lines:
  lower bed: [[16, 2], [52, 20]]
  upper bed: [[20, 10], [40, 20]]
  front joint: [[29, 20], [34, 5]]
  back joint: [[43, 20], [46, 11]]
materials:
  sandstone: {model: mohr-coulomb, E: 5e6, nu: 0.25, c: 800, phi: 40, psi: 40, unit_weight: 25}
members:
  lower bed: &bedding {type: interface, c: 15, phi: 30}
  upper bed: *bedding
  front joint: &joint {type: interface, phi: 35}
  back joint: *joint
probes: {crest: [25, 20]}
stages:
  - {name: gravity}
  - {name: safety, type: strength-reduction}
