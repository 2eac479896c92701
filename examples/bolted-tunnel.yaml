# Half of a tunnel 10 m across in weak rock. The ground relaxes ahead of the face, then the bolts go in, then the shotcrete.
# Forces in the lining are for a metre of tunnel; those in a bolt are for one bolt.
title: Tunnel with bolts, shotcrete and stress release
mesh: {size: 7}
regions:
  ground: {rectangle: [[0, -80], [50, 0]], material: rock}
  near: {polygon: [[0, -50], {arc_to: [0, -30], via: [10, -40]}], material: rock, size: 1.2}
  core: {polygon: [[0, -45], {arc_to: [0, -35], via: [5, -40]}], material: rock}
lines:
  lining: {points: [[0, -35], {arc_to: [0, -45], via: [5, -40]}], size: 0.5}
  bolt1: [[1.4, -35.2], [2.52, -31.36]]
  bolt2: [[3, -36], [5.4, -32.8]]
  bolt3: [[4, -37], [7.2, -34.6]]
  bolt4: [[4.8, -38.6], [8.64, -37.48]]
  bolt5: [[4.8, -41.4], [8.64, -42.52]]
materials:
  rock: {model: mohr-coulomb, E: 5e5, nu: 0.3, c: 100, phi: 30, psi: 5, unit_weight: 24, K0: 0.7}
members:
  lining: {type: beam, E: 1e7, thickness: 0.2, nu: 0.2, weight: 4.8}
  bolt1: &bolt {type: bolt, EA: 1e5, Nt: 250, spacing: 1.5, head: ground, skin_stiffness: 1e5, skin_friction: 150}
  bolt2: *bolt
  bolt3: *bolt
  bolt4: *bolt
  bolt5: *bolt
supports: {left: [x, rotation], right: x, bottom: xy}    # the lining cannot turn where it meets the plane of symmetry
probes: {surface: [0, 0], crown: [0, -35], wall: [5, -40]}
stages:
  - {name: initial, type: k0, deactivate: [lining, bolt1, bolt2, bolt3, bolt4, bolt5]}
  - {name: face, deactivate: core, release: 0.5}
  - {name: bolts, activate: [bolt1, bolt2, bolt3, bolt4, bolt5], release: 0.7}
  - {name: shotcrete, activate: lining, release: 1}
