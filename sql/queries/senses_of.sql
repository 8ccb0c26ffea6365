-- The commonest contexts of each translation of one word, leaving out rejected translations.
with found as (
    select * from senses
    where source_id = {{ source_id | literal }} and target_lang = {{ target_lang | literal }}
),

rejected as (
    select * from verdicts
    where status = 'rejected'
)

select
    found.target,
    found.source_context,
    found.target_context,
    found.score,
    found.frequency
from found
anti join rejected on found.source_id = rejected.source_id and found.target_id = rejected.target_id
qualify row_number() over (
    partition by found.target_id order by found.frequency desc, found.source_context asc, found.target_context asc
) <= {{ most }}
order by
    sum(found.frequency) over (partition by found.target_id) desc,
    found.target asc,
    found.frequency desc,
    found.source_context asc,
    found.target_context asc
