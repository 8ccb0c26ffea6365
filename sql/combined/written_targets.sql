-- How each shortlisted target is written across from its source term. Where the source has the spelling that it
-- is listed under, the target most likely agrees with it in number, so that spelling gets more votes.
-- One row per source term, target, spelling and shape.
{{ config(per='shard') }}

with spans as (
    select * from {{ ref('spans') }}
),

shortlist as (
    select * from {{ ref('shortlist') }}
),

texts as (
    select * from {{ ref('texts') }}
),

as_listed as (
    select
        written.phrase_id,
        written.segment_id
    from {{ ref('written_occurrences') }} as written
    inner join {{ ref('term_spellings') }} as term_spellings on written.phrase_id = term_spellings.phrase_id
    where lower(written.spelling) = lower(term_spellings.spelling)
),

written as (
    select
        spans.source_id,
        spans.target_id,
        spans.target_shape as shape,
        spans.chance * if(as_listed.phrase_id is null, 1, 10) as votes,
        spans.target_letter_before = '.' and spans.target_capital as opens_text,
        texts.word_ids[spans.target_first_position + 1:spans.target_last_position + 1] as word_ids,
        {{ written('texts.text', 'spans.target_start_offset', 'spans.target_end_offset', 'spans.target_shape') }} as spelling
    from spans
    semi join shortlist on spans.source_id = shortlist.source_id and spans.target_id = shortlist.target_id
    inner join texts on spans.segment_id = texts.segment_id and spans.is_a != texts.is_a
    left join as_listed on spans.source_id = as_listed.phrase_id and spans.segment_id = as_listed.segment_id
)

select
    source_id,
    target_id,
    spelling,
    shape,
    opens_text,
    word_ids,
    cast(sum(votes) as bigint) as votes
from written
group by source_id, target_id, spelling, shape, opens_text, word_ids
