-- The terms to translate through the pivot: those that have a translation into a pivot language.
-- One row per term, as the corpus that uses it most describes it.
{{ config(per='pivot', keep='') }}

select
    source_lang as lang,
    source_id as phrase_id,
    source,
    source_shape,
    source_segments,
    source_is_whole,
    termhood,
    own_score as pivot_score,
    {{ consonants('source') }} as consonants
from {{ ref('direct_entries') }}
where
    rank = 1 and is_rare is not true
    and source_lang in {{ languages | list | literal }} and target_lang in {{ pivots | literal }}
qualify row_number() over (partition by source_id order by source_segments desc, target_lang asc) = 1
