# The standard's own text is that of the addendum's examples 5M and 6M.
format: 1
title: PCI MNL-116
rules:
  strand-stress:
    title: Strand stress with all corrections
    clause: PCI MNL-116, Appendix F
    applies_to: bed.strand_stress
    max: 0.80 * f_pu
    confirmed: true
    confirmed_by: standard
  tensioning-tolerance:
    title: Gauge force and elongation
    clause: PCI MNL-116, Appendix F
    applies_to: bed.tolerance
    tolerance: {percent: 5 %, scope: single}
    confirmed: true
    confirmed_by: standard
  force-agreement:
    title: Gauge against elongation
    clause: PCI MNL-116
    applies_to: bed.force_agreement
    max: 5 %
    confirmed: false
  initial-force:
    title: Initial force over design force
    clause: PCI MNL-116
    applies_to: bed.initial_force
    min: 5 %
    max: 25 %
    confirmed: false
  temperature-threshold:
    title: Least difference that is corrected
    clause: PCI MNL-116, Appendix F
    applies_to: bed.temperature_threshold
    value: {SI: 14 degC, US: 25 degF}
    confirmed: {SI: true, US: false}
    confirmed_by: standard
  temperature-allowance:
    title: Temperature allowance
    clause: PCI MNL-116, Appendix F
    applies_to: bed.temperature_allowance
    value: 0.01 * DeltaT / (5.5 degC)
    confirmed: true
    confirmed_by: standard
  calibration-interval:
    title: Calibration interval
    clause: PCI MNL-116
    applies_to: jack.calibration_interval
    value: 366 days
    confirmed: false
