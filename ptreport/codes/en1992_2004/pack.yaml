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
    confirmed_by: standard
  seated-stress:
    title: Stress after anchoring
    clause: EN 1992-1-1, 5.10.3(2)
    applies_to: tendon.seated_stress
    max: min(0.75 * f_pk, 0.85 * f_p01k)
    confirmed: true
    confirmed_by: standard
  elongation-tolerance:
    title: Elongation of one tendon
    clause: EN 13670, 7.5.3
    applies_to: tendon.elongation
    tolerance: {percent: 15 %, scope: single}
    confirmed: false
  group-elongation-tolerance:
    title: Elongation of all tendons together
    clause: EN 13670, 7.5.3
    applies_to: tendon.elongation
    tolerance: {percent: 5 %, scope: together}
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
  oven-dry-weight:
    title: Oven-dry weight of lightweight concrete
    clause: EN 1992-1-1, Table 11.1
    applies_to: concrete.plain_weight
    when: w_c < 23.04 * kN / metre^3
    value: w_c - 1.471 * kN / metre^3
    confirmed: true
    confirmed_by: standard
    note: The table's reinforced concrete is 150 kg/m³ heavier than the oven-dry density of its class.
  lightweight-tension-factor:
    title: Factor on tensile strength, lightweight
    clause: EN 1992-1-1, Eq. 11.1
    applies_to: concrete.eta_1
    when: rho_c < 2200 kg_m3
    value: 0.40 + 0.60 * (rho_c / kg_m3) / 2200
    confirmed: true
    confirmed_by: standard
  lightweight-modulus-factor:
    title: Factor on the modulus, lightweight
    clause: EN 1992-1-1, Eq. 11.2
    applies_to: concrete.eta_E
    when: rho_c < 2200 kg_m3
    value: (rho_c / kg_m3 / 2200)^2
    confirmed: true
    confirmed_by: standard
  concrete-modulus:
    title: Modulus of the concrete
    clause: EN 1992-1-1, Table 3.1
    applies_to: concrete.modulus
    value: eta_E * 22000 * ((f_c / MPa + 8) / 10)^0.3 * MPa
    confirmed: true
    confirmed_by: secondary
  concrete-tension:
    title: Tensile strength
    clause: EN 1992-1-1, Table 3.1
    applies_to: concrete.tensile_strength
    when: f_c <= 50 MPa
    value: eta_1 * 0.30 * (f_c / MPa)^(2 / 3) * MPa
    confirmed: true
    confirmed_by: secondary
  high-strength-tension:
    title: Tensile strength
    clause: EN 1992-1-1, Table 3.1
    applies_to: concrete.tensile_strength
    when: f_c > 50 MPa
    value: eta_1 * 2.12 * ln(1 + (f_c / MPa + 8) / 10) * MPa
    confirmed: true
    confirmed_by: secondary

  # Prestress in service
  lower-prestress:
    title: Lower prestress, bonded
    clause: EN 1992-1-1, 5.10.9(1)
    applies_to: prestress.lower_factor
    when: bonded
    value: 0.90
    confirmed: true
    confirmed_by: standard
  upper-prestress:
    title: Upper prestress, bonded
    clause: EN 1992-1-1, 5.10.9(1)
    applies_to: prestress.upper_factor
    when: bonded
    value: 1.10
    confirmed: true
    confirmed_by: standard
  lower-prestress-unbonded:
    title: Lower prestress, unbonded
    clause: EN 1992-1-1, 5.10.9(1)
    applies_to: prestress.lower_factor
    when: not bonded
    value: 0.95
    confirmed: true
    confirmed_by: standard
  upper-prestress-unbonded:
    title: Upper prestress, unbonded
    clause: EN 1992-1-1, 5.10.9(1)
    applies_to: prestress.upper_factor
    when: not bonded
    value: 1.05
    confirmed: true
    confirmed_by: standard

  # Load combinations
  transfer-combination:
    title: Combination at transfer
    clause: EN 1992-1-1, 5.10.2.2(5)
    applies_to: member.transfer_combination
    state: transfer
    factors: {primary: 1, secondary: 1, dead: 1}
    confirmed: true
    confirmed_by: secondary
  sustained-combination:
    title: Quasi-permanent combination
    clause: EN 1990, Eq. 6.16b
    applies_to: member.sustained_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: psi_2}
    confirmed: false
  frequent-combination:
    title: Frequent combination
    clause: EN 1990, Eq. 6.15b
    applies_to: member.frequent_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: psi_1}
    confirmed: false
    note: Every live load is taken as the leading one, which is on the safe side.
  service-combination:
    title: Characteristic combination
    clause: EN 1990, Eq. 6.14b
    applies_to: member.service_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: 1}
    confirmed: false
    note: Every live load is taken as the leading one, which is on the safe side.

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
    confirmed_by: secondary
  transfer-tension:
    title: Tension at transfer
    clause: EN 1992-1-1, 7.1(2), Eq. 3.4
    applies_to: member.transfer_tension
    max: min((f_ci + 8 MPa) / (f_ck + 8 MPa), 1) * f_ct
    confirmed: true
    confirmed_by: standard
    note: The section is taken as uncracked up to the tensile strength at that age.
  sustained-compression:
    title: Compression, quasi-permanent
    clause: EN 1992-1-1, 7.2(3)
    applies_to: member.sustained_compression
    max: 0.45 * f_ck
    confirmed: true
    confirmed_by: standard
    note: The code makes this the threshold of linear creep. It is applied as a limit, since long-term deflection is not checked.
  service-compression:
    title: Compression, characteristic
    clause: EN 1992-1-1, 7.2(2)
    applies_to: member.service_compression
    max: 0.6 * f_ck
    confirmed: true
    confirmed_by: standard
    note: The code asks for this in classes XD, XF and XS; it is applied in all.
  service-tension:
    title: Tension, characteristic
    clause: EN 1992-1-1, 7.3.2(4)
    applies_to: member.service_tension
    max: f_ct
    confirmed: true
    confirmed_by: standard
    note: Above this the section cracks, and crack widths are not calculated.
  decompression:
    title: Decompression, quasi-permanent
    clause: EN 1992-1-1, Table 7.1N
    applies_to: member.sustained_duct_tension
    when: any_bonded and not mild and not severe
    max: 0
    confirmed: true
    confirmed_by: standard
    note: With bonded and unbonded tendons together, the rules for bonded ones apply, by 7.3.1(6).
  decompression-frequent:
    title: Decompression, frequent
    clause: EN 1992-1-1, Table 7.1N
    applies_to: member.frequent_duct_tension
    when: any_bonded and severe
    max: 0
    confirmed: true
    confirmed_by: standard
    note: The table lists classes XD and XS, and not XF.
  decompression-margin:
    title: Compressed concrete beyond the duct
    clause: EN 1992-1-1, 7.3.1(5)
    applies_to: member.decompression_margin
    when: any_bonded and not mild
    value: 25 mm
    confirmed: true
    confirmed_by: standard
    note: EN 1992-2 asks for 100 mm in bridges.
  tendon-service-stress:
    title: Tendon stress in service
    clause: EN 1992-1-1, 7.2(5)
    applies_to: member.tendon_stress
    max: 0.75 * f_pk
    confirmed: true
    confirmed_by: standard
  low-point-cover:
    title: Low point above the soffit
    clause: Project
    applies_to: end_span.low_point_height
    min: j_min
    confirmed: true
    confirmed_by: project

  # Walls
  wall-initial-compression:
    title: Hoop compression at transfer
    clause: EN 1992-1-1, 5.10.2.2(5)
    applies_to: wall.initial_compression
    max: 0.6 * f_ci
    confirmed: true
    confirmed_by: secondary
  wall-final-compression:
    title: Hoop compression after losses
    clause: EN 1992-1-1, 7.2(3)
    applies_to: wall.final_compression
    max: 0.45 * f_ck
    confirmed: true
    confirmed_by: standard
