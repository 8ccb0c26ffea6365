-- Dice on frequencies: twice what two expressions share, over the sum of their frequencies.
-- One row per direction and pair that reaches the threshold for its kinds.
{{ config(per='pair', keep='') }}

with expressions as (
    select * from {{ ref('expressions') }}
),

shared as (
    select
        id_a,
        id_b,
        threshold,
        sum(shared) as shared
    from {{ ref('shard_overlaps') }}
    group by id_a, id_b, threshold
    having sum(units) >= {{ settings.contexts.min_units }}
),

measured as (
    select
        shared.id_a,
        shared.id_b,
        side_a.kind as kind_a,
        side_b.kind as kind_b,
        round({{ dice('shared.shared', 'side_a.frequency', 'side_b.frequency') }}, 6) as dice
    from shared
    inner join expressions as side_a on shared.id_a = side_a.expression_id
    inner join expressions as side_b on shared.id_b = side_b.expression_id
    where dice >= shared.threshold
)

{% for source, target in ['ab', 'ba'] %}
select
    id_{{ source }} as source_id,
    id_{{ target }} as target_id,
    kind_{{ source }} as source_kind,
    kind_{{ target }} as target_kind,
    dice
from measured
{{ 'union all' if not loop.last }}
{% endfor %}
