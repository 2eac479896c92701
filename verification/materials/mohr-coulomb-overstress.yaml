# Triaxial compression under 100 kPa, where c = 10 kPa and phi = 30 give a static strength of q = 234.641. The overstress
# F is the q above that, and the plastic axial strain rate is fluidity F. Loaded suddenly to q = 400 and then held at that
# strain, F decays as exp(-fluidity E t). Held at q = 300, the strain grows at a steady rate.
# source: Closed forms of Perzyna's law (1966)
# verify relax.final.q = 257.0199 +- 0.001%
# verify creep.final.axial_strain = 0.02153590 +- 0.001%
title: Relaxation and creep of viscoplastic Mohr-Coulomb
materials:
  soil: {model: mohr-coulomb, E: 20000, nu: 0.3, c: 10, phi: 30, psi: 10, fluidity: 1e-6, theta: 0.5}
tests:
  relaxation:
    initial: {pressure: 100}
    stages:
      - {name: strain, type: triaxial, axial_strain: 0.02, duration: 1e-6, steps: 10}
      - {name: relax, type: triaxial, axial_strain: 0, duration: 100}
  creeping:
    initial: {pressure: 100}
    stages:
      - {name: load, type: triaxial, deviator: 300, duration: 1e-6, steps: 10}
      - {name: creep, type: creep, duration: 100, steps: 20}
