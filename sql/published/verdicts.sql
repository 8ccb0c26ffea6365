-- The review decisions as they apply to the lexicon: in both directions, matched to its phrases.
-- One row per pair of phrases that has a decision.
--   source: The source, as the reviewer wrote it.
--   target: The target, as the reviewer wrote it.
--   source_key: The source with case, apostrophes and hyphens set aside.
--   target_key: The target with case, apostrophes and hyphens set aside.
select * exclude (stands)
from {{ ref('matched_decisions') }}
where stands
