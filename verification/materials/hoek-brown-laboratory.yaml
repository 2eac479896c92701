# GSI = 60, sigma_ci = 50 MPa and mi = 30 give mb = 7.1895, s = 0.011744 and a = 0.50284. The uniaxial strength is then
# sigma_ci s^a, the strength in all-round tension s sigma_ci / mb, and the estimate of E 20365 MPa. Intact sandstone
# has m = 15 and s = 1, so q = sqrt(15 * 100 * 10 + 100^2) at a confinement of 10 MPa. For a = 1 and mb = 2 the envelope
# is that of Mohr-Coulomb with phi = 30 and c = 2.88675; halved, it carries s1 = 1.767592 s3 + 3.837959.
# The single return takes the trial stress (-5, -50, -22) to the elliptical surface.
# Under 14 MPa the straight rock has an overstress of 2 MPa, and creeps by 2 MPa times fluidity times time. A plane of
# weakness at 60 degrees with c = 7 MPa and phi = 30 slips under 2 c sqrt(3); level, it leaves the rock its strength.
# source: Hoek, Carranza-Torres and Corkum (2002)
# verify unconfined.final.q = 5.350 +- 0.01%
# verify confined.final.q = 42.7024 +- 0.001%
# verify torn.final.sxx = 0.081673 +- 0.01%
# source: Hoek and Diederichs (2006)
# verify stiffness.final.q = 2.0365 +- 0.005%
# source: Hoek and Brown (1980)
# verify sandstone.final.q = 158.113883 +- 0.0001%
# verify sandstone.final.p = 62.704628 +- 0.0001%
# source: Closed form of the Mohr-Coulomb criterion
# verify halved.final.q = 11.513878 +- 0.0001%
# source: The return of Wan (1992), solved for one increment
# verify return.final.sxx = -12.94925 +- 0.0001%
# verify return.final.syy = -45.62034 +- 0.0001%
# verify return.final.szz = -25.29166 +- 0.0001%
# source: Perzyna (1966)
# verify creep.final.plastic_strain = 0.002 +- 0.01%
# source: Jaeger (1960)
# verify inclined.final.q = 24.248711 +- 0.0001%
# verify level.final.q = 50 +- 0.0001%
title: Hoek-Brown in the laboratory
units: {force: MN}
materials:
  rated: {model: hoek-brown, modulus: estimated, nu: 0.25, sigma_ci: 50, gsi: 60, mi: 30}
  sandstone: {model: hoek-brown, E: 30000, nu: 0.25, sigma_ci: 100, rock_type: arenaceous, rock_quality: intact}
  straight: {model: hoek-brown, E: 10000, nu: 0.25, sigma_ci: 10, mb: 2, s: 1, a: 1}
  smooth: {model: hoek-brown, E: 10000, nu: 0.25, sigma_ci: 10, mb: 5, s: 1, section: elliptical, flow: round, m_dilation: 2.5}
  viscous: {model: hoek-brown, E: 10000, nu: 0.25, sigma_ci: 10, mb: 2, s: 1, a: 1, fluidity: 0.0001}
  inclined: &jointed {model: hoek-brown, E: 20000, nu: 0.25, sigma_ci: 50, mb: 5, s: 1, plane1_angle: 60, plane1_c: 7, plane1_phi: 30}
  level: {<<: *jointed, plane1_angle: 0}
tests:
  viscous:
    material: viscous
    stages:
      - {name: load, type: triaxial, deviator: 14, duration: 1e-6, steps: 10}
      - {name: creep, type: creep, duration: 10, steps: 10}
  inclined: {material: inclined, strain: {yy: -0.01}, steps: 20}
  level: {material: level, strain: {yy: -0.01}, steps: 20}
  stiffness: {material: rated, type: triaxial, axial_strain: 0.0001, steps: 1}
  unconfined: {material: rated, type: triaxial, axial_strain: 0.002, steps: 20}
  confined: {material: rated, initial: {pressure: 5}, type: triaxial, axial_strain: 0.01, steps: 20}
  torn: {material: rated, strain: {xx: 0.001, yy: 0.001, zz: 0.001, xy: 0}, steps: 20}
  sandstone: {material: sandstone, initial: {pressure: 10}, type: triaxial, axial_strain: 0.02, steps: 20}
  halved: {material: straight, strength_factor: 2, initial: {pressure: 10}, type: triaxial, axial_strain: 0.01, steps: 20}
  return: {material: smooth, initial: {pressure: 25}, strain: {xx: 0.00255, yy: -0.003075, zz: 0.000425, xy: 0}, steps: 1}
