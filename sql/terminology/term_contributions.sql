-- Why a word or phrase has its chance of being a term: each feature's value, its weight, and their product.
-- A term's contributions add up to its strength.
-- One row per language pair, term and feature.
{{ config(keep='view') }}

{% set sources = {
    'term_word': 'term_evidence', 'term_phrase': 'term_evidence', 'term_translation': 'translation_evidence',
} %}
{% for model, table in sources.items() if built(table) %}
{{ 'union all' if not loop.first }}
select
    features.*,
    weights.weight,
    features.value * weights.weight as contribution
from ({{ feature_values(ref(table), model, 'pair, phrase_id') }}) as features
inner join {{ ref('term_weights') }} as weights
    on features.pair = weights.pair and features.feature = weights.feature and weights.model = '{{ model }}'
{% else %}
{{ no_rows({
    'pair': 'varchar', 'phrase_id': 'bigint', 'feature': 'varchar', 'value': 'double', 'weight': 'double',
    'contribution': 'double',
}) }}
{% endfor %}
