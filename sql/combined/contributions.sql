-- Why a pair ranks where it does: each feature's value, its weight, and their product.
-- A pair's contributions add up to its strength, by which a source's targets are ranked.
-- One row per source, target and feature.
{{ config(keep='view') }}

{% if built('evidence') %}
{{ contributions(ref('evidence'), ref('weights'), 'ranking', ranking_features) }}
{% else %}
{{ no_rows({
    'source_lang': 'varchar', 'target_lang': 'varchar', 'source_id': 'bigint', 'target_id': 'bigint',
    'source': 'varchar', 'target': 'varchar', 'feature': 'varchar', 'value': 'double', 'weight': 'double',
    'contribution': 'double',
}) }}
{% endif %}
