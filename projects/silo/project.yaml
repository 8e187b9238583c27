# yaml-language-server: $schema=../../schemas/project.schema.json
# The clinker silo at Ravenna, from Lenzi and Campana (PTI Journal, 2013).
format: 1
include: ../office/office.yaml

project:
  title: Clinker silo, Ravenna
  job: Example 1
  location: Port of Ravenna, Italy
  description: >
    The hoop post-tensioning of a cylindrical silo: 32 rings of two tendons, each brought to
    2300 kN in three equalized stages from alternate ends. The structure and its measured
    elongations are those published by Lenzi and Campana. This package is a worked example, not
    the design of that silo.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: SI
code: en1992-2004

strands:
  y1860:
    description: Seven-wire strand, 15.2 mm
    area: 139 mm2
    modulus: 200 GPa
    tensile_strength: 1860 MPa
    yield_strength: 1640 MPa

ducts:
  hoop-duct:
    description: Steel duct; the paper's total coefficient, wobble included
    mu: 0.28
    wobble: 0 /m
    bonded: true

tendons:
  hoop:
    title: Hoop tendons
    strand: y1860
    strand_count: 12
    duct: hoop-duct
    anchor_set: 0 mm
    marks: [1a, 1b, 2a, 2b, 3a, 3b, 4a, 4b, 5a, 5b, 6a, 6b, 7a, 7b, 8a, 8b,
            9a, 9b, 10a, 10b, 11a, 11b, 12a, 12b, 13a, 13b, 14a, 14b, 15a, 15b, 16a, 16b,
            17a, 17b, 18a, 18b, 19a, 19b, 20a, 20b, 21a, 21b, 22a, 22b, 23a, 23b, 24a, 24b,
            25a, 25b, 26a, 26b, 27a, 27b, 28a, 28b, 29a, 29b, 30a, 30b, 31a, 31b, 32a, 32b]
    path:
      segments:
        - {radius: 17.25 m, angle: 190 deg}
    # All 64 tendons go through one step before any takes the next.
    stressing:
      - {end: right, force: 700 kN}
      - {end: left, force: 700 kN}
      - {end: right, force: 1500 kN}
      - {end: left, force: 1500 kN}
      - {end: right, force: 2300 kN}
      - {end: left, force: 2300 kN}

walls:
  silo:
    title: Silo wall
    inner_radius: 17 m
    thickness: 350 mm
    height: 32 m
    tendon: hoop
    buttresses: 4
    tendons_per_ring: 2
    stagger: 1        # each ring is turned by one buttress
    opposed: true     # both tendons of a ring are jacked from the same buttress
    rings:
      - {count: 32, spacing: 1 m}
    concrete: {strength: 35 MPa, strength_at_transfer: 35 MPa, unit_weight: 25 kN/m3}
    losses:
      elastic_shortening: sequential
      long_term: {method: en1992, humidity: 75 %, age_at_stressing: 60 days, curing: 7 days, cement: N}
    residual_compression: 0 MPa
    contents:
      pressures:
        - {height: 0 m, pressure: 70 kPa}
        - {height: 16 m, pressure: 55 kPa}
        - {height: 32 m, pressure: 0 kPa}

records:
  hoop:
    title: Hoop tendons
    file: elongations.csv
    readings: increments
    credit: Lenzi and Campana, Tables 3 and 4. The sixth step of 32a is misprinted there, and is taken from its row's total.
    assumed_wobble: 0.002 /m   # the paper's value, to split the total coefficient

assumed:
  strands.y1860.tensile_strength: The paper gives no grade.
  strands.y1860.yield_strength: The paper gives no grade.
  tendons.hoop.anchor_set: The paper leaves seating out.
  walls.silo.rings: The paper gives the number of rings and the height, but no spacing. The buttress numbers are this package's own.
  walls.silo.concrete: Not in the paper.
  walls.silo.losses: Not in the paper.
  walls.silo.contents: The paper gives no pressures. These show the check, and are no design loading for clinker.
