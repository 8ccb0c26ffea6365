-- Greedy linking. In its turn, a pair is linked in every segment that still holds both terms, and both leave it.
-- No segment waits for another, so all are worked at once, in rounds: a round links each pair that has the first
-- turn of both its terms, then clears the other pairs of those terms. That gives the links of one pair at a time.
-- One row per source and target that are linked in this shard.
{{ config(per='shard') }}
{% set comes_first %}
turn = min(turn) over (partition by segment_id, source_id)
and turn = min(turn) over (partition by segment_id, target_id)
{%- endset %}

with recursive pairs as (
    select
        meetings.segment_id,
        turns.source_id,
        turns.target_id,
        turns.turn
    from {{ ref('jaccard_meetings') }} as meetings
    inner join {{ ref('jaccard_turns') }} as turns on meetings.id_a = turns.id_a and meetings.id_b = turns.id_b
),

rounds as (
    select
        segment_id,
        source_id,
        target_id,
        turn,
        {{ comes_first }} as is_linked
    from pairs
    union all
    select
        segment_id,
        source_id,
        target_id,
        turn,
        {{ comes_first }} as is_linked
    from (
        select rounds.*
        from rounds
        {% for term in ['source_id', 'target_id'] %}
        anti join rounds as by_{{ term }}
            on
                by_{{ term }}.is_linked
                and rounds.segment_id = by_{{ term }}.segment_id
                and rounds.{{ term }} = by_{{ term }}.{{ term }}
        {% endfor %}
    ) as still_free
)

select
    source_id,
    target_id,
    count(*) as links
from rounds
where is_linked
group by source_id, target_id
