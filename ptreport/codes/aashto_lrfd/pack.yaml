# The secondary sources span several editions. Limits are for non-segmental bridges.
format: 1
title: AASHTO LRFD Bridge Design Specifications, 9th edition (2020)
rules:

  # Tendons
  jacking-stress:
    title: Stress before seating
    clause: AASHTO LRFD, Table 5.9.2.2-1
    applies_to: tendon.jacking_stress
    max: 0.90 * f_py
    confirmed: true
    confirmed_by: secondary
  anchorage-stress:
    title: Stress at the anchorages
    clause: AASHTO LRFD, Table 5.9.2.2-1
    applies_to: tendon.anchorage_stress
    max: 0.70 * f_pu
    confirmed: true
    confirmed_by: secondary
  seated-stress:
    title: Stress elsewhere after seating
    clause: AASHTO LRFD, Table 5.9.2.2-1
    applies_to: tendon.seated_stress
    when: low_relaxation
    max: 0.74 * f_pu
    confirmed: true
    confirmed_by: secondary
  seated-stress-relieved:
    title: Stress elsewhere after seating
    clause: AASHTO LRFD, Table 5.9.2.2-1
    applies_to: tendon.seated_stress
    when: not low_relaxation
    max: 0.70 * f_pu
    confirmed: true
    confirmed_by: secondary
  elongation-tolerance:
    title: Elongation of one tendon
    clause: AASHTO Construction, 10.10.1.4
    applies_to: tendon.elongation
    when: L > 50 ft
    tolerance: {percent: 5 %, scope: single}
    confirmed: false
  short-elongation-tolerance:
    title: Elongation of a short tendon
    clause: AASHTO Construction, 10.10.1.4
    applies_to: tendon.elongation
    when: L <= 50 ft
    tolerance: {percent: 7 %, scope: single}
    confirmed: false
  force-agreement:
    title: Force by elongation against gauge
    clause: AASHTO Construction, 10.10.1.4
    applies_to: record.force_agreement
    when: L > 50 ft
    max: 5 %
    confirmed: false
  short-force-agreement:
    title: Force by elongation against gauge
    clause: AASHTO Construction, 10.10.1.4
    applies_to: record.force_agreement
    when: L <= 50 ft
    max: 7 %
    confirmed: false
  lift-off:
    title: Lift-off force
    clause: After AASHTO Construction, 10.10.1.4
    applies_to: record.lift_off
    max: 5 %
    confirmed: false
    note: The tolerance on force by elongation, applied to a lift-off test.
  lost-steel:
    title: Steel lost by breakage
    clause: AASHTO Construction, 10.10.1.4
    applies_to: record.lost_steel
    max: 2 %
    confirmed: false

  # Concrete
  concrete-weight:
    title: Unit weight
    clause: Usual practice
    applies_to: concrete.unit_weight
    value: 150 pcf
    confirmed: false
  plain-concrete-weight:
    title: Weight of the plain concrete
    clause: AASHTO LRFD, Table 3.5.1-1
    applies_to: concrete.plain_weight
    value: min(w_c, max(0.140 + 0.001 * (f_c / ksi), 0.145) * kcf)
    confirmed: false
    note: The table's weight for normal concrete, or the unit weight where that is less.
  lightweight-factor:
    title: Factor for lightweight concrete
    clause: AASHTO LRFD, 5.4.2.8
    applies_to: concrete.lambda
    when: w_p < 135 pcf
    value: min(max(7.5 * (w_p / kcf), 0.75), 1)
    confirmed: true
    confirmed_by: secondary
  concrete-modulus:
    title: Modulus of the concrete
    clause: AASHTO LRFD, 5.4.2.4
    applies_to: concrete.modulus
    value: 120000 * (w_p / kcf)^2 * (f_c / ksi)^0.33 * ksi
    confirmed: true
    confirmed_by: secondary
    note: With K1 = 1.
  concrete-tension:
    title: Modulus of rupture
    clause: AASHTO LRFD, 5.4.2.6
    applies_to: concrete.tensile_strength
    value: 0.24 * lambda_c * sqrt(f_c / ksi) * ksi
    confirmed: false

  # Load combinations
  transfer-combination:
    title: Combination at transfer
    clause: AASHTO LRFD, 5.9.2.3.1
    applies_to: member.transfer_combination
    state: transfer
    factors: {primary: 1, secondary: 1, dead: 1}
    confirmed: false
  sustained-combination:
    title: Prestress and permanent load
    clause: AASHTO LRFD, 5.9.2.3.2a
    applies_to: member.sustained_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: psi_2}
    confirmed: false
  service-combination:
    title: Service I
    clause: AASHTO LRFD, Table 3.4.1-1
    applies_to: member.service_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: 1}
    confirmed: false
  tension-combination:
    title: Service III
    clause: AASHTO LRFD, Table 3.4.1-1
    applies_to: member.tension_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: gamma_LL}
    confirmed: false

  # Members
  permanent-live-share:
    title: Share of live load in the permanent load
    clause: AASHTO LRFD, 5.9.2.3.2a
    applies_to: member.sustained_share
    value: 0
    confirmed: false
  shortening-self-weight:
    title: Share of self weight in average elastic shortening
    clause: AASHTO LRFD, 5.9.3.2.3b
    applies_to: member.shortening_self_weight
    value: 1
    confirmed: false
  transfer-compression:
    title: Compression at transfer
    clause: AASHTO LRFD, 5.9.2.3.1a
    applies_to: member.transfer_compression
    max: 0.65 * f_ci
    confirmed: false
  transfer-tension:
    title: Tension at transfer
    clause: AASHTO LRFD, 5.9.2.3.1b
    applies_to: member.transfer_tension
    max: min(0.0948 * lambda_c * sqrt(f_ci / ksi) * ksi, 0.2 ksi)
    confirmed: true
    confirmed_by: secondary
    note: Without bonded reinforcement.
  sustained-compression:
    title: Compression, permanent load
    clause: AASHTO LRFD, 5.9.2.3.2a
    applies_to: member.sustained_compression
    max: 0.45 * f_c
    confirmed: false
  service-compression:
    title: Compression, total load
    clause: AASHTO LRFD, 5.9.2.3.2a
    applies_to: member.service_compression
    max: 0.60 * f_c
    confirmed: false
    note: For solid sections; slender boxes need a reduction.
  tension-live-factor:
    title: Factor on live load for tension
    clause: AASHTO LRFD, Service III
    applies_to: member.tension_live_factor
    value: 1.0
    confirmed: false
    note: On the safe side. Override it where the owner allows a lower factor.
  service-tension:
    title: Tension, moderate corrosion
    clause: AASHTO LRFD, 5.9.2.3.2b
    applies_to: member.service_tension
    when: bonded and not severe
    max: min(0.19 * lambda_c * sqrt(f_c / ksi) * ksi, 0.6 ksi)
    confirmed: false
  severe-tension:
    title: Tension, severe corrosion
    clause: AASHTO LRFD, 5.9.2.3.2b
    applies_to: member.service_tension
    when: bonded and severe
    max: min(0.0948 * lambda_c * sqrt(f_c / ksi) * ksi, 0.3 ksi)
    confirmed: false
  decompression:
    title: Decompression, unbonded tendons
    clause: AASHTO LRFD, 5.9.2.3.2b
    applies_to: member.service_tension
    when: not bonded
    max: 0
    confirmed: false
  tendon-service-stress:
    title: Tendon stress in service
    clause: AASHTO LRFD, Table 5.9.2.2-1
    applies_to: member.tendon_stress
    max: 0.80 * f_py
    confirmed: true
    confirmed_by: secondary
  low-point-cover:
    title: Low point above the soffit
    clause: Project
    applies_to: end_span.low_point_height
    min: j_min
    confirmed: true
    confirmed_by: project
