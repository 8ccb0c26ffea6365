{# What is measured of each proposed translation in each sampled segment, in thousandths. #}
{% set span_measures = [
    'covered', 'least_covered', 'belongs', 'least_belongs', 'claimed', 'left_out', 'loose_neighbour',
    'source_strength', 'target_strength',
] %}

{# What may be true of a proposed translation and its surroundings in one segment. #}
{% set span_marks = {
    'follows_noun': "target_letter_before in ('N', 'E')",
    'precedes_noun': "target_letter_after in ('N', 'E')",
    'precedes_adjective': "target_letter_after in ('A', 'G')",
    'opens_alike': "(source_letter_before = '.') = (target_letter_before = '.')",
    'closes_alike': "(source_letter_after = '.') = (target_letter_after = '.')",
    'set_off': "target_letter_before = '.' and target_letter_after = '.'",
    'capital_alike': "source_capital = target_capital",
} %}

{# A term inside a longer one says less about how it is translated on its own. #}
{% set source_stands_alone = "not (source_letter_before in ('N', 'E', 'A') or source_letter_after in ('N', 'E', 'A'))" %}
