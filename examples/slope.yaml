# The factor of safety of a slope: example 1 of Griffiths and Lane (1999), for which slip circles give 1.38.
# Units are m and kN. The bottom is fixed and the sides are on rollers unless `supports` says otherwise.
title: Homogeneous 2:1 slope
mesh: {element: tri6, size: 1}
regions:
  slope: {polygon: [[0, 0], [32, 0], [12, 10], [0, 10]], material: clay}
materials:
  clay: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 10, phi: 20, psi: 0, unit_weight: 20}
probes: {crest: [12, 10]}
stages:
  - {name: gravity}
  - {name: safety, type: strength-reduction}    # its `mechanism` field shows the slip surface
