# The SI and US editions are not exact conversions, so both are kept.
format: 1
title: ACI 318-19
rules:

  # Tendons
  jacking-stress:
    title: Stress at the jack
    clause: ACI 318-19, Table 20.3.2.5.1
    applies_to: tendon.jacking_stress
    max: min(0.94 * f_py, 0.80 * f_pu)
    confirmed: true
    confirmed_by: secondary
    note: The anchorage maker's maximum applies too, and is not checked.
  anchorage-stress:
    title: Stress at the anchorages
    clause: ACI 318-19, Table 20.3.2.5.1
    applies_to: tendon.anchorage_stress
    max: 0.70 * f_pu
    confirmed: true
    confirmed_by: secondary
  elongation-tolerance:
    title: Elongation of one tendon
    clause: ACI 318-19, 26.10.2(f)
    applies_to: tendon.elongation
    tolerance: {percent: 7 %, scope: single, increment: {SI: 1 mm, US: 1/8 in}}
    confirmed: true
    confirmed_by: secondary
  force-agreement:
    title: Force by elongation against gauge
    clause: ACI 318-19, 26.10.2(f)
    applies_to: record.force_agreement
    max: 7 %
    confirmed: true
    confirmed_by: secondary
  lift-off:
    title: Lift-off force
    clause: After ACI 318-19, 26.10.2(f)
    applies_to: record.lift_off
    max: 7 %
    confirmed: false
    note: The tolerance on force by elongation, applied to a lift-off test.
  lost-steel:
    title: Steel lost by breakage
    clause: ACI 318-19, 26.10.2
    applies_to: record.lost_steel
    max: 2 %
    confirmed: false
    note: The code limits the loss of prestress in a member. It is taken as the share of its steel area.
  calibration-interval:
    title: Calibration interval
    clause: PTI M10, M50
    applies_to: jack.calibration_interval
    value: 184 days
    confirmed: false

  # Concrete
  concrete-weight:
    title: Unit weight
    clause: Usual practice
    applies_to: concrete.unit_weight
    value: 150 pcf
    confirmed: false
  concrete-modulus:
    title: Modulus of the concrete
    clause: ACI 318-19, 19.2.2.1(b)
    applies_to: concrete.modulus
    when: w_p >= 135 pcf
    value: {SI: 4700 * sqrt(f_c / MPa) * MPa, US: 57000 * sqrt(f_c / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  lightweight-modulus:
    title: Modulus of lightweight concrete
    clause: ACI 318-19, 19.2.2.1(a)
    applies_to: concrete.modulus
    when: w_p < 135 pcf
    value:
      SI: 0.043 * (rho_c / kg_m3)^1.5 * sqrt(f_c / MPa) * MPa
      US: 33 * (w_p / pcf)^1.5 * sqrt(f_c / psi) * psi
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  lightweight-factor:
    title: Factor for lightweight concrete
    clause: ACI 318-19, Table 19.2.4.1(a)
    applies_to: concrete.lambda
    when: w_p < 135 pcf
    value: min(max(0.0075 * (w_p / pcf), 0.75), 1)
    confirmed: false
    note: It lowers the modulus of rupture. The stress limits of 24.5 are written without it.
  concrete-tension:
    title: Modulus of rupture
    clause: ACI 318-19, 19.2.3.1
    applies_to: concrete.tensile_strength
    value: {SI: 0.62 * lambda_c * sqrt(f_c / MPa) * MPa, US: 7.5 * lambda_c * sqrt(f_c / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary

  # Load combinations
  transfer-combination:
    title: Combination at transfer
    clause: ACI 318-19, 24.5.3
    applies_to: member.transfer_combination
    state: transfer
    factors: {primary: 1, secondary: 1, dead: 1}
    confirmed: true
    confirmed_by: secondary
  sustained-combination:
    title: Prestress and sustained load
    clause: ACI 318-19, 24.5.4.1
    applies_to: member.sustained_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: psi_2}
    confirmed: true
    confirmed_by: secondary
  service-combination:
    title: Prestress and total load
    clause: ACI 318-19, 24.5.4.1
    applies_to: member.service_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: 1}
    confirmed: true
    confirmed_by: secondary

  # Members
  shortening-self-weight:
    title: Share of self weight in average elastic shortening
    clause: Zia et al.
    applies_to: member.shortening_self_weight
    value: 1
    confirmed: false
  transfer-compression:
    title: Compression at transfer
    clause: ACI 318-19, 24.5.3.1
    applies_to: member.transfer_compression
    when: not simple_end
    max: 0.60 * f_ci
    confirmed: true
    confirmed_by: secondary
  transfer-end-compression:
    title: Compression at transfer, ends
    clause: ACI 318-19, 24.5.3.1
    applies_to: member.transfer_compression
    when: simple_end
    max: 0.70 * f_ci
    confirmed: true
    confirmed_by: secondary
  transfer-tension:
    title: Tension at transfer
    clause: ACI 318-19, 24.5.3.2
    applies_to: member.transfer_tension
    when: not simple_end
    max: {SI: 0.25 * sqrt(f_ci / MPa) * MPa, US: 3 * sqrt(f_ci / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  transfer-end-tension:
    title: Tension at transfer, ends
    clause: ACI 318-19, 24.5.3.2
    applies_to: member.transfer_tension
    when: simple_end
    max: {SI: 0.50 * sqrt(f_ci / MPa) * MPa, US: 6 * sqrt(f_ci / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  sustained-compression:
    title: Compression, sustained load
    clause: ACI 318-19, 24.5.4.1
    applies_to: member.sustained_compression
    max: 0.45 * f_c
    confirmed: true
    confirmed_by: secondary
  service-compression:
    title: Compression, total load
    clause: ACI 318-19, 24.5.4.1
    applies_to: member.service_compression
    max: 0.60 * f_c
    confirmed: true
    confirmed_by: secondary
  service-tension:
    title: Tension, class U
    clause: ACI 318-19, 24.5.2.1
    applies_to: member.service_tension
    when: not two_way and not class_t
    max: {SI: 0.62 * sqrt(f_c / MPa) * MPa, US: 7.5 * sqrt(f_c / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  class-t-tension:
    title: Tension, class T
    clause: ACI 318-19, 24.5.2.1
    applies_to: member.service_tension
    when: class_t and not two_way
    max: {SI: 1.0 * sqrt(f_c / MPa) * MPa, US: 12 * sqrt(f_c / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  two-way-tension:
    title: Tension, two-way slab
    clause: ACI 318-19, 8.3.4.1
    applies_to: member.service_tension
    when: two_way
    max: {SI: 0.50 * sqrt(f_c / MPa) * MPa, US: 6 * sqrt(f_c / psi) * psi}
    confirmed: {SI: true, US: false}
    confirmed_by: secondary
  decompression:
    title: Decompression, sustained load
    clause: ACI 318-19, 20.5.1.4.3
    applies_to: member.sustained_zone_tension
    when: severe and class_t and not two_way
    max: 0
    confirmed: true
    confirmed_by: secondary
    note: In corrosive conditions, class T needs either this or 1.5 times the cover. Waive it where that cover is provided.
  precompression:
    title: Precompression, two-way slab
    clause: ACI 318-19, 8.6.2.1
    applies_to: member.precompression
    when: two_way
    min: {SI: 0.9 MPa, US: 125 psi}
    confirmed: true
    confirmed_by: secondary
  low-point-cover:
    title: Low point above the soffit
    clause: Project
    applies_to: end_span.low_point_height
    min: j_min
    confirmed: true
    confirmed_by: project
  end-span-precompression:
    title: Precompression, two-way slab
    clause: ACI 318-19, 8.6.2.1
    applies_to: end_span.precompression
    when: two_way
    min: {SI: 0.9 MPa, US: 125 psi}
    confirmed: true
    confirmed_by: secondary

  # Floors
  floor-precompression:
    title: Precompression, two-way slab
    clause: ACI 318-19, 8.6.2.1
    applies_to: floor.precompression
    when: two_way
    min: {SI: 0.9 MPa, US: 125 psi}
    confirmed: true
    confirmed_by: secondary
  temperature-precompression:
    title: Precompression by temperature tendons
    clause: ACI 318-19, 24.4.4.1
    applies_to: floor.precompression
    when: temperature
    min: {SI: 0.7 MPa, US: 100 psi}
    confirmed: false

  # Walls
  wall-required-compression:
    title: Required residual compression
    clause: ACI 350, 372R, 373R
    applies_to: wall.required_compression
    when: liquid
    value: {SI: 1.4 MPa, US: 200 psi}
    confirmed: false
  wall-initial-compression:
    title: Hoop compression at transfer
    clause: ACI 372R, 373R
    applies_to: wall.initial_compression
    max: 0.55 * f_ci
    confirmed: false
  wall-final-compression:
    title: Hoop compression after losses
    clause: ACI 372R, 373R
    applies_to: wall.final_compression
    max: 0.45 * f_c
    confirmed: false
