-- Why a pair ranks where it does through the pivot: each feature's value, its weight, and their product.
-- One row per source, target and feature.
{{ config(keep='view') }}

{% if built('pivot_evidence') %}
{{ contributions(ref('pivot_evidence'), ref('pivot_weights'), 'pivot_ranking', pivot_ranking_features) }}
{% else %}
select * from {{ ref('contributions') }}
where false
{% endif %}
