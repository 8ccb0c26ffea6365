-- The ways in which each shortlisted target is written, as a translation of one source term.
-- Where the source is written as it is listed, the target most likely agrees with it in number, so that use gets
-- more votes. So does one where the source is not part of a longer phrase.
-- One row per source term, target, spelling and shape.
--   matching_uses: Those where the source stands alone, and is written as it is listed.
{{ config(per='pair', keep='') }}

with shortlisted_spans as not materialized (
    select * from {{ ref('shortlisted_spans') }}
),

variants as (
    select
        source_id,
        target_id,
        spelling,
        shape,
        bool_and(opens_text) as opens_text,
        cast(sum((chance // 20 + 1) * if(is_listed_spelling, 10, 1) * if(source_alone, 3, 1)) as bigint) as votes,
        cast(count_if(is_listed_spelling and source_alone) as bigint) as matching_uses,
        min(hash(word_ids)) as words_key
    from shortlisted_spans
    group by source_id, target_id, spelling, shape
),

word_lists as (
    select
        hash(word_ids) as words_key,
        any_value(word_ids) as word_ids
    from shortlisted_spans
    group by hash(word_ids)
),

described as (
    {{ with_lemmas('word_lists', ref('words'), settings.terms.max_words, with_lang=true) }}
)

select
    variants.source_id,
    variants.target_id,
    described.lang,
    described.word_ids,
    described.lemma,
    variants.shape,
    variants.votes,
    variants.matching_uses,
    variants.spelling as written,
    described.has_bare_form,
    {{ uncapitalised('variants.spelling', 'opens_text', 'is_capitalised', 'described.lang', languages) }} as spelling
from variants
inner join described on variants.words_key = described.words_key
