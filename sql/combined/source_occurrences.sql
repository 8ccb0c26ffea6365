-- The occurrences for which the aligner proposes translations, and whether the term is written there as it is listed.
-- One row per term and sampled segment.
{{ config(per='shard', temporary=True) }}

select
    sampled.* exclude (spelling, is_first, is_a, shape, touching),  -- noqa: RF02
    lower(sampled.spelling) = lower(term_spellings.spelling) as is_listed_spelling
from {{ ref('sampled_occurrences') }} as sampled
inner join {{ ref('term_spellings') }} as term_spellings on sampled.phrase_id = term_spellings.phrase_id
