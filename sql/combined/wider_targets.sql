-- Targets that say more than their source. Most of the segments that have `menu` and `Kontextmenü` have
-- `context menu`, which is what `Kontextmenü` translates back to.
-- One row per source term and such target.
{{ config(per='pair', keep='') }}

with scores as (
    select * from {{ ref('scores') }}
),

ways_back as (
    select * from scores
    where rank = 1
)

select
    scores.source_id,
    scores.target_id
from scores
inner join ways_back on scores.target_id = ways_back.source_id
where
    contains(' ' || ways_back.target_lemma || ' ', ' ' || scores.source_lemma || ' ')
    and {{ content_words('ways_back.target_shape') }} > {{ content_words('scores.source_shape') }}
    and ways_back.segments >= 0.7 * scores.segments
    -- `dialog` has the translation of `dialog box` even where it stands alone.
    and scores.segments - ways_back.segments < greatest(3, 0.5 * (scores.source_segments - ways_back.target_segments))
