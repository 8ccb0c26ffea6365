-- The first rows of a list that the reviewer does not have yet. Since they are not found by counting, none is skipped
-- or repeated when verdicts or a refresh have changed the list.
-- One row per concept or pair.
with numbered as (
    select
        *,
        row_number() over () as place
    from ({{ chosen_pairs }})
)

select
    numbered.concept_id,
    numbered.source,
    numbered.target
from numbered
anti join asked_rows as same_pair on numbered.source = same_pair.source and numbered.target = same_pair.target
anti join asked_rows as same_concept on nullif(numbered.concept_id, '') = same_concept.concept
where numbered.verdict in {{ verdicts | literal }}
order by numbered.place
limit {{ most }}
