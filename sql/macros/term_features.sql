{# What may be true of one occurrence of a term. `following` is the two characters after it. #}
{% set use_marks = {
    'after_noun': is_tag('letter_before', 'noun'),
    'after_determiner': "upper(letter_before) = 'D'",
    'before_noun': is_tag('letter_after', 'noun'),
    'before_preposition': "upper(letter_after) = 'P'",
    'before_number': "letter_after = 'Q'",
    'before_bracket': "regexp_matches(following, '^ ?[(（]')",
    'before_quote': "regexp_matches(following, '^[\\s\\p{Z}]?[\"”»」]')",
    'before_break': "letter_after = '.'",
    'whole_text': "first_position = 0 and following = ''",
    'inside': 'first_position > 0',
    'capitalised': 'first_position > 0 and capital',
    'proper': "contains(shape, 'E')",
    'as_verb': "contains(shape, 'V')",
} %}

{# The features of `term_chance`, as SQL over `term_evidence`; term_meanings.sql says what each means. #}
{% set shared_features = {
    'constant': '1',
    'compounding_language': 'writes_compounds',
    'seen_once': 'frequency = 1',
    'uses_alone': 'ln(1 + least(frequency * alone_share, 30))',
    'head_keyness': 'head_keyness',
    'head_zipf': 'head_zipf',
    'head_burstiness': 'head_burstiness',
    'unknown_word': 'least_zipf < 1.5',
    'passing_word': 'has_passing_word',
    'general_head': 'has_general_head',
    'after_noun': 'after_noun',
    'before_noun': 'before_noun',
    'before_number': 'before_number',
    'before_bracket': 'before_bracket',
    'before_quote': 'before_quote',
    'whole_text': 'whole_text',
    'name': 'is_name',
    'capital': 'term != lower(term) and not nouns_have_capitals',
    'defined': 'is_defined',
    'digit': "regexp_matches(term, '\\d')",
    'short_word': "not is_unspaced and regexp_matches(term, '(^| )\\S\\S?$|^\\S\\S? ')",
} %}

{% set term_models = {
    'term_word': dict(shared_features, **{
        'surprise': 'least(head_surprise, 8)',
        'everyday_word': 'greatest(head_zipf - 3.5, 0)',
        'kin_keyness': 'kin_keyness',
        'before_preposition': 'before_preposition * ln(1 + least(frequency, 50))',
        'before_complement': 'cast(is_head_first as integer) * (before_preposition + before_noun)',
        'before_break': 'before_break',
        'proper': 'proper',
        'as_verb': 'as_verb',
        'verb': is_tag('shape', 'verb'),
        'everyday_adjective': 'cast(' ~ is_tag('shape', 'adjective') ~ ' as integer) * head_zipf',
        'other_tag': 'not ' ~ is_tag('shape', 'noun', 'verb', 'adjective'),
        'hyphen': "contains(term, '-')",
        'many_letters': 'least(greatest(length(term) - 10, 0), 15)',
        'inner_capital': 'term[2:] != lower(term[2:]) and term != upper(term)',
    }),
    'term_phrase': dict(shared_features, **{
        'head_first_language': 'is_head_first',
        'least_surprise': 'least(least_surprise, 8)',
        'most_surprise': 'least(most_surprise, 8)',
        'least_keyness': 'least_keyness',
        'general_modifier': 'has_general_modifier',
        'cohesion': 'ln(least((frequency - 0.5) / sqrt(rarest_word_frequency * commonest_word_frequency), 1))',
        'longer_terms': 'ln(1 + least(longer_terms, 10))',
        'after_determiner': 'after_determiner',
        'no_noun_phrase': 'not is_noun_phrase',
        'extra_words': 'greatest(content_words - 2, 0)',
        'only_nouns': "regexp_full_match(shape, '[NE]+') and not is_head_first",
        'adjective_first': "shape[1] = 'A' and is_head_first",
        'participle': "contains(shape, 'G')",
        'adverb': "contains(shape, 'R')",
        'full_preposition': "contains(shape, 'P')",
        'empty_preposition': "contains(shape, 'p') and not is_head_first",
        'linking_preposition': "contains(shape, 'p') and is_head_first",
        'article': "length(string_split(translate(term, '’' || chr(39), '  '), ' ')) > length(shape)",
        'other_function_word': "regexp_matches(upper(shape), '[DOUCTQF]')",
    }),
    'term_translation': {
        'translated': '1',
        'own_strength': 'strength',
        'target_strength': 'coalesce(target_strength, 0)',
        'translated_alike': 'share',
        'target_is_no_noun': 'not target_is_noun_phrase',
        'loanword': 'spelling_likeness > 0.8',
        'copied': 'is_copied',
        'untranslated_name': 'is_name',
        'looks_like_name': 'looks_like_name',
        'key_word': 'cast(content_words = 1 as integer) * head_keyness',
        'bursty_word': 'cast(content_words = 1 as integer) * head_burstiness',
        'nested': 'nested_share',
        'passing_in_corpus': 'has_passing_word',
    },
} %}

{% set rows_of_term_model = {
    'term_word': 'length(shape) = 1', 'term_phrase': 'length(shape) > 1', 'term_translation': 'true',
} %}

{# A row for each feature of each term that a model weighs. #}
{% macro feature_values(evidence, model, keys) -%}
select
    {{ keys }},
    unnest({{ term_models[model] | list | literal }}) as feature,
    unnest([
        {% for value in term_models[model].values() %}
        cast({{ value }} as double){{ ',' if not loop.last }}
        {% endfor %}
    ]) as value
from {{ evidence }}
where {{ rows_of_term_model[model] }}
{%- endmacro %}
