title: "Aalami: the end span"
source: "Aalami, B. O. The Challenge of the End Span."
reasons:
  rounded: The article checks the uplift with d and b rounded to two decimals.
cases:
  - title: The example, with a span of 23 ft 4 in
    example: end-span
    under: end_spans.slab
    values:
      - {what: Uplift, result: uplift, printed: 91.2 psf}
      - {what: "Low point from the support, d", result: low_point_from_support, printed: 14.34 ft}
      - {what: "Its height, j", result: low_point_height, printed: 2.14 in}
      - {what: Uplift checked from the support side, result: uplift_check.support_side, printed: 91.22 psf, within: 0.05, because: rounded}
  - title: The example, with the span of its text
    example: end-span
    changes: {end_spans.slab.span: 23 ft}
    under: end_spans.slab
    values:
      - what: d for L = 23 ft
        result: low_point_from_support
        printed: 14.34 ft
        should_be: 14.21 ft
        finding: The text substitutes 23 ft, but the printed d and j belong to 23 ft 4 in.
