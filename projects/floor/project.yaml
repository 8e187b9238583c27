# yaml-language-server: $schema=../../schemas/project.schema.json
# A supplier's submittal for one flat slab. The building, its forces and the inspector's readings are invented.
format: 1
include: ../office/office.yaml

project:
  title: Flat slab, Level 3
  job: Example 9
  description: >
    The unbonded tendons of an invented floor in two pours, with invented readings.
    This package is a worked example, and not the design of any building.
  revisions:
    - {revision: A, date: 2026-12-21, description: Worked example}

units: US
code: aci318-19
report: {feet_and_inches: true}

ducts:
  sheath: {description: Greased and extruded, mu: 0.07, wobble: 0.0014 /ft, bonded: false, minimum_radius: 10 ft}
jacks:
  J1: {description: Monostrand jack, ram_area: 6.28 in2, capacity: 45 kip, gauge_increment: 50 psi, calibrated: 2026-10-05}

floors:
  L3:
    title: Level 3
    thickness: 7.5 in
    concrete: {strength: 5000 psi, strength_at_transfer: 3000 psi}
    losses:
      elastic_shortening: average
      long_term: {method: zia, humidity: 70 %, curing: 2 days, age_at_stressing: 3 days}
    tendon:                  # what all marks share
      strand: a416-270-0.5in
      duct: sheath
      jacking: 32 kip
      anchor_set: 3/8 in
      jack: J1
      stressing_date: 2026-12-14
      tails: {stressing_end: 18 in, dead_end: 1 in}
    profiles:                # heights of the strand's centre above the soffit; anchors lie at mid-depth
      Band: {spans: [26 ft, 26 ft, 26 ft, 26 ft, 26 ft, 26 ft], cantilevers: {left: 5 ft, right: 5 ft}, direction: x,
             high: 6.5 in, low: [1.75 in, 1 in, 1 in, 1 in, 1 in, 1.75 in], joints: 115 ft}
      Uniform: {spans: [25 ft, 24 ft, 25 ft], cantilevers: {left: 3 ft, right: 3 ft}, direction: y,
                high: 5.75 in, low: [1.75 in, 1 in, 1.75 in]}
      Balcony: {spans: [25 ft, 24 ft, 25 ft], cantilevers: {left: 8 ft, right: 3 ft}, direction: y, origin: -5 ft,
                high: 5.75 in, low: [1.75 in, 1 in, 1.75 in]}
    schedule: schedule.csv   # the marks, as the office lists them
    groups:                  # the forces on the structural drawings
      Band A: {profile: Band, width: 15.5 ft, required: [205 kip, 175 kip, 175 kip, 175 kip, 175 kip, 205 kip]}
      Band B: {profile: Band, width: 24.5 ft, required: [335 kip, 280 kip, 280 kip, 280 kip, 280 kip, 335 kip]}
      Band C: {profile: Band, width: 24.5 ft, required: [335 kip, 280 kip, 280 kip, 280 kip, 280 kip, 335 kip]}
      Band D: {profile: Band, width: 15.5 ft, required: [205 kip, 175 kip, 175 kip, 175 kip, 175 kip, 205 kip]}
      Strip 1: {profile: Uniform, width: 31 ft, required: 11.5 kip/ft}
      Strip 2: {profile: Uniform, width: 26 ft, required: 11.25 kip/ft}
      Strip 3: {profile: Balcony, width: 26 ft, required: 11.25 kip/ft}
      Strip 4: {profile: Uniform, width: 32 ft, required: 11.25 kip/ft}
      Strip 5: {profile: Uniform, width: 20 ft, required: 11.25 kip/ft}
      Strip 6: {profile: Uniform, width: 31 ft, required: 11.5 kip/ft}
    chairs: {strand_diameter: 0.6 in, bar: 0.5 in, tendons_per_chair: 3}

records: {L3: {file: inspector.csv, credit: Nobody. The readings are invented for this example.,
               dispositions: {204-2: {action: lift_off, force: 25.1 kip, reason: The anchor holds the calculated force.}}}}

assumed:
  floors.L3: The floor and its forces are invented.
  ducts.sheath: Usual values. Take the supplier's own.
  jacks.J1: An invented jack. Take its calibration.
