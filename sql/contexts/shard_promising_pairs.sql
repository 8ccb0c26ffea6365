-- Pairs of expressions worth counting over the whole corpus. No pair that reaches its threshold is lost:
-- its two frequencies cannot be far apart, and it must reach the threshold within at least one shard, since the
-- corpus's Dice is a weighted mean of the shards'.
-- One row per pair that does so in this shard.
{{ config(per='shard', temporary=True) }}
{% set limits = settings.contexts %}

with unit_frequencies as (
    select * from {{ ref('unit_frequencies') }}
),

expressions as (
    select * from {{ ref('expressions') }}
),

totals as (
    select
        expression_id,
        cast(sum(frequency) as double) as in_shard
    from unit_frequencies
    group by expression_id
),

comparable as (
    select
        totals.expression_id,
        totals.in_shard,
        expressions.is_a,
        cast(expressions.kind as {{ expression_kind }}) as kind,
        cast(expressions.frequency as double) as in_corpus
    from expressions
    inner join totals on expressions.expression_id = totals.expression_id
),

described as materialized (
    select
        comparable.*,
        unit_frequencies.unit_id,
        unit_frequencies.frequency
    from unit_frequencies
    inner join comparable on unit_frequencies.expression_id = comparable.expression_id
)

{% for kind_a, kind_b, threshold in [
    ('context', 'context', limits.context_dice),
    ('word', 'word', [limits.sense_dice, limits.word_dice] | min),
    ('word', 'multiword', limits.multiword_dice),
    ('multiword', 'word', limits.multiword_dice),
    ('multiword', 'multiword', limits.multiword_dice),
] %}
select
    side_a.expression_id as id_a,
    side_b.expression_id as id_b,
    {{ threshold }} as threshold
from described as side_a
inner join described as side_b
    on
        side_a.unit_id = side_b.unit_id
        and {{ dice_can_reach('side_a.in_corpus', 'side_b.in_corpus', threshold) }}
        and {{ dice_can_reach('side_a.in_shard', 'side_b.in_shard', threshold) }}
where side_a.is_a and side_a.kind = '{{ kind_a }}' and not side_b.is_a and side_b.kind = '{{ kind_b }}'
group by side_a.expression_id, side_b.expression_id
having
    sum({{ dice('least(side_a.frequency, side_b.frequency)', 'side_a.in_shard', 'side_b.in_shard') }})
    >= {{ threshold }} - 0.000001
{{ 'union all' if not loop.last }}
{% endfor %}
