# yaml-language-server: $schema=../../schemas/project.schema.json
# Example 9 of the CivilFEM Manual of Advanced Examples: a polygonal tendon in a two-span beam.
format: 1
include: ../office/office.yaml

project:
  title: Two-span beam with a polygonal tendon
  job: Example 5
  description: >
    A teaching beam without losses. It asks how the secondary moment depends on the eccentricity e2
    over the middle support, with e1 = 400 mm in the spans; where that moment vanishes; at what
    load Q the beam first cracks; and at what load it decompresses.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: SI
code: en1992-2004
mean_prestress: true            # the example knows one force, and no lower or upper one

ducts:
  frictionless: {mu: 0, wobble: 0 /m}

tendons:
  T:
    title: Polygonal tendon
    strand: y1860-150
    strand_count: 10
    duct: frictionless
    anchor_set: 0 mm
    geometry: small_angle
    path:
      start: 500 mm
      spans:
        - {length: 10 m, shape: harped, low: 100 mm, low_at: 0.5, end: 900 mm}
        - {length: 20 m, shape: harped, low: 100 mm, low_at: 0.5, end: 500 mm}
    stressing:
      - {end: left, force: 1666.67 kN}

members:
  beam:
    title: Two-span beam
    spans: [10 m, 20 m]
    section: {rectangle: {width: 400 mm, height: 1000 mm}}
    concrete:
      strength: 35 MPa
      strength_at_transfer: 35 MPa
      modulus: 35 GPa
      modulus_at_transfer: 35 GPa
      tensile_strength: 3 MPa
      unit_weight: 25 kN/m3
    tendons: [T]
    losses: {elastic_shortening: none, long_term: {method: none}}
    loads:
      Q:                        # Q = 100 kN, so a load factor of 4.55 is Q = 455 kN
        kind: live
        pattern: false
        points:
          - {span: 1, at: 0.5, force: 100 kN}
          - {span: 2, at: 0.5, force: 50 kN}
    report_at: [10 m, 20 m]     # over the middle support, and under the load on the long span

studies:
  support-height:
    title: "Questions 1 and 2: the secondary moment"
    vary: tendons.T.path.spans.0.end
    # e1/e2 from 0.70 to 1.00. The first two lie above the concrete.
    values: [1071.43 mm, 1033.33 mm, 1000 mm, 970.59 mm, 944.44 mm, 921.05 mm, 900 mm]
    report: members.beam.supports.1.secondary_moment
    labels: [Tendon height over the support, Secondary moment]
    solve: {result: members.beam.supports.1.secondary_moment, equals: 0 kNm}
  first-crack:
    title: "Question 3: the first crack"
    vary: members.beam.loads.Q.factor
    range: {start: 4, end: 6, count: 9}
    report: members.beam.max_tension
    labels: [Q over 100 kN, Peak tension]
    solve: {result: members.beam.max_tension, equals: 3 MPa}

waivers:
  - rule: service-tension
    subject: members.beam
    reason: This teaching beam cracks when it is unloaded, which the example does not look at. It is not to be built.
  - rule: transfer-tension
    subject: members.beam
    reason: With no losses, transfer is the same unloaded state.

assumed:
  tendons.T.strand: The example names no area of steel. It changes no moment.
  members.beam.concrete.strength_at_transfer: The example has one concrete, so it is stressed when mature.
  members.beam.concrete.unit_weight: The example's self-weight moment implies 24.57 kN/m³.

references:
  - "CivilFEM Manual of Advanced Examples, Example 9: Design of the Layout of a Prestressing Tendon."

report:
  notes:
    - chapter: summary
      heading: The example's four questions
      text: >
        1. The secondary moment rises as the tendon over the support is lowered; the studies have it
        for e1/e2 from 0.70 to 1.00. The example tabulates it for 2000 kN, 1.2 times this force.


        2. It vanishes at a height of 980 mm: e2 = 480 mm, so e1/e2 = 5/6.


        3. The first crack comes in the top fibre over the middle support, at Q = 455 kN. But below
        Q = 134 kN the prestress cracks the top of the short span.


        4. Decompression comes earlier at the same place, at Q = 348 kN.
