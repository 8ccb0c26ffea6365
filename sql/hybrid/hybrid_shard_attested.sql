-- Step 4 in one shard: in each segment of an addition, the facing term that is nearest to its translation,
-- if few edits part them.
-- One row per addition, target and translator.
{{ config(per='shard') }}
{% set allowed = settings.hybrid.max_edit_share %}

with term_segments as not materialized (
    select * from {{ ref('term_segments') }}
),

sought as (
    select
        translations.*,
        term_segments.segment_id,
        not term_segments.is_a as is_a
    from term_segments
    inner join {{ ref('hybrid_translations') }} as translations on term_segments.phrase_id = translations.source_id
),

facing as (
    select
        sought.*,
        term_segments.phrase_id as target_id,
        if(sought.translator = 'word by word', target_keys.stem_key, target_keys.term_key) as attested
    from term_segments
    inner join sought on term_segments.segment_id = sought.segment_id and term_segments.is_a = sought.is_a
    inner join {{ ref('hybrid_target_keys') }} as target_keys on term_segments.phrase_id = target_keys.phrase_id
),

-- A difference in length is that many edits at least, and is far cheaper to find.
compared as (
    select
        *,
        case
            when
                abs(length(translation) - length(attested))
                <= {{ allowed }} * greatest(length(translation), length(attested))
                then {{ edit_share('translation', 'attested') }}
        end as edit_share
    from facing
),

nearest as (
    select * from compared
    where edit_share <= {{ allowed }}
    qualify row_number() over (partition by source_id, segment_id order by edit_share asc, target_id asc) = 1
)

select
    source_id,
    target_id,
    translator,
    count(*) as together,
    min(edit_share) as edit_share
from nearest
group by source_id, target_id, translator
