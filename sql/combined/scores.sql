-- Each source term's translations, ranked by a weighted sum of the evidence. The features are in
-- macros/features.sql, and `contributions` shows what each adds.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with ranked as (
    {{ scored(ref('evidence'), ref('weights'), ['ranking', 'calibration'], ranking_features, calibration_features) }}
)

select
    source_lang,
    target_lang,
    source_id,
    target_id,
    source,
    target,
    rank,
    score,
    together as segments,
    source_lemma,
    target_lemma,
    source_shape,
    target_shape,
    source_is_noun_phrase,
    target_is_noun_phrase,
    source_segments,
    target_segments,
    cast(share as double) as aligned_share,
    round(exp(log_lead), 4) as lead
from ranked
