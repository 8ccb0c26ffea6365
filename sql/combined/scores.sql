-- Each source term's translations, ranked by a weighted sum of the evidence. The features are in
-- macros/features.sql, and `contributions` shows what each adds.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with ranked as (
    {{ scored(ref('evidence'), ref('weights'), ['ranking', 'calibration'], ranking_features, calibration_features) }}
)

select *
from ranked
where rank <= {{ settings.combined.top }}
