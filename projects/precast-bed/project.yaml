# yaml-language-server: $schema=../../schemas/project.schema.json
# Examples 5M and 6M of PCI MNL-116-21, Appendix F, and a line of straight strand.
format: 1
include: ../office/office.yaml

project:
  title: Pretensioning beds
  job: Example 4
  description: >
    Tensioning data for three lines. The first two are examples 5M and 6M of the addendum to PCI
    MNL-116, which give the values of one strand. The third is an assumed line of straight strand.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: SI                       # change it to US, and the same input prints in US units
code: pci-mnl116

strands:
  plant-average:
    description: 12.7 mm low-relaxation strand, the plant's average values
    area: 98.71 mm2
    modulus: 197190 MPa
    tensile_strength: 1860 MPa
    yield_strength: 1674 MPa

jacks:
  mono-1:
    description: Single-strand jack
    calibration:
      - {pressure: 0 bar, force: 0 kN}
      - {pressure: 100 bar, force: 39.6 kN}
      - {pressure: 200 bar, force: 80.1 kN}
      - {pressure: 300 bar, force: 120.9 kN}
      - {pressure: 400 bar, force: 161.4 kN}
    gauge_increment: 2 bar
    calibrated: 2026-09-01
    capacity: 200 kN
    stroke: 1200 mm

beds:
  line-5M: &harped
    title: Line 5M
    description: Example 5M. The strand is tensioned in the harped position.
    length: 101.6 m
    abutment_rotation: 12 mm    # both abutments together
    dead_end_seating: 3 mm
    live_end_seating: 6 mm
    splice_seating: 6 mm
    temperature: {strand: 4.4 degC, concrete: 21.1 degC}
    capacity: 4500 kN
    hold_down_capacity: 160 kN
    hold_down_capacity_per_strand: 27 kN
    hold_up_capacity: 160 kN
    gap: 1.5 m
    members:
      MK-1: {quantity: 2, length: 21.33 m, harp_run: 8.53 m}
      MK-2: {quantity: 1, length: 19.5 m, harp_run: 9.75 m}
    groups:
      harped: &group
        strand: plant-average
        strand_count: 6
        initial_force: 13344 N
        design_stress: 0.75 fpu
        height: 860 mm          # above the soffit, at the hold-ups
        harping: before_tensioning
        harp_depth: {MK-1: 0.76 m, MK-2: 0.71 m}

  line-6M:
    <<: *harped
    title: Line 6M
    description: Example 6M. The strand is tensioned straight and then deflected.
    temperature: {strand: 4.4 degC, concrete: 21.1 degC, basis: measured_force}
    groups:
      harped: {<<: *group, harping: after_tensioning}

  line-3:
    title: Line 3, hollow-core slabs
    description: Hollow-core slabs with straight strand at two levels.
    length: 120 m
    abutment_rotation: 6 mm
    dead_end_seating: 3 mm
    live_end_seating: 9 mm
    temperature: {strand: 18 degC, concrete: 22 degC, heated: 90 %}
    capacity: 1800 kN
    jack: mono-1
    stressing_date: 2027-01-11
    members:
      HC-1: {quantity: 9, length: 12 m}
    groups:
      bottom: {strand: plant-average, strand_count: 8, initial_force: 13 kN, design_stress: 0.70 fpu, height: 40 mm}
      top: {strand: plant-average, strand_count: 2, initial_force: 9 kN, design_force: 60 kN, height: 165 mm}

assumed:
  strands.plant-average.yield_strength: 90 % of the tensile strength, for low-relaxation strand.
  jacks.mono-1: An example calibration.
  jacks.mono-1.gauge_increment: A usual dial for this range of pressure.
  beds.line-5M.groups.harped.strand_count: The addendum treats one strand. The same holds for line 6M.
  beds.line-5M.groups.harped.height: The addendum gives only the harp depths. The same holds for line 6M.
  beds.line-5M.capacity: The addendum gives no capacities of bed or hardware, and no gap. The same holds for line 6M.
  beds.line-3: The whole line is an example, with the heights of its strands.

report:
  notes:
    - chapter: summary
      heading: Where line 6M departs from the addendum
      text: >
        The addendum prints a total force of 92 368 N, although its own terms add up to 93 518 N.
        Both sums lack the initial 13 344 N, and a strand pulled to either would end about 10 %
        short. Its hold-down loads are printed for 142 981 N; those here follow from the force after
        harping, as worked in the chapter of line 6M.
