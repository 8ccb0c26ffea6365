-- The lemma, shape and spelling of each shortlisted target, as a translation of one source term.
-- Where the source is written as it is listed, the target most likely agrees with it in number, so that use gets
-- more votes. So does one in small letters, since headings and labels capitalise common nouns.
-- One row per source term and target.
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
        {{ ranking_key(
            'sum((chance // 20 + 1) * if(is_listed_spelling, 10, 1)) * if(spelling = lower(spelling), 3, 1)',
            'spelling, shape'
        ) }} as votes,
        min(hash(word_ids)) as words_key
    from shortlisted_spans
    group by source_id, target_id, spelling, shape
),

most_votes as (
    select
        source_id,
        target_id,
        max(votes) as votes
    from variants
    group by source_id, target_id
),

word_lists as (
    select
        hash(word_ids) as words_key,
        any_value(word_ids) as word_ids
    from shortlisted_spans
    group by hash(word_ids)
),

chosen as (
    select
        variants.*,
        word_lists.word_ids
    from variants
    semi join most_votes
        on
            variants.source_id = most_votes.source_id
            and variants.target_id = most_votes.target_id
            and variants.votes = most_votes.votes
    inner join word_lists on variants.words_key = word_lists.words_key
),

described as (
    {{ with_lemmas('chosen', ref('words'), settings.terms.max_words) }}
)

select
    source_id,
    target_id,
    shape,
    word_ids,
    lemma,
    if(goes_by_lemma, lemma, {{ uncapitalised('spelling', 'opens_text', 'is_capitalised') }}) as spelling
from described
