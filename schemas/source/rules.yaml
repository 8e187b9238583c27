rule_formula:
  short: both
  fields:
    both: {about: The formula for both editions., type: prose, open: formula}
    SI: {about: The formula in the code's SI edition., type: prose, open: formula}
    US: {about: The formula in the code's US edition., type: prose, open: formula}

rule_pack:
  about: A ptreport rule pack. Formulas use the names that the rule's target offers, and constants with units.
  fields:
    format!: {about: Version of the file format. Always 1., type: integer, const: 1}
    title!: {about: How the package names the pack., type: text}
    extends: {about: "The pack that this one changes: a built-in name, or the path of another pack.", type: text}
    rules:
      about: "Rules by id. An id that the extended pack has already changes only the keys given here; a new one needs title, clause, applies_to and confirmed."
      most: 500
      by_id:
        fields:
          title: {about: What the check is called., type: text}
          clause: {about: Where the rule comes from., type: text}
          applies_to: {about: "The target, such as tendon.jacking_stress.", type: text, refers: targets}
          when: {about: "A condition, such as 'bonded and not severe'. The rule applies only where it holds.", type: prose, open: formula}
          max: {use: rule_formula, about: Upper limit.}
          min: {use: rule_formula, about: Lower limit.}
          value: {use: rule_formula, about: "The value, for a target that asks the code for one."}
          tolerance:
            about: A band around a target.
            fields:
              percent: {about: Half the width of the band., quantity: percent, min: 0, max: 100 %}
              allowance: {about: Absolute allowance on an elongation., quantity: elongation, min: 0}
              up_to_length: {about: "The allowance applies only to tendons up to this length. Left out, to all.", quantity: length, above: 0}
              combine: {about: "Whether the greater of percentage and allowance counts, or their sum. Left out, max.", enum: [max, sum]}
              scope: {about: "What is judged: each tendon's total, the mean of a design's tendons, each step, or the mean of all tendons of a member or wall, else of the project. Left out, single.", enum: [single, group, step, together]}
              increment:
                about: "What the tape is read to, such as 1 mm or 1/16 in. Left out, 1 mm for SI and 1/16 in for US."
                short: both
                fields:
                  both: {about: In either system., quantity: elongation, above: 0}
                  SI: {about: Where the package prints SI., quantity: elongation, above: 0}
                  US: {about: Where the package prints US units., quantity: elongation, above: 0}
              rounding: {about: "How printed limits are rounded to the increment. Left out, inward.", enum: [inward, nearest]}
          confirmed:
            about: "Whether the value has been checked against a source: true or false. Unconfirmed values are listed for the engineer to confirm."
            short: both
            fields:
              both: {about: In both editions., type: boolean}
              SI: {about: In the SI edition., type: boolean}
              US: {about: In the US edition., type: boolean}
          confirmed_by: {about: "What confirms the value: the standard's own text, a secondary source, or the project, whose own limit it is. Left out, the office.", enum: [standard, secondary, project]}
          enabled: {about: "False switches off a rule of the extended pack. Where it would have applied, the package is incomplete.", type: boolean}
          note: {about: "A remark, or the reason for an override. It is printed.", type: prose}
