title: "Lenzi and Campana: the Ravenna silo"
source: "Lenzi, M. and Campana, P. Equalized Multi-Step Stressing of Post-Tensioning Tendons of Cylindrical Shells: A Case Study. PTI Journal 9(1), 2013."
reasons:
  converted: The readings were published in inches, rounded to 0.01 in, and the printed means were rounded to 1 mm.
cases:
  - title: Table 2 and Eq. 22, theory with mu = 0.28
    example: silo
    without: [records, walls]
    under: tendons.hoop
    values:
      - {what: Tendon length, result: length, printed: 57.2 m}
      - {what: Total after step 1, result: steps.0.total_elongation, printed: 7.8 cm}
      - {what: Total after step 2, result: steps.1.total_elongation, printed: 9.6 cm}
      - {what: Total after step 3, result: steps.2.total_elongation, printed: 16.8 cm}
      - {what: Total after step 4, result: steps.3.total_elongation, printed: 20.6 cm}
      - {what: Total after step 5, result: steps.4.total_elongation, printed: 27.1 cm}
      - {what: Total after step 6, result: steps.5.total_elongation, printed: 31.6 cm}
      - {what: Efficiency, result: efficiency, printed: 80 %}
  - title: Tables 2 to 4, the mean of the 64 measured tendons
    example: silo
    without: [walls]
    under: records.hoop
    values:
      - {what: Total after step 1, result: mean_total_elongation.0, printed: 8.0 cm}
      - {what: Total after step 2, result: mean_total_elongation.1, printed: 9.4 cm, within: 0.1, because: converted}
      - {what: Total after step 3, result: mean_total_elongation.2, printed: 17.1 cm}
      - {what: Total after step 4, result: mean_total_elongation.3, printed: 20.6 cm, within: 0.1, because: converted}
      - {what: Total after step 5, result: mean_total_elongation.4, printed: 27.5 cm}
      - {what: Total after step 6, result: mean_total_elongation.5, printed: 31.8 cm, within: 0.1, because: converted}
      - what: Total friction coefficient
        result: fitted_mu
        printed: "0.28"
        should_be: "0.270"
        finding: Least squares on the running totals of Tables 3 and 4 gives less than the paper settles on. All 64 tendons read 3.15 in in step 1, so that step was probably assigned and not measured.
      - what: Table 4, step 6 of 32a
        result: marks.32a.steps.5
        printed: 1.//
        should_be: 1.77 in
        finding: The entry is illegible. The total of its row fixes it.
  - title: Eq. 19 to 21, the split into curvature and wobble
    example: silo
    without: [records, walls]
    changes: {ducts.hoop-duct.mu: 0.2455, ducts.hoop-duct.wobble: 0.002 /m}
    under: tendons.hoop
    values:
      - {what: "Total after step 6, with mu = 0.2455 and K = 0.002 /m", result: steps.5.total_elongation, printed: 31.6 cm}
remarks:
  - what: Wobble
    printed: 0.002 rad/m
    ours: 0.002 /m
    finding: The unit suggests the Eurocode's k, but Eq. 19 uses it as K per metre. Only then does 0.28 split into 0.2455 and K R.
