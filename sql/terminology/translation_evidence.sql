-- What its best translation tells of whether a word or phrase is a term, and the evidence that counts for more in a
-- whole corpus than in one document.
-- One row per listed word or noun phrase that has a translation.
--   target_strength: The translation's own strength as a term; null if it is not listed in its language.
--   share: Share of the source's segments that have this translation.
--   is_copied: Whether the translation is the source, letter for letter.
--   is_name: Whether it is a name or a string that is left untranslated.
{{ config(per='pair') }}

with term_strengths as (
    select * from {{ ref('term_strengths') }}
),

best as (
    select * from {{ ref('counted_scores') }}
    where rank = 1
)

select
    evidence.lang,
    evidence.phrase_id,
    evidence.content_words,
    evidence.head_keyness,
    evidence.head_burstiness,
    evidence.nested_share,
    evidence.has_passing_word,
    own.is_name as looks_like_name,
    own.strength,
    other.strength as target_strength,
    {{ in_thousandths('best.uses / (best.source_segments + 0.5)') }} as share,
    best.target_is_noun_phrase,
    {{ in_thousandths('jaro_winkler_similarity(strip_accents(best.source_lemma), strip_accents(best.target_lemma))') }}
        as spelling_likeness,
    lower(best.source) = lower(best.target) as is_copied,
    -- Languages share many words, such as `table`, but those are written in small letters.
    is_copied and best.source != lower(best.source) and not evidence.is_defined
    and (own.is_name or best.source[2:] != lower(best.source[2:])) as is_name
from best
inner join {{ ref('term_evidence') }} as evidence on best.source_id = evidence.phrase_id
inner join term_strengths as own on best.source_id = own.phrase_id
left join term_strengths as other on best.target_id = other.phrase_id
