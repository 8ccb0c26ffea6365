-- What is scored: each method's first translations of the gold sources. Any further ranking that is added here
-- under a `method` label of its own, such as one step of a method, gets every figure too.
-- One row per ranking, source and target.
select
    method,
    source_id,
    target_id,
    target,
    rank
from candidates
where
    source_lang = {{ source_lang | literal }}
    and target_lang = {{ target_lang | literal }}
    and rank <= {{ depth }}
    and source_id in (select gold_pairs.source_id from gold_pairs)
