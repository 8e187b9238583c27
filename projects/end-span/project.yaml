# yaml-language-server: $schema=../../schemas/project.schema.json
# The slab of Aalami, "The Challenge of the End Span".
format: 1
include: ../office/office.yaml

project:
  title: End span of a flat slab
  job: Example 6
  description: >
    The tendon profile that balances 60 % of the dead load with a uniform uplift, with the anchor
    at the slab's centroid, after Aalami.
  revisions:
    - {revision: A, date: 2026-12-20, description: Worked example}

units: US
code: aci318-19

end_spans:
  slab:
    title: End span of the slab
    type: two_way_slab
    span: 23'-4"
    thickness: 8.5 in
    force: 21 kip/ft            # effective, per width
    dead_load: 152 psf
    balance: 60 %
    top_cgs: 1 in               # from the top to the strands' centroid
    bottom_cgs: 1 in
    placing_spacing: 2 ft

assumed:
  end_spans.slab.span: The article's text has 23 ft, but its printed d and j belong to 23 ft 4 in.
