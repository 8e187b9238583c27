title: "CivilFEM: a two-span beam"
source: "CivilFEM Manual of Advanced Examples, Example 9: Design of the Layout of a Prestressing Tendon."
reasons:
  corners: The printed values come from a finite-element model with rounded corners, which the example itself puts 3.5 kN·m off its formula.
  trial: The example found the load by trying round values.
cases:
  - title: Questions 1 and 2, the secondary moment under 2000 kN
    example: two-span-beam
    changes: {tendons.T.stressing.0.force: 2000 kN, studies.first-crack.range.count: 2}
    under: studies.support-height
    values:
      - {what: e1/e2 = 0.70, result: rows.0.results.0, printed: -109.1 kNm, within: 5.5, because: corners}
      - {what: e1/e2 = 0.75, result: rows.1.results.0, printed: -62.3 kNm, within: 5.5, because: corners}
      - {what: e1/e2 = 0.80, result: rows.2.results.0, printed: -21.2 kNm, within: 5.5, because: corners}
      - {what: e1/e2 = 0.85, result: rows.3.results.0, printed: 15.1 kNm, within: 5.5, because: corners}
      - {what: e1/e2 = 0.90, result: rows.4.results.0, printed: 47.4 kNm, within: 5.5, because: corners}
      - {what: e1/e2 = 0.95, result: rows.5.results.0, printed: 76.4 kNm, within: 5.5, because: corners}
      - {what: e1/e2 = 1.00, result: rows.6.results.0, printed: 102.4 kNm, within: 5.5, because: corners}
      - {what: e1/e2 for no secondary moment, formula: 0.4 / (height - 0.5), of: {height: solution}, printed: "0.833"}
  - title: Questions 3 and 4, cracking and decompression
    example: two-span-beam
    without: [studies]
    under: members.beam
    values:
      - {what: Q at the first crack, formula: factor * 100 kN, of: {factor: cracking.load_factor}, printed: 455 kN}
      - {what: Q at decompression, formula: factor * 100 kN, of: {factor: decompression.load_factor}, printed: 350 kN, within: 5, because: trial}
      - what: Self-weight moment over the support
        formula: -moment
        of: {moment: stations.10.dead_moment}
        printed: 368.565 kNm
        should_be: 375.0 kNm
        finding: The printed moment implies 24.57 kN/m³. With 25 kN/m³ the first crack comes at Q = 454.8 kN.
      - what: Least Q without a crack
        formula: factor * 100 kN
        of: {factor: uncracked_from.load_factor}
        printed: not mentioned
        should_be: 134 kN
        finding: The crack at 455 kN is the first as Q rises from 400 kN. With no Q, prestress alone puts 6.15 MPa of tension in the top of the short span.
remarks:
  - what: e1/e2 of 0.70 and 0.75
    printed: tabulated
    ours: cover fails
    finding: The tendon lies above the concrete there. The moment is calculated all the same, and the row is marked.
