# yaml-language-server: $schema=../../schemas/project.schema.json
# Laboratory tendons and load-cell tests, from Burns and Quade (CTR Report 463-1F, 1988).
format: 1
include: ../office/office.yaml

project:
  title: Laboratory tendons of Burns and Quade
  job: Example 3
  location: Ferguson Structural Engineering Laboratory, Austin, Texas
  description: >
    Profiles 1 and 2 lay in an 80 ft rigid specimen, and profiles 4 and 5 in a 30 ft T-beam. Each is
    calculated with the report's design friction, at a jacking stress that was really used. Profile
    3 cannot be rebuilt from the report's text.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: US
code: aci318-19

strands:
  grade-270: {catalogue: a416-270-0.5in, modulus: 28000 ksi}

ducts:
  galvanized: {description: Semi-rigid galvanized steel, mu: 0.25, wobble: 0.0002 /ft}
  greased: {description: Greased and sheathed monostrand, mu: 0.07, wobble: 0.001 /ft, bonded: false}

tendons:
  L1: &rigid                    # the others start from this one
    title: Profile 1
    description: As in test 5, the highest stress that it saw.
    strand: grade-270
    strand_count: 4
    duct: galvanized
    anchor_set: 1/2 in
    geometry: small_angle
    path:
      segments:
        - {length: 32 ft, drape: 32 in}
        - {length: 8 ft, drape: 8 in}
        - {length: 8 ft, drape: 8 in}
        - {length: 32 ft, drape: 32 in}
    stressing:
      - {end: left, stress: 232 ksi}
  L2:
    <<: *rigid
    title: Profile 2
    description: As in test 6, with the levelled seating that the report recommends.
    strand_count: 2
    seating: levelled
    path:
      segments:
        - {length: 30 ft, drape: 40 in}
        - {length: 24 ft, drape: 32 in}
        - {length: 6 ft, drape: 8 in}
        - {length: 20 ft, drape: 24 in}
    stressing:
      - {end: left, stress: 228 ksi}
  L4:
    <<: *rigid
    title: Profile 4
    description: In the T-beam. The anchor set reaches the dead end.
    strand_count: 7
    time_to_grouting: 167 h
    path:
      start: 16.45 in
      spans:
        - {length: 30 ft, shape: parabola, low: 4.45 in, end: 16.45 in}
    stressing:
      - {end: left, stress: 0.75 fpu}
  L5:
    <<: *rigid
    title: Profile 5
    description: A greased strand in the T-beam.
    strand_count: 1
    duct: greased
    anchor_set: 1/4 in
    path:
      start: 16.45 in
      spans:
        - {length: 30 ft, shape: parabola, low: 10.45 in, end: 16.45 in}
    stressing:
      - {end: left, stress: 0.80 fpu}

# The report's Tables 4.1 and 4.2.
friction_tests:
  L1T1: {tendon: L1, jack: 202.5 ksi, dead_end: 153.5 ksi, description: The report gives 0.392}
  L1T2: {tendon: L1, jack: 202.5 ksi, dead_end: 152.8 ksi, description: The report gives 0.398}
  L1T3: {tendon: L1, jack: 202.5 ksi, dead_end: 155.8 ksi, description: The report gives 0.371}
  L1T7: {tendon: L1, jack: 202.5 ksi, dead_end: 140.1 ksi, description: The report gives 0.530; epoxy-coated strand}
  L2T1: {tendon: L2, jack: 196 ksi, dead_end: 155.5 ksi, description: The report gives 0.250}
  L2T2: {tendon: L2, jack: 202.5 ksi, dead_end: 154.9 ksi, description: The report gives 0.290}
  L2T4: {tendon: L2, jack: 212.5 ksi, dead_end: 162.9 ksi, description: The report gives 0.285}
  L2T6: {tendon: L2, jack: 228 ksi, dead_end: 160 ksi, description: The report gives 0.390}

waivers:
  - rule: jacking-stress
    subject: [tendons.L1, tendons.L2]
    reason: The laboratory really stressed these test tendons above today's limit. They served no structure.
  - rule: anchorage-stress
    subject: [tendons.L1, tendons.L5]
    reason: It follows from the jacking stress that the laboratory really used. They served no structure.

assumed:
  tendons.L2.path.segments.3.drape: The report prints 20 in, but its own loss of 19.5 % and its Table 4.1 both need 24 in.
  tendons.L5.path.start: Taken as for profile 4.
