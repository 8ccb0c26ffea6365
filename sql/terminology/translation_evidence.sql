-- What its best translation tells of whether a word or phrase is a term.
-- One row per listed word or noun phrase that has a translation.
--   target_strength: The translation's own strength as a term; null if it is not listed in its language.
--   share: Share of the source's segments that have this translation.
--   share_back: Share of the translation's segments that have this source.
--   is_copied: Whether the translation is the source, letter for letter.
--   is_name: Whether it is a name or a string that is left untranslated.
{{ config(per='pair') }}

with strengths as (
    select * from {{ ref('term_strengths') }}
),

best as (
    select * from {{ ref('counted_scores') }}
    where rank = 1
)

select
    evidence.lang,
    evidence.phrase_id,
    evidence.frequency,
    evidence.content_words,
    (select segment_count.segments from {{ ref('segment_count') }} as segment_count) as corpus_segments,
    own.strength,
    other.strength as target_strength,
    best.score,
    cast(best.uses / (best.source_segments + 0.5) as float) as share,
    cast(best.uses / (best.target_segments + 0.5) as float) as share_back,
    {{ aligned_words('best.target_shape') }} as target_words,
    best.target_is_noun_phrase,
    evidence.is_noun_phrase,
    cast(jaro_winkler_similarity(
        strip_accents(best.source_lemma), strip_accents(best.target_lemma)
    ) as float) as spelling_likeness,
    lower(best.source) = lower(best.target) as is_copied,
    -- Languages share many words, such as `table`, but those are written in small letters.
    is_copied and best.source != lower(best.source) and not evidence.is_defined
    and (own.is_name or best.source[2:] != lower(best.source[2:])) as is_name
from best
inner join {{ ref('term_evidence') }} as evidence on best.source_id = evidence.phrase_id
inner join strengths as own on best.source_id = own.phrase_id
left join strengths as other on best.target_id = other.phrase_id
