title: "PCI MNL-116: pretensioning beds"
source: "Precast/Prestressed Concrete Institute. MNL-116-21 Addendum, Appendix F: Sample Tensioning Data Calculations for Draped Strand (SI Units), examples 5M and 6M."
reasons:
  terms: The example adds terms that it has rounded.
  slopes: The example rounds the added lengths to whole millimetres, and a millimetre is worth 192 N.
cases:
  - title: Example 5M, tensioned in the harped position
    example: precast-bed
    under: beds.line-5M.groups.harped
    values:
      - {what: Strand length, result: strand_length, printed: 101.787 m}
      - {what: Basic elongation, result: basic_elongation, printed: 650.3 mm}
      - {what: Force for abutment rotation, result: corrections.0.force, printed: 1147 N}
      - {what: Force for live-end seating, result: corrections.2.force, printed: 1147 N}
      - {what: Force for temperature, result: corrections.4.force, printed: 4181 N}
      - {what: Gauge force, result: gauge_force, printed: 144175 N, within: 2, because: terms}
      - {what: Its lower limit, result: limits.gauge_force.0, printed: 136966 N, within: 2, because: terms}
      - {what: Gross elongation, result: gross_elongation, printed: 693.3 mm, within: 0.2, because: terms}
      - {what: Its lower limit, result: limits.gross_elongation.0, printed: 659 mm}
      - {what: Its upper limit, result: limits.gross_elongation.1, printed: 728 mm}
      - {what: Net elongation, result: net_elongation, printed: 687.3 mm, within: 0.2, because: terms}
      - {what: End load of MK-1, result: members.MK-1.end_load, printed: 12846 N}
      - {what: End load of MK-2, result: members.MK-2.end_load, printed: 10499 N}
      - {what: Hold-down load of MK-2, result: members.MK-2.hold_down_load, printed: 20998 N}
      - what: 5M, upper force limit
        result: limits.gauge_force.1
        printed: 151384 N
        should_be: 146880 N
        finding: The printed limit is above 0.80 fpu, as the example itself notes, so it is cut to that.
  - title: Example 6M, deflected after tensioning
    example: precast-bed
    under: beds.line-6M.groups.harped
    values:
      - {what: Basic elongation, result: basic_elongation, printed: 649.1 mm}
      - {what: Force for temperature, result: corrections.4.force, printed: 2688 N, within: 2, because: slopes}
      - {what: Gross elongation, result: gross_elongation, printed: 497.1 mm, within: 0.4, because: slopes}
      - {what: Net elongation, result: net_elongation, printed: 491.1 mm, within: 0.4, because: slopes}
      - {what: Final force, result: final_force, printed: 142688 N, within: 2, because: terms}
      - what: 6M, total force
        result: gauge_force
        printed: 92368 N
        should_be: 106862 N
        within: 60
        because: slopes
        finding: The printed terms add up to 93,518 N, and either sum lacks the initial 13,344 N. With it they make 106,862 N, and only that reaches the example's final force after harping. A crew that stopped at the printed force would leave the strand 10 % short.
      - what: 6M, first hold-down of MK-1
        result: members.MK-1.hold_down_load
        printed: 21229 N
        should_be: 21185 N
        within: 2
        because: terms
        finding: The hold-down loads are printed for 142,981 N, but the example's final force is 142,688 N.
  - title: Example 6M with the temperature allowance of 5M
    example: precast-bed
    changes: {beds.line-6M.temperature.basis: design_force}
    under: beds.line-6M.groups.harped
    values:
      - what: 6M, force for temperature
        result: corrections.4.force
        printed: 2688 N
        should_be: 4181 N
        finding: 6M takes the allowance on 88,530 N, and 5M on the design force, for the same strand and warming. Harping does not change the thermal loss, so the basis of 5M is the default.
