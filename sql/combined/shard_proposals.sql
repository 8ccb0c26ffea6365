-- The aligner's proposals in a shard, added up. Measures are weighted by the chance of the proposal.
-- One row per source term and proposed target.
{{ config(per='shard') }}

select
    source_id,
    target_id,
    count(*) as proposed,
    cast(sum(chance) as bigint) as chance,
    cast(sum(wins) as bigint) as wins,
    max(chance) as best_chance,
    {% for measure in span_measures %}
    cast(sum(cast(chance as integer) * {{ measure }}) as bigint) as {{ measure }},
    {% endfor %}
    {% for mark, condition in span_marks.items() %}
    cast(sum(if({{ condition }}, chance, 0)) as bigint) as {{ mark }},
    {% endfor %}
    -- A term inside a longer one says less about how it is translated on its own.
    cast(sum(if(source_letter_before in ('N', 'E', 'A') or source_letter_after in ('N', 'E', 'A'), 0, chance)) as bigint) as chance_alone
from {{ ref('spans') }}
group by source_id, target_id
