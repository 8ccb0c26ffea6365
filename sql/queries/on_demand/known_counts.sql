-- The segment counts of shortlisted targets that the last refresh already counted.
with stored as (
    select
        target_id as phrase_id,
        target_segments as segments
    from combined.direct_entries
    where pair = {{ pair | literal }}
    union all
    select
        phrase_id,
        segments
    from extraction.term_list
    where pair = {{ pair | literal }}
)

select distinct stored.*
from stored
semi join {{ ref('shortlist') }} as shortlist on stored.phrase_id = shortlist.target_id
