-- The segment counts of shortlisted targets that the last refresh already counted.
with stored as (
    select
        phrase_id,
        segments
    from combined.target_counts
    where pair = {{ pair | literal }}
    union all
    select
        phrase_id,
        segments
    from extraction.term_counts
    where pair = {{ pair | literal }}
)

select distinct stored.*
from stored
semi join {{ ref('shortlist') }} as shortlist on stored.phrase_id = shortlist.target_id
