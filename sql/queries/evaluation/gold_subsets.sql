-- The parts of a gold list that figures are given for.
-- One row per subset and source.
{% set subsets = {
    'all': 'true',
    'words': 'not is_multiword',
    'multiwords': 'is_multiword',
    'frequent': 'frequency >= ' ~ settings.evaluation.frequent,
    'middling': 'frequency > ' ~ settings.evaluation.rare ~ ' and frequency < ' ~ settings.evaluation.frequent,
    'rare': 'frequency between 1 and ' ~ settings.evaluation.rare,
    'listed': 'is_listed',
} %}
with sources as (
    select
        source_id,
        bool_or(is_multiword) as is_multiword,
        bool_or(source_is_listed) as is_listed,
        max(source_frequency) as frequency
    from gold_pairs
    group by source_id
)

{% for subset, condition in subsets.items() %}
select
    '{{ subset }}' as subset,
    source_id
from sources
where {{ condition }}
{{ 'union all' if not loop.last }}
{% endfor %}
