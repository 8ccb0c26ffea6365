-- The pairs of a selection, with the columns that `concepts` has.
-- One row per source and target.
select
    '' as concept_id,
    source,
    target,
    coalesce(verdict, case status when 'accepted' then 'accept' when 'rejected' then 'reject' else '' end) as verdict
from ({{ chosen_pairs }})
