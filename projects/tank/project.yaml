# yaml-language-server: $schema=../../schemas/project.schema.json
# A water tank with ring spacing that follows the pressure. All of its inputs are assumed.
format: 1
include: ../office/office.yaml

project:
  title: Water tank, 30 m
  job: Example 7
  description: >
    The hoop post-tensioning of an open tank with a sliding base. Rings are closer near the base,
    so that the full wall keeps a residual compression after all losses, even with the lower
    prestress. It is no real structure.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: SI
code: en1992-2004

jacks:
  J1: &jack
    ram_area: 200 cm2
    internal_friction: 2 %
    capacity: 1100 kN
    stroke: 200 mm
    strand_length: 450 mm
    gauge_increment: 5 bar
  J2: *jack                     # both ends are pulled at once

tendons:
  H:
    title: Hoop tendons
    strand: y1860-150           # this and the duct come from the office file
    strand_count: 4
    quantity: 48
    duct: steel-duct
    anchor_set: 6 mm
    anchorage_friction: 1 %
    seating: reverse_friction
    jack: J1
    right_jack: J2
    datum: 20 %
    tails: {stressing_end: 750 mm}
    path:
      segments:                 # each end leaves the ring 6° before a buttress, and runs straight to its far face
        - {length: 3 m}
        - {radius: 15.2 m, angle: 168 deg}
        - {length: 3 m}
    stressing:
      - {end: both, stress: 0.78 fpu}

walls:
  tank:
    title: Tank wall
    inner_radius: 15 m
    thickness: 300 mm
    height: 10 m
    tendon: H
    buttresses: 4
    tendons_per_ring: 2
    stagger: 1
    rings:                      # from the bottom up
      - {count: 11, spacing: 300 mm}
      - {count: 8, spacing: 410 mm}
      - {count: 5, spacing: 684 mm}
    concrete: {strength: 35 MPa, strength_at_transfer: 28 MPa}
    losses:
      elastic_shortening: sequential
      long_term: {method: en1992, humidity: 80 %, age_at_stressing: 21 days, curing: 7 days, cement: N}
    contents:
      liquid: {unit_weight: 10 kN/m3, level: 9.6 m}
    residual_compression: 0.7 MPa

assumed:
  walls.tank: The whole tank is an example.
  tendons.H: The whole tendon is an example.
  jacks.J1: The jack, and the step to which its dial is read, are examples.
  jacks.J2: It is taken to be like the first.
