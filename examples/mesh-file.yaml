# A mesh made elsewhere. Regions are its groups of elements, and its groups of curves are lines.
title: Gravity wall from a Gmsh file
mesh: {file: mesh-file.msh, element: quad8}    # the four-node elements of the file are raised to eight nodes
regions:
  foundation: {material: rock}
  wall: {material: masonry}
materials:
  rock: {model: elastic, E: 2e6, nu: 0.25, unit_weight: 24}
  masonry: {model: elastic, E: 8e6, nu: 0.2, unit_weight: 22}
probes: {crest: [4, 4]}
stages:
  - {name: initial, type: k0, deactivate: wall}
  - {name: build, activate: wall}
  - {name: backfill, loads: {earth: {line: back, pressure: 15}}}
