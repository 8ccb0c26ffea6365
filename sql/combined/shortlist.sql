-- The likeliest proposals for each source term, on which fuller evidence is gathered.
-- One row per source term and shortlisted target.
{{ config(per='pair', keep='') }}

with totals as (
    select
        source_id,
        target_id,
        {% for column in ['proposed', 'chance', 'chance_alone', 'wins'] + span_measures + span_marks | list %}
        cast(sum({{ column }}) as bigint) as {{ column }},
        {% endfor %}
        max(best_chance) as best_chance
    from {{ ref('shard_proposals') }}
    group by source_id, target_id
),

ranked as (
    select
        *,
        cast(sum(chance) over source as bigint) as source_chance,
        cast(sum(chance_alone) over source as bigint) as source_chance_alone,
        cast(sum(wins) over source as bigint) as source_wins,
        max(chance) over source as top_chance,
        row_number() over (source order by chance desc, target_id asc) as place
    from totals
    window source as (partition by source_id)
)

select * exclude (place)
from ranked
where place <= {{ settings.combined.top + 2 }} and chance >= 0.02 * top_chance
