# `confirmed` means checked against an adoption, a maker's table or other software, not the standard itself.
# Factors are the recommended values; a National Annex may change them.
format: 1
title: EN 1992-1-1:2004, with EN 13670
rules:

  # Tendons
  jacking-stress:
    title: Stress at the jack
    clause: EN 1992-1-1, 5.10.2.1(1)
    applies_to: tendon.jacking_stress
    max: min(0.80 * f_pk, 0.90 * f_p01k)
    confirmed: true
  seated-stress:
    title: Stress after anchoring
    clause: EN 1992-1-1, 5.10.3(2)
    applies_to: tendon.seated_stress
    max: min(0.75 * f_pk, 0.85 * f_p01k)
    confirmed: true
  elongation-tolerance:
    title: Elongation of one tendon
    clause: EN 13670, 7.5.3
    applies_to: tendon.elongation
    tolerance: {percent: 15 %, scope: single}
    confirmed: false
  group-elongation-tolerance:
    title: Mean elongation of a group
    clause: EN 13670, 7.5.3
    applies_to: tendon.elongation
    tolerance: {percent: 5 %, scope: group}
    confirmed: false
  force-agreement:
    title: Force by elongation against gauge
    clause: After EN 13670, 7.5.3
    applies_to: record.force_agreement
    max: 15 %
    confirmed: false
    note: The tolerance on one tendon's elongation, applied to force.
  lift-off:
    title: Lift-off force
    clause: After EN 13670, 7.5.3
    applies_to: record.lift_off
    max: 5 %
    confirmed: false
    note: The tolerance on a group's elongation, applied to force.

  # Concrete
  concrete-weight:
    title: Unit weight
    clause: EN 1991-1-1, Table A.1
    applies_to: concrete.unit_weight
    value: 25 * kN / metre^3
    confirmed: false
  concrete-modulus:
    title: Modulus of the concrete
    clause: EN 1992-1-1, Table 3.1
    applies_to: concrete.modulus
    value: 22000 * ((f_c / MPa + 8) / 10)^0.3 * MPa
    confirmed: true
  concrete-tension:
    title: Tensile strength
    clause: EN 1992-1-1, Table 3.1
    applies_to: concrete.tensile_strength
    when: f_c <= 50 MPa
    value: 0.30 * (f_c / MPa)^(2 / 3) * MPa
    confirmed: true
  high-strength-tension:
    title: Tensile strength
    clause: EN 1992-1-1, Table 3.1
    applies_to: concrete.tensile_strength
    when: f_c > 50 MPa
    value: 2.12 * ln(1 + (f_c / MPa + 8) / 10) * MPa
    confirmed: true

  # Members
  shortening-self-weight:
    title: Share of self weight in average elastic shortening
    clause: EN 1992-1-1, 5.10.5.1
    applies_to: member.shortening_self_weight
    value: 0
    confirmed: false
  transfer-compression:
    title: Compression at transfer
    clause: EN 1992-1-1, 5.10.2.2(5)
    applies_to: member.transfer_compression
    max: 0.6 * f_ci
    confirmed: true
  transfer-tension:
    title: Tension at transfer
    clause: EN 1992-1-1, 7.1(2)
    applies_to: member.transfer_tension
    max: min(f_ct, 0.30 * (f_ci / MPa)^(2 / 3) * MPa)
    confirmed: false
    note: The section is taken as uncracked up to the tensile strength at that age.
  sustained-compression:
    title: Compression, quasi-permanent
    clause: EN 1992-1-1, 7.2(3)
    applies_to: member.sustained_compression
    max: 0.45 * f_ck
    confirmed: true
  service-compression:
    title: Compression, characteristic
    clause: EN 1992-1-1, 7.2(2)
    applies_to: member.service_compression
    max: 0.6 * f_ck
    confirmed: false
    note: The code asks for this in classes XD, XF and XS; it is applied in all.
  service-tension:
    title: Tension, characteristic
    clause: EN 1992-1-1, 7.3.2(4)
    applies_to: member.service_tension
    max: f_ct
    confirmed: true
    note: Above this the section cracks, and crack widths are not calculated.
  decompression:
    title: Decompression, quasi-permanent
    clause: EN 1992-1-1, Table 7.1N
    applies_to: member.sustained_duct_tension
    when: bonded and not mild and not severe
    max: 0
    confirmed: false
  decompression-frequent:
    title: Decompression, frequent
    clause: EN 1992-1-1, Table 7.1N
    applies_to: member.frequent_duct_tension
    when: bonded and severe
    max: 0
    confirmed: false
  decompression-margin:
    title: Compressed concrete beyond the duct
    clause: EN 1992-1-1, 7.3.1(5)
    applies_to: member.decompression_margin
    when: bonded and not mild
    value: 25 mm
    confirmed: false
    note: EN 1992-2 asks for 100 mm in bridges.
  tendon-service-stress:
    title: Tendon stress in service
    clause: EN 1992-1-1, 7.2(5)
    applies_to: member.tendon_stress
    max: 0.75 * f_pk
    confirmed: true
  low-point-cover:
    title: Low point above the bottom cover
    clause: Project
    applies_to: end_span.low_point_height
    min: j_min
    confirmed: true

  # Walls
  wall-initial-compression:
    title: Hoop compression at transfer
    clause: EN 1992-1-1, 5.10.2.2(5)
    applies_to: wall.initial_compression
    max: 0.6 * f_ci
    confirmed: true
  wall-final-compression:
    title: Hoop compression after losses
    clause: EN 1992-1-1, 7.2(3)
    applies_to: wall.final_compression
    max: 0.45 * f_ck
    confirmed: true
