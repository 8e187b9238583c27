format: 1
title: Office rules
extends: aci318-19
rules:
  jacking-stress: {max: 0.78 * f_pu, confirmed: true}
  concrete-modulus: {value: 33 * (w_c / pcf)^1.5 * sqrt(f_c / psi) * psi}
  elongation-tolerance:
    tolerance: {allowance: 1/4 in, up_to_length: 40 ft}
  mean-elongation:
    title: Mean of a design
    clause: Office standard
    applies_to: tendon.elongation
    tolerance: {percent: 5 %, scope: group}
    confirmed: true
