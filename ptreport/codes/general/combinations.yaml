# The load combinations that every pack starts from. A code gives them its own names and clauses.
# The packs of earlier releases have none, and take these too.
format: 1
title: Load combinations
rules:
  usual-sustained-share:
    title: Share of live load that is sustained
    clause: After EN 1990, Table A1.1
    applies_to: member.sustained_share
    value: 0.3
    confirmed: false
    note: The value for homes and offices. Give the load its own for any other use.
  usual-frequent-share:
    title: Share of live load that is frequent
    clause: After EN 1990, Table A1.1
    applies_to: member.frequent_share
    value: max(0.5, psi_2)
    confirmed: false
    note: The value for homes and offices. Give the load its own for any other use.
  transfer-combination:
    title: Combination at transfer
    clause: Usual practice
    applies_to: member.transfer_combination
    state: transfer
    factors: {primary: 1, secondary: 1, dead: 1}
    confirmed: false
  sustained-combination:
    title: Sustained combination
    clause: Usual practice
    applies_to: member.sustained_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: psi_2}
    confirmed: false
  frequent-combination:
    title: Frequent combination
    clause: Usual practice
    applies_to: member.frequent_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: psi_1}
    confirmed: false
  service-combination:
    title: Service combination
    clause: Usual practice
    applies_to: member.service_combination
    state: service
    factors: {primary: 1, secondary: 1, dead: 1, live: 1}
    confirmed: false
