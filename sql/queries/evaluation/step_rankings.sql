-- The first translation of each gold source after each step of `hybrid`.
-- One row per step and source.
select
    'step ' || after_step as method,
    source_id,
    target_id,
    target,
    rank
from hybrid.hybrid_steps
where
    source_lang = {{ source_lang | literal }}
    and target_lang = {{ target_lang | literal }}
    and rank = 1
    and source_id in (select gold_pairs.source_id from gold_pairs)
