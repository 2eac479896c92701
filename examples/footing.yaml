# Half of a strip footing 2 m wide: its settlement in service, then the load that fails it.
title: Strip footing on clay
mesh: {size: 0.8, refine: [{at: [1, 0], size: 0.05}]}    # fine at the edge, where the strain gathers
regions:
  ground: {rectangle: [[0, -6], [10, 0]], material: clay}
lines:
  footing: [[0, 0], [1, 0]]
materials:
  clay:    # undrained, in total stress
    model: mohr-coulomb
    E: 2e4
    nu: 0.49
    c: {value: 40, at_y: 0, per_depth: 3}
    phi: 0
    unit_weight: 18
    K0: 1
probes: {centre: [0, 0]}
stages:
  - {name: initial, type: k0}
  - {name: service, loads: {building: {line: footing, pressure: 80}}}
  - {name: failure, type: limit-load, loads: {building: {line: footing, pressure: 80}}}    # load_factor times 80
