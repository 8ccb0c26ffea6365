-- The lemmas of the shortlisted targets that the last refresh did not count.
select distinct targets.lemma
from {{ ref('target_spellings') }} as targets
anti join {{ ref('known_counts') }} as known on targets.target_id = known.phrase_id
