{# What is measured of each proposed translation in each sampled segment, in thousandths. #}
{% set span_measures = [
    'source_coverage', 'weakest_source_coverage', 'target_coverage', 'weakest_target_coverage',
    'links_from_outside', 'links_left_out', 'unlinked_neighbour', 'source_link_strength', 'target_link_strength',
] %}

{# What may be true of a proposed translation and its surroundings in one segment. #}
{% set span_marks = {
    'follows_noun': is_tag('target_letter_before', 'noun'),
    'precedes_noun': is_tag('target_letter_after', 'noun'),
    'precedes_adjective': is_tag('target_letter_after', 'modifier'),
    'opens_alike': "(source_letter_before = '.') = (target_letter_before = '.')",
    'closes_alike': "(source_letter_after = '.') = (target_letter_after = '.')",
    'between_punctuation': "target_letter_before = '.' and target_letter_after = '.'",
    'touches_word': 'target_touching > 0',
    'touches_character': 'target_touching = 2',
    'source_alone': stands_alone('source_letter_before', 'source_letter_after'),
    'both_capitalised': "target_capital and target_letter_before != '.' and source_capital",
    'capital_alike': "source_capital = target_capital",
} %}

{# What is measured of a translation against its rivals, and is 0 where it has none. #}
{% set rival_measures = [
    'meetings_in_longer_rival', 'longer_dice_gain', 'meetings_in_linked_rival', 'meetings_in_unclaimed_rival',
    'uses_in_longer_rival', 'uses_of_shorter_rival',
] %}

{# What is added up over the paths from a source term through a pivot to a target. #}
{% set path_sums = {
    'forward': 'if(is_exact, source_onward * target_back, 0)',
    'forward_lead': 'if(is_exact, source_onward_lead * target_back_lead, 0)',
    'backward': 'if(is_exact, source_back * target_onward, 0)',
    'backward_lead': 'if(is_exact, source_back_lead * target_onward_lead, 0)',
    'mutual': 'if(is_exact, source_onward * target_onward, 0)',
    'mutual_lead': 'if(is_exact, source_onward_lead * target_onward_lead, 0)',
    'loose_forward': 'source_onward * target_back',
    'loose_mutual': 'source_onward_lead * target_onward_lead',
} %}

{# A term inside a longer one says less about how it is translated on its own. #}
{% set source_stands_alone = span_marks.source_alone %}

{# The columns of evidence that follow from the two sides' tags. #}
{% macro shape_evidence(source_shape, source_lang, target_shape, target_lang, languages) -%}
    {{ is_noun_phrase(source_shape, source_lang, languages) }} as source_is_noun_phrase,
    {{ is_noun_phrase(target_shape, target_lang, languages) }} as target_is_noun_phrase,
    {{ aligned_words(source_shape) }} as source_words,
    {{ aligned_words(target_shape) }} as target_words,
    {{ is_unspaced_row(target_lang, languages) }} as target_is_unspaced
{%- endmacro %}

{# Whether both sides could head a termbase entry: whole words or noun phrases, not numbers, codes or scraps. #}
{% macro well_formed(languages) -%}
    (
        source_is_whole
        -- A participle is no headword; a long phrase round a full preposition is mostly a piece of a sentence.
        and not {{ is_tag('source_shape', 'participle') }}
        and not (length(source_shape) > 3 and contains(source_shape, 'P'))
        and (source_shape != 'R' or target_shape = 'R')
        and (target_is_noun_phrase or (length(source_shape) = 1 and {{ is_content('target_shape') }}))
        and {{ reads_as_words('source') }}
        and {{ reads_as_words('target') }}
        {%- for lang in languages if is_unspaced(lang) %}
        {%- for side in ['source', 'target'] %}

        and not ({{ side }}_lang = {{ lang | literal }} and {{ is_no_headword(side, lang) }})
        {%- endfor %}
        {%- endfor %}

    )
{%- endmacro %}

{# In an unspaced language: a word left in Latin letters, unless both sides have it, or an inflected verb. #}
{% macro is_no_headword(side, lang=none) -%}
    (
        (regexp_full_match({{ side }}, '[\p{Latin} -]+') and lower(source) != lower(target))
        {% if lang and language(lang).facts.inflected_verb %}
        or (
            {{ is_tag(side ~ '_shape[-1]', 'verb', 'adjective') }}
            and regexp_matches({{ side }}, {{ language(lang).facts.inflected_verb | literal }})
        )
        {% endif %}
    )
{%- endmacro %}
