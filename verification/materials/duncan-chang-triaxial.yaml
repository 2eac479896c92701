# Drained triaxial tests with c = 10 kPa and phi = 30, so that qf = 2 s3 + 34.641. The axial strain is the hyperbola
# q / (Ei (1 - Rf q / qf)) with Ei = K p_ref sqrt(s3 / p_ref), in one step as in many. Unloading returns q / Eur, and reloading
# rejoins the hyperbola. The volume strain is (1 - 2 nu) times the axial one in the E-nu form, and q / 3 B in the E-B form.
# source: Duncan and Chang (1970)
# verify load.final.axial_strain = 0.00614024 +- 0.001%
# verify load.final.volume_strain = 0.00245609 +- 0.001%
# verify unload.final.axial_strain = 0.00494024 +- 0.001%
# verify reload.final.axial_strain = 0.01760577 +- 0.001%
# verify fail.final.q = 234.641016 +- 0.0001%
# verify at-once.final.axial_strain = 0.02127318 +- 0.001%
# source: Duncan, Byrne, Wong and Mabry (1980)
# verify bulk.final.axial_strain = 0.00960150 +- 0.001%
# verify bulk.final.volume_strain = 0.00392837 +- 0.001%
title: Duncan-Chang in triaxial tests
materials:
  poisson: {model: duncan-chang, K: 500, K_ur: 1000, n: 0.5, Rf: 0.8, c: 10, phi: 30, p_ref: 100, nu: 0.3}
  bulk: {model: duncan-chang, K: 500, K_ur: 1000, n: 0.5, Rf: 0.8, c: 10, phi: 30, p_ref: 100, K_b: 300, m: 0.25}
tests:
  cycle:
    material: poisson
    initial: {pressure: 100}
    stages:
      - {name: load, type: triaxial, deviator: 150, steps: 20}
      - {name: unload, type: triaxial, deviator: 30, steps: 20}
      - {name: reload, type: triaxial, deviator: 220, steps: 7}
      - {name: fail, type: triaxial, axial_strain: 0.05, steps: 20}
  at-once: {material: poisson, initial: {pressure: 400}, type: triaxial, deviator: 700, steps: 1}
  bulk: {material: bulk, initial: {pressure: 400}, type: triaxial, deviator: 500, steps: 20}
