-- The rows of `lexicon` before review. A pivot pair's rows already take in its small direct corpus, if any.
-- One row per language pair, source and target.
{{ config(keep='view') }}
{% set columns = [
    'source_lang', 'target_lang', 'source_id', 'target_id', 'source', 'target',
    'rank', 'score', 'segments', 'share', 'termhood', 'well_formed',
] | join(', ') %}

{% if built('direct_entries') %}
select
    {{ columns }},
    cast(null as varchar) as via
from {{ ref('direct_entries') }}
{% if built('pivot_entries') %}
where not list_contains({{ pairs_of('pivot_entries') | literal }}, pair)
union all
select
    {{ columns }},
    via
from {{ ref('pivot_entries') }}
{% endif %}
{% else %}
{{ no_rows({
    'source_lang': 'varchar', 'target_lang': 'varchar', 'source_id': 'bigint', 'target_id': 'bigint',
    'source': 'varchar', 'target': 'varchar', 'rank': 'integer', 'score': 'double', 'segments': 'bigint',
    'share': 'double', 'termhood': 'double', 'well_formed': 'boolean', 'via': 'varchar',
}) }}
{% endif %}
