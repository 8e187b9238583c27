# yaml-language-server: $schema=../../schemas/project.schema.json
# The Taft Street overpass, from Burns and Quade (CTR Report 463-1F, 1988).
format: 1
include: ../office/office.yaml

project:
  title: Taft Street overpass, westbound
  job: Example 2
  location: Wichita Falls, Texas
  description: >
    The longitudinal post-tensioning of a three-span slab bridge: 36 tendons of 19 strands,
    stressed from one end and later from the other. The structure is the one that Burns and Quade
    monitored. This package is a worked example, not the design of that bridge.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: US
code: aashto-lrfd

strands:
  grade-270:
    catalogue: a416-270-0.5in
    modulus: 28000 ksi          # the report's value overrides the catalogue's

ducts:
  galvanized:
    description: Semi-rigid galvanized steel
    mu: 0.25
    wobble: 0.0002 /ft
    bonded: true
    diameter: 3.25 in
    strand_offset: 3/4 in
    minimum_radius: 20 ft

jacks:
  K350:
    description: 350-ton ram
    ram_area: 74.7 in2
    capacity: 700 kip
    gauge_increment: 50 psi
    stroke: 10 in
    strand_length: 24 in

tendons:
  T:
    title: Deck tendons
    strand: grade-270
    strand_count: 19
    quantity: 36
    duct: galvanized
    anchor_set: 1/2 in
    geometry: small_angle       # as the report's program FLOSS
    jack: K350
    datum: 20 %
    time_to_grouting: 64 h
    tails: {stressing_end: 36 in, dead_end: 0 in}
    placing_spacing: 10 ft
    path:
      start: 15 in
      spans:
        - {length: 89 ft, shape: reversed_parabola, low: 6 in, low_at: 0.4044943820, end: 24 in, inflection: [0, 0.1123595506]}
        - {length: 94.5 ft, shape: reversed_parabola, low: 6 in, low_at: 0.5, end: 24 in, inflection: [0.1058201058, 0.1058201058]}
        - {length: 89 ft, shape: reversed_parabola, low: 6 in, low_at: 0.5955056180, end: 15 in, inflection: [0.1123595506, 0]}
    stressing:
      - {end: left, stress: 200.5 ksi}
      - {end: right, stress: 200.5 ksi}

members:
  slab:
    title: Deck slab
    description: The whole width of the deck, with all 36 tendons.
    type: one_way_slab
    exposure: moderate
    spans: [90 ft, 94.5 ft, 90 ft]
    section: {rectangle: {width: 58 ft, height: 30 in}}
    concrete: {strength: 5000 psi, strength_at_transfer: 4000 psi, unit_weight: 150 pcf}
    cover: {top: 2.5 in, bottom: 1.5 in}
    tendons: [{id: T, start: 1 ft}]
    losses:
      elastic_shortening: sequential
      long_term: {method: zia, humidity: 60 %, age_at_stressing: 14 days, curing: 7 days}
    loads:
      rails: {kind: dead, uniform: 0.8 kip/ft}
      lanes: {kind: live, uniform: 1.92 kip/ft, sustained: 0}

friction_tests:
  WF3:
    description: Load cell on tendon 3. The report's Table 4.1 prints 0.301, and its text 0.309.
    tendon: T
    jack: 200.5 ksi
    dead_end: 159.5 ksi

assumed:
  tendons.T.path: Rebuilt from the report's drapes and angles. Its heights are taken as those of the strands' centroid.
  tendons.T.datum: Usual practice.
  tendons.T.tails: Not in the report.
  tendons.T.time_to_grouting: The time for which the report monitored the tendons.
  jacks.K350.ram_area: From the report's 7800 psi at the jacking force.
  jacks.K350.gauge_increment: Not in the report.
  jacks.K350.strand_length: Not in the report.
  ducts.galvanized.minimum_radius: Not in the report.
  members.slab.concrete: Not in the report.
  members.slab.cover: Not in the report.
  members.slab.losses.long_term: Not in the report.
  members.slab.loads: Rails, and a lane load without trucks. They show the method and are no bridge loading.

report:
  feet_and_inches: true
  notes:
    - chapter: summary
      heading: Elastic shortening in the report
      text: >
        Burns and Quade estimate 8.4 ksi as the modular ratio times the concrete stress at the
        tendons. That is the full loss of the first tendon to be stressed, not the average: the last
        loses nothing. Here the first tendon loses less on average, because the second-end pull
        recovers the loss over the length that it moves, and because the concrete's modulus is
        assumed.
