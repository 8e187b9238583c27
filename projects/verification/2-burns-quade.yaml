title: "Burns and Quade: draped tendons"
source: "Burns, N. H. and Quade, C. E. Distribution of Post-Tensioning Forces Prior to Grouting Tendons. Center for Transportation Research, Report 463-1F, 1988."
reasons:
  trial: The report found each coefficient by trial and error.
  linear: The report's program takes the friction curve as straight between control points, and the text rounds its result.
  site: A tape reading on site, to 1/8 in.
  integrated: The corrected value comes from numerical integration on a fine grid.
cases:
  - title: Tables 4.1 and 4.2, friction from load cells
    example: laboratory
    under: friction_tests
    values:
      - {what: "mu, test L1 T1", result: L1T1.mu, printed: "0.392", within: 0.002, because: trial}
      - {what: "mu, test L1 T2", result: L1T2.mu, printed: "0.398", within: 0.002, because: trial}
      - {what: "mu, test L1 T3", result: L1T3.mu, printed: "0.371", within: 0.002, because: trial}
      - {what: "mu, test L1 T7", result: L1T7.mu, printed: "0.530", within: 0.002, because: trial}
      - {what: "mu, test L2 T1", result: L2T1.mu, printed: "0.250", within: 0.002, because: trial}
      - {what: "mu, test L2 T2", result: L2T2.mu, printed: "0.290", within: 0.002, because: trial}
      - {what: "mu, test L2 T4", result: L2T4.mu, printed: "0.285", within: 0.004, because: trial}
      - {what: "mu, test L2 T6", result: L2T6.mu, printed: "0.390", within: 0.002, because: trial}
  - title: Figs. 2.1 and 2.2, design friction
    example: laboratory
    changes: {tendons.L1.stressing.0.stress: 216 ksi, tendons.L2.stressing.0.stress: 216 ksi, tendons.L2.seating: mirror}
    under: tendons
    values:
      - what: Fig. 2.1b, friction loss of profile 1
        formula: 1 - far / jack
        of: {far: L1.steps.0.jacked.right, jack: L1.steps.0.jacked.left}
        printed: 15.4 %
        should_be: 16.7 %
        finding: The printed loss is that from curvature alone. The stated wobble adds the rest.
      - what: Fig. 2.1b, mean stress after losses
        result: L1.steps.0.seated.mean
        printed: 192.4 ksi
        should_be: 182.95 ksi
        within: 0.02
        because: integrated
        finding: Neither this mean nor the 189.2 ksi of profile 2 follows from the stated inputs.
      - what: Fig. 2.2a, last angle of profile 2
        formula: total - 3 * (2 * 40 / 360)
        of: {total: L2.angle_change}
        printed: 0.1667 rad
        should_be: 0.2000 rad
        finding: Both Table 4.1 and the printed loss of 19.5 % need a drape of 24 in, not 20 in.
  - title: Figs. 2.1b and 2.2b, curvature friction alone
    example: laboratory
    changes: {ducts.galvanized.wobble: 0 /ft}
    under: tendons
    values:
      - {what: "Loss, profile 1", formula: 1 - far / jack, of: {far: L1.steps.0.jacked.right, jack: L1.steps.0.jacked.left}, printed: 15.4 %}
      - {what: "Loss, profile 2", formula: 1 - far / jack, of: {far: L2.steps.0.jacked.right, jack: L2.steps.0.jacked.left}, printed: 19.5 %}
  - title: Section 4.3.2, test L1 T1 with its measured friction
    example: laboratory
    changes: {ducts.galvanized.mu: 0.392, tendons.L1.stressing.0.stress: 202.5 ksi}
    under: tendons.L1.steps.0
    values:
      - {what: Stress at the dead end, result: jacked.right, printed: 153.5 ksi, within: 0.1, because: trial}
      - {what: Seating length, result: seating_length, printed: 38 ft, within: 1, because: linear}
  - title: Section 4.5.2, the T-beam with its measured friction
    example: laboratory
    changes: {ducts.galvanized.mu: 0.305}
    under: tendons.L4.steps.0
    values:
      - {what: Seating loss at the jack, formula: before - after, of: {before: jacked.left, after: seated.left}, printed: 56.5 ksi, within: 0.5, because: linear}
      - {what: "Seating length, the whole tendon", result: seating_length, printed: 30 ft}
  - title: Section 2.4.5, relaxation of a straight strand from 190.3 ksi
    example: laboratory
    without: [friction_tests]
    changes:
      ducts.galvanized.mu: 0
      ducts.galvanized.wobble: 0 /ft
      tendons.L4.anchor_set: 0 in
      tendons.L4.stressing.0.stress: 190.3 ksi
      tendons.L4.time_to_grouting: 142 h
    under: tendons.L4
    values:
      - {what: Loss after 142 h, result: relaxation.at_mean, printed: 2.1 ksi}
  - title: Section 4.4, the Taft Street overpass
    example: overpass
    without: [members]
    under: tendons.T.steps
    values:
      - {what: Friction loss, formula: 1 - far / jack, of: {far: 0.jacked.right, jack: 0.jacked.left}, printed: 18 %}
      - {what: Seating length, result: 0.seating_length, printed: 89 ft}
      - {what: Stress at the anchor after seating, result: 0.seated.left, printed: 178.3 ksi}
      - {what: Elongation at the second end, result: 1.elongation, printed: 1.125 in, within: 0.0625, because: site}
      - {what: Strokes of the 10 in ram, result: 0.ends.left.strokes, printed: "3"}
  - title: The load cell on the overpass
    example: overpass
    without: [members]
    under: friction_tests
    values:
      - what: Table 4.1, mu of tendon WF3
        result: WF3.mu
        printed: "0.301"
        should_be: "0.309"
        finding: The text has 0.309, and that is what the holding stress of 159.5 ksi gives.
remarks:
  - {what: Eq. 1.4, printed: 12 α, ours: 12 d, finding: "The divisor holds the friction loss d, as the derivation beside it shows."}
  - {what: Eq. 2.1, printed: exp(+K l), ours: exp(−K l), finding: Wobble takes force away.}
  - {what: Eq. 2.7, printed: divisor 10, ours: divisor 45, finding: "The report's own 2.1 ksi needs 45, the value for low-relaxation strand."}
