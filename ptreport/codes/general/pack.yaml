# Every pack starts from these rules. They hold the project's own limits, not a code's.
format: 1
title: Limits that the project states
rules:
  duct-radius:
    title: Duct radius
    clause: Duct supplier
    applies_to: tendon.radius
    min: R_min
    confirmed: true
    confirmed_by: project
  jack-capacity:
    title: Jack capacity
    clause: Jack data
    applies_to: jack.force
    max: F_cap
    confirmed: true
    confirmed_by: project
  calibration-range:
    title: Force within the calibration
    clause: Jack calibration
    applies_to: jack.calibrated_force
    min: F_low
    max: F_high
    confirmed: true
    confirmed_by: project
  calibration-age:
    title: Age of the calibration
    clause: Jack calibration
    applies_to: jack.calibration_age
    min: 0
    max: t_valid
    confirmed: true
    confirmed_by: project
  measured-anchor-set:
    title: Measured anchor set
    clause: No code value
    applies_to: record.anchor_set
    max: a + 3 mm
    confirmed: false
    note: The 3 mm allows for reading a tape twice. It is this program's value, not a code's.
  cover:
    title: Cover to the tendon
    clause: Project
    applies_to: member.cover
    min: c_min
    confirmed: true
    confirmed_by: project
  project-precompression:
    title: Precompression that the project requires
    clause: Project
    applies_to: member.precompression
    when: stated_minimum
    min: sigma_min
    confirmed: true
    confirmed_by: project
  residual-compression:
    title: Residual hoop compression
    clause: Project
    applies_to: wall.residual_compression
    min: f_res
    confirmed: true
    confirmed_by: project
  bed-capacity:
    title: Force on the bed
    clause: Bed data
    applies_to: bed.total_force
    max: F_bed
    confirmed: true
    confirmed_by: project
  hold-down:
    title: Load on a hold-down
    clause: Safe working load
    applies_to: bed.hold_down_load
    max: V_down
    confirmed: true
    confirmed_by: project
  hold-down-per-strand:
    title: Hold-down load per strand
    clause: Safe working load
    applies_to: bed.hold_down_strand_load
    max: V_strand
    confirmed: true
    confirmed_by: project
  hold-up:
    title: Load on a hold-up
    clause: Safe working load
    applies_to: bed.hold_up_load
    max: V_up
    confirmed: true
    confirmed_by: project

  # Floors
  floor-force:
    title: Effective force provided
    clause: Structural drawings
    applies_to: floor.effective_force
    min: P_req
    confirmed: true
    confirmed_by: project
  floor-project-precompression:
    title: Precompression that the project requires
    clause: Project
    applies_to: floor.precompression
    when: stated_minimum
    min: sigma_min
    confirmed: true
    confirmed_by: project

  # Frames. The limits between webs are an owner's, and apply only to a project that has a frame.
  frame-force:
    title: Jacking force provided
    clause: Project
    applies_to: frame.jacking_force
    min: P_req
    confirmed: true
    confirmed_by: project
  web-force-ratio:
    title: Final ratio between webs
    clause: Caltrans practice
    applies_to: frame.web_ratio
    max: 3 / 2
    confirmed: false
    note: A usual note on contract plans. The project's own plans govern.
  web-force-difference:
    title: Final difference between webs
    clause: Caltrans practice
    applies_to: frame.web_difference
    max: 725 kip
    confirmed: false
    note: A usual note on contract plans. The project's own plans govern.
  web-lead:
    title: Lead over the adjacent web
    clause: Caltrans, section 50
    applies_to: frame.lead
    max: 50 %
    confirmed: false
    note: After the Standard Specifications. It is a share of the web's final force, at any time.
  eccentric-force:
    title: Force eccentric about the centre line
    clause: Caltrans, section 50
    applies_to: frame.eccentric_force
    max: P_f / 6
    confirmed: false
    note: After the Standard Specifications. It holds at any time.
