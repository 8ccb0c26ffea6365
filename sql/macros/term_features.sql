{# What may be true of one occurrence of a term. `following` is the three characters after it. #}
{% set use_marks = {
    'after_noun': is_tag('letter_before', 'noun'),
    'after_modifier': is_tag('letter_before', 'modifier'),
    'after_determiner': "upper(letter_before) = 'D'",
    'after_preposition': "upper(letter_before) = 'P'",
    'before_noun': is_tag('letter_after', 'noun'),
    'before_modifier': is_tag('letter_after', 'modifier'),
    'before_preposition': "upper(letter_after) = 'P'",
    'before_number': "letter_after = 'Q'",
    'before_bracket': "regexp_matches(following, '^ ?[(（]')",
    'before_quote': "regexp_matches(following, '^[\\s\\p{Z}]?[\"”»」]')",
    'before_break': "letter_after = '.'",
    'between_breaks': "letter_before = '.' and letter_after = '.'",
    'whole_text': "first_position = 0 and following = ''",
    'inside': 'first_position > 0',
    'capitalised': 'first_position > 0 and capital',
    'proper': "contains(shape, 'E')",
    'as_verb': "contains(shape, 'V')",
} %}

{% set shared_features = {
    'constant': '1',
    'log_frequency': 'ln(least(frequency, 50))',
    'seen_once': 'frequency = 1',
    'head_surprise': 'least(head_surprise, 8)',
    'head_keyness': 'head_keyness',
    'head_zipf': 'head_zipf',
    'head_is_common': 'greatest(head_zipf - 4, 0)',
    'head_burstiness': 'head_burstiness',
    'kin_keyness': 'kin_keyness',
    'topic': 'topic',
    'unknown_word': 'least_zipf < 1.5',
    'passing_word': 'has_passing_word',
    'general_head': 'has_general_head',
    'alone_share': 'alone_share',
    'nested_share': 'nested_share',
    'log_longer_terms': 'ln(1 + least(longer_terms, 30))',
    'after_noun': 'after_noun',
    'after_modifier': 'after_modifier',
    'after_determiner': 'after_determiner',
    'after_preposition': 'after_preposition',
    'before_noun': 'before_noun',
    'before_modifier': 'before_modifier',
    'before_preposition': 'before_preposition',
    'before_number': 'before_number',
    'before_bracket': 'before_bracket',
    'before_quote': 'before_quote',
    'before_break': 'before_break',
    'between_breaks': 'between_breaks',
    'whole_text': 'whole_text',
    'proper': 'proper',
    'as_verb': 'as_verb',
    'name': 'is_name',
    'capital': 'term != lower(term) and not nouns_have_capitals',
    'defined': 'is_defined',
    'hyphen': "contains(term, '-')",
    'digit': "regexp_matches(term, '\\d')",
    'short_word': "not is_unspaced and regexp_matches(term, '(^| )\\S\\S?$|^\\S\\S? ')",
} %}

{% set term_models = {
    'term_word': dict(shared_features, **{
        'verb': is_tag('shape', 'verb'),
        'adjective': is_tag('shape', 'adjective'),
        'other_tag': 'not ' ~ is_tag('shape', 'noun', 'verb', 'adjective'),
        'log_letters': 'ln(least(length(term) * if(is_unspaced, 3, 1), 20))',
        'all_capitals': 'term = upper(term) and term != lower(term)',
        'inner_capital': 'term[2:] != lower(term[2:]) and term != upper(term)',
    }),
    'term_phrase': dict(shared_features, **{
        'least_surprise': 'least(least_surprise, 8)',
        'most_surprise': 'least(most_surprise, 8)',
        'least_keyness': 'least_keyness',
        'most_keyness': 'most_keyness',
        'least_zipf': 'least_zipf',
        'most_zipf': 'most_zipf',
        'least_burstiness': 'least_burstiness',
        'most_burstiness': 'most_burstiness',
        'general_modifier': 'has_general_modifier',
        'cohesion': 'ln(least((frequency - 0.5) / rarest_word_frequency, 1))',
        'no_noun_phrase': 'not is_noun_phrase',
        'extra_words': 'greatest(content_words - 2, 0)',
        'only_nouns': "regexp_full_match(shape, '[NE]+')",
        'participle': "contains(shape, 'G')",
        'adverb': "contains(shape, 'R')",
        'full_preposition': "contains(shape, 'P')",
        'empty_preposition': "contains(shape, 'p')",
        'article': 'length(string_split(replace(term, \'’\', \' \'), \' \')) > length(shape)',
        'other_function_word': "regexp_matches(upper(shape), '[DOUCTQF]')",
    }),
    'term_translation': {
        'translated': '1',
        'own_strength': 'strength',
        'target_strength': 'coalesce(target_strength, 0)',
        'target_unlisted': 'target_strength is null',
        'translated_alike': 'share',
        'translated_back': 'share_back',
        'sure_translation': 'score',
        'one_word_for_a_phrase': 'content_words > 1 and target_words = 1',
        'phrase_for_a_word': 'content_words = 1 and target_words > 1',
        'single_word': 'content_words = 1',
        'target_is_no_noun': 'not target_is_noun_phrase',
        'loanword': 'spelling_likeness > 0.8',
        'copied': 'is_copied',
        'untranslated_name': 'is_name',
        'log_corpus_frequency': 'ln(least(frequency, 1000))',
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
