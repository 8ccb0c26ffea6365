-- The commonest contexts of some translations of one word, in the order of those translations.
select
    target,
    source_context,
    target_context,
    score,
    frequency
from senses
where source_id = {{ source_id | literal }} and target_id in ({{ target_ids | join(', ') }})
qualify
    row_number() over (partition by target_id order by frequency desc, source_context asc, target_context asc)
    <= {{ most }}
order by
    list_position([{{ target_ids | join(', ') }}], target_id) asc,
    frequency desc,
    source_context asc,
    target_context asc
