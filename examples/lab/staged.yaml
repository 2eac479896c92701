# geofem lab staged.yaml
format: 1
title: Staged and cyclic paths
materials:
  silt: {model: mohr-coulomb, E: 15000, nu: 0.2, c: 3, phi: 28, psi: 2}
tests:
  oedometer:
    initial: {vertical_stress: 10}
    stages:
      - {name: load, type: oedometer, axial_stress: 400}
      - {name: unload, type: oedometer, axial_stress: 5}
      - {name: reload, type: oedometer, axial_stress: 800}
  cyclic-shear:
    initial: {vertical_stress: 100}
    type: simple-shear
    drainage: undrained
    shear_strain: 0.02
    cycles: 3
  excavation:
    initial: {stress: {xx: -60, yy: -100, zz: -60}}
    stages:
      - {name: relieve, stress: {xx: -40}, strain: {zz: 0}}
      - {name: stretch, strain: {xx: 0.02, zz: 0}}
